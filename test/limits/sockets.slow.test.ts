// @module-tag long
import { expect, test } from "vitest";
import { inChild } from "./capped.js";

/** Its text runs in the child. */
async function serveSocket({ createHandler, load }, handle, options) {
  const [{ createServer }, { once }] = [await load("node:http"), await load("node:events")];
  const contract = { "WS:/a": { client_messages: "string", server_messages: "string" } };
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  (await load("payloadof/node")).attachSockets(server, createHandler(contract, { "WS:/a": handle }, options));
  server.unref();
  const [{ connect }, { WebSocket }] = [await load("payloadof/socket"), await load("ws")];
  const input = { baseUrl: `ws://127.0.0.1:${server.address().port}`, WebSocket };
  return (more) => connect(contract, "WS:/a", { ...input, ...more });
}

const withSocket = (program) => inChild(`(tools) => (${program})((...given) => (${serveSocket})(tools, ...given))`);

test("a client's message has 1 MiB", () => {
  const codes = withSocket(async (serve) => {
    const open = await serve(({ socket }) =>
      socket[Symbol.asyncIterator]()
        .next()
        .then(() => {}),
    );
    const results = [];
    for (const size of [2 ** 20, 2 ** 20 + 1]) {
      const socket = await open();
      socket.send("a".repeat(size - '""'.length));
      results.push((await socket.closed).code);
    }
    return results;
  });
  expect(codes).toEqual([1000, 1009]);
});

test("a server that sends 4 MiB at once is heard, and one that never waits is stopped", () => {
  const codes = withSocket(async (serve) => {
    const results = [];
    for (const mebibytes of [4, 400]) {
      const open = await serve(({ socket }) => {
        for (let sent = 0; sent < mebibytes; sent++) socket.send("a".repeat(2 ** 20 - 100));
      });
      results.push((await (await open()).closed).code);
    }
    return results;
  });
  expect(codes).toEqual([1000, 1013]);
});

test("a client sends 16 MiB at once, and one that never waits is stopped", () => {
  const { name, sent } = withSocket(async (serve) => {
    const socket = await (await serve(({ socket }) => socket.closed.then(() => {})))();
    let sent = 0;
    try {
      for (; sent < 400; sent++) socket.send("a".repeat(2 ** 20 - 100));
    } catch ({ name }) {
      console.log(JSON.stringify({ name, sent }));
    }
    // The handler reads nothing, so the connection would not close by itself.
    process.exit();
  });
  expect(name).toBe("BufferFullError");
  expect(sent).toBeGreaterThanOrEqual(16);
});

test("the body of a refused upgrade is cut at 1 MiB", () => {
  const [whole, cut] = withSocket(async (serve) => {
    const results = [];
    for (const size of [2 ** 20, 2 ** 20 + 1]) {
      const open = await serve(() => {}, { middleware: [() => new Response("a".repeat(size), { status: 403 })] });
      results.push(await open().catch(async ({ response }) => (await response.text()).length));
    }
    return results;
  });
  expect(whole).toBe(2 ** 20);
  expect(cut).toBeLessThanOrEqual(2 ** 20);
});

test("a slow handler loses none of the 1,024 messages that may wait, or of those held back", () => {
  const counts = withSocket(async (serve) => {
    const results = [];
    for (const count of [1024, 50_000]) {
      const open = await serve(async ({ socket }) => {
        await new Promise((resolve) => setTimeout(resolve, 100));
        let heard = 0;
        for await (const message of socket) {
          if (message === "last") return socket.send(`${heard}`);
          heard++;
        }
      });
      const socket = await open();
      for (let sent = 0; sent < count; sent++) socket.send("a");
      socket.send("last");
      for await (const heard of socket) results.push(heard);
    }
    return results;
  });
  expect(counts).toEqual(["1024", "50000"]);
});

test("a client that cannot pause holds 16 MiB unread, and closes after more", () => {
  const codes = withSocket(async (serve) => {
    const { WebSocket: Pausable } = await load("ws");
    class WebSocket extends Pausable {
      pause = undefined;
    }
    const results = [];
    for (const mebibytes of [16, 400]) {
      const open = await serve(
        async ({ socket }) => {
          for (let sent = 0; sent < mebibytes; sent++) {
            socket.send("a".repeat(2 ** 20 - 100));
            await socket.drained();
          }
        },
        { onError() {} },
      );
      results.push((await (await open({ WebSocket })).closed).code);
    }
    return results;
  });
  expect(codes).toEqual([1000, 1008]);
});
