import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { connect } from "../../src/socket.js";

export const TEXT = {
  "WS:/": { query: { "ticket?": "number" }, client_messages: "string", server_messages: "string" },
};

/** A plain `ws` server. `peers` holds each connection, with its request and the texts that it was sent. */
export async function serveSockets(onConnection = (_peer, _index) => {}, options = {}) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, ...options });
  const peers = [];
  server.on("connection", (socket, request) => {
    const heard = [];
    socket.on("message", (data) => heard.push(`${data}`));
    peers.push({ socket, request, heard, closed: new Promise((resolve) => socket.on("close", resolve)) });
    onConnection(socket, peers.length - 1);
  });
  await once(server, "listening");
  onTestFinished(() => {
    for (const { socket } of peers) socket.terminate();
    server.close();
  });
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, peers, server };
}

export const sending =
  (frames, code = 1000, reason = "") =>
  (socket) => {
    for (const frame of frames) socket.send(frame);
    socket.close(code, reason);
  };

export const refusing = (status, body) => ({
  verifyClient: (_, done) => done(false, status, JSON.stringify(body), { "Content-Type": "application/json" }),
});

export async function readAll(room, messages = []) {
  for await (const message of room) messages.push(message);
  return messages;
}

export const dropFirst = (socket, index) => index || socket.terminate();

/** Opens a socket of strings under `ws` until the test ends. The input may be a function. */
export async function openText({ baseUrl }, input = {}) {
  const common = { baseUrl, WebSocket };
  const given = typeof input === "function" ? async () => ({ ...common, ...(await input()) }) : { ...common, ...input };
  const room = await connect(TEXT, "WS:/", given);
  onTestFinished(() => room.close());
  return room;
}
