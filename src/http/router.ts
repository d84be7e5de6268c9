import { decodeOrKeep, segmentsToMatch } from "../model/path.js";
import type { PathToken, RouteKey } from "../model/route.js";

export interface Match<Entry> {
  route: Entry;
  /** By name, still percent-encoded: the commas of an array must be found before it is decoded. */
  params: Map<string, string>;
}

/**
 * A match; or else the methods that the path does have, of which an unknown path has none. `accepts` is offered each
 * match in turn, from the most specific on, until it takes one.
 */
export type Router<Entry> = (
  method: string,
  path: string,
  accepts?: (match: Match<Entry>) => boolean,
) => Match<Entry> | string[];

interface RouteNode<Entry> {
  literals: Map<string, RouteNode<Entry>>;
  /** Segments with parameters, the most specific first. `texts` is what stands before, between and after them. */
  patterns: { texts: string[]; node: RouteNode<Entry> }[];
  rest?: RouteNode<Entry>;
  routes: Map<string, Entry>;
}

function createNode<Entry>(): RouteNode<Entry> {
  return { literals: new Map(), patterns: [], routes: new Map() };
}

function childFor<Entry>(parent: RouteNode<Entry>, tokens: PathToken[]): RouteNode<Entry> {
  const texts = [""];
  for (const token of tokens) {
    if (typeof token === "string") texts[texts.length - 1] = decodeOrKeep(token);
    else if (token.rest) {
      parent.rest ??= createNode();
      return parent.rest;
    } else texts.push("");
  }
  const [literal = ""] = texts;
  if (texts.length === 1) {
    const node = parent.literals.get(literal) ?? createNode<Entry>();
    parent.literals.set(literal, node);
    return node;
  }
  const encoded = texts.map(encodeURI);
  const known = parent.patterns.find((pattern) => pattern.texts.join("/") === encoded.join("/"));
  if (known) return known.node;
  const node = createNode<Entry>();
  parent.patterns.push({ texts: encoded, node });
  parent.patterns.sort((left, right) => right.texts.join("").length - left.texts.join("").length);
  return node;
}

/** The parameters in a segment, none of them empty. No regular expression, so a long segment takes linear time. */
function matchSegment(texts: string[], segment: string): string[] | undefined {
  const before = texts[0] ?? "";
  const after = texts.at(-1) ?? "";
  if (!segment.startsWith(before) || !segment.endsWith(after)) return undefined;
  const values: string[] = [];
  let start = before.length;
  for (const between of texts.slice(1, -1)) {
    const end = segment.indexOf(between, start + 1);
    if (end < 0) return undefined;
    values.push(segment.slice(start, end));
    start = end + between.length;
  }
  const end = segment.length - after.length;
  return start < end ? [...values, segment.slice(start, end)] : undefined;
}

/**
 * A tree of segments, so a lookup costs the same however many routes there are. Literal text beats a parameter, which
 * beats the rest of the path. A last slash is ignored, and GET stands in for HEAD.
 */
export function createRouter<Entry extends RouteKey>(routes: Iterable<Entry>): Router<Entry> {
  const root = createNode<Entry>();
  for (const route of routes) {
    const node = segmentsToMatch(route).reduce(childFor, root);
    if (!node.routes.has(route.method)) node.routes.set(route.method, route);
  }

  return (method, path, accepts) => {
    const segments = path.split("/").slice(1, path.endsWith("/") ? -1 : undefined);
    const allowed: string[] = [];

    function search(node: RouteNode<Entry> | undefined, at: number, values: string[]): Match<Entry> | undefined {
      if (!node) return undefined;
      const segment = segments[at];
      if (segment === undefined) {
        const route = node.routes.get(method) ?? (method === "HEAD" ? node.routes.get("GET") : undefined);
        const match = route && { route, params: nameValues(route, values) };
        if (match && (!accepts || accepts(match))) return match;
        allowed.push(...node.routes.keys());
        return undefined;
      }
      let match = search(node.literals.get(decodeOrKeep(segment)), at + 1, values);
      for (const pattern of node.patterns) {
        if (match) break;
        const found = matchSegment(pattern.texts, segment);
        match = found && search(pattern.node, at + 1, [...values, ...found]);
      }
      if (match || !node.rest) return match;
      const rest = path.split("/").slice(at + 1);
      return search(node.rest, segments.length, [...values, rest.join("/")]);
    }

    const match = search(root, 0, []);
    if (match) return match;
    const withHead = allowed.flatMap((name) => (name === "GET" ? [name, "HEAD"] : name));
    return [...new Set(withHead)];
  };
}

function nameValues({ segments }: RouteKey, values: string[]): Map<string, string> {
  const params = new Map<string, string>();
  for (const tokens of segments) {
    for (const token of tokens) if (typeof token !== "string") params.set(token.name, values[params.size] ?? "");
  }
  return params;
}
