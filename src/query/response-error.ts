import type { LooseResult } from "../client/read-result.js";

/**
 * What a query or a mutation rejects with when the status is not 2xx. `body` narrows by `status`.
 *
 * @example
 * if (query.error?.status === 404) console.log(query.error.body.message);
 */
export class ResponseError<
  Status extends number = number,
  Body = unknown,
  Sent extends Headers = Headers,
> extends Error {
  override name = "ResponseError";

  constructor(
    readonly route: string,
    readonly status: Status,
    readonly body: Body,
    readonly headers: Sent,
    readonly response: Response,
  ) {
    super(`${route} answered ${status}`);
  }
}

/** TanStack Query takes `undefined` for no data yet, so an answer with no body is `null`. */
export function dataOf(route: string, { ok, status, data, error, headers, response }: LooseResult): unknown {
  if (ok) return data ?? null;
  throw new ResponseError(route, status, error, headers, response);
}
