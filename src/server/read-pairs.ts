import { jsonIn, NOT_JSON } from "../http/json.js";
import { readMember, readObject } from "../http/read-text.js";
import { isDeep } from "../http/write-body.js";
import { decodeOrKeep } from "../model/path.js";
import { admits, alternativesOf, type ObjectShape } from "../model/shape.js";
import { malformed } from "./problem.js";
import { readJson, refuseProto } from "./read-json.js";

export type Pair = [key: string, value: string | Blob];

export function decode(text: string, part: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return malformed([part], "Expected percent-encoded UTF-8, got a broken escape");
  }
}

function cutAtEquals(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

/** `URLSearchParams` would turn a broken escape into other text without a word. */
export function parseUrlEncoded(text: string, part: string): Pair[] {
  return text.split("&").flatMap((pair): Pair[] => {
    const [key, value] = cutAtEquals(pair.replaceAll("+", " "));
    return pair ? [[decode(key, part), decode(value, part)]] : [];
  });
}

/** Other software sets cookies on the same host, so one that isn't percent-encoded is taken as it stands. */
export function parseCookies(header: string): Pair[] {
  return header.split(";").flatMap((pair): Pair[] => {
    const [key, value] = cutAtEquals(pair);
    return pair.includes("=") ? [[key.trim(), decodeOrKeep(value.trim().replace(/^"(.*)"$/, "$1"))]] : [];
  });
}

function add<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Splits `key[field]`, unless the shape names it whole or has no object there. */
function splitNested({ fields, rest }: ObjectShape, name: string): [key: string, field: string] | undefined {
  if (!name.endsWith("]") || fields.has(name)) return undefined;
  const named = [...fields.keys()].find((key) => name.startsWith(`${key}[`));
  const key = named ?? name.slice(0, Math.max(name.indexOf("["), 0));
  const shape = named === undefined ? key && rest : fields.get(key)?.shape;
  return shape && admits(shape, "object") ? [key, name.slice(key.length + 1, -1)] : undefined;
}

/** Reads a query, a form or cookies. Only a multipart form takes JSON text, for its deeper fields. */
export function readPairs(shape: ObjectShape, pairs: Pair[], part: string, takesJson = false): Record<string, unknown> {
  const flat = new Map<string, (string | Blob)[]>();
  const nested = new Map<string, Pair[]>();
  for (const [name, value] of pairs) {
    if (part !== "cookies" && /(^|\[)__proto__($|[[\]])/.test(name)) refuseProto(shape, [part]);
    const [key, field] = splitNested(shape, name) ?? [name];
    if (field === undefined) add(flat, key, value);
    else add<Pair>(nested, key, [field, value]);
  }
  return readObject(shape, new Set([...flat.keys(), ...nested.keys()]), (member, key) => {
    const sent = flat.get(key) ?? [];
    const [text] = sent;
    if (takesJson && sent.length === 1 && typeof text === "string" && /^\s*[[{]/.test(text)) {
      // One deep member makes JSON of the values of all. Text that merely starts like JSON may be a string member's.
      const members = alternativesOf(shape.fields.get(key)?.shape ?? shape.rest ?? member);
      const isWritten = member.kind === "object" || (member.kind === "array" && members.some(isDeep));
      if (isWritten && (members.every(({ kind }) => kind !== "string") || jsonIn(text) !== NOT_JSON))
        return readJson(text, shape, [part, key]);
    }
    if (member.kind !== "object" || sent.length) return readMember(member, sent);
    const inner = nested.get(key);
    if (inner) return readPairs(member, inner, part);
    // An object whose fields are all absent sends nothing, so that is what a required one with no text was.
    const field = shape.fields.get(key);
    const mustBe = field && !field.optional && !admits(field.shape, "null");
    return mustBe && !isDeep(member) ? readPairs(member, [], part) : undefined;
  });
}
