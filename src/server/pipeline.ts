import { holdWith } from "../http/hold.js";
import { remember } from "../model/records.js";
import type { Route } from "../model/route.js";
import { incomingOf, isResponse, toResponse } from "./exchange/incoming.js";
import { type LazyResponse, lazyResponseOf } from "./exchange/lazy-response.js";
import { sendable } from "./exchange/relay.js";
import type { Faults } from "./faults.js";
import type { HandlerOptions } from "./options.js";
import type { Reply, Served } from "./service.js";

/** Runs `context` and the middleware, with `innermost` at their centre. What any of them throws becomes a reply. */
export type Pipeline = (
  route: Route,
  first: Served,
  host: unknown[],
  innermost: (incoming: Served, context: unknown) => Promise<Reply>,
) => Promise<Reply>;

export function createPipeline(
  { middleware = [], context: makeContext }: Pick<HandlerOptions, "middleware" | "context">,
  { replyTo }: Faults,
): Pipeline {
  return async (route, first, host, innermost) => {
    try {
      if (!makeContext && !middleware.length) return await innermost(first, undefined);
      const standIn = first.upgrade ? undefined : first.lazyRequest?.();
      const original = standIn ?? first.request();
      // `never` only lets the user annotate the host's arguments with any types.
      const context = makeContext && (await makeContext(original, ...(host as [never])));
      if (!middleware.length) return await innermost(first, context);
      const info = { route: route.key, meta: route.source.meta, context };
      let others: Map<Request, Served> | undefined;
      let lazy: LazyResponse | undefined;

      // A body can be read only once, so a request that is passed on twice has to keep its reader.
      const incomingFor = (request: Request): Served => {
        if (request === original) return first;
        if (!others) {
          others = new Map();
          holdWith(first, others);
        }
        const { passesHostSignals } = first;
        return others.get(request) ?? remember(others, request, { ...incomingOf(request), passesHostSignals });
      };
      const replyOf = (response: Response): Reply => (lazy && response === lazy.response ? lazy.current() : response);
      // Faults become responses at each layer, so that outer middleware can add its headers to them too.
      const step = async (index: number, request: Request): Promise<Response> => {
        const incoming = incomingFor(request);
        const layer = middleware[index];
        try {
          if (!layer) {
            const reply = await innermost(incoming, context);
            if (!standIn || isResponse(reply)) return toResponse(reply);
            lazy = lazyResponseOf(reply);
            return lazy.response;
          }
          const response = await layer(request, (changed = request) => step(index + 1, changed), info);
          if (!isResponse(response))
            throw new TypeError("Middleware returns a Response, such as that of next(request)");
          // A reply that is still plain has nothing that a host could refuse.
          return isResponse(replyOf(response)) ? sendable(response) : response;
        } catch (error) {
          return replyTo(error, route, incoming);
        }
      };
      return replyOf(await step(0, original));
    } catch (error) {
      return replyTo(error, route, first);
    }
  };
}
