// A message names the route and never the URL, a header or a value, any of which may be a credential.
import { listIssues } from "../model/contract-error.js";
import type { Issue } from "../validate/issue.js";

/**
 * The request could not be sent, or the connection broke before the response ended. `cause` is what `fetch` threw.
 *
 * @example
 * if (error instanceof NetworkError) console.error(`${error.route} is unreachable`);
 */
export class NetworkError extends Error {
  override name = "NetworkError";

  constructor(
    readonly route: string,
    cause: unknown,
  ) {
    super(`${route} failed on the network`, { cause });
  }
}

/**
 * The response did not arrive within `timeout` milliseconds.
 *
 * @example
 * if (error instanceof TimeoutError) console.error(`${error.route} took over ${error.timeout} ms`);
 */
export class TimeoutError extends Error {
  override name = "TimeoutError";

  constructor(
    readonly route: string,
    readonly timeout: number,
  ) {
    super(`${route} timed out after ${timeout} ms`);
  }
}

/**
 * A response broke the contract. `body` is its text as it came, or that of the one event at fault.
 *
 * @example
 * if (error instanceof ContractViolationError) console.error(error.response.status, error.issues, error.body);
 */
export class ContractViolationError extends Error {
  override name = "ContractViolationError";

  constructor(
    readonly route: string,
    readonly response: Response,
    readonly issues: Issue[],
    readonly body: string,
  ) {
    const expectations = issues
      .slice(0, 5)
      .map(({ path, message }) => ({ path, message: message.replace(/, got .*/s, "") }));
    super(`${route} answered ${response.status} against the contract:\n${listIssues(expectations)}`);
  }
}
