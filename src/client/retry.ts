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

/** How long to wait after a failed try, counted from 0; or nothing if it was the last. */
export type Backoff = (outcome: { response: Response } | { error: unknown }) => number | undefined;

export function backoffFor(retry: number | RetryOptions, method: string, tries: number): Backoff {
  const options = typeof retry === "number" ? { limit: retry } : retry;
  const { limit = 2, methods, statuses = [408, 429, 500, 502, 503, 504], delay = 300, maxDelay = 30_000 } = options;
  return (outcome) => {
    const isRepeatable = methods ? methods.some((name) => name.toUpperCase() === method) : !/^P[AO]/.test(method);
    if (!(tries < limit && isRepeatable)) return undefined;
    const wait = Math.min(delay * 2 ** tries, maxDelay) * (1 - Math.random() / 2);
    if ("error" in outcome)
      return outcome.error instanceof NetworkError || outcome.error instanceof TimeoutError ? wait : undefined;
    if (!statuses.includes(outcome.response.status)) return undefined;
    const header = outcome.response.headers.get("retry-after") ?? "";
    // Each of HTTP's three date forms has a time in it, and all are in GMT, though one doesn't say so.
    const asked = /^\d+$/.test(header)
      ? +header * 1000
      : header.includes(":")
        ? Date.parse(header.replace(/( GMT)?$/, " GMT")) - Date.now()
        : Number.NaN;
    return asked > maxDelay ? undefined : Number.isNaN(asked) ? wait : Math.max(asked, 0);
  };
}
