// The pieces of a request, and of reports on it, as a page, a log or a terminal may show them.

import { decodeOrKeep } from "../../model/path.js";
import type { Issue } from "../../walker/issue.js";
import { rewordWhatCame } from "../../walker/message.js";
import { Echoes, HIDDEN } from "./echoes.js";
import type { Secrecy } from "./secrecy.js";

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
/** Numbers pass through `JSON.parse` as marked strings, so that a long ID keeps its digits. */
const MARKED_NUMBER = /"\\u0000(-?\d[\d.eE+-]*)"/g;
const STARTS_AS_JSON = /^([\s+]|%20)*([[{]|%5b|%7b)/i;
/** A stretch of text that could be a path, or a URL up to its query. */
const ADDRESS = /[^\s?#"<>]+/g;
const ORIGIN = /^[^/]*:\/\/[^/]*/;
/** Text that is encoded more often than this is hidden unread. */
const MAX_ENCODING_LAYERS = 8;

const decodeField = (text: string): string => decodeOrKeep(text.replaceAll("+", " "));

/** Use one for each request, and show it the request first: it remembers what it hid, which an issue may quote. */
export class Hider {
  private readonly echoes = new Echoes();
  private depth = 0;

  constructor(private readonly secrecy: Secrecy) {}

  /** Takes a value to be a secret, and gives what stands in its place. */
  hide(value: unknown): string {
    if (typeof value === "string") this.echoes.add(value);
    return HIDDEN;
  }

  /** A path or a whole URL, with any query. */
  url(url: string): string {
    return this.fields(url.replace(/^[^?#]*/, (address) => this.address(address)));
  }

  header(name: string, value: string): string {
    if (!this.secrecy.isSecret(name)) return this.string(value);
    // Cookies have names such as `user`, which would be hidden wherever an issue has that word.
    return this.hide(/^cookie$/i.test(name) ? value.replace(/(^|;)[^;=]*=/g, "$1") : value);
  }

  /** A caller that forgets the type still sends JSON, under that of a form or of text. */
  body(text: string, contentType: string): string {
    const isForm = /urlencoded/i.test(contentType) && !STARTS_AS_JSON.test(text);
    if (isForm) return this.fields(text);
    return this.json(text, 2) ?? this.prose(text);
  }

  /** A value that was parsed, as JSON. */
  data(value: unknown, indent = 2): string {
    const show = (key: string, item: unknown): unknown => {
      if (this.secrecy.isSecret(key)) return this.hide(item);
      if (item instanceof Blob) return `(a file of ${item.size} bytes)`;
      if (typeof item === "bigint") return `\0${item}`;
      return typeof item === "string" ? this.string(item) : item;
    };
    return JSON.stringify(value, show, indent).replace(MARKED_NUMBER, "$1");
  }

  issue({ path, code, message }: Issue): Issue {
    const isSecret = path.some((key) => this.secrecy.isSecret(`${key}`));
    return {
      // The first key is our own word for the part, such as `payload`.
      path: path.map((key, depth) => (depth && typeof key === "string" ? this.withoutEchoes(key) : key)),
      code,
      message: rewordWhatCame(message, (came) => this.whatCame(came, isSecret)),
    };
  }

  /** A message, of which any line may be an issue as `listIssues` writes it. */
  report(text: string): string {
    const lines = text.split("\n").map((line) => {
      const isSecret = this.secrecy.isSecret(line.split(":")[0] ?? "");
      return rewordWhatCame(line, (came) => this.whatCame(came, isSecret));
    });
    return this.withoutEchoes(lines.join("\n"));
  }

  /** Hides only what has been hidden before. */
  withoutEchoes(text: string): string {
    return this.echoes.hideIn(text);
  }

  private whatCame(came: string, isSecret: boolean): string {
    const isValue = /^["\d-]/.test(came);
    if (isSecret && isValue) return HIDDEN;
    return this.echoes.hideInQuoted(came).replace(/^"(.*)"/s, (_, text: string) => `"${this.string(text)}"`);
  }

  /** JSON, a URL or a form inside a string has names of its own. */
  private string(text: string): string {
    if (this.depth === MAX_ENCODING_LAYERS) return HIDDEN;
    this.depth++;
    try {
      if (!/^\s*[[{]/.test(text)) return this.fields(text);
      return this.json(text, 0) ?? this.prose(text);
    } finally {
      this.depth--;
    }
  }

  /** Free text has no fields to hide one by one. */
  private prose(text: string): string {
    return text.split(/[^\w-]+/).some(this.secrecy.isSecret) ? HIDDEN : this.fields(text);
  }

  private json(text: string, indent: number): string | undefined {
    try {
      // Text that isn't JSON could make the pattern below slow.
      JSON.parse(text);
      const marked = text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"\\u0000${token}"`));
      return this.data(JSON.parse(marked), indent);
    } catch {
      return undefined;
    }
  }

  /** Any text, in which `name=value` and addresses are looked for. */
  private fields(text: string): string {
    const show = (field: string): string => this.addresses(this.field(field));
    return text.split("&").map(show).join("&");
  }

  /** Any `=` may follow a name, as in `next=/callback?token=…`. A secret is taken to reach to the end. */
  private field(text: string): string {
    const pieces = text.split("=");
    const shown: string[] = [];
    const rest = (): string => pieces.slice(shown.length).join("=");
    for (const piece of pieces.slice(0, -1)) {
      shown.push(this.encoded(piece));
      const name = decodeField(piece.split(/[?#;,/]/).at(-1) ?? "");
      if (this.secrecy.isSecret(name)) return [...shown, this.hide(decodeField(rest()))].join("=");
      if (STARTS_AS_JSON.test(pieces[shown.length] ?? "")) return [...shown, this.decoded(rest())].join("=");
    }
    return [...shown, this.encoded(rest())].join("=");
  }

  /** An escape may stand for the `=` or `/` that gives a secret away. */
  private encoded(text: string): string {
    return /%(25|2f|3d|5b|7b)/i.test(text) ? this.decoded(text) : text;
  }

  /** Text stays as it was sent, unless it holds a secret. */
  private decoded(text: string): string {
    // Paths go first, since a secret in one may have an escaped slash.
    const escaped = this.addresses(text).replaceAll("+", " ");
    // One broken escape, as at the end of a value that was cut short, must not keep the others from being read.
    const decoded = escaped.replace(/(%[\da-f]{2})+/gi, decodeOrKeep);
    const isReadAlready = decoded === text && !STARTS_AS_JSON.test(text);
    const shown = isReadAlready ? text : this.string(decoded);
    return shown.includes(HIDDEN) ? shown : text;
  }

  private addresses(text: string): string {
    return text.replace(ADDRESS, (address) => this.address(address));
  }

  private address(text: string): string {
    if (!text.includes("/")) return text;
    const pathAt = ORIGIN.exec(text)?.[0].length ?? 0;
    const origin = text.slice(0, pathAt).replace(/(?<=:\/\/).+(?=@)/, (user) => this.hide(decodeOrKeep(user)));
    const segments = text.slice(pathAt).split("/");
    const secrets = this.secrecy.secretsAmong(segments);
    return (
      origin + segments.map((segment, at) => (secrets.has(at) ? this.hide(decodeOrKeep(segment)) : segment)).join("/")
    );
  }
}
