import type { HeadersInput, ParamsInput, QueryInput } from "../client/types.js";
import type { HeaderRecord, Values } from "../http/write-text.js";
import type { RouteOf, SendingSerializersOf, SerializersOf } from "../types/contract.js";
import type { MessageValue } from "../types/messages.js";
import type { ObjectPartValue, ParamsValue } from "../types/request.js";
import type { WebSocketClass } from "./native.js";
import type { ReconnectOptions } from "./reconnect.js";

export interface ConnectOptions {
  /** Put before the path, with `http`, `https`, `ws` or `wss`. In a browser it may be relative. Default: the page's origin. */
  baseUrl?: string | URL | undefined;
  /** Default: the platform's own, which Node has from version 22. */
  WebSocket?: WebSocketClass | undefined;
  /** Closes the socket. `connect`, or else the loop, then rejects with the signal's reason. */
  signal?: AbortSignal | null | undefined;
  /** Milliseconds for each try at opening. Default: 0, no limit. */
  timeout?: number | undefined;
  /** Whether a connection that is lost is opened again, or the rules in full. Default: false. */
  reconnect?: boolean | ReconnectOptions | undefined;
  /** The subprotocols to offer, of which the server picks one. */
  protocols?: string | readonly string[] | undefined;
  /**
   * Milliseconds between pings, or 0 for none. A connection that is silent until the next one is lost. Browsers have no
   * pings, so there the server has to send messages. Default: 30,000 with `pingMessage`, or with `reconnect` under `ws`.
   */
  pingInterval?: number | undefined;
  /** Whether incoming messages are held to the contract. Default: true. */
  validate?: boolean | undefined;
  /** About how many bytes may wait to be read, and how many to be sent. Default: 16 MiB. */
  maxBufferedSize?: number | undefined;
}

// An input is made of no interface or imported alias, since a user's declaration file could neither name one nor
// spell it out.
type Settings<Sent> = { [Key in keyof ConnectOptions]: ConnectOptions[Key] } & {
  /** A message that the server answers, which is sent at each `pingInterval`. It works in browsers too. */
  pingMessage?: Sent | undefined;
};
type AnyHeaders = { headers?: HeaderRecord | Headers | undefined };

export type LooseConnectInput = Settings<unknown> &
  AnyHeaders & { params?: Values | undefined; query?: Values | undefined; cookies?: Values | undefined };

type RouteInput<Route, Definition, Serializers> = unknown extends Definition
  ? LooseConnectInput
  : Settings<MessageValue<Definition, "client_messages", Serializers, unknown>> &
      ParamsInput<ParamsValue<Route, Definition, Serializers, Values>> &
      QueryInput<ObjectPartValue<Definition, "query", Serializers, Values>> &
      (Definition extends { headers: unknown }
        ? HeadersInput<ObjectPartValue<Definition, "headers", Serializers, HeaderRecord>, SetByBrowsers>
        : AnyHeaders) & {
        // Browsers own cookies, so a call never requires them.
        cookies?: Partial<ObjectPartValue<Definition, "cookies", Serializers, Values>> | undefined;
      };

type SetByBrowsers = "origin" | "user-agent" | "accept-language";

/**
 * All that `connect` takes for a route: its parameters, and the options.
 *
 * @example
 * type Input = ConnectInputOf<{ "WS:/rooms/:id": { server_messages: "string" } }, "WS:/rooms/:id">;
 */
export type ConnectInputOf<Contract, Route extends RouteOf<Contract>> = Route extends unknown
  ? RouteInput<Route, Contract[Route], SendingSerializersOf<Contract>>
  : never;

type WithBytes<Message> = Message extends Blob ? Message | Uint8Array | ArrayBuffer : Message;

export type Outgoing<Contract, Route extends RouteOf<Contract>> = WithBytes<
  MessageValue<Contract[Route], "client_messages", SendingSerializersOf<Contract>, unknown>
>;

export type Incoming<Contract, Route extends RouteOf<Contract>> = MessageValue<
  Contract[Route],
  "server_messages",
  SerializersOf<Contract>,
  unknown
>;

/**
 * An open socket. Loop over it for the server's messages. Leaving the loop closes it.
 *
 * @example
 * async function print(socket: ClientSocket<never, { text: string }>) {
 *   for await (const { text } of socket) console.log(text);
 * }
 */
export interface ClientSocket<Sent, Received> extends AsyncIterable<Received> {
  /** Sends a message, or holds it while reconnecting. Throws a `BufferFullError` or a `SocketClosedError` if it can't. */
  readonly send: (message: Sent) => void;
  /** Resolves once all that was sent has been handed to the network. Rejects if the socket closes first. */
  readonly drained: () => Promise<void>;
  /** Closes for good, drops unread messages and ends the loop. It never throws. The code is 1000 by default. */
  readonly close: (code?: number, reason?: string) => void;
  /** Resolves when the socket has closed for good. It never rejects. */
  readonly closed: Promise<{ code: number; reason: string }>;
  readonly state: "open" | "reconnecting" | "closed";
  /** The subprotocol that the server picked for the latest connection, if any. */
  readonly protocol?: string | undefined;
}
