// What becomes of anything that is thrown while a request is served.

import { isHostSignal } from "../http/host-signal.js";
import type { Route } from "../model/route.js";
import { isResponse } from "./exchange/incoming.js";
import { isProblem, type Problem } from "./exchange/problem.js";
import { sendable } from "./exchange/relay.js";
import type { HandlerOptions } from "./options.js";
import { isRefusal, replacementOf } from "./refusal.js";
import { markRethrown, type Served, serverFailure } from "./service.js";
import type { Scrutiny } from "./write/prepare.js";
import { writeResponse } from "./write/response.js";

export interface Faults {
  /** Tells `onError`, and gives what it returned. */
  report: (error: unknown, route: Route | undefined, incoming: Served) => Promise<unknown>;
  /** Rejects only with an error that is for the host. */
  replyTo: (error: unknown, route: Route | undefined, incoming: Served) => Promise<Response>;
}

const NO_ROUTE = "(no route)";

function isForHost(error: unknown, { passesHostSignals = false }: Served): boolean {
  return passesHostSignals && isHostSignal(error);
}

function infoOf<Key>(route: Key, incoming: Served): { route: Key; request: Request } {
  return {
    route,
    // Making it can fail, as for a wrong Host header, and that must not keep a hook from being called.
    get request() {
      return incoming.request();
    },
  };
}

export function createFaults(
  options: Pick<HandlerOptions, "onError" | "onRefusal" | "rethrow">,
  scrutiny: Scrutiny,
): Faults {
  const { onRefusal, rethrow, onError = (error, { route }) => console.error(`${route} failed:`, error) } = options;

  async function report(error: unknown, route: Route | undefined, incoming: Served): Promise<unknown> {
    const key = route?.key ?? NO_ROUTE;
    try {
      return await onError(error, infoOf(key, incoming));
    } catch (failure) {
      if (isForHost(failure, incoming)) throw failure;
      return console.error(`onError threw for ${key}:`, failure);
    }
  }

  async function refuse(problem: Problem, route: Route | undefined, incoming: Served): Promise<Response> {
    const details = problem.toDetails();
    const given = isRefusal(details) && (await onRefusal?.(details, infoOf(route?.key, incoming)));
    if (!given) return problem.toResponse();
    const hooks = { onError: (error: unknown) => report(error, route, incoming), onLeave() {} };
    return replacementOf(problem, given, route, (known, answer) => writeResponse(known, answer, scrutiny, hooks));
  }

  async function replyToFault(error: unknown, route: Route | undefined, incoming: Served): Promise<Response> {
    if (isForHost(error, incoming)) throw error;
    if (rethrow?.(error)) throw markRethrown(error);
    const replacement = await report(error, route, incoming);
    try {
      if (isResponse(replacement)) return await sendable(replacement);
    } catch (failure) {
      console.error(`onError returned a Response for ${route?.key ?? NO_ROUTE} that cannot be sent:`, failure);
    }
    return serverFailure();
  }

  async function replyTo(error: unknown, route: Route | undefined, incoming: Served): Promise<Response> {
    try {
      if (isProblem(error)) return await refuse(error, route, incoming);
      if (isResponse(error)) return await sendable(error);
    } catch (failure) {
      // `onRefusal` gets no second turn, so that it can't loop.
      if (isProblem(failure)) return failure.toResponse();
      if (isResponse(failure)) return replyTo(failure, route, incoming);
      return replyToFault(failure, route, incoming);
    }
    return replyToFault(error, route, incoming);
  }

  return { report, replyTo };
}
