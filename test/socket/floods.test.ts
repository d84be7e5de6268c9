import { once } from "node:events";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { createHandler } from "../../src/server.js";
import { open, serve } from "../server/socket/support.js";
import { letsLoopTurn } from "../support/turns.js";
import { openText, sending, serveSockets, TEXT } from "./support.js";

const FLOOD = Array(500).fill('"a"');

/** What `use` gives for the server's socket, once a client has sent it a flood and left. */
async function onServer(use) {
  let result;
  async function handle({ socket }) {
    await socket.closed;
    result = use(socket);
  }
  const { peer } = await open((await serve(createHandler(TEXT, { "WS:/": handle }))).address);
  for (const frame of FLOOD) peer.send(frame);
  peer.close();
  await once(peer, "close");
  await expect.poll(() => !!result).toBe(true);
  return result;
}

test("the event loop turns while a handler reads ready messages", async () => {
  expect(await onServer((socket) => letsLoopTurn(socket[Symbol.asyncIterator]().next))).toBe(true);
});

test("the event loop turns while a handler awaits drained", async () => {
  expect(await onServer((socket) => letsLoopTurn(socket.drained))).toBe(true);
});

test("the event loop turns while a client reads ready messages", async () => {
  const room = await openText(await serveSockets(sending(FLOOD)));
  await room.closed;
  expect(await letsLoopTurn(room[Symbol.asyncIterator]().next)).toBe(true);
});

test("the event loop turns while a client sends to a quick network", async () => {
  const room = await openText(await serveSockets());
  expect(await letsLoopTurn(() => room.drained(room.send("a")))).toBe(true);
});

test("a client parses a flood one read at a time, though its inbox has room for all", async () => {
  const count = 100_000;
  const frames = Buffer.concat(Array(count).fill(Buffer.from([0x81, 2, ...Buffer.from('""')])));
  const host = await serveSockets();
  let [received, inThisTurn, most] = [0, 0, 0];
  class Counting extends WebSocket {
    constructor(url) {
      super(url);
      this.on("message", () => {
        received++;
        if (!inThisTurn++) setImmediate(() => (inThisTurn = 0));
        most = Math.max(most, inThisTurn);
      });
    }
  }
  await openText(host, { WebSocket: Counting });
  host.peers[0].request.socket.write(frames);
  await expect.poll(() => received, { timeout: 60_000 }).toBe(count);
  // A read is 64 KiB, and the one that Node has buffered may join it.
  expect(most).toBeLessThanOrEqual(2 * (2 ** 16 / 4));
});
