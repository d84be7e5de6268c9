import { discard, MAX_DELAY, onAbort, sleep, unlessAborted } from "../http/abort.js";
import type { Exchange } from "../model/route.js";
import { TimeoutError } from "./errors.js";
import type { ClientOptions } from "./options.js";
import { type LooseResult, readResult } from "./read-result.js";
import { type Base, buildRequest } from "./request.js";
import { type Backoff, backoffFor } from "./retry.js";
import { send } from "./send.js";
import type { LooseInput } from "./types.js";

interface Call {
  route: Exchange;
  input: LooseInput;
  options: ClientOptions;
  locate: () => Base;
}

/** A try's result, or the milliseconds to wait before the next. */
type Step = LooseResult | number;

/** Tries until there is a result, or an error that is not to be retried. */
export async function call(current: Call): Promise<LooseResult> {
  const { route, input, options } = current;
  const { signal, retry = options.retry ?? 0 } = input;
  for (let tries = 0; ; tries++) {
    signal?.throwIfAborted();
    const backoff = backoffFor(retry, route.method, tries);
    let step: Step | undefined;
    try {
      step = await withinLimits(current, (limit) => attempt(current, limit, backoff));
    } catch (error) {
      signal?.throwIfAborted();
      step = backoff({ error });
      if (step === undefined) throw error;
    }
    if (typeof step !== "number") return step;
    await sleep(step, signal);
  }
}

/**
 * Ends `work` on a time-out or an abort. The work gets a signal of its own: a `Request` would leave its listener on the
 * caller's, which may serve any number of calls.
 */
function withinLimits({ route, input, options }: Call, work: (limit?: AbortSignal) => Promise<Step>): Promise<Step> {
  const { signal, timeout = options.timeout ?? 0 } = input;
  const isTimed = timeout !== 0 && timeout <= MAX_DELAY;
  if (!isTimed && !signal) return work();
  const limit = new AbortController();
  const timer = isTimed ? setTimeout(() => limit.abort(new TimeoutError(route.key, timeout)), timeout) : undefined;
  const release = onAbort(signal, () => limit.abort(signal?.reason));
  return unlessAborted(work(limit.signal), limit.signal).finally(() => {
    clearTimeout(timer);
    release();
  });
}

async function attempt(
  { route, input, options, locate }: Call,
  limit: AbortSignal | undefined,
  backoff: Backoff,
): Promise<Step> {
  const defaults = typeof options.headers === "function" ? await options.headers() : options.headers;
  limit?.throwIfAborted();
  const init = { ...options.init, ...input.init, signal: limit ?? null };
  const response = await send(route, options, buildRequest(locate(), route, input, defaults, init), init, 0);
  // After an abort the call has already rejected, and a late response only needs closing.
  const wait = limit?.aborted ? 0 : backoff({ response });
  if (wait === undefined) {
    const validates = input.validate ?? options.validate ?? true;
    return readResult({ route, response, validates, signal: input.signal });
  }
  discard(response.body);
  return wait;
}
