import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { attachSockets } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { relayTo } from "../support/relay.js";
import { launchBrowser, openPage } from "./browser.js";

const browser = await launchBrowser();
afterAll(() => browser.close());

const entry = fileURLToPath(new URL("../../src/socket.ts", import.meta.url));
const { outputFiles } = await build({ entryPoints: [entry], bundle: true, globalName: "payloadof", write: false });
const echo = { query: { "n?": "number" }, client_messages: "string|file", server_messages: "string|file" };

/** Runs `use` in a page of our echo server. The page's own idea of the route may differ. Its globals hold a relay. */
async function inPage(use, route = echo, options = {}) {
  const handler = createHandler(
    { "WS:/echo": echo },
    {
      async "WS:/echo"({ socket }) {
        for await (const message of socket) socket.send(message);
      },
    },
    { cors: { origins: "*" }, ...options },
  );
  const server = createServer((_, response) => response.end("page")).listen(0, "127.0.0.1");
  attachSockets(server, handler);
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { page } = await openPage(browser, `http://127.0.0.1:${server.address().port}`);
  await page.addScriptTag({ content: outputFiles[0].text });
  const join = await page.evaluateHandle(
    (route) => (input) => globalThis.payloadof.connect({ "WS:/echo": route }, "WS:/echo", input),
    route,
  );
  const { baseUrl, silence, mend } = await relayTo(server.address().port);
  await page.exposeFunction("silence", silence);
  await page.exposeFunction("mend", mend);
  await page.evaluate((url) => Object.assign(globalThis, { relayUrl: url }) && undefined, baseUrl);
  return page.evaluate(use, join);
}

test("text goes there and back, on the page's own origin", async () => {
  const echoed = await inPage(async (join) => {
    const socket = await join();
    socket.send("héllo");
    for await (const message of socket) return message;
  });
  expect(echoed).toBe("héllo");
});

test("a file goes there and back", async () => {
  const echoed = await inPage(async (join) => {
    const socket = await join();
    socket.send(new Blob(["bytes"]));
    for await (const message of socket) return message.text();
  });
  expect(echoed).toBe("bytes");
});

test("headers are refused", async () => {
  await expect(inPage((join) => join({ headers: { a: "b" } }))).rejects.toThrow("Cannot send 'headers'");
});

test("cookies are refused", async () => {
  await expect(inPage((join) => join({ cookies: { a: "b" } }))).rejects.toThrow("Cannot send 'cookies'");
});

test("a refused upgrade is an UpgradeError", async () => {
  expect(await inPage((join) => join({ query: { n: "x" } }).catch(({ name }) => name))).toBe("UpgradeError");
});

test("a wrong message closes with 4007", async () => {
  const use = async (join) => {
    const socket = await join();
    socket.send("text");
    return (await socket.closed).code;
  };
  expect(await inPage(use, { ...echo, server_messages: "number" })).toBe(4007);
});

test("pingMessage keeps a quiet connection, finds a silent one, and what was held arrives", async () => {
  const seen = await inPage(async (join) => {
    const seen = [];
    async function onDisconnect({ code, reason }) {
      seen.push(`${socket.state} ${code} ${reason}`);
      socket.send("held");
      await globalThis.mend();
    }
    const reconnect = { delay: 1, onDisconnect };
    const socket = await join({ baseUrl: globalThis.relayUrl, pingInterval: 1000, pingMessage: "ping", reconnect });
    for await (const message of socket) {
      if (seen.push(message) === 3) await globalThis.silence();
      if (message === "held") return seen;
    }
  });
  expect(seen).toEqual(["ping", "ping", "ping", "reconnecting 1006 The server went silent", "held"]);
});

test("pingInterval alone ends a connection on which no message comes", async () => {
  const closed = await inPage(async (join) => {
    const socket = await join({ baseUrl: globalThis.relayUrl, pingInterval: 50 });
    await globalThis.silence();
    return socket.closed;
  });
  expect(closed).toEqual({ code: 1006, reason: "The server went silent" });
});

test("middleware picks one of the protocols that an input function offers", async () => {
  async function pick(request, next) {
    const response = await next(request);
    response.headers.set("sec-websocket-protocol", "chat.v1");
    return response;
  }
  const use = async (join) => (await join(async () => ({ protocols: ["tok123", "chat.v1"] }))).protocol;
  expect(await inPage(use, echo, { middleware: [pick] })).toBe("chat.v1");
});

test("headers are refused beside protocols too", async () => {
  await expect(inPage((join) => join({ protocols: "a", headers: { a: "b" } }))).rejects.toThrow(
    "Cannot send 'headers'",
  );
});

test("close sends a code that a browser may not in the range that it may", async () => {
  const use = (join) =>
    Promise.all(
      [1001, 1005, 1006].map(async (code) => {
        const socket = await join();
        socket.close(code);
        return (await socket.closed).code;
      }),
    );
  expect(await inPage(use)).toEqual([4001, 1000, 4011]);
});
