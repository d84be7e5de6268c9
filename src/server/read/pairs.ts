import { cutAtEquals, parseCookies } from "../../http/cookies.js";
import type { Pair } from "../../http/form/brackets.js";
import { decodeEscapes } from "../../http/read-charset.js";
import { readMember, readObject } from "../../http/read-text.js";
import { admitsList } from "../../model/kinds.js";
import type { ObjectShape, Shape } from "../../model/shape.js";
import { mismatch } from "../../walker/message.js";
import { malformed } from "../exchange/problem.js";

/** Escapes are UTF-8, which senders write even under another label. Those that aren't are in the form's `charset`. */
export function decode(text: string, part: string, charset?: TextDecoder): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return decodeInCharset(text, charset) ?? malformed([part], mismatch("percent-encoded UTF-8", "a broken escape"));
  }
}

function decodeInCharset(text: string, charset: TextDecoder | undefined): string | undefined {
  try {
    return charset && decodeEscapes(text, charset);
  } catch {
    return undefined;
  }
}

/** `URLSearchParams` would turn a broken escape into other text without a word. */
export function parseUrlEncoded(text: string, part: string, charset?: TextDecoder): Pair[] {
  const pairs: Pair[] = [];
  for (const pair of text.replaceAll("+", " ").split("&")) {
    const [key, value] = cutAtEquals(pair);
    if (pair) pairs.push([decode(key, part, charset), decode(value, part, charset)]);
  }
  return pairs;
}

function add<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function readCookies(shape: ObjectShape, header: string): Record<string, unknown> {
  const cookies = new Map<string, Pair[1][]>();
  for (const [name, value] of parseCookies(header)) add(cookies, name, value);
  return readObject(shape, cookies.keys(), (member, name, isLenient) => {
    const all = cookies.get(name) ?? [];
    // Where paths overlap, a browser sends a name once for each, the most specific first.
    const sent = all.length > 1 && !admitsList(shapeAt(shape, name)) ? all.slice(0, 1) : all;
    return readMember(member, sent, sent, isLenient);
  });
}

function shapeAt({ fields, rest }: ObjectShape, key: string): Shape {
  return fields.get(key)?.shape ?? rest ?? { kind: "absent" };
}

/** An input that was left empty takes its default, even where a blank would fit. It changes `values`. */
export function withoutDefaultedBlanks(
  { fields }: ObjectShape,
  values: Record<string, unknown>,
): Record<string, unknown> {
  for (const field of fields.values()) if (field.default && values[field.key] === "") delete values[field.key];
  return values;
}
