import type { IncomingMessage, ServerResponse } from "node:http";
import { sendResponse } from "@remix-run/node-fetch-server";
import { isGate } from "../gate/mark.js";
import type { SomeGate } from "../gate/types.js";
import { discard } from "../http/abort.js";
import { isRecord } from "../model/records.js";
import { isResponse, type PlainReply } from "../server/exchange/incoming.js";
import { type Reply, type Service, serverFailure, serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { doorOf } from "./gate.js";
import { besideHosts } from "./host-headers.js";
import { drainAfterReply, incomingOfNode, splitTarget } from "./incoming.js";

/** Headers that earlier middleware set stay, and its cookies and lists would otherwise be replaced by ours. */
function withHostHeaders(reply: Response, to: ServerResponse): Response {
  const cookies = [to.getHeader("set-cookie") ?? []].flat();
  const own = [...reply.headers];
  const merged = own.map(([name, value]): [string, string] => [name, besideHosts(to, name, value)]);
  if (!cookies.length && merged.every(([, value], index) => value === own[index]?.[1])) return reply;
  // A copy, since the headers of a redirect or of a fetched response cannot be changed.
  const headers = [...cookies.map((cookie): [string, string] => ["set-cookie", `${cookie}`]), ...merged];
  return new Response(reply.body, { status: reply.status, statusText: reply.statusText, headers });
}

async function stream(reply: Response, to: ServerResponse): Promise<void> {
  if (to.destroyed) return discard(reply.body);
  return sendResponse(to, withHostHeaders(reply, to));
}

function setResponseHeaders(to: ServerResponse, headers: Iterable<[string, string]>): void {
  for (const [name, value] of headers) to.setHeader(name, besideHosts(to, name, value));
}

function sendPlain({ status, contentType, headers, text }: PlainReply, to: ServerResponse): void {
  to.statusCode = status;
  if (contentType) to.setHeader("content-type", contentType);
  if (headers) setResponseHeaders(to, headers);
  to.end(text);
}

export async function deliver(reply: Reply, request: IncomingMessage, response: ServerResponse): Promise<void> {
  drainAfterReply(request, response);
  try {
    if (isResponse(reply)) await stream(reply, response);
    else sendPlain(reply, response);
  } catch {
    // Only a stream can fail this late. It has been reported, and the caller must not take it for complete.
    response.destroy();
  }
}

/** Resolves once the whole answer is written. Rejects, with nothing sent, for an error that is the host's to answer. */
export async function answer(
  service: Service,
  request: IncomingMessage,
  response: ServerResponse,
  host: unknown,
): Promise<void> {
  const incoming = incomingOfNode(request, response, request.url ?? "/");
  let reply: Reply;
  try {
    reply = await service.serve(incoming, host);
  } catch (error) {
    if (!response.headersSent) setResponseHeaders(response, Object.entries(incoming.corsHeaders ?? {}));
    throw error;
  }
  await deliver(reply, request, response);
}

function gateListener(gate: SomeGate): unknown {
  const door = doorOf(gate);
  return (message: IncomingMessage, response: ServerResponse, next?: () => void) => {
    const refuse = (refusal: Response): unknown => deliver(refusal, message, response);
    if (next) return door({ message, response, target: message.url ?? "/" }, next, refuse);
    console.error(new TypeError("A gate answers nothing itself: call its listener with the app as a third argument"));
    return refuse(serverFailure());
  };
}

/**
 * Puts a gate in front of the routes of Express or `node:http`. A request that may pass goes on to `next`.
 *
 * @example
 * app.use(toNodeListener(createGate(contract)));
 */
export function toNodeListener(
  gate: SomeGate,
): (request: { httpVersion: string }, response: { headersSent: boolean }, next: () => void) => void;
/**
 * Serves a handler from `node:http`, or as Express middleware, where a path that the contract lacks goes on to `next`.
 * The `context` option gets Node's request as its `host`.
 *
 * @example
 * createServer(toNodeListener(handler)).listen(3000);
 * app.use("/api", toNodeListener(handler));
 */
export function toNodeListener(
  handler: RequestHandler,
  // Only as much of Node's types as tells the two apart, so that `payloadof/node` compiles without @types/node.
): (request: { httpVersion: string }, response: { headersSent: boolean }, next?: () => void) => void;
export function toNodeListener(handler: RequestHandler | SomeGate): unknown {
  if (isGate(handler)) return gateListener(handler);
  const service = serviceOf(handler);
  return (request: IncomingMessage, response: ServerResponse, next?: (error?: unknown) => void) => {
    // Before anything else, since taking over a parsed body rewrites the headers that describe it.
    if (next && !service.knows(splitTarget(request.url ?? "/")[0])) return next();
    answer(service, request, response, request).catch((error: unknown) => {
      // Express takes `undefined` or "route" as leave to go on to the next route.
      if (next) return next(isRecord(error) ? error : new Error("A handler failed", { cause: error }));
      console.error(error);
      return deliver(serverFailure(), request, response);
    });
  };
}
