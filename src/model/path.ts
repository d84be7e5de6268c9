import type { PathToken, RouteKey } from "./route.js";

/** These stand for parameters in a template. A path can't hold white space, so no literal text is taken for them. */
export const ANY = "\t";
export const REST = "\n";

export function decodeOrKeep(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

export function withoutLastSlash(path: string): string {
  return path.endsWith("/") ? path.slice(0, -1) : path;
}

/** One spelling of a concrete path, however it was escaped and whether or not it had a last slash. */
export function normalPath(path: string): string {
  return withoutLastSlash(path)
    .split("/")
    .map((segment) => encodeURIComponent(decodeOrKeep(segment)))
    .join("/");
}

/** A `prefix` option may have a slash at either end, or none. */
export function prefixSegments(prefix = ""): string[] {
  return prefix.split("/").filter(Boolean);
}

/** The segments that a URL has to match, since a last slash is ignored. */
export function segmentsToMatch({ segments }: RouteKey): PathToken[][] {
  return segments.at(-1)?.length ? segments : segments.slice(0, -1);
}

function spell(token: PathToken): string {
  if (typeof token !== "string") return token.rest ? REST : ANY;
  // `encodeURI` throws on half a surrogate pair.
  return decodeOrKeep(token)
    .replace(/\P{Surrogate}+/gu, encodeURI)
    .replaceAll("/", "%2F");
}

/** Each segment as a URL has it, whatever the names of the parameters and however the text is escaped. */
export function templateOf(route: RouteKey): string[] {
  return segmentsToMatch(route).map((tokens) => tokens.map(spell).join(""));
}

/** Equal for routes that match the same requests. It sorts by path, then by method. */
export function identityOf(route: RouteKey): string {
  return `${templateOf(route).join("/")}\0${route.method}`;
}
