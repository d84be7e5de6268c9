import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";
import { type ClientOptions, WebSocket } from "ws";
import { type AttachOptions, attachSockets, toNodeListener } from "../../../src/node.js";
import type { RequestHandler } from "../../../src/server.js";

export const addressOf = (server: Server) => `127.0.0.1:${(server.address() as AddressInfo).port}`;

export async function listen(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return addressOf(server);
}

export async function serve(handler: RequestHandler, options?: AttachOptions) {
  const server = createServer(toNodeListener(handler));
  const sockets = attachSockets(server, handler, options);
  return { server, sockets, address: await listen(server) };
}

/** A `ws` client that keeps what it receives. */
export async function open(url: string, options?: ClientOptions) {
  const peer = new WebSocket(`ws://${url}`, options);
  const received: unknown[] = [];
  peer.on("message", (data, isBinary) => received.push(isBinary ? data : JSON.parse(`${data}`)));
  const closed = new Promise<{ code: number; reason: string }>((resolve) =>
    peer.on("close", (code, reason) => resolve({ code, reason: `${reason}` })),
  );
  const [[{ headers }]] = await Promise.all([once(peer, "upgrade"), once(peer, "open")]);
  onTestFinished(() => peer.terminate());
  async function ask(message: unknown) {
    peer.send(JSON.stringify(message));
    await once(peer, "message");
    return received.at(-1);
  }
  return { peer, received, closed, headers, ask };
}

/** The HTTP answer to an upgrade that is refused. */
export async function refusal(url: string, options?: ClientOptions) {
  const [, response] = await once(new WebSocket(`ws://${url}`, options), "unexpected-response");
  return { status: response.statusCode, body: (await response.toArray()).join("") };
}
