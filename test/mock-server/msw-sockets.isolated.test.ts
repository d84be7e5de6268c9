import { once } from "node:events";
import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { WebSocket as NodeWebSocket } from "ws";
import { createMswHandlers } from "../../src/msw.js";
import { letsLoopTurn } from "../support/turns.js";

const contract = {
  "WS:/rooms/:id": { params: { id: "number:int" }, client_messages: "string", server_messages: { said: "string" } },
} as const;
const handlers = createMswHandlers(contract, { baseUrl: "http://localhost/v1" });
const server = setupServer(...handlers);

beforeAll(() => {
  // MSW replaces the global class, which Node 20 lacks.
  globalThis.WebSocket ??= NodeWebSocket;
  server.listen({ onUnhandledRequest: "error", onUnhandledFrame: "error" });
});
afterEach(handlers.reset);
afterAll(() => server.close());

function dial(path = "/rooms/7") {
  const socket = new WebSocket(`ws://localhost/v1${path}`);
  const messages = [];
  socket.addEventListener("message", ({ data }) => messages.push(JSON.parse(data)));
  return { socket, messages, closed: once(socket, "close").then(([event]) => event) };
}

test("a connection gets generated messages", async () => {
  const { messages } = dial();
  await expect.poll(() => messages).toEqual(Array(6).fill({ said: expect.any(String) }));
});

test("a stub's last reply arrives before the close", async () => {
  handlers.stub("WS:/rooms/:id", async ({ socket }) => {
    for await (const said of socket) return socket.send({ said });
  });
  const { socket, messages, closed } = dial();
  await once(socket, "open");
  socket.send('"hi"');
  await closed;
  expect(messages).toEqual([{ said: "hi" }]);
});

test("a stub sees the subprotocols that were offered", async () => {
  handlers.stub("WS:/rooms/:id", ({ socket, request }) =>
    socket.send({ said: request.headers.get("sec-websocket-protocol") }),
  );
  const [{ data }] = await once(new WebSocket("ws://localhost/v1/rooms/7", ["a", "b"]), "message");
  expect(JSON.parse(data)).toEqual({ said: "a, b" });
});

test("a wrong message closes the socket", async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { socket, closed } = dial();
  await once(socket, "open");
  socket.send("1");
  expect(await closed).toMatchObject({ code: 1008, reason: expect.stringContaining("Expected a string") });
});

test("a refused upgrade closes the socket, with the status in the reason", async () => {
  expect(await dial("/rooms/x").closed).toMatchObject({ code: 1008, reason: expect.stringContaining("400") });
});

test.each(["ws://localhost/v1/other", "ws://localhost/rooms/7", "ws://localhost:1/v1/rooms/7"])(
  "%s is left to other handlers",
  (url) => expect(handlers[1].test(url)).toBe(false),
);

test("a stub's code that may not be sent becomes 1011", async () => {
  handlers.stub("WS:/rooms/:id", ({ socket }) => socket.close(1006));
  expect((await dial().closed).code).toBe(1011);
});

test("the event loop turns while a stub sends and awaits drained", async () => {
  handlers.stub("WS:/rooms/:id", async ({ socket }) => {
    const hasTurned = await letsLoopTurn(() => socket.drained(socket.send({ said: "a" })));
    socket.close(4000, `${hasTurned}`);
  });
  expect((await dial().closed).reason).toBe("true");
});

test("the event loop turns while a client and a stub answer each other", async () => {
  handlers.stub("WS:/rooms/:id", async ({ socket }) => {
    for await (const said of socket) socket.send({ said });
  });
  const { socket } = dial();
  await once(socket, "open");
  function exchange() {
    socket.send('"a"');
    return once(socket, "message");
  }
  await exchange();
  expect(await letsLoopTurn(exchange)).toBe(true);
});
