// Which routes a host might take a path for. The app's router has the last word, and routers differ: on letter case,
// escapes and empty segments. So every route that one of them could choose is found, and the request is held to each.

import { createRouter, type Match } from "../http/router.js";
import { ANY, decodeOrKeep, identityOf, segmentsToMatch } from "../model/path.js";
import type { PathToken, Route, RouteKey } from "../model/route.js";

/** In a path that is given to a finder, it stands where a host has matched a parameter with no text. */
export const EMPTY = ANY;

export interface Candidate extends Match<Route> {
  /** Whether the path is spelled just as the route is, so that every router matches it. */
  isExact: boolean;
}

/** `paths` are the ways in which hosts read one request's path. The likeliest candidate comes first. */
export type Finder = (method: string, paths: string[]) => Candidate[];

interface Mounted extends RouteKey {
  route: Route;
}

/** The routes that differ only in letter case. */
interface Folded extends RouteKey {
  members: Mounted[];
}

/** Lower case, of the same length. */
function fold(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replace(/[^İ]+/g, (part) => part.toLowerCase());
}

const escaped = (text: string): string => encodeURI(text).replaceAll("/", "%2F");

function foldSegment(segment: string): string {
  return /^[\w.-]*$/.test(segment) ? segment.toLowerCase() : escaped(fold(decodeOrKeep(segment)));
}

function foldToken(token: PathToken): PathToken {
  return typeof token === "string" ? fold(decodeOrKeep(token)).replaceAll("%", "%25") : token;
}

function hasAsWritten(segment: string, literal: string, tokens: PathToken[]): boolean {
  const text = escaped(decodeOrKeep(literal));
  if (tokens[0] === literal && !segment.startsWith(text)) return false;
  return tokens.at(-1) === literal ? segment.endsWith(text) : segment.includes(text);
}

/** `folded` are the parameters in lower case, whose lengths tell where each is in a segment that has several tokens. */
function fitOf({ route, segments: template }: Mounted, segments: string[], folded: string[]): Candidate {
  const params = new Map<string, string>();
  let isExact = true;
  for (const [at, tokens] of template.entries()) {
    const segment = segments[at] ?? "";
    let offset = 0;
    for (const token of tokens) {
      if (typeof token === "string") {
        isExact &&= hasAsWritten(segment, token, tokens);
        offset += decodeOrKeep(token).length;
      } else if (token.rest) params.set(token.name, segments.slice(at).join("/").replace(EMPTY, ""));
      else if (tokens.length === 1) params.set(token.name, segment.replace(EMPTY, ""));
      else {
        const start = offset;
        offset += decodeOrKeep(folded[params.size] ?? "").length;
        params.set(token.name, encodeURI(decodeOrKeep(segment).slice(start, offset).replace(EMPTY, "")));
      }
    }
  }
  return { route, params, isExact };
}

function takesRest({ segments }: RouteKey): boolean {
  return segments.some((tokens) => tokens.some((token) => typeof token !== "string" && token.rest));
}

function isSame(left: Candidate, right: Candidate): boolean {
  return left.route === right.route && [...left.params].every(([name, text]) => right.params.get(name) === text);
}

/** `prefix` stands before each route's own segments. */
export function createFinder(routes: Route[], prefix: PathToken[][]): Finder {
  const groups = new Map<string, Folded>();
  for (const route of routes) {
    const mounted = { ...route, segments: [...prefix, ...segmentsToMatch(route)], route };
    const folded = { ...mounted, segments: mounted.segments.map((tokens) => tokens.map(foldToken)), members: [] };
    const group: Folded = groups.get(identityOf(folded)) ?? folded;
    group.members.push(mounted);
    groups.set(identityOf(folded), group);
  }
  const router = createRouter(groups.values());
  const restRouter = routes.some(takesRest) && createRouter([...groups.values()].filter(takesRest));

  /** From the most specific on, up to the first that no router would pass over. */
  function fitsIn(search: typeof router, method: string, segments: string[]): Candidate[] {
    const fits: Candidate[] = [];
    search(method, `/${segments.map(foldSegment).join("/")}`, ({ route: group, params }) => {
      const values = [...params.values()];
      const found = group.members.map((member) => fitOf(member, segments, values));
      fits.push(...found);
      return found.some(({ isExact }) => isExact);
    });
    return fits;
  }

  function fitsOfPath(method: string, path: string): Candidate[] {
    const segments = path.split("/").slice(1);
    const filled = segments.filter(Boolean);
    const fits = fitsIn(router, method, filled);
    const endsInSlash = path.endsWith("/");
    const hasDoubledSlash = path.includes("//");
    for (const fit of fits) fit.isExact &&= !hasDoubledSlash && endsInSlash === fit.route.path.endsWith("/");
    if (!restRouter || filled.length === segments.length || fits.some(({ isExact }) => isExact)) return fits;
    // A router that minds empty segments can still give them to a wildcard.
    return [...fitsIn(restRouter, method, endsInSlash ? [...segments.slice(0, -1), EMPTY] : segments), ...fits];
  }

  return (method, paths) => {
    const fits = paths.flatMap((path) => fitsOfPath(method, path));
    if (paths.length > 1) for (const fit of fits) fit.isExact = false;
    return fits.filter((fit, at) => !at || fits.findIndex((other) => isSame(fit, other)) === at);
  };
}
