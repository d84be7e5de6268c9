// From values to the text of a path, query, header, cookie or form. No error here quotes a value: it may be a secret.

import { isPlain } from "../model/records.js";
import { type Exchange, isSetCookie } from "../model/route.js";

export type Values = Record<string, unknown>;

export function refuse(name: string, reason: string): never {
  throw new TypeError(`Cannot send '${name}': ${reason}`);
}

/** The text of a scalar, or of each item of an array. `null` and `undefined` have none. */
function textsOf(name: string, value: unknown): string[] {
  return Array.isArray(value) ? value.flatMap((item) => textOf(name, item)) : textOf(name, value);
}

function textOf(name: string, value: unknown): [string] | [] {
  if (value === null || value === undefined) return [];
  if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value))
    refuse(name, "only strings, finite numbers and booleans travel as text");
  // Cutting a string can leave one. A path would throw at it, and a query would put another character in its place.
  return /\p{Surrogate}/u.test(`${value}`) ? refuse(name, "it holds half of a surrogate pair") : [`${value}`];
}

/** The pairs of a query or a form: an array repeats its key, and an object gives `key[field]`. */
export function pairsOf(values: Values): [string, string][] {
  const pairs: [string, string][] = [];
  const add = (name: string, item: unknown): void => {
    for (const text of textsOf(name, item)) pairs.push([name, text]);
  };
  for (const [key, value] of Object.entries(values)) {
    if (isPlain(value)) for (const [field, item] of Object.entries(value)) add(`${key}[${field}]`, item);
    else add(key, value);
  }
  return pairs;
}

/** `name` is the part of the request that these values are. */
export function plainValues(name: string, values: unknown): Values {
  return isPlain(values) ? values : refuse(name, "it takes a plain object");
}

export function urlEncode(name: string, values: unknown): string {
  return `${new URLSearchParams(pairsOf(plainValues(name, values)))}`;
}

export function writePath({ segments }: Exchange, params: Values): string {
  let path = "";
  for (const tokens of segments) {
    let name = "";
    const pieces = tokens.map((token, index) => {
      if (typeof token === "string") return token;
      name = token.name;
      const texts = textsOf(name, Object.hasOwn(params, name) ? params[name] : undefined);
      let text =
        texts.map(encodeURIComponent).join(",") || refuse(name, "a path parameter needs a value that is not empty");
      if (token.rest) text = text.replaceAll("%2F", "/");
      // Where another parameter follows, the text between the two must not turn up in this one.
      const [between, following] = tokens.slice(index + 1);
      const mark = following && typeof between === "string" && between[0];
      return mark
        ? text.replace(/%..|./g, (unit) => (unit === mark ? `%${unit.charCodeAt(0).toString(16)}` : unit))
        : text;
    });
    const segment = `/${pieces.join("")}`;
    if (name && /\/(\.|%2e){1,2}(\/|$)/i.test(segment)) refuse(name, "a segment of . or .. would change the route");
    path += segment;
  }
  return path;
}

type HeaderScalar = string | number | boolean;

/** Headers by name, in any case. An array is joined with commas, and `null` removes a header that was set before. */
export type HeaderRecord = { [name: string]: HeaderScalar | readonly HeaderScalar[] | null | undefined };

/** Header values by name, in any case. `null` removes a header, and `undefined` leaves it as it is. */
export type HeaderValues = Headers | Values | [string, string][];

export function writeHeaders(headers: Headers, values: HeaderValues = {}): void {
  for (const [name, value] of Symbol.iterator in values ? values : Object.entries(values)) {
    if (value === undefined) continue;
    const texts = textsOf(name, value);
    const isCookie = isSetCookie(name);
    if (Array.isArray(value) && !isCookie && texts.some((text) => text.includes(","))) {
      refuse(name, "commas separate the items of a header, so an item cannot hold one");
    }
    try {
      if (!isCookie || value === null) headers.delete(name);
      for (const text of texts) headers.append(name, text);
    } catch {
      refuse(name, "a header needs a valid name, and Latin-1 text with no line break");
    }
  }
}

export function writeCookies(headers: Headers, cookies: Values): void {
  const pairs = Object.entries(cookies).flatMap(([name, value]) =>
    /[^!-~]|[;=]/.test(name)
      ? refuse(name, "a cookie needs a valid name")
      : textsOf(name, value).map((text) => `${name}=${encodeURIComponent(text)}`),
  );
  if (pairs[0]) headers.set("cookie", [headers.get("cookie"), ...pairs].filter(Boolean).join("; "));
}
