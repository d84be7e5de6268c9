import { discard, MAX_DELAY, onAbort, sleep, unlessAborted } from "../http/abort.js";
import type { Exchange } from "../model/route.js";
import { NetworkError, TimeoutError } from "./errors.js";
import type { ClientOptions } from "./options.js";
import { type LooseResult, readResult } from "./read-result.js";
import { type Base, buildRequest } from "./request.js";
import { waitAfter } from "./retry.js";
import { send } from "./send.js";
import type { LooseInput } from "./types.js";

/** A try's result, or the milliseconds to wait before the next. */
type Step = LooseResult | number;

/** Tries until there is a result, or an error that is not to be retried. */
export async function call(
  route: Exchange,
  input: LooseInput,
  options: ClientOptions,
  locate: () => Base,
): Promise<LooseResult> {
  const {
    signal,
    retry = options.retry ?? 0,
    timeout = options.timeout ?? 0,
    validate = options.validate ?? true,
  } = input;
  const isTimed = timeout && timeout <= MAX_DELAY;

  for (let tries = 0; ; tries++) {
    const attempt = async (limit: AbortSignal | null): Promise<Step> => {
      const defaults = typeof options.headers === "function" ? await options.headers() : options.headers;
      limit?.throwIfAborted();
      const init = { ...options.init, ...input.init, signal: limit };
      const response = await send(route, options, buildRequest(locate(), route, input, defaults, init), init, 0);
      // After an abort the call has already rejected, and a late response only needs closing.
      const wait = limit?.aborted ? 0 : waitAfter(retry, route.method, tries, response);
      if (wait === undefined) return readResult({ route, response, validate, signal });
      discard(response.body);
      return wait;
    };

    let step: Step | undefined;
    signal?.throwIfAborted();
    // A try gets a signal of its own: a `Request` would leave its listener on the caller's, which may serve many calls.
    const limit = isTimed || signal ? new AbortController() : undefined;
    const timer = isTimed ? setTimeout(() => limit?.abort(new TimeoutError(route.key, timeout)), timeout) : undefined;
    const release = onAbort(signal, () => limit?.abort(signal?.reason));
    try {
      step = await unlessAborted(attempt(limit?.signal ?? null), limit?.signal);
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof NetworkError || error instanceof TimeoutError) step = waitAfter(retry, route.method, tries);
      if (step === undefined) throw error;
    } finally {
      clearTimeout(timer);
      release();
    }
    if (typeof step !== "number") return step;
    await sleep(step, signal);
  }
}
