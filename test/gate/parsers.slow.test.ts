// What an app's own parser makes of a body is the same with a gate before it, after it, or not there.
import { createGunzip, gzipSync } from "node:zlib";
import { bodyParser } from "@koa/bodyparser";
import busboy from "busboy";
import { describe, expect, test, vi } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toKoaMiddleware, toNodeListener } from "../../src/node.js";
import { listen } from "../support/http.js";
import { call, expressOf, listenFastify, listenKoa, watchedGate } from "./apps.js";

const FORM = "application/x-www-form-urlencoded";
const contract = {
  "POST:/json": { payload_shape: "unknown", body: { name: "string:min{2}" } },
  "POST:/form": { payload_shape: "unknown", body: { name: "string:min{2}" }, body_type: FORM },
  "POST:/text": { payload_shape: "unknown", body: "string:min{2}", body_type: "text/plain" },
  "POST:/raw": { payload_shape: "unknown", body: "file" },
  "POST:/upload": { payload_shape: "unknown", body: { name: "string:min{2}", photo: "file" } },
};
const gateOf = (options = {}) => watchedGate(contract, { responses: "off", ...options }).gate;
const post = (type, body, headers = {}) => ({ method: "POST", headers: { "content-type": type, ...headers }, body });
const LONG = "é".repeat(20_000);

const sendings = {
  json: (name) => ["/json", post("application/json; charset=utf-8", JSON.stringify({ name, extra: 1 }))],
  gzip: (name) => [
    "/json",
    post("application/json", gzipSync(JSON.stringify({ name })), { "content-encoding": "gzip" }),
  ],
  form: (name) => ["/form", post(FORM, `name=${name.replaceAll("é", "e")}&extra=1`)],
  text: (name) => ["/text", post("text/plain", name)],
  raw: (name) => ["/raw", post("application/octet-stream", name)],
};

const seenBy = ({ body, headers: { host: _, ...headers } }) => ({ body, headers });

const onExpress = (name) => async (before, after) => {
  const { express, app } = await expressOf(name);
  const gates = (gate) => (gate ? [toNodeListener(gate)] : []);
  const parsers = [express.json(), express.urlencoded({ extended: true }), express.text(), express.raw()];
  return listen(app.use(...gates(before), ...parsers, ...gates(after), (req, res) => res.json(seenBy(req))));
};

function onKoa(before, after) {
  const gates = (gate) => (gate ? [toKoaMiddleware(gate)] : []);
  return listenKoa(...gates(before), bodyParser({ enableTypes: ["json", "form", "text"] }), ...gates(after), (ctx) => {
    ctx.body = seenBy(ctx.request);
  });
}

/** Fastify always parses after its hooks, so here the gate stands on either side of a hook that inflates. */
const onFastify = (before, after) =>
  listenFastify({}, async (app) => {
    if (before) await app.register(toFastifyPlugin(before));
    app.addHook("preParsing", async ({ headers }, _, payload) => {
      if (!headers["content-encoding"]) return payload;
      return Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: Number(headers["content-length"]) });
    });
    if (after) await app.register(toFastifyPlugin(after));
    app.post("/*", async (request) => seenBy(request));
  });

describe.each([
  ["Express 4", onExpress("express4"), Object.keys(sendings)],
  ["Express 5", onExpress("express"), Object.keys(sendings)],
  ["Koa", onKoa, ["json", "gzip", "form", "text"]],
  ["Fastify", onFastify, ["json", "gzip", "text"]],
])("%s", (_, start, kinds) => {
  test.each(kinds)("%s", async (kind) => {
    const [bare, ...gated] = await Promise.all([start(), start(gateOf()), start(undefined, gateOf())]);
    for (const name of ["Rex", LONG]) {
      const expected = await call(bare, ...sendings[kind](name));
      expect(JSON.parse(expected.text).body).toBeTruthy();
      for (const url of gated) expect((await call(url, ...sendings[kind](name))).text).toBe(expected.text);
    }
    if (kind !== "raw") for (const url of gated) expect((await call(url, ...sendings[kind]("R"))).status).toBe(400);
  });
});

function parseUpload(req, _, next) {
  req.body = {};
  const parser = busboy({ headers: req.headers })
    .on("field", (name, value) => Object.assign(req.body, { [name]: value }))
    .on("file", (name, file) =>
      file.on("data", (chunk) => Object.assign(req.body, { [name]: (req.body[name] ?? 0) + chunk.length })),
    )
    .on("close", next);
  req.pipe(parser);
}

function upload(url, name) {
  const body = new FormData();
  body.set("name", name);
  body.set("photo", new Blob([new Uint8Array(300_000)]));
  return fetch(`${url}/upload`, { method: "POST", body });
}

test.each(["express4", "express"])("busboy gets a whole upload after the gate, on %s", async (name) => {
  const { app } = await expressOf(name);
  const url = await listen(app.use(toNodeListener(gateOf()), parseUpload, (req, res) => res.json(req.body)));
  expect(await (await upload(url, "Rex")).json()).toEqual({ name: "Rex", photo: 300_000 });
  expect((await upload(url, "R")).status).toBe(400);
});

test.each([
  ["enforce", 500],
  ["report", 200],
])("an upload that busboy has used up cannot be judged, and under %s the answer is %i", async (requests, status) => {
  const { app } = await expressOf("express");
  const onError = vi.fn();
  const url = await listen(
    app.use(parseUpload, toNodeListener(gateOf({ requests, onError })), (req, res) => res.json(req.body)),
  );
  expect((await upload(url, "Rex")).status).toBe(status);
  expect(onError.mock.calls[0][0].message).toContain("put the handler or the gate before it");
});

test("middleware that listens along gets each byte once, and the parser gets them too", async () => {
  const { express, app } = await expressOf("express");
  app.use((req, _, next) => {
    req.heard = "";
    req.on("data", (chunk) => Object.assign(req, { heard: req.heard + chunk }));
    next();
  });
  const url = await listen(
    app.use(toNodeListener(gateOf()), express.json(), (req, res) => res.json([req.heard, req.body])),
  );
  const answer = await call(url, "/json", { ...post("application/json"), chunks: ['{"name"', ':"Rex"}'] });
  expect(JSON.parse(answer.text)).toEqual(['{"name":"Rex"}', { name: "Rex" }]);
});

test("the app can still make a Request of the stream", async () => {
  const { app } = await expressOf("express");
  app.use(toNodeListener(gateOf()), async (req, res) => {
    res.send(await new Request("http://host", { method: "POST", body: req, duplex: "half" }).text());
  });
  expect((await call(await listen(app), ...sendings.text("Rex"))).text).toBe("Rex");
});
