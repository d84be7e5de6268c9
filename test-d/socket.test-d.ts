import { expectError, expectType } from "tsd";
import { createClient } from "../src/client.js";
import { createQueries } from "../src/query.js";
import type { RouteHandler } from "../src/server.js";
import { connect, type ReconnectOptions } from "../src/socket.js";

const contract = {
  "WS:/rooms/:id": {
    params: { id: "number:int" },
    client_messages: { text: "string" },
    server_messages: { text: "string", room: "number:int" },
  },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" },
} as const;
const ROOM = "WS:/rooms/:id";
const params = { id: 7 };

export const echo: RouteHandler<typeof contract, typeof ROOM> = async ({ socket, params }) => {
  expectType<{ id: number }>(params);
  for await (const message of socket) expectType<{ text: string }>(message);
  expectError(socket.send({ text: 1, room: 7 }));
};

export async function clients() {
  const room = await connect(contract, ROOM, {
    params,
    protocols: ["chat.v1"],
    pingMessage: { text: "ping" },
    reconnect: { onReconnect: () => room.send({ text: "back" }), onDisconnect: async () => {} },
  });
  expectType<string | undefined>(room.protocol);
  for await (const message of room) expectType<{ text: string; room: number }>(message);

  const ticketed = await connect(contract, ROOM, async () => ({ params, pingMessage: { text: "ping" } }));
  expectType<typeof room>(ticketed);
}

expectError(connect(contract, ROOM, { params, pingMessage: { text: 1 } }));
expectError(connect(contract, ROOM, async () => ({ params: { id: true } })));

// One set of rules serves sockets and streams.
declare const reconnect: ReconnectOptions;
const queries = createQueries(createClient(contract));
queries.streamOptions("GET:/feed", {}, { reconnect });
queries.streamOptions("GET:/feed", {}, { reconnect: true });
expectError(queries.streamOptions("GET:/feed", {}, { reconnect: { codes: [1006] } }));
