import type { IncomingMessage, ServerResponse } from "node:http";
import { isGate } from "../gate/mark.js";
import type { SomeGate } from "../gate/types.js";
import { serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { doorOf } from "./gate.js";
import { splitTarget } from "./incoming.js";
import { answer, deliver } from "./listener.js";

interface KoaContext {
  req: IncomingMessage;
  res: ServerResponse;
  request: { body?: unknown; rawBody?: unknown };
  originalUrl: string;
  respond?: boolean;
}

/** Koa keeps on objects of its own what Express keeps on Node's request, and its parser keeps the bytes as text. */
function keptBy({ request: { body, rawBody }, originalUrl }: KoaContext): object {
  return {
    originalUrl,
    ...(body !== undefined && { body }),
    ...(typeof rawBody === "string" && { rawBody: Buffer.from(rawBody) }),
  };
}

function gateMiddleware(gate: SomeGate): unknown {
  const door = doorOf(gate);
  return (context: KoaContext, next: () => Promise<unknown>) =>
    new Promise((resolve) => {
      const { req: message, res: response } = context;
      door(
        { message, response, target: message.url ?? "/", kept: keptBy(context) },
        () => resolve(next()),
        (refusal) => {
          context.respond = false;
          resolve(deliver(refusal, message, response));
        },
      );
    });
}

/**
 * Serves a handler, or puts a gate in front of the later routes, as Koa middleware, before or after a body parser.
 * A path that the contract lacks goes on to `next`. The `context` option gets Koa's `ctx` as its `host`.
 *
 * @example
 * app.use(toKoaMiddleware(handler));
 */
export function toKoaMiddleware(
  handler: RequestHandler | SomeGate,
  // Only as much of Koa's types as marks its context, so that `payloadof/node` compiles without them.
): (context: { req: object; res: object }, next: () => Promise<unknown>) => Promise<unknown>;
export function toKoaMiddleware(handler: RequestHandler | SomeGate): unknown {
  if (isGate(handler)) return gateMiddleware(handler);
  const service = serviceOf(handler);
  return async (context: KoaContext, next: () => Promise<unknown>) => {
    const { req, res } = context;
    if (!service.knows(splitTarget(req.url ?? "/")[0])) return next();
    Object.assign(req, keptBy(context));
    // `respond` is turned off only after the answer, since Koa has to respond itself if this throws.
    await answer(service, req, res, context);
    context.respond = false;
    return undefined;
  };
}
