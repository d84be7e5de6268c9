import { waitAfter } from "../client/retry.js";

/**
 * When and how a lost connection is opened again.
 *
 * @example
 * const reconnect: ReconnectOptions = { limit: 10, onReconnect: () => console.log("Back again") };
 */
export interface ReconnectOptions {
  /** How many tries may follow one another. A connection that lasts five seconds resets the count. Default: no limit. */
  limit?: number | undefined;
  /** The close codes to reconnect after. Default: 1001, 1006, 1011, 1012, 1013 and 1014. */
  codes?: readonly number[] | undefined;
  /** The first wait in milliseconds. It doubles at each try, and a random part of up to half is taken off. Default: 300. */
  delay?: number | undefined;
  /** The longest wait in milliseconds. Default: 30,000. */
  maxDelay?: number | undefined;
  // These return `void`, which admits a promise. Any other type would make the socket's type circular in a callback that uses it.
  /** Called when the connection is lost and will be tried again. The next try waits for its promise. */
  onDisconnect?: ((close: { code: number; reason: string }) => void) | undefined;
  /** Called when it is open again. The messages that were held wait for its promise, and so follow what it sends. */
  onReconnect?: (() => void) | undefined;
}

/** Going away, a broken connection, a server's error, a restart, an overload and a bad gateway. */
const PASSING_FAULTS = [1001, 1006, 1011, 1012, 1013, 1014];

/** A server that accepts and closes at once must not reset the back-off. */
export const STABLE_MILLISECONDS = 5000;

export function reconnectsAfter({ codes = PASSING_FAULTS }: ReconnectOptions, code: number): boolean {
  return codes.includes(code);
}

/** The milliseconds until the next try, or nothing if there is to be none. */
export function waitToReconnect(options: ReconnectOptions, tries: number, refusal?: Response): number | undefined {
  const { limit = Number.POSITIVE_INFINITY, delay, maxDelay } = options;
  return waitAfter({ limit, delay, maxDelay }, "GET", tries, refusal);
}
