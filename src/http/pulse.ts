// Finds out that a socket's peer has gone silent, on the client and on the server.
import { isDelay } from "./abort.js";

interface Peer {
  ping: () => void;
  /** No answer can be heard while the connection isn't read. */
  isPaused: () => boolean;
  onSilence: () => void;
}

export interface Pulse {
  /** Takes note of a sign of life. */
  beat: () => void;
  stop: () => void;
}

/** Pings at each interval, and calls `onSilence` if nothing has come by the next. */
export function watchPulse(interval: number, { ping, isPaused, onSilence }: Peer): Pulse {
  let isAwaited = false;
  const timer = setInterval(() => {
    if (isAwaited && !isPaused()) return onSilence();
    isAwaited = !isPaused();
    // Even unanswered, a ping makes a broken connection fail.
    ping();
  }, interval);
  return {
    beat() {
      isAwaited = false;
    },
    stop: () => clearInterval(timer),
  };
}

export const DEFAULT_PING_INTERVAL = 30_000;

export function checkPingInterval(interval: number): void {
  if (!isDelay(interval)) throw new TypeError("pingInterval is a number of milliseconds, or 0 for no pings");
}
