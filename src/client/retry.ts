import { MAX_DELAY } from "../http/abort.js";
import { NetworkError, TimeoutError } from "./errors.js";

/**
 * When and how a call is tried again.
 *
 * @example
 * const retry: RetryOptions = { limit: 3, methods: ["GET", "POST"] };
 */
export interface RetryOptions {
  /** How many more tries may follow the first. Default: 2. */
  limit?: number | undefined;
  /** Default: the idempotent ones, which are all but POST and PATCH. */
  methods?: readonly string[] | undefined;
  /** Default: 408, 429, 500, 502, 503 and 504. Network faults and time-outs are always tried again. */
  statuses?: readonly number[] | undefined;
  /** The first wait in milliseconds. It doubles at each try, and a random part of up to half is taken off. Default: 300. */
  delay?: number | undefined;
  /** The longest wait in milliseconds. A response whose `Retry-After` asks for more is returned. Default: 30,000. */
  maxDelay?: number | undefined;
}

/** How a try ended: with a response whose body is not yet read, or with an error. */
type Outcome = { response: Response } | { error: unknown };

/** The milliseconds to wait before the next try, or nothing if there is to be none. */
export type Backoff = (outcome: Outcome) => number | undefined;

/** The wait that `Retry-After` asks for, or NaN. */
function askedWait(response: Response): number {
  const header = response.headers.get("retry-after") ?? "";
  if (/^\d+$/.test(header)) return +header * 1000;
  // Each of HTTP's three date forms has a time in it, and all are in GMT, though one doesn't say so.
  return header.includes(":") ? Math.max(Date.parse(header.replace(/( GMT)?$/, " GMT")) - Date.now(), 0) : Number.NaN;
}

/** `tries` counts the tries before this one. */
export function backoffFor(retry: number | RetryOptions, method: string, tries: number): Backoff {
  const options = typeof retry === "number" ? { limit: retry } : retry;
  const { limit = 2, methods, statuses = [408, 429, 500, 502, 503, 504], delay = 300, maxDelay = 30_000 } = options;
  const isRepeatable = methods
    ? methods.some((name) => name.toUpperCase() === method)
    : method !== "POST" && method !== "PATCH";
  const longest = Math.min(maxDelay, MAX_DELAY);
  return (outcome) => {
    if (!(tries < limit && isRepeatable)) return undefined;
    const wait = Math.min(delay * 2 ** tries, longest) * (1 - Math.random() / 2);
    if ("error" in outcome)
      return outcome.error instanceof NetworkError || outcome.error instanceof TimeoutError ? wait : undefined;
    if (!statuses.includes(outcome.response.status)) return undefined;
    const asked = askedWait(outcome.response);
    return asked > longest ? undefined : Number.isNaN(asked) ? wait : asked;
  };
}
