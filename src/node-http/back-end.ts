// Built on node:http, since `fetch` adds headers to a request, defeats a conditional one, and inflates the answer.
import { type ClientRequest, request as httpRequest, type RequestOptions } from "node:http";
import { request as httpsRequest } from "node:https";
import { withoutLastSlash } from "../model/path.js";

export function pairsOf({ rawHeaders }: { rawHeaders: readonly string[] }): [name: string, value: string][] {
  return rawHeaders.flatMap((name, index) => (index % 2 ? [] : [[name, rawHeaders[index + 1] ?? ""]]));
}

/** The path is sent as text, never resolved, so it cannot name another host. Nor is a redirect followed to one. */
export function requestTo(target: URL, path: string, options: RequestOptions): ClientRequest {
  const send = target.protocol === "https:" ? httpsRequest : httpRequest;
  return send(target, { ...options, path: withoutLastSlash(target.pathname) + path });
}
