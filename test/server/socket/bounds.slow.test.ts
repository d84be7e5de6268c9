import { once } from "node:events";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import type { AttachOptions } from "../../../src/node.js";
import { createHandler, type RouteHandler } from "../../../src/server.js";
import { open, serve } from "./support.js";

const contract = { "WS:/": { client_messages: "string", server_messages: "string" } } as const;
const MEBIBYTE = 2 ** 20;
const CHUNK = "a".repeat(2 ** 16);
/** 32 MiB, which is more than the kernel holds for a connection. */
const CHUNKS = 512;

/** A client, and the server's end of its connection. */
async function connected(handler: RouteHandler<typeof contract, "WS:/">, options?: AttachOptions, autoPong = true) {
  const { server, address } = await serve(createHandler(contract, { "WS:/": handler }), options);
  const [[stream], client] = await Promise.all([once(server, "connection"), open(address, { autoPong })]);
  return { ...client, stream: stream as Socket };
}

function gate() {
  let release = () => {};
  const passed = new Promise<void>((resolve) => {
    release = resolve;
  });
  return { passed, release };
}

test("a client that doesn't read is closed with 1013 once 4 MiB wait for it", async () => {
  const flooded = gate();
  const { peer, closed, stream } = await connected(async ({ socket }) => {
    for await (const _ of socket) for (let sent = 0; sent < CHUNKS; sent++) socket.send(CHUNK);
    flooded.release();
  });
  peer.pause();
  peer.send('"go"');
  await flooded.passed;
  expect(stream.writableLength).toBeLessThan(4 * MEBIBYTE + 2 * CHUNK.length);
  peer.resume();
  expect(await closed).toMatchObject({ code: 1013 });
});

test("a handler that awaits drained waits for a slow client, and loses nothing", async () => {
  const { peer, closed, stream, received } = await connected(async ({ socket }) => {
    for (let sent = 0; sent < CHUNKS; sent++) {
      socket.send(CHUNK);
      await socket.drained();
    }
  });
  peer.pause();
  await vi.waitUntil(() => stream.writableLength > 0, 4000);
  await sleep(50);
  expect(stream.writableLength).toBeLessThan(2 * CHUNK.length);
  peer.resume();
  await closed;
  expect(received).toHaveLength(CHUNKS);
});

test("a handler that doesn't read holds the client back, and loses nothing", async () => {
  const reading = gate();
  const { peer, closed, stream, received } = await connected(async ({ socket }) => {
    await reading.passed;
    let count = 0;
    for await (const _ of socket) if (++count === CHUNKS) return socket.send("all");
  });
  for (let sent = 0; sent < CHUNKS; sent++) peer.send(`"${CHUNK}"`);
  await vi.waitUntil(() => stream.bytesRead > MEBIBYTE, 4000);
  await sleep(50);
  expect(stream.bytesRead).toBeLessThan(1.5 * MEBIBYTE);
  reading.release();
  await closed;
  expect(received).toEqual(["all"]);
});

test("a client that answers no ping is dropped, and the signal aborts", async () => {
  const aborted = gate();
  const { closed } = await connected(
    ({ signal }) => once(signal, "abort").then(aborted.release),
    { pingInterval: 10 },
    false,
  );
  await aborted.passed;
  expect(await closed).toMatchObject({ code: 1006 });
});

test("a client that answers pings stays", async () => {
  const { peer } = await connected(({ socket }) => socket.closed.then(() => {}), { pingInterval: 150 });
  for (let pings = 0; pings < 3; pings++) await once(peer, "ping");
  expect(peer.readyState).toBe(peer.OPEN);
});
