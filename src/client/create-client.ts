import { discard, onAbort, sleep, unlessAborted } from "../http/abort.js";
import type { Route } from "../model/route.js";
import { modelOf } from "../parse/model.js";
import { NetworkError, TimeoutError } from "./errors.js";
import type { ClientOptions, DefaultHeaders } from "./options.js";
import { type LooseResult, readResult } from "./read-result.js";
import { buildRequest, locate } from "./request.js";
import { type Backoff, backoffFor } from "./retry.js";
import type { Client, GivenBy, LooseInput } from "./types.js";

/**
 * Makes a typed client. A call resolves for any status, and rejects with a `NetworkError`, a `TimeoutError` or a
 * `ContractViolationError`.
 *
 * @example
 * const api = createClient(contract, { baseUrl: "https://api.example.com" });
 * const result = await api("GET:/users/:id", { params: { id: 7 } });
 * if (result.ok) console.log(result.data.user.email);
 * else if (result.status === 404) console.log(result.error.message);
 */
export function createClient<const Contract extends object, Defaults extends DefaultHeaders = Headers>(
  contract: Contract,
  options?: ClientOptions<NoInfer<Contract>, Defaults>,
): Client<Contract, GivenBy<Defaults>>;
export function createClient(contract: object, options: ClientOptions = {}): unknown {
  const model = modelOf(contract);
  const { middleware = [], headers, fetch: ownFetch } = options;
  const baseUrl = `${options.baseUrl ?? ""}`;
  let fixedBase: [string, string] | undefined;

  function send(route: Route, request: Request, init: RequestInit, index: number): Promise<Response> {
    const layer = middleware[index];
    const next = (changed = request): Promise<Response> => send(route, changed, init, index + 1);
    return layer
      ? (async () => layer(request, next, { route: route.key, meta: route.source.meta }))()
      : fetchOnce(route, request, init);
  }

  async function fetchOnce(route: Route, request: Request, init: RequestInit): Promise<Response> {
    // A Request drops the options that it doesn't know. The signal goes again, as Node forgets it once the Request is collected.
    const unknown = Object.entries(init).filter(([name, value]) => value && (name === "signal" || !(name in request)));
    try {
      return await (unknown.length
        ? (ownFetch ?? fetch)(request, Object.fromEntries(unknown))
        : (ownFetch ?? fetch)(request));
    } catch (cause) {
      throw new NetworkError(route.key, cause);
    }
  }

  /** One try: its result, or the milliseconds to wait before the next. */
  async function attempt(
    route: Route,
    input: LooseInput,
    signal: AbortSignal | null,
    backoff: Backoff,
  ): Promise<LooseResult | number> {
    const base = fixedBase ?? locate(baseUrl, !!ownFetch);
    if (/^https?:/.test(baseUrl)) fixedBase = base;
    const init = { ...options.init, ...input.init, signal };
    const request = buildRequest(base, route, input, typeof headers === "function" ? await headers() : headers, init);
    signal?.throwIfAborted();
    const response = await send(route, request, init, 0);
    const wait = signal?.aborted ? 0 : backoff({ response });
    if (wait === undefined)
      return readResult(route, response, input.validate ?? options.validate ?? true, input.signal);
    discard(response.body);
    return wait;
  }

  async function call(key: string, input: LooseInput = {}): Promise<LooseResult> {
    const route = model.route(key);
    const { signal = null, timeout = options.timeout, retry = options.retry ?? 0 } = input;
    for (let tries = 0; ; tries++) {
      const backoff = backoffFor(retry, route.method, tries);
      // A timer takes at most 2^31 milliseconds, and fires at once if given more.
      const timed = timeout && timeout < 2 ** 31 ? new AbortController() : undefined;
      const timer = timed && setTimeout(() => timed.abort(new TimeoutError(key, timeout ?? 0)), timeout);
      const release = timed && onAbort(signal, () => timed.abort(signal?.reason));
      const either = timed?.signal ?? signal;
      let outcome: LooseResult | number | undefined;
      try {
        outcome = await unlessAborted(attempt(route, input, either, backoff), either);
      } catch (error) {
        signal?.throwIfAborted();
        outcome = backoff({ error });
        if (outcome === undefined) throw error;
      } finally {
        clearTimeout(timer);
        release?.();
      }
      if (typeof outcome !== "number") return outcome;
      await sleep(outcome, signal);
    }
  }

  return Object.assign(call, { contract, baseUrl: baseUrl.replace(/\/+$/, "") });
}
