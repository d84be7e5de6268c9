// A message names the route and never the URL, a header or a value, any of which may be a credential.
import { isHostSignal } from "../http/host-signal.js";
import { listIssues } from "../model/contract-error.js";
import type { Issue } from "../walker/issue.js";
import { withoutWhatCame } from "../walker/message.js";

const MOST_LISTED_ISSUES = 5;

export function listExpectations(issues: Issue[]): string {
  const listed = issues.slice(0, MOST_LISTED_ISSUES);
  return listIssues(listed.map(({ path, message }) => ({ path, message: withoutWhatCame(message) })));
}

/**
 * The request could not be sent, or the connection broke before the response ended. `cause` is what `fetch` threw.
 *
 * @example
 * if (error instanceof NetworkError) console.error(`${error.route} is unreachable`);
 */
export class NetworkError extends Error {
  override name = "NetworkError";
  declare readonly route: string;

  constructor(route: string, cause: unknown) {
    super(`${route} failed on the network`, { cause });
    this.route = route;
  }
}

/** What a call rejects with when `fetch`, or the reading of its body, throws `cause`. */
export function networkFault(route: string, cause: unknown): unknown {
  return isHostSignal(cause) ? cause : new NetworkError(route, cause);
}

/**
 * The response did not arrive within `timeout` milliseconds.
 *
 * @example
 * if (error instanceof TimeoutError) console.error(`${error.route} took over ${error.timeout} ms`);
 */
export class TimeoutError extends Error {
  override name = "TimeoutError";
  declare readonly route: string;
  declare readonly timeout: number;

  constructor(route: string, timeout: number) {
    super(`${route} timed out after ${timeout} ms`);
    this.route = route;
    this.timeout = timeout;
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
  declare readonly route: string;
  declare readonly response: Response;
  declare readonly issues: Issue[];
  declare readonly body: string;

  constructor(route: string, response: Response, issues: Issue[], body: string) {
    super(`${route} answered ${response.status} against the contract:\n${listExpectations(issues)}`);
    this.route = route;
    this.response = response;
    this.issues = issues;
    this.body = body;
  }
}
