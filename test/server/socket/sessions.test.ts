import { once } from "node:events";
import { createServer, request } from "node:http";
import express from "express";
import fastify from "fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocketServer } from "ws";
import { toFastifyPlugin } from "../../../src/fastify.js";
import { attachSockets, toNodeListener } from "../../../src/node.js";
import { createHandler, type HandlerOptions, type RouteHandler } from "../../../src/server.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { addressOf, listen, open, refusal, serve } from "./support.js";

const contract = {
  "WS:/rooms/:id": {
    params: { id: "number:int" },
    cookies: { "session?": "string" },
    client_messages: { text: "string" },
    server_messages: { text: "string", room: "number:int", "session?": "string" },
  },
  "POST:/notes": { body: { text: "string" }, payload_shape: { text: "string" } },
} as const;

type Room = RouteHandler<typeof contract, "WS:/rooms/:id">;

const echo: Room = async ({ socket, params, cookies }) => {
  for await (const message of socket) {
    const said = { text: message.text, room: params.id, ...cookies, secret: "kept back" };
    socket.send(said);
  }
};

const handlerWith = (room = echo, options: HandlerOptions<typeof contract, unknown, false> = {}) =>
  createHandler(contract, { "WS:/rooms/:id": room, "POST:/notes": ({ body }) => ({ payload: body }) }, options);
const roomOf = async (...given: Parameters<typeof handlerWith>) =>
  `${(await serve(handlerWith(...given))).address}/rooms/7`;
const HI = { text: "hi" };
const SAID = { text: "hi", room: 7 };

describe("messages", () => {
  test("are answered without undeclared fields", async () => {
    expect(await (await open(await roomOf())).ask(HI)).toEqual(SAID);
  });

  test.each([
    ["text that is no JSON", "{", 1007],
    ["a binary frame", Buffer.from("{}"), 1007],
    ["a message that doesn't fit", '{"text":1}', 1008],
    ["a message over 1 MiB", JSON.stringify({ text: "a".repeat(2 ** 20) }), 1009],
  ])("%s closes the socket", async (_, frame, code) => {
    const { peer, closed } = await open(await roomOf());
    peer.send(frame);
    expect(await closed).toMatchObject({ code });
  });

  test("the reason names the field that doesn't fit", async () => {
    const { peer, closed } = await open(await roomOf());
    peer.send("{}");
    expect((await closed).reason).toMatch(/^text: /);
  });

  test("a wrong message of the server's is reported in place of being sent", async () => {
    const onError = vi.fn();
    const wrong: Room = ({ socket }) => socket.send({ text: 1, room: 7 });
    const { closed, received } = await open(await roomOf(wrong, { onError }));
    expect(await closed).toMatchObject({ code: 1011 });
    expect(received).toEqual([]);
    expect(onError.mock.calls[0]?.[0].issues).toMatchObject([{ path: ["server_messages", "text"] }]);
  });

  test("a file travels as a binary frame", async () => {
    const files = { "WS:/": { client_messages: "file", server_messages: "file" } } as const;
    const handler = createHandler(files, {
      "WS:/": async ({ socket }) => {
        for await (const file of socket) return socket.send(file);
      },
    });
    const { peer, closed, received } = await open((await serve(handler)).address);
    peer.send(Buffer.from([1, 2, 255]));
    await closed;
    expect(received).toEqual([Buffer.from([1, 2, 255])]);
  });
});

describe("a handler", () => {
  test("closes with 1000 by returning", async () => {
    expect(await (await open(await roomOf(() => {}))).closed).toMatchObject({ code: 1000 });
  });

  test("closes with 1011 by throwing, and only onError learns why", async () => {
    const [onError, error] = [vi.fn(), new Error("secret")];
    const { closed } = await open(await roomOf(() => Promise.reject(error), { onError }));
    expect(await closed).toEqual({ code: 1011, reason: "The server failed" });
    expect(onError.mock.calls[0]?.[0]).toBe(error);
  });

  test("has a long reason cut between characters", async () => {
    const { closed } = await open(await roomOf(({ socket }) => socket.close(4000, "é".repeat(100))));
    expect(await closed).toEqual({ code: 4000, reason: "é".repeat(61) });
  });
});

