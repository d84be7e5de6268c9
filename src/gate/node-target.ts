// Node hands a request's target over as it was sent, and each router reads it in its own way.

import { badRequest, type Problem } from "../server/exchange/problem.js";

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/]*/i;
/** Node's older parser, which Express and Koa use, takes what follows a sound host for the path. */
const SOUND_ORIGIN = /^[a-z][a-z\d+.-]*:\/\/([^/]*@)?(\[[^\]/]*\]|[\w.+-]*)(:\d*(?=\/|$))?\/?/i;
const IS_READ_DIFFERENTLY = /^[^/]|^\/\/|\/(\.|%2e)|\\/i;

function resolved(address: string): string[] {
  return URL.canParse(address, "http://host") ? [new URL(address, "http://host").pathname] : [];
}

export function pathsOfTarget(target: string): string[] {
  const end = target.search(/[?#]/);
  const address = end < 0 ? target : target.slice(0, end);
  if (!IS_READ_DIFFERENTLY.test(address)) return [address];
  const asSent = address.replace(ORIGIN, "") || "/";
  const byOlderParser = address.replaceAll("\\", "/").replace(SOUND_ORIGIN, "/");
  const paths = [asSent, byOlderParser, ...resolved(`http://host${asSent}`), ...resolved(address)];
  return [...new Set(paths)].filter((path) => path.startsWith("/"));
}

export function queryOfTarget(target: string): string {
  const mark = target.indexOf("?");
  return mark < 0 ? "" : target.slice(mark + 1);
}

/** HTTP allows no fragment in a target. One router drops it, and another reads it as the query. */
export function problemOfTarget(target: string): Problem | undefined {
  if (!target.includes("#")) return undefined;
  return badRequest([{ path: ["query"], code: "format", message: "Expected a URL without a fragment" }]);
}
