// Built on node:http, since `fetch` adds headers to a request, defeats a conditional one, and inflates the answer.
import { type ClientRequest, request as httpRequest, type RequestOptions } from "node:http";
import { request as httpsRequest } from "node:https";
import { withoutLastSlash } from "../model/path.js";

const PER_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|host|expect)$/;

export function pairsOf({ rawHeaders }: { rawHeaders: readonly string[] }): [name: string, value: string][] {
  return rawHeaders.flatMap((name, index) => (index % 2 ? [] : [[name, rawHeaders[index + 1] ?? ""]]));
}

/** Whether a header, named in lower case, describes one hop. `connection` is that header of the same message. */
export function isPerHop(name: string, connection: string | null | undefined): boolean {
  const listed = (connection ?? "").toLowerCase().split(/\s*,\s*/);
  return PER_HOP.test(name) || listed.includes(name);
}

/** The path is sent as text, never resolved, so it cannot name another host. Nor is a redirect followed to one. */
export function requestTo(target: URL, path: string, options: RequestOptions): ClientRequest {
  const send = target.protocol === "https:" ? httpsRequest : httpRequest;
  return send(target, { ...options, path: withoutLastSlash(target.pathname) + path });
}
