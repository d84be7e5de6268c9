import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import type { Method, PathToken, RouteKey } from "../model/route.js";
import { BAD_PATH, conflict, EXPRESS_SYNTAX, unknownMethod } from "./messages.js";

export const METHODS: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

/** Whether a top-level key is meant as a route. */
export function isRouteKey(key: string): boolean {
  return key.includes(":") && !key.startsWith("x-");
}

export function paramNames({ segments }: RouteKey): string[] {
  return segments.flat().flatMap((token) => (typeof token === "string" ? [] : token.name));
}

export function parseRouteKey(key: string): RouteKey {
  const [written = ""] = key.split(":", 1);
  const method =
    METHODS.find((known) => known === written) ??
    fail([key], "unknown_method", unknownMethod(written) + didYouMean(written, METHODS));
  const path = key.slice(method.length + 1).replace(/^\/?/, "/");
  const segments = path
    .split("/")
    .slice(1)
    .map((segment, index, { length }) => parseSegment(segment, index === length - 1, key));
  const parsed = { method, path, segments };
  const seen = new Set<string>();
  for (const name of paramNames(parsed)) {
    if (seen.has(name)) fail([key], "conflict", conflict(name, name));
    seen.add(name);
  }
  return parsed;
}

function parseSegment(segment: string, isLast: boolean, key: string): PathToken[] {
  if (segment[0] === "*") {
    return isLast && /^\*\w*$/.test(segment)
      ? [{ name: segment.slice(1) || "*", rest: true }]
      : fail([key], "invalid_path", BAD_PATH);
  }
  // Splitting at a captured pattern leaves literal text at the even places and parameters at the odd ones.
  return segment.split(/(\{[^{}]+\}|(?<=^|[-.]):\w+[?(]?)/).flatMap((piece, index): PathToken | [] => {
    if (index % 2 === 0) return /[\s?#{}]/.test(piece) ? fail([key], "invalid_path", BAD_PATH) : piece || [];
    if (/[?(]$/.test(piece)) fail([key], "invalid_path", EXPRESS_SYNTAX);
    return { name: piece.slice(1, piece[0] === "{" ? -1 : undefined) };
  });
}
