import { holdDuring } from "../http/hold.js";
import { isRecord } from "../model/records.js";
import { type Incoming, incomingOf, type PlainReply, toResponse } from "./exchange/incoming.js";
import { isProblem, Problem } from "./exchange/problem.js";
import { sendable } from "./exchange/relay.js";
import type { Accepted } from "./socket/upgrade.js";
import type { RequestHandler } from "./types.js";

export type Reply = PlainReply | Response;

export interface Served extends Incoming {
  /** Set where the host calls the handler itself, and so can catch its own signals. Our adapters' hosts have none. */
  passesHostSignals?: boolean | undefined;
  /** Set if the request asks for a WebSocket. The adapter opens it if this was called and the reply has `ACCEPTED_STATUS`. */
  upgrade?: ((accepted: Accepted) => void) | undefined;
  /** Set by the service under `cors`, for the answer that a host makes of an error that it was handed. */
  corsHeaders?: Record<string, string> | undefined;
}

/** What adapters use in place of the handler itself: see `Incoming`. */
export interface Service {
  /** Whether any route has this path, under any method. */
  knows: (path: string) => boolean;
  /** Whether a WebSocket route has this path. */
  knowsSocket?: (path: string) => boolean;
  /** Rejects only with what `rethrow` picked, or under `passesHostSignals` with a signal of the host's. */
  serve: (incoming: Served, ...host: unknown[]) => Promise<Reply>;
}

// Registered, so that a handler made by the ESM build is known to the CommonJS one.
const SERVICE = /* @__PURE__ */ Symbol.for("payloadof.service");

const rethrown = /* @__PURE__ */ new WeakSet<object>();

/** Lets an error reach an adapter's host even through a function that wraps our handler. */
export function markRethrown(error: unknown): unknown {
  if (isRecord(error)) rethrown.add(error);
  return error;
}

export function handlerOf(service: Service): RequestHandler {
  const handler: RequestHandler = async (request: Request, ...host: unknown[]) => {
    const incoming: Served = incomingOf(request);
    incoming.passesHostSignals = true;
    return toResponse(await holdDuring(service.serve(incoming, ...host), incoming));
  };
  return Object.assign(handler, { [SERVICE]: service });
}

/** Any other function from `Request` to `Response`, such as one that wraps ours, is taken to know every path. */
export function serviceOf(handler: RequestHandler & { [SERVICE]?: Service }): Service {
  return (
    handler[SERVICE] ?? {
      knows: () => true,
      async serve(incoming, ...host) {
        try {
          return await sendable(await handler(incoming.request(), ...host));
        } catch (error) {
          if (isProblem(error)) return error.toResponse();
          if (isRecord(error) && rethrown.has(error)) throw error;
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
