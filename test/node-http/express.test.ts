import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { hostsThatParseFirst, listen } from "../server/hosts.js";
import { createShop, rawRequest } from "../server/shop.js";
import { started } from "../server/started.js";
import { canGenerateCode } from "../support/code-generation.js";

const whoAmI = createHandler(
  { "GET:/": { payload_shape: "string[]" } },
  {
    "GET:/": ({ context, request }) => ({
      payload: [context, new URL(request.url).pathname],
      headers: { "set-cookie": "b=2" },
    }),
  },
  { context: (_, host) => host.user },
);

describe.runIf(canGenerateCode)("beside a framework's own code", () => {
  test.each(Object.keys(hostsThatParseFirst))("%s: a body that its parsers have read is still served", async (host) => {
    const url = await started(hostsThatParseFirst[host](createShop().handler));
    const post = (path, body, type, headers) =>
      fetch(url + path, { method: "POST", body, headers: { "content-type": type, ...headers } });
    const json = "application/json";
    expect((await (await post("/users", '{"name":"a"}', json)).json()).body).toEqual({ name: "a" });
    expect((await post("/users", gzipSync('{"name":"a"}'), json, { "content-encoding": "gzip" })).status).toBe(201);
    expect((await post("/users", "", json)).status).toBe(400);
    expect(await (await post("/webhook", '{ "id": 1.0 }', json)).json()).toBe('{ "id": 1.0 }');
    const form = await post("/form", "age=7&tags=a&range[from]=1", "application/x-www-form-urlencoded");
    expect((await form.json()).body).toEqual({ age: 7, tags: ["a"], range: { from: 1 } });
    expect(await (await post("/text", Uint8Array.of(0xe9), "text/plain; charset=latin1")).text()).toBe("é");
  });

  test.each(["express4", "express"])("%s: earlier middleware counts, and unknown paths go on", async (name) => {
    const { default: express } = await import(name);
    const app = express()
      .use(express.json())
      .use((request, response, next) => {
        request.user = "ada";
        response.cookie("a", "1");
        next();
      })
      .use("/me", toNodeListener(whoAmI))
      .use(toNodeListener(createShop().handler))
      .use((request, response) => response.json({ passedOn: request.body }));
    const url = await started(listen(app));
    const post = (path, body) =>
      fetch(url + path, { method: "POST", body, headers: { "content-type": "application/json" } });
    const me = await fetch(`${url}/me`);
    expect([await me.json(), me.headers.getSetCookie().sort()]).toEqual([
      ["ada", "/me"],
      ["a=1; Path=/", "b=2"],
    ]);
    expect(await (await post("/other", '{"a":1}')).json()).toEqual({ passedOn: { a: 1 } });
    expect((await post("/users", '{"name":"a"}')).status).toBe(201);
    expect((await post("/any", "[".repeat(40_000) + "]".repeat(40_000))).status).toBe(400);
  });

  test("Fastify: its hooks run, and its own routes and parsers are left alone", async () => {
    const app = (await import("fastify")).default();
    app.addHook("onRequest", async (request, reply) => {
      request.user = "ada";
      reply.header("x-hook", "ran");
    });
    app.options("*", async () => "preflight");
    app.post("/own", async ({ body }) => body);
    await app.register(toFastifyPlugin(whoAmI), { prefix: "/me" });
    await app.register(toFastifyPlugin(createShop().handler));
    onTestFinished(() => app.close());
    const url = await app.listen({ port: 0, host: "127.0.0.1" });
    const me = await fetch(`${url}/me`);
    expect([await me.json(), me.headers.get("x-hook")]).toEqual([["ada", "/me"], "ran"]);
    expect((await fetch(`${url}/users/me`)).status).toBe(200);
    const own = await fetch(`${url}/own`, {
      method: "POST",
      body: "[1]",
      headers: { "content-type": "application/json" },
    });
    expect(await own.json()).toEqual([1]);
  });
});

test("toNodeListener serves a function that wraps a handler", async () => {
  const { handler } = createShop();
  const url = await started(listen(toNodeListener((request) => handler(request))));
  expect(await (await fetch(`${url}/users/me`)).json()).toEqual({ name: "Ada" });
});

test("a target in absolute form is routed by its path", async () => {
  const url = await started(listen(toNodeListener(createShop(true).handler)));
  const { socket, status } = await rawRequest(url, "GET", "http://localhost/users/me");
  expect(await status()).toBe(200);
  socket.destroy();
});
