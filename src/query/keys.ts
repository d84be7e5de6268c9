import type { QueryKey } from "@tanstack/query-core";
import type { LooseResult } from "../client/read-result.js";
import type { LooseInput } from "../client/types.js";
import { wantedType } from "../client/variants.js";
import { unwrapped } from "../http/json-view.js";
import { type Bytes, isBytes } from "../http/write-bytes.js";
import { fillPath, type HeaderRecord } from "../http/write-text.js";
import { identityOf, mediaTypeOf } from "../model/media.js";
import { segmentsOf } from "../model/path-tokens.js";
import { isPlain, isRecord, remember } from "../model/records.js";
import type { Route } from "../model/route.js";

/** A client with its types left behind, and the start of its keys. */
export interface Source {
  call: (route: string, input: LooseInput) => Promise<LooseResult>;
  /** A light client has none, nor may one that was made by hand. Then there are only its keys and its calls to go by. */
  routeAt: ((key: string) => Route) | undefined;
  prefix: QueryKey;
}

const fileNames = /* @__PURE__ */ new WeakMap<Bytes, string>();

/** Random and not counted, since a cache can outlive the page or come from a server. */
function nameOfFile(file: Bytes): string {
  return fileNames.get(file) ?? remember(fileNames, file, `file ${Math.random()} ${Math.random()}`);
}

/** TanStack Query hashes a key with `JSON.stringify`, so a `bigint` is an object with its digits under this name. */
const DIGITS = "~bigint";

function withBigintsAsText(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(withBigintsAsText);
  return (isRecord(part) && part[DIGITS]) || part;
}

/** A value as it is sent. TanStack Query hashes every file as `{}`, and its filters take any `Date` for any other. */
export function keyPartOf(given: unknown, key: string | number = ""): unknown {
  if (isBytes(given)) return nameOfFile(given);
  const value = typeof given === "bigint" ? given : unwrapped(given, key);
  if (typeof value === "bigint") return { [DIGITS]: `${value}` };
  if (Array.isArray(value)) return value.map((item, index) => keyPartOf(item, index));
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, keyPartOf(field, name)]));
}

/** Equal for two keys that TanStack Query takes for one, whatever the order of their fields. */
export function canonicalKeyOf(key: QueryKey): string {
  const byName = ([one]: [string, unknown], [other]: [string, unknown]): number => (one < other ? -1 : 1);
  return JSON.stringify(keyPartOf(key), (_, part) =>
    isPlain(part) ? Object.fromEntries(Object.entries(part).sort(byName)) : part,
  );
}

/** A `Headers` is known by being iterable, since a polyfill or another realm has a class of its own. */
export function headerRecordOf(headers: LooseInput["headers"]): HeaderRecord | undefined {
  return headers && Symbol.iterator in headers ? Object.fromEntries(headers) : headers;
}

/** Naming the main type changes nothing, so it makes no other key. */
function unlessMain(given: string | undefined, main: () => string): string | undefined {
  return given === undefined || identityOf(given) === identityOf(main()) ? undefined : given;
}

/** Only what is sent belongs in a key: a signal or a timeout doesn't change the answer. */
export function keyOf({ prefix, routeAt }: Source, route: string, input: LooseInput | symbol = {}): unknown[] {
  const { params, query, headers, cookies, body, ...options }: LooseInput = typeof input === "symbol" ? {} : input;
  const accept = routeAt ? unlessMain(options.accept, () => wantedType(routeAt(route), undefined)) : options.accept;
  const bodyType = routeAt
    ? unlessMain(options.bodyType, () => mediaTypeOf(routeAt(route).body, "request"))
    : options.bodyType;
  const baseUrl = options.baseUrl?.toString().replace(/\/+$/, "");
  const parts = Object.entries({
    params,
    query,
    headers: headerRecordOf(headers),
    cookies,
    body,
    accept,
    bodyType,
    baseUrl,
  });
  const sent = parts.map(([name, part]) => [name, keyPartOf(part)] as const).filter(isSent);
  return [...prefix, route, Object.fromEntries(sent)];
}

/** An empty object is something as a body, and nothing as any other part. */
function isSent([name, part]: readonly [string, unknown]): boolean {
  if (name === "body" || !isRecord(part)) return part !== undefined;
  return Object.values(part).some((value) => value !== undefined);
}

/** `kind` is nothing for a plain query. */
export function partsOfKey({ prefix }: Source, key: QueryKey): { route: unknown; input: unknown; kind: unknown } {
  const [route, input, kind] = key.slice(prefix.length);
  return { route, input, kind };
}

/** Whether two keys ask one server for one media type. A filter that names neither would match them all. */
export function isSameAnswer(source: Source, one: QueryKey, other: QueryKey): boolean {
  const partOf = (key: QueryKey, name: string): unknown => {
    const { input } = partsOfKey(source, key);
    return isRecord(input) ? input[name] : undefined;
  };
  return ["accept", "baseUrl"].every((name) => partOf(one, name) === partOf(other, name));
}

/** The path that a route and its input lead to, ending in a slash; nothing if they lead nowhere. */
export function pathOf({ routeAt }: Source, route: unknown, input: unknown): string | undefined {
  try {
    const params = isRecord(input) && isRecord(input.params) ? input.params : {};
    const values = Object.entries(params).map(([name, part]) => [name, withBigintsAsText(keyPartOf(part, name))]);
    const segments = routeAt ? routeAt(`${route}`).segments : segmentsOf(`${route}`);
    return fillPath(segments, Object.fromEntries(values)).replace(/\/?$/, "/");
  } catch {
    // A skipped query has no parameters, and others may keep keys of their own under the same prefix.
    return undefined;
  }
}
