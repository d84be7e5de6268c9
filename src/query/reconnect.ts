// When a stream is opened again.
import { NetworkError, TimeoutError } from "../client/errors.js";
import { isDelay } from "../http/abort.js";
import { type ReconnectOptions, waitToReconnect } from "../socket/reconnect.js";
import { ResponseError } from "./response-error.js";

export type Reconnect = boolean | number | Omit<ReconnectOptions, "codes">;

export interface Reconnecting extends Pick<ReconnectOptions, "onDisconnect" | "onReconnect"> {
  /** The milliseconds until the next try, or nothing if there is to be none. */
  waitAfter: (tries: number, refusal: Response | undefined) => number | undefined;
}

const LONGEST_WAIT = 30_000;

export function isPassingStreamFault(error: unknown): error is Error {
  return error instanceof NetworkError || error instanceof TimeoutError || error instanceof ResponseError;
}

function afterDelay(delay: number): Reconnecting {
  const longest = Math.max(delay, LONGEST_WAIT);
  return {
    waitAfter: (tries, refusal) =>
      refusal && refusal.status < 500 ? undefined : Math.min(delay * 2 ** tries, longest),
  };
}

function byRules(rules: ReconnectOptions): Reconnecting {
  const { delay = 0, maxDelay = 0, onDisconnect, onReconnect } = rules;
  if (!(delay >= 0 && maxDelay >= 0)) throw new TypeError("reconnect's delay and maxDelay are numbers of milliseconds");
  return { onDisconnect, onReconnect, waitAfter: (tries, refusal) => waitToReconnect(rules, tries, refusal) };
}

export function reconnectingOf(reconnect: Reconnect = 1000): Reconnecting {
  if (typeof reconnect === "boolean") return byRules(reconnect ? {} : { limit: 0 });
  if (typeof reconnect === "object" && reconnect) return byRules(reconnect);
  if (isDelay(reconnect)) return afterDelay(reconnect);
  throw new TypeError("reconnect is a number of milliseconds, or false, or true, or rules such as { limit: 5 }");
}
