// An app of its own on each real host, with a gate in front.
import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toKoaMiddleware, toNodeListener } from "../../src/node.js";
import { createGate } from "../../src/server.js";
import { listen } from "../support/http.js";

/** A gate, and the violations that it has reported. */
export function watchedGate(contract, options = {}) {
  const violations = [];
  return { gate: createGate(contract, { onViolation: (each) => violations.push(each), ...options }), violations };
}

/** Sends the target as it is written, which `fetch` would not. Each of `chunks` goes in a packet of its own. */
export async function call(
  url,
  target,
  { method = "GET", headers = {}, body = undefined, chunks = [], agent = false } = {},
) {
  const outgoing = request(url, { path: target, method, headers, agent });
  const answered = once(outgoing, "response");
  for (const chunk of chunks) await new Promise((resolve) => outgoing.write(chunk, () => setTimeout(resolve, 3)));
  outgoing.end(body);
  const [response] = await answered;
  const bytes = await buffer(response);
  return { status: response.statusCode, headers: response.headers, bytes, text: `${bytes}` };
}

export async function expressOf(name) {
  const { default: express } = await import(name);
  return { express, app: express().set("env", "test") };
}

export async function listenFastify(options, build) {
  const { default: fastify } = await import("fastify");
  const app = fastify(options);
  await build(app);
  await app.ready();
  return listen(app.routing);
}

export async function listenKoa(...middleware) {
  const { default: Koa } = await import("koa");
  const app = Object.assign(new Koa(), { silent: true });
  for (const each of middleware) app.use(each);
  return listen(app.callback());
}

export async function listenHono(gate, build) {
  const [{ Hono }, { getRequestListener }] = await Promise.all([import("hono"), import("@hono/node-server")]);
  const app = new Hono();
  build(app);
  return listen(getRequestListener(gate ? gate.wrap(app.fetch) : app.fetch, { overrideGlobalObjects: false }));
}

const onExpress = (name) => async (gate, respond) => {
  const { app } = await expressOf(name);
  if (gate) app.use(toNodeListener(gate));
  app.use(async (req, res) => {
    const { status = 200, headers = {}, body, stream } = await respond(req, () => buffer(req));
    res.status(status).set(headers);
    if (stream) stream.pipe(res);
    else res.send(body);
  });
  return listen(app);
};

/**
 * Each serves every path with `respond(request, readBody)`, which gives `{ status, headers, body or stream }`. The answer
 * is sent in the host's usual way.
 */
export const apps = {
  "node:http"(gate, respond) {
    async function app(req, res) {
      const { status = 200, headers = {}, body, stream } = await respond(req, () => buffer(req));
      res.writeHead(status, headers);
      if (stream) stream.pipe(res);
      else res.end(body);
    }
    const listener = gate && toNodeListener(gate);
    return listen(gate ? (req, res) => listener(req, res, () => app(req, res)) : app);
  },
  "Express 4": onExpress("express4"),
  "Express 5": onExpress("express"),
  Fastify: (gate, respond) =>
    listenFastify({ bodyLimit: 2 ** 24 }, (app) => {
      app.removeAllContentTypeParsers();
      app.addContentTypeParser("*", { parseAs: "buffer" }, (_, body, done) => done(null, body));
      // In a scope of its own, and ahead of the gate.
      app.register(async (scope) =>
        scope.all("/*", async (request, reply) => {
          const {
            status = 200,
            headers = {},
            body,
            stream,
          } = await respond(request, async () => request.body ?? Buffer.of());
          return reply
            .code(status)
            .headers(headers)
            .send(stream ?? body);
        }),
      );
      if (gate) app.register(toFastifyPlugin(gate));
    }),
  Koa: (gate, respond) =>
    listenKoa(...(gate ? [toKoaMiddleware(gate)] : []), async (ctx) => {
      const { status = 200, headers = {}, body = "", stream } = await respond(ctx, () => buffer(ctx.req));
      ctx.set(headers);
      Object.assign(ctx, { status, body: stream ?? body });
    }),
  Hono: (gate, respond) =>
    listenHono(gate, (app) =>
      app.all("*", async (c) => {
        const read = async () => Buffer.from(await c.req.arrayBuffer());
        const { status = 200, headers = {}, body = null, stream } = await respond(c.req.raw, read);
        return c.body(stream ? ReadableStream.from(stream) : body, status, headers);
      }),
    ),
};
