import { describe, expect, onTestFinished, test } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toKoaMiddleware, toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { listen } from "../server/hosts.js";
import { canGenerateCode } from "../support/code-generation.js";

const origin = "https://app.example";
const contract = {
  "GET:/report": { payload_shape: "string", payload_alternatives: { "text/csv": "string" } },
  "GET:/plain": { payload_shape: "string" },
  "GET:/own": { status: 204 },
  "GET:/broken": { status: 204 },
};
const own = { link: "</b,c>; rel=next", vary: "origin, Cookie", "cache-control": "max-age=5", "set-cookie": "b=2" };
const handlers = {
  "GET:/report": () => ({ payload: "a" }),
  "GET:/plain": () => ({ payload: "a" }),
  "GET:/own": () => ({ headers: own }),
  "GET:/broken": () => Promise.reject(new Error("broken")),
};
const earlier = { link: "</a,c>; rel=next", "cache-control": "no-store", "set-cookie": "a=1" };

const onExpress = (name) => async (handler) => {
  const [{ default: express }, { default: cors }] = await Promise.all([import(name), import("cors")]);
  const app = express().set("env", "test");
  app.use(cors({ origin: [origin] }), (_, response, next) => {
    response.set(earlier).vary("Accept-Language");
    next();
  });
  return listen(app.use(toNodeListener(handler)));
};

/** Each host with its own CORS middleware, and with more that sets headers before our handler runs. */
const hosts = {
  "Express 4": onExpress("express4"),
  "Express 5": onExpress("express"),
  async Fastify(handler) {
    const [{ default: fastify }, { default: cors }] = await Promise.all([import("fastify"), import("@fastify/cors")]);
    const app = fastify({ forceCloseConnections: true });
    await app.register(cors, { origin: [origin] });
    app.addHook("onRequest", async (_, reply) => {
      reply.headers({ ...earlier, vary: `${reply.getHeader("vary")}, Accept-Language` });
    });
    await app.register(toFastifyPlugin(handler));
    return { url: await app.listen({ port: 0, host: "127.0.0.1" }), close: () => app.close() };
  },
  async Koa(handler) {
    const [{ default: Koa }, { default: cors }] = await Promise.all([import("koa"), import("@koa/cors")]);
    const app = Object.assign(new Koa(), { silent: true });
    app.use(cors({ origin })).use((context, next) => {
      context.set(earlier);
      context.vary("Accept-Language");
      return next();
    });
    return listen(app.use(toKoaMiddleware(handler)).callback());
  },
};

async function headersOf(host, path, options) {
  const { url, close } = await host(createHandler(contract, handlers, options));
  onTestFinished(close);
  return (await fetch(url + path, { headers: { origin } })).headers;
}

describe.runIf(canGenerateCode).each(Object.entries(hosts))("%s", (name, host) => {
  test("a route with alternatives adds to the host's Vary", async () => {
    expect((await headersOf(host, "/report")).get("vary")).toBe("Origin, Accept-Language, Accept");
  });

  test("the cors option adds to it, and repeats nothing", async () => {
    const headers = await headersOf(host, "/plain", { cors: { origins: [origin] } });
    expect(headers.get("vary")).toBe("Origin, Accept-Language");
  });

  test("a handler's lists and cookies are merged, and its policies win", async () => {
    const headers = await headersOf(host, "/own");
    expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(Object.fromEntries(headers)).toMatchObject({
      link: "</a,c>; rel=next, </b,c>; rel=next",
      vary: "Origin, Accept-Language, Cookie",
      "cache-control": "max-age=5",
    });
  });

  // Koa clears every header before it answers an error.
  test.skipIf(name === "Koa")("an error that is left to the host keeps its Vary", async () => {
    const headers = await headersOf(host, "/broken", { cors: { origins: [origin] }, rethrow: () => true });
    expect(headers.get("vary")).toBe("Origin, Accept-Language");
  });
});

test("Hono's CORS middleware and ours both keep their Vary", async () => {
  const [{ Hono }, { cors }] = await Promise.all([import("hono"), import("hono/cors")]);
  const app = new Hono().use(cors({ origin: [origin] })).mount("/", createHandler(contract, handlers));
  const { headers } = await app.request("/report", { headers: { origin } });
  expect(headers.get("vary")).toBe("Accept, Origin");
});
