/** Splits at each separator that stands outside braces. */
export function split(text: string, separator: "|" | ":"): string[] {
  const parts: string[] = [];
  let start = 0;
  let inBraces = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    inBraces = inBraces ? character !== "}" : character === "{";
    if (character === separator && !inBraces) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

export function words(text: string): string[] {
  return text.split(" ").filter(Boolean);
}
