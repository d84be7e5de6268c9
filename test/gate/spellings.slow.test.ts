// @module-tag long
import { expect, test } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toKoaMiddleware, toNodeListener } from "../../src/node.js";
import { createGate } from "../../src/server.js";
import { listen } from "../support/http.js";
import { expressOf, listenFastify, listenHono, listenKoa } from "./apps.js";
import { contract, expectNoSlips, keys, open, pathOf } from "./spellings.js";

const gateOf = (options = {}) => createGate(contract, { responses: "off", onViolation() {}, ...options });

const onExpress = (name, isMounted) => async (ran) => {
  const { express, app } = await expressOf(name);
  const gate = gateOf(isMounted ? {} : { prefix: "/api" });
  const router = express.Router();
  for (const key of keys)
    router.get(name === "express4" ? pathOf(key).replace("*path", "*") : pathOf(key), (req, res) => {
      ran(gate, key, req, req.query.n);
      res.sendStatus(204);
    });
  return listen(app.use(isMounted ? "/api" : "/", toNodeListener(gate)).use("/api", router));
};

const onFastify = (routerOptions) => (ran) =>
  listenFastify({ routerOptions }, (app) => {
    const gate = gateOf();
    app.register(toFastifyPlugin(gate), { prefix: "/api" });
    for (const key of keys)
      app.get(`/api${pathOf(key).replace("*path", "*")}`, (request, reply) => {
        ran(gate, key, request, request.query.n);
        reply.code(204).send();
      });
  });

/** As an app without a framework routes, by patterns over the path that `locate` gives. */
function routeByHand(ran, gate, request, { pathname, n }) {
  const patternOf = (key) =>
    new RegExp(`^/api${pathOf(key).replace(".", "\\.").replace(/:\w+/, "[^/]+").replace("*path", ".+")}$`);
  const key = keys.find((each) => patternOf(each).test(pathname));
  if (key) ran(gate, key, request, n);
}

const hosts = {
  "Express 4": onExpress("express4", false),
  "Express 4, mounted": onExpress("express4", true),
  "Express 5": onExpress("express", false),
  "Express 5, mounted": onExpress("express", true),
  Fastify: onFastify({}),
  "Fastify, with every lenient option": onFastify({
    caseSensitive: false,
    ignoreTrailingSlash: true,
    ignoreDuplicateSlashes: true,
    useSemicolonDelimiter: true,
  }),
  Hono(ran) {
    const gate = gateOf({ prefix: "/api" });
    return listenHono(gate, (app) => {
      for (const key of keys)
        app.get(`/api${pathOf(key).replace("*path", "*").replace(".csv", "{[^/]+\\.csv}")}`, (c) => {
          ran(gate, key, c.req.raw, c.req.query("n"));
          return c.body(null, 204);
        });
    });
  },
  // The release suite does the same with @koa/router.
  "Koa, with ctx.path"(ran) {
    const gate = gateOf({ prefix: "/api" });
    return listenKoa(toKoaMiddleware(gate), (ctx) =>
      routeByHand(ran, gate, ctx.request, { pathname: ctx.path, n: ctx.query.n }),
    );
  },
  "node:http, with URL"(ran) {
    const gate = gateOf({ prefix: "/api" });
    const listener = toNodeListener(gate);
    return listen((req, res) =>
      listener(req, res, () => {
        const url = URL.parse(req.url, "http://host");
        if (url) routeByHand(ran, gate, req, { pathname: url.pathname, n: url.searchParams.get("n") ?? undefined });
        res.end();
      }),
    );
  },
};

test.each(Object.entries(hosts))(
  "%s runs no handler for a request that the gate has not judged as its route",
  (_, start) => expectNoSlips(start),
);

test.each([
  ["/PETS/Rex", "GET:/pets/:id", { id: "Rex" }],
  ["/p%65ts//a%2Fb/", "GET:/pets/:id", { id: "a/b" }],
  ["/reports/Caf%C3%A9%25.CSV", "GET:/reports/:name.csv", { name: "Café%" }],
  ["/Files/A//b/", "GET:/files/*path", { path: "A//b/" }],
])("%s keeps the text of its parameters", async (path, key, params) => {
  const gate = gateOf();
  const fetch = gate.wrap((request) => Response.json(gate.input(key, request).params));
  expect(await (await fetch(new Request(`http://host${path}`))).json()).toEqual(params);
});

test("a path as the contract writes it is held to its own route alone", async () => {
  const routes = {
    "GET:/": open,
    "GET:/pets/mine": open,
    "GET:/pets/:id": { ...open, params: { id: "number" } },
    "GET:/*all": { ...open, query: { q: "string" } },
  };
  const fetch = createGate(routes, { onViolation() {} }).wrap(() => new Response(null, { status: 204 }));
  const statusOf = async (path) => (await fetch(new Request(`http://host${path}`))).status;
  expect(await Promise.all(["/", "/pets/mine", "/pets/MINE", "/other"].map(statusOf))).toEqual([204, 204, 400, 400]);
});
