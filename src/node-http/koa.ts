import type { IncomingMessage, ServerResponse } from "node:http";
import { serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { splitTarget } from "./incoming.js";
import { answer } from "./listener.js";

interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
  request: { body?: unknown; rawBody?: unknown };
  originalUrl: string;
  respond?: boolean;
}

/**
 * Serves a handler as Koa middleware, before or after a body parser. A path that the contract lacks goes on to `next`.
 * The `context` option gets Koa's `ctx` as its `host`.
 *
 * @example
 * app.use(toKoaMiddleware(handler));
 */
export function toKoaMiddleware(
  handler: RequestHandler,
  // Only as much of Koa's types as marks its context, so that `payloadof/node` compiles without them.
): (context: { req: object; res: object }, next: () => Promise<unknown>) => Promise<unknown>;
export function toKoaMiddleware(handler: RequestHandler): unknown {
  const service = serviceOf(handler);
  return async (context: KoaContext, next: () => Promise<unknown>) => {
    const { req, res, request, originalUrl } = context;
    if (!service.knows(splitTarget(req.url ?? "/")[0])) return next();
    // Koa keeps on objects of its own what Express keeps on Node's request, and its parser keeps the bytes as text.
    Object.assign(req, { originalUrl });
    if (request.body !== undefined) Object.assign(req, { body: request.body });
    if (typeof request.rawBody === "string") Object.assign(req, { rawBody: Buffer.from(request.rawBody) });
    // `respond` is turned off only after the answer, since Koa has to respond itself if this throws.
    await answer(service, req, res, context);
    context.respond = false;
    return undefined;
  };
}
