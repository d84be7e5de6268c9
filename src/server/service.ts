import { type Incoming, incomingOf, type PlainReply, toResponse } from "./incoming.js";
import { Problem } from "./problem.js";
import type { RequestHandler } from "./types.js";

export type Reply = PlainReply | Response;

/** What adapters use in place of the handler itself: see `Incoming`. */
export interface Service {
  /** Whether any route has this path, under any method. */
  knows: (path: string) => boolean;
  /** Never rejects. */
  serve: (incoming: Incoming, host: unknown) => Promise<Reply>;
}

// Registered, so that a handler made by the ESM build is known to the CommonJS one.
const SERVICE = /* @__PURE__ */ Symbol.for("payloadof.service");

export function handlerOf(service: Service): RequestHandler {
  const handler: RequestHandler = async (request, host) => toResponse(await service.serve(incomingOf(request), host));
  return Object.assign(handler, { [SERVICE]: service });
}

/** Any other function from `Request` to `Response`, such as one that wraps ours, is taken to know every path. */
export function serviceOf(handler: RequestHandler & { [SERVICE]?: Service }): Service {
  return (
    handler[SERVICE] ?? {
      knows: () => true,
      async serve(incoming, host) {
        try {
          return await handler(incoming.request(), host);
        } catch (error) {
          if (error instanceof Problem) return error.toResponse();
          console.error(error);
          return serverFailure();
        }
      },
    }
  );
}

export function serverFailure(): Response {
  return new Problem(500, "The server failed to answer").toResponse();
}
