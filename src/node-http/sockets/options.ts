import { checkPingInterval, DEFAULT_PING_INTERVAL } from "../../http/pulse.js";

/**
 * Options of `attachSockets`.
 *
 * @example
 * const options: AttachOptions = { prefix: "/api", maxMessageSize: 65_536 };
 */
export interface AttachOptions {
  /** The path under which Express or Fastify mounts the handler. It stands before the handler's own `prefix`. */
  prefix?: string | undefined;
  /** The largest message from a client, in bytes. A larger one closes the socket with 1009. Default: 1 MiB. */
  maxMessageSize?: number | undefined;
  /** How many bytes may wait for one client to read them. Sending more closes the socket with 1013. Default: 4 MiB. */
  maxBufferedSize?: number | undefined;
  /** Milliseconds between pings, or 0 for none. A client that is silent until the next one is dropped. Default: 30,000. */
  pingInterval?: number | undefined;
}

export type SocketLimits = Record<Exclude<keyof AttachOptions, "prefix">, number>;

const MEBIBYTE = 2 ** 20;
/** `ws` keeps its limit in 32 bits, and takes 0 for none. */
const LARGEST_LIMIT = 2 ** 31 - 1;

export function limitsOf(options: AttachOptions): SocketLimits {
  const { maxMessageSize = MEBIBYTE, maxBufferedSize = 4 * MEBIBYTE, pingInterval = DEFAULT_PING_INTERVAL } = options;
  if (!(maxMessageSize >= 1)) throw new TypeError("maxMessageSize is a number of bytes, from 1 up");
  if (!(maxBufferedSize >= 0)) throw new TypeError("maxBufferedSize is a number of bytes");
  checkPingInterval(pingInterval);
  return { maxMessageSize: Math.min(maxMessageSize, LARGEST_LIMIT), maxBufferedSize, pingInterval };
}