describe("before the upgrade", () => {
  test("a wrong parameter gets a 400", async () => {
    expect(await refusal(`${await roomOf()}x`)).toMatchObject({ status: 400 });
  });

  test("a plain GET gets a 426", async () => {
    expect((await fetch(`http://${await roomOf()}`)).status).toBe(426);
  });

  test("middleware may refuse, even after next", async () => {
    const refuse = () => new Response("No", { status: 403 });
    const url = await roomOf(echo, { middleware: [(request, next) => next(request).then(refuse)] });
    expect(await refusal(url)).toEqual({ status: 403, body: "No" });
  });

  test("middleware may add headers to the 101", async () => {
    const withCookie = (response: Response) =>
      new Response(null, { status: response.status, headers: { "set-cookie": "a=1" } });
    const url = await roomOf(echo, { middleware: [(request, next) => next(request).then(withCookie)] });
    expect((await open(url)).headers["set-cookie"]).toEqual(["a=1"]);
  });

  const secured = createHandler(
    {
      "WS:/": { security: [{ token: [] }], server_messages: "string" },
      config: { security_schemes: { token: { type: "http", scheme: "bearer" } } },
    } as const,
    { "WS:/": ({ socket, auth, context }) => socket.send(`${context.greeting}, ${auth.name}`) },
    { context: () => ({ greeting: "Hello" }), authenticate: { token: (name: string) => ({ name }) } },
  );

  test("a missing credential gets a 401", async () => {
    expect(await refusal((await serve(secured)).address)).toMatchObject({ status: 401 });
  });

  test("the context and the user reach the handler", async () => {
    const { closed, received } = await open((await serve(secured)).address, {
      headers: { authorization: "Bearer Ada" },
    });
    await closed;
    expect(received).toEqual(["Hello, Ada"]);
  });
});

describe("a page", () => {
  const origin = "https://app.example";
  const headers = { cookie: "session=1" };

  test("on the server's origin connects with its cookies", async () => {
    const url = await roomOf();
    const { ask } = await open(url, { origin: new URL(`http://${url}`).origin, headers });
    expect(await ask(HI)).toEqual({ ...SAID, session: "1" });
  });

  test.each([origin, "null", "http://127.0.0.1:1"])("on %s is refused", async (origin) => {
    expect(await refusal(await roomOf(), { origin })).toMatchObject({ status: 403 });
  });

  test("that cors doesn't list is refused", async () => {
    const url = await roomOf(echo, { cors: { origins: ["https://other.example"] } });
    expect(await refusal(url, { origin })).toMatchObject({ status: 403 });
  });

  test("that cors allows without credentials connects without its cookies", async () => {
    const { ask } = await open(await roomOf(echo, { cors: { origins: "*" } }), { origin, headers });
    expect(await ask(HI)).toEqual(SAID);
  });

  test("that cors allows with credentials keeps its cookies", async () => {
    const url = await roomOf(echo, { cors: { origins: [origin], credentials: true } });
    expect(await (await open(url, { origin, headers })).ask(HI)).toEqual({ ...SAID, session: "1" });
  });
});

describe("hosts", () => {
  test("Express serves sockets under a prefix", async () => {
    const handler = handlerWith();
    const server = createServer(express().use("/api", toNodeListener(handler)));
    attachSockets(server, handler, { prefix: "/api" });
    expect(await (await open(`${await listen(server)}/api/rooms/7`)).ask(HI)).toEqual(SAID);
  });

  test.runIf(canGenerateCode)("Fastify serves sockets under a prefix, and closes them with itself", async () => {
    const handler = handlerWith();
    const app = fastify().register(toFastifyPlugin(handler), { prefix: "/api" });
    attachSockets(app.server, handler, { prefix: "/api" });
    await app.listen({ port: 0, host: "127.0.0.1" });
    const { ask, closed } = await open(`${addressOf(app.server)}/api/rooms/7`);
    expect(await ask(HI)).toEqual(SAID);
    await app.close();
    expect(await closed).toMatchObject({ code: 1001 });
  });

  test("another listener keeps its paths", async () => {
    const { server, address } = await serve(handlerWith());
    const other = new WebSocketServer({ noServer: true });
    onTestFinished(() => other.close());
    server.on("upgrade", (request, stream, head) =>
      other.handleUpgrade(request, stream, head, (peer) => peer.close(4001)),
    );
    expect(await (await open(`${address}/other`)).closed).toMatchObject({ code: 4001 });
  });

  test("an upgrade that is nobody's gets the server's own answer", async () => {
    expect(await refusal(`${(await serve(handlerWith())).address}/other`)).toMatchObject({ status: 404 });
  });

  test("a POST that offers h2c is served with its body", async () => {
    const { address } = await serve(handlerWith());
    const headers = { connection: "Upgrade", upgrade: "h2c", "content-type": "application/json" };
    const call = request(`http://${address}/notes`, { method: "POST", headers }).end(JSON.stringify(HI));
    const [response] = await once(call, "response");
    expect(JSON.parse((await response.toArray()).join(""))).toEqual(HI);
  });

  test("the server shuts down though a client doesn't answer", async () => {
    const { server, address } = await serve(handlerWith());
    (await open(`${address}/rooms/7`)).peer.pause();
    expect(await new Promise((resolve) => server.close(resolve))).toBeUndefined();
  });

  test("an app in place of its server is refused", () => {
    expect(() => attachSockets(express(), handlerWith())).toThrow(/app\.listen/);
  });

  test("a wrapped handler is refused", () => {
    expect(() => attachSockets(createServer(), (request) => handlerWith()(request))).toThrow(/createHandler/);
  });
});
