// A message names the route and never the URL, a header or a value, any of which may be a credential.
import { listExpectations } from "../client/errors.js";
import type { Issue } from "../walker/issue.js";

/**
 * The connection did not open. `response` is the server's refusal, which only the `ws` package shows. Elsewhere a
 * refusal looks like a server that is down.
 *
 * @example
 * if (error instanceof UpgradeError && error.status === 401) console.error(await error.response?.json());
 */
export class UpgradeError extends Error {
  override name = "UpgradeError";
  declare readonly route: string;
  declare readonly status: number | undefined;
  declare readonly response: Response | undefined;

  constructor(route: string, response: Response | undefined, cause?: unknown) {
    const what = response ? `was refused with status ${response.status}` : "was refused, or could not be reached";
    super(`${route} ${what}`, { cause });
    this.route = route;
    this.status = response?.status;
    this.response = response;
  }
}

/**
 * The connection ended with a code that is not a normal one, or `send` was called after its end.
 *
 * @example
 * if (error instanceof SocketClosedError) console.error(error.code, error.reason);
 */
export class SocketClosedError extends Error {
  override name = "SocketClosedError";
  declare readonly route: string;
  declare readonly code: number;
  declare readonly reason: string;

  constructor(route: string, code: number, reason: string) {
    super(`${route} closed with code ${code}`);
    this.route = route;
    this.code = code;
    this.reason = reason;
  }
}

/**
 * A message from the server broke the contract. `body` is its text as it came, and empty for a binary one.
 *
 * @example
 * if (error instanceof MessageViolationError) console.error(error.issues, error.body);
 */
export class MessageViolationError extends Error {
  override name = "MessageViolationError";
  declare readonly route: string;
  declare readonly issues: Issue[];
  declare readonly body: string;

  constructor(route: string, issues: Issue[], body: string) {
    super(`${route} sent a message against the contract:\n${listExpectations(issues)}`);
    this.route = route;
    this.issues = issues;
    this.body = body;
  }
}

/**
 * More than `maxBufferedSize` was waiting to be sent, or to be read.
 *
 * @example
 * if (error instanceof BufferFullError) console.error(`${error.route} has too many ${error.waiting} messages`);
 */
export class BufferFullError extends Error {
  override name = "BufferFullError";
  declare readonly route: string;
  declare readonly waiting: "unsent" | "unread";

  constructor(route: string, waiting: "unsent" | "unread") {
    const fix = waiting === "unsent" ? "await drained() between messages" : "read them sooner";
    super(`${route} has too many ${waiting} messages: ${fix}, or raise maxBufferedSize`);
    this.route = route;
    this.waiting = waiting;
  }
}
