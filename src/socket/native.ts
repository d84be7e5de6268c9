// What differs between implementations of `WebSocket`.
import type { Close } from "../http/close.js";
import { refuse } from "../http/json-view.js";
import type { Frame } from "../http/message.js";

/** Any implementation. Their declarations differ too much for a closer type to admit them all. */
export type WebSocketClass = new (url: string, ...rest: never[]) => { readonly readyState: number };

/** The TCP connection under a socket of the `ws` package. Only there can pings and their answers be seen. */
export interface Wire {
  on(name: "data", listener: () => void): void;
}

/** The part of Node's `IncomingMessage` that is read. */
export interface NodeResponse {
  statusCode: number;
  rawHeaders: string[];
  socket: Wire;
  on(name: "data" | "close", listener: (chunk: Uint8Array<ArrayBuffer>) => void): void;
}

interface NativeEvents {
  open: unknown;
  error: { error?: unknown };
  message: { data: Frame };
  close: { code: number; reason: string };
}

export interface NativeSocket {
  binaryType: string;
  readonly readyState: number;
  readonly bufferedAmount: number;
  readonly protocol: string;
  send(frame: Frame): void;
  close(code?: number, reason?: string): void;
  addEventListener<Name extends keyof NativeEvents>(name: Name, listener: (event: NativeEvents[Name]) => void): void;
  // Only the `ws` package has the rest.
  on?(name: "unexpected-response", listener: (request: unknown, response: NodeResponse) => void): void;
  on?(name: "upgrade", listener: (response: NodeResponse) => void): void;
  readonly isPaused?: boolean;
  ping?(): void;
  pause?(): void;
  resume?(): void;
  terminate?(): void;
}

export const OPEN = 1;

export function platformWebSocket(): WebSocketClass {
  if (globalThis.WebSocket) return globalThis.WebSocket;
  throw new TypeError('This platform has no WebSocket: import { WebSocket } from "ws", and pass it as that option');
}

export function createNative(Socket: WebSocketClass, url: string, headers: Headers, protocols: string[]): NativeSocket {
  // Each implementation has the standard's members, whatever its declarations say.
  const Native = Socket as unknown as new (url: string, ...options: object[]) => NativeSocket;
  const entries = [...headers];
  if (!entries.length) return protocols.length ? new Native(url, protocols) : new Native(url);

  // Only a WebSocket class that can send headers reads the `headers` option, so a getter tells which kind this is.
  let hasAsked = false;
  const options = {
    protocols,
    get headers(): Record<string, string> {
      hasAsked = true;
      return Object.fromEntries(entries);
    },
  };
  // Node takes options second, React Native third, and `ws` either way. Second, older versions of `ws` miss `protocols`.
  for (const second of protocols.length ? [protocols, options] : [options]) {
    try {
      const native = new Native(url, second, options);
      if (hasAsked) return native;
      native.addEventListener("error", () => {});
      native.close();
    } catch (error) {
      // A browser throws for the options, since it expects a subprotocol.
      if (hasAsked) throw error;
    }
  }
  return headers.has("cookie")
    ? refuse("cookies", "this WebSocket cannot set them. A browser sends its own, and the ws package takes any")
    : refuse("headers", "this WebSocket cannot set them. Use the query or a cookie, or in Node the ws package");
}

/** Standard sockets may send only 1000 and the codes from 3000 up, so there 1007 becomes 4007. */
export function closeNative(native: NativeSocket, { code, reason }: Close): void {
  try {
    native.close(code, reason);
  } catch {
    native.close(code + 3000, reason);
  }
}
