// From values to the text of a path, query, header, cookie or form. No error here quotes a value: it may be a secret.

import { isPlain } from "../model/records.js";
import { isSetCookie, type PathToken, type Route } from "../model/route.js";
import { fitForText } from "./fit-text.js";
import { splitHeaderList } from "./header-list.js";
import { builtInTypeOf, describeClass, refuse, unwrapped } from "./json-view.js";

export type Values = Record<string, unknown>;

/** Cutting a string can leave half a pair. A path would throw at it, and all else put another character in its place. */
export function wellFormed(name: string, text: string): string {
  return /\p{Surrogate}/u.test(text) ? refuse(name, "it holds half of a surrogate pair") : text;
}

/** The text of a scalar, or of each item of an array, as JSON sees them. `null` and `undefined` have none. */
export function textsOf(name: string, given: unknown): string[] {
  return textsOfSeen(name, unwrapped(given, name));
}

function textsOfSeen(name: string, seen: unknown): string[] {
  return Array.isArray(seen)
    ? seen.flatMap((item, index) => textsOfScalar(name, unwrapped(item, index)))
    : textsOfScalar(name, seen);
}

export function textsOfScalar(name: string, value: unknown): [string] | [] {
  if (value === null || value === undefined) return [];
  if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
    return [wellFormed(name, `${value}`)];
  return refuse(name, `only strings, finite numbers and booleans travel as text, not ${describeNonText(value)}`);
}

function describeNonText(value: NonNullable<unknown>): string {
  if (typeof value === "number") return `${value}`;
  // `toJSON` has turned any valid Date into text.
  return builtInTypeOf(value) === "Date" ? "an invalid Date" : describeClass(value);
}

/** Whether an object's data is in its keys. That of a promise, or of an ORM's query, is yet to come. */
export function isValues(value: unknown): value is Values {
  return isPlain(value) && typeof value.then !== "function";
}

/** `name` is the part of the request that these values are. */
export function plainValues(name: string, given: unknown): Values {
  const values = unwrapped(given);
  if (isValues(values)) return values;
  return refuse(name, `it takes a plain object${values ? `, not ${describeClass(values)}` : ""}`);
}

export function writePath({ segments, params: shape }: Route, given: Values): string {
  return fillPath(segments, plainValues("params", fitForText(shape, "params", given)));
}

export function fillPath(segments: PathToken[][], params: Values): string {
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

/**
 * Headers by name, in any case. An array is joined with commas, and `null` removes a header that was set before.
 *
 * @example
 * const headers: HeaderRecord = { "x-page": 2, "accept-language": ["en", "de"], authorization: null };
 */
export type HeaderRecord = [
  // Indexing a tuple makes the compiler print the type itself. A user's declaration file could not import its name.
  { [name: string]: HeaderScalar | readonly HeaderScalar[] | null | undefined },
][0];

/** Header values by name, in any case. `null` removes a header, and `undefined` leaves it as it is. */
export type HeaderValues = Headers | Values | [string, string][];

const HEADER_RULE = "a header needs a valid name, and Latin-1 text with no line break or other control character";

/** `Headers` deals with line breaks but takes other control characters, at which a host drops the connection. */
function checkHeader(name: string, text: string): void {
  if (/[^\t\n\r -~\x80-\xff]/.test(text)) refuse(name, HEADER_RULE);
}

/** Throws for a header that no host can send. */
export function checkHeaders(headers: Headers): void {
  for (const [name, text] of headers) checkHeader(name, text);
}

function checkList(name: string, items: string[]): void {
  const read = splitHeaderList(items.join(", "));
  if (items.some((item, index) => item !== read[index]))
    refuse(
      name,
      "an item of a header's list cannot be empty, start or end with a blank, or hold a comma outside quotes",
    );
}

function setHeader(headers: Headers, name: string, texts: string[], replaces: boolean): void {
  try {
    if (replaces) headers.delete(name);
    for (const text of texts) headers.append(name, text);
  } catch {
    // The host's own error would quote the value.
    refuse(name, HEADER_RULE);
  }
}

/** Writes a request's headers with no check but the host's. */
export function setHeaders(headers: Headers, values: HeaderValues = {}): void {
  for (const [name, value] of Symbol.iterator in values ? values : Object.entries(values))
    if (value !== undefined) setHeader(headers, name, textsOf(name, value), true);
}

export function writeHeaders(headers: Headers, values: HeaderValues = {}): void {
  for (const [name, given] of Symbol.iterator in values ? values : Object.entries(plainValues("headers", values))) {
    const value = unwrapped(given, name);
    if (value === undefined) continue;
    const texts = textsOfSeen(name, value);
    const isCookie = isSetCookie(name);
    for (const text of texts) checkHeader(name, text);
    if (Array.isArray(value) && !isCookie) checkList(name, texts);
    setHeader(headers, name, texts, !isCookie || value === null);
  }
}

export function writeCookies(headers: Headers, cookies: Values): void {
  const pairs = Object.entries(plainValues("cookies", cookies)).flatMap(([name, value]) =>
    /[^!-~]|[;=]/.test(name)
      ? refuse(name, "a cookie needs a valid name")
      : textsOf(name, value).map((text) => `${name}=${encodeURIComponent(text)}`),
  );
  if (pairs.length > 0) headers.set("cookie", [headers.get("cookie"), ...pairs].filter(Boolean).join("; "));
}
