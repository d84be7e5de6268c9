// Secrets whose values are known, found again in text that has no name to tell them by.

export const HIDDEN = "[hidden]";
/** Shorter text turns up by chance, so it is hidden only where it is a whole value. */
const SHORTEST_SECRET = 4;

export class Echoes {
  private readonly spellings = new Set<string>();

  /** The value, and its words: a server may echo a token without its `Bearer`, or one cookie of several. */
  add(value: string): void {
    if (value === HIDDEN) return;
    for (const word of [value, ...value.split(/[\s;,="]+/)].filter(Boolean)) {
      // `encodeURIComponent` throws on half a surrogate pair.
      const escaped = word.replace(/\P{Surrogate}+/gu, encodeURIComponent);
      this.spellings.add(word).add(JSON.stringify(word).slice(1, -1)).add(escaped);
    }
  }

  hideIn(text: string): string {
    const found = [...this.spellings].filter((secret) => secret.length >= SHORTEST_SECRET && text.includes(secret));
    const longestFirst = found.sort((one, other) => other.length - one.length);
    return longestFirst.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  }

  /** For a value as an issue quotes it. A long one is cut short, which may leave the start of a secret at its end. */
  hideInQuoted(shown: string): string {
    const text = shown.replace(/^"|"$/g, "");
    const cut = text.endsWith("…") ? text.slice(0, -1) : "";
    const secrets = [...this.spellings];
    for (let at = 0; at < cut.length; at++) {
      const end = cut.slice(at);
      if (secrets.some((secret) => secret.startsWith(end))) return `"${this.hideIn(cut.slice(0, at))}${HIDDEN}"`;
    }
    return this.spellings.has(text) ? HIDDEN : this.hideIn(shown);
  }
}
