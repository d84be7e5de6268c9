import type { IncomingMessage, ServerResponse } from "node:http";
import { sendResponse } from "@remix-run/node-fetch-server";
import { discard } from "../http/abort.js";
import { isResponse } from "../server/incoming.js";
import { type Reply, serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { drainAfterReply, incomingOfNode } from "./incoming.js";

async function send(reply: Reply, to: ServerResponse): Promise<void> {
  if (isResponse(reply)) {
    if (to.destroyed) return discard(reply.body);
    // Headers that earlier middleware set stay, and its cookies would otherwise be replaced by ours.
    for (const cookie of [to.getHeader("set-cookie") ?? []].flat()) reply.headers.append("set-cookie", `${cookie}`);
    return sendResponse(to, reply);
  }
  const { status, contentType, text } = reply;
  to.statusCode = status;
  if (contentType) to.setHeader("content-type", contentType);
  to.end(text);
}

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
): (request: IncomingMessage, response: ServerResponse, next?: () => void) => void {
  const service = serviceOf(handler);
  return (request, response, next) => {
    const incoming = incomingOfNode(request, response, request.url ?? "/");
    if (next && !service.knows(incoming.path)) return next();
    service
      .serve(incoming, request)
      .then((reply) => {
        drainAfterReply(request, response);
        return send(reply, response);
      })
      // Only a stream can fail this late. It has been reported, and the caller must not take it for complete.
      .catch(() => response.destroy());
  };
}
