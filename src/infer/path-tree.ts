// The recorded paths, as a tree of segments. What is plainly data shares one branch from the start.
import { decodeOrKeep, withoutLastSlash } from "../model/path.js";
import { isRecord } from "../model/records.js";
import type { Exchange } from "./exchange.js";
import { entryOf, mergeMaps } from "./maps.js";
import {
  createRouteEvidence,
  mergeRoutes,
  observeExchange,
  observeParam,
  type RouteEvidence,
} from "./route-evidence.js";
import { isValue, isVersion, splitSuffix } from "./segments.js";

export interface PathNode {
  /** The exchanges that end here or further down. */
  count: number;
  /** The kinds of key under which a body gave this segment as the name of a record. */
  echoedAs: Set<string>;
  /** Whether a value here had a word in it, as `ada_1815` has and `1815` and a UUID have not. */
  holdsWords: boolean;
  words: Map<string, PathNode>;
  /** By the text that follows the parameter, such as `.json`. Mostly there is none. */
  params: Map<string, PathNode>;
  /** By method. */
  routes: Map<string, RouteEvidence>;
  /** The same, for paths that go on past `MAX_SEGMENTS`. */
  rest: Map<string, RouteEvidence>;
}

const MAX_SEGMENTS = 32;
/** Each kind of key that names a record, with its spellings. Of several, a parameter is named after the first. */
export const IDENTIFYING_KEYS = Object.entries({
  id: /(^id|_id|Id)$/,
  slug: /[sS]lug$/,
  username: /^user_?[nN]ame$/,
  login: /login$/,
  handle: /handle$/,
  sku: /^sku$/,
  code: /^code$/,
  key: /^key$/,
  token: /^token$/,
  name: /[nN]ame$/,
});
const ECHO_DEPTH = 2;

export function createPathNode(): PathNode {
  return {
    count: 0,
    echoedAs: new Set(),
    holdsWords: false,
    words: new Map(),
    params: new Map(),
    routes: new Map(),
    rest: new Map(),
  };
}

/** The texts by which a body names its record, or one that it wraps or belongs to. */
function identifiersIn(value: unknown, depth = 0): [kind: string, text: string][] {
  if (!isRecord(value) || depth > ECHO_DEPTH) return [];
  return Object.entries(value).flatMap(([key, field]): [string, string][] => {
    if (typeof field !== "string") return identifiersIn(field, depth + 1);
    const [kind] = IDENTIFYING_KEYS.find(([, spelling]) => spelling.test(key)) ?? [];
    return kind ? [[kind, field]] : [];
  });
}

export function addPath(root: PathNode, exchange: Exchange, url: URL): void {
  const segments = withoutLastSlash(url.pathname).split("/").slice(1);
  const { responseBody } = exchange;
  const identifiers = responseBody.kind === "json" ? identifiersIn(responseBody.value) : [];
  const stems: string[] = [];
  let node = root;
  for (const segment of segments.slice(0, MAX_SEGMENTS)) {
    const [encoded, suffix] = splitSuffix(segment);
    const stem = decodeOrKeep(encoded);
    const isData = isValue(stem) && !isVersion(stem, stems.at(-1));
    node = isData ? entryOf(node.params, suffix, createPathNode) : entryOf(node.words, stem + suffix, createPathNode);
    node.count++;
    // A number may equal a name or a code by chance.
    const echoes = /^\d+$/.test(stem) ? [] : identifiers.filter(([, text]) => text === stem);
    for (const [kind] of echoes) node.echoedAs.add(kind);
    node.holdsWords ||= /[a-z]{3}/.test(stem) && !/^[\da-f-]+$/.test(stem);
    stems.push(stem);
  }
  const routes = segments.length > MAX_SEGMENTS ? node.rest : node.routes;
  const route = entryOf(routes, exchange.method, createRouteEvidence);
  for (const [position, stem] of stems.entries()) observeParam(route, position, stem);
  observeExchange(route, exchange, url);
}

/** `from` is used up. */
export function mergeNodes(into: PathNode, from: PathNode): void {
  into.count += from.count;
  for (const kind of from.echoedAs) into.echoedAs.add(kind);
  into.holdsWords ||= from.holdsWords;
  mergeMaps(into.words, from.words, mergeNodes);
  mergeMaps(into.params, from.params, mergeNodes);
  mergeMaps(into.routes, from.routes, mergeRoutes);
  mergeMaps(into.rest, from.rest, mergeRoutes);
}
