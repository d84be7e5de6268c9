import { PassThrough, Readable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import compression from "compression";
import { describe, expect, test, vi } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toNodeListener } from "../../src/node.js";
import { listen } from "../support/http.js";
import { apps, call, expressOf, listenFastify, watchedGate } from "./apps.js";

const contract = {
  "GET:/pet": { payload_shape: { name: "string" }, payload_headers: { "X-Age?": "number" } },
  "GET:/events": { payload_type: "text/event-stream", payload_shape: "number" },
  "GET:/photo": { payload_shape: "file" },
};
const JSON_TYPE = { "content-type": "application/json" };
const pet = (name, headers = {}) => ({ headers: { ...JSON_TYPE, ...headers }, body: JSON.stringify({ name }) });
const inPieces = ({ headers, body }) => ({
  headers,
  stream: Readable.from([body.slice(0, 4), body.slice(4)].map((text) => Buffer.from(text))),
});
const zipped = ({ headers, body }) => ({ headers: { ...headers, "content-encoding": "gzip" }, body: gzipSync(body) });
const asSent = ({ status, headers: { date: _, ...headers }, text }) => ({ status, headers, text });

const SOUND = [() => pet("Rex"), () => inPieces(pet("Rex")), () => zipped(pet("Rex"))];
const WRONG = [
  [() => pet(7, { "set-cookie": "a=1" }), ["payload", "name"]],
  [() => inPieces(pet(7)), ["payload", "name"]],
  [() => zipped(pet(7)), ["payload", "name"]],
  [() => pet("Rex", { "x-age": "old" }), ["headers", "X-Age"]],
  [() => inPieces(pet("Rex", { "content-type": "text/html" })), ["headers", "content-type"]],
  [() => ({ ...pet("Rex"), status: 418 }), ["status"]],
];

describe.each(Object.entries(apps))("%s", (_, start) => {
  /** The same app with a gate and without one. Both answer with `apps.answer()`. */
  async function twins(responses) {
    const made = { ...watchedGate(contract, { responses }), answer: SOUND[0] };
    const [gated, bare] = await Promise.all([made.gate, undefined].map((gate) => start(gate, () => made.answer())));
    return Object.assign(made, { gated, bare });
  }

  test("reports a wrong answer, and changes none", async () => {
    const app = await twins("report");
    for (app.answer of [...SOUND, ...WRONG.map(([answer]) => answer)])
      expect(asSent(await call(app.gated, "/pet"))).toEqual(asSent(await call(app.bare, "/pet")));
    await vi.waitFor(() => expect(app.violations).toHaveLength(WRONG.length));
    expect(app.violations.map(({ issues }) => `${issues[0].path}`).sort()).toEqual(
      WRONG.map(([, path]) => `${path}`).sort(),
    );
    expect(app.violations[0]).toMatchObject({ side: "response", route: "GET:/pet", status: 200 });
  });

  test("enforces: a sound answer passes, and a wrong one is a 500 with nothing of the app's", async () => {
    const app = await twins("enforce");
    for (app.answer of SOUND) {
      const [gated, bare] = [await call(app.gated, "/pet"), await call(app.bare, "/pet")];
      expect([gated.status, gated.headers["content-type"], gated.bytes]).toEqual([
        200,
        bare.headers["content-type"],
        bare.bytes,
      ]);
      expect((await call(app.gated, "/pet", { method: "HEAD" })).status).toBe(200);
    }
    for ([app.answer] of WRONG) {
      const { status, headers, text } = await call(app.gated, "/pet");
      expect([status, headers["content-type"], JSON.parse(text).status]).toEqual([
        500,
        "application/problem+json",
        500,
      ]);
      expect(Object.keys(headers).filter((name) => /cookie|etag|content-encoding|x-age/.test(name))).toEqual([]);
    }
    expect(app.violations.map(({ issues }) => issues[0].path)).toEqual(WRONG.map(([, path]) => path));
  });

  test.each([
    ["report", "/events", "text/event-stream", 10],
    ["enforce", "/events", "text/event-stream", 10],
    ["enforce", "/photo", "image/png", 10],
    ["report", "/pet", "application/json", 10],
    ["report", "/pet", "application/json", 2 ** 20 + 1],
    ["enforce", "/pet", "application/json", 2 ** 24 + 1],
  ])("under %s, %s as %s sends its first %i bytes before it ends", async (responses, path, type, size) => {
    const stream = new PassThrough();
    stream.write(Buffer.alloc(size, " "));
    const { gate, violations } = watchedGate(contract, { responses });
    const url = await start(gate, () => ({ headers: { "content-type": type }, stream }));
    const response = await fetch(url + path);
    let received = 0;
    for await (const chunk of response.body) {
      received += chunk.length;
      if (received === size) stream.end('{"name":"Rex"}');
    }
    expect([response.status, received, violations]).toEqual([200, size + 14, []]);
  });

  test("judges nothing when it is off", async () => {
    const { gate, violations } = watchedGate(contract, { responses: "off" });
    expect((await call(await start(gate, () => pet(7)), "/pet")).status).toBe(200);
    expect(violations).toEqual([]);
  });

  test("onError gets the issues of an enforced answer, and may replace the 500", async () => {
    const onError = ({ issues }) => Response.json(issues[0].path, { status: 502 });
    const url = await start(watchedGate(contract, { responses: "enforce", onError }).gate, () => pet(7));
    expect(await call(url, "/pet")).toMatchObject({ status: 502, text: '["payload","name"]' });
  });
});

describe.each(["express4", "express"])("%s with compression", (name) => {
  test.each([
    ["report", "before", 200],
    ["report", "after", 200],
    ["enforce", "before", 500],
    ["enforce", "after", 500],
  ])("under %s, %s the gate", async (responses, place, statusOfWrong) => {
    const { app } = await expressOf(name);
    const { gate, violations } = watchedGate(contract, { responses });
    const layers = [compression({ threshold: 0 }), toNodeListener(gate)];
    app.use(place === "before" ? layers : layers.toReversed());
    const url = await listen(app.get("/pet", (req, res) => res.json({ name: req.query.name ?? 7 })));
    const headers = { "accept-encoding": "gzip" };
    expect(`${gunzipSync((await call(url, "/pet?name=Rex", { headers })).bytes)}`).toBe('{"name":"Rex"}');
    const wrong = await fetch(`${url}/pet`, { headers });
    expect(wrong.status).toBe(statusOfWrong);
    expect(await wrong.json()).toMatchObject(statusOfWrong === 500 ? { status: 500 } : { name: 7 });
    await vi.waitFor(() => expect(violations).toMatchObject([{ issues: [{ path: ["payload", "name"] }] }]));
  });
});

test("a 500 keeps the headers of earlier middleware, and a 304 is no violation", async () => {
  const { app } = await expressOf("express");
  const { gate, violations } = watchedGate(contract, { responses: "enforce" });
  app.use((_, res, next) => res.set("x-request-id", "1") && next(), toNodeListener(gate));
  const url = await listen(app.get("/pet", (req, res) => res.json({ name: req.query.name })));
  const { etag } = (await call(url, "/pet?name=Rex")).headers;
  expect((await call(url, "/pet?name=Rex", { headers: { "if-none-match": etag } })).status).toBe(304);
  expect(violations).toEqual([]);
  expect(await call(url, "/pet")).toMatchObject({ status: 500, headers: { "x-request-id": "1" } });
});

test("an app that waits for each write, and uses its buffer again, is not held up by enforcing", async () => {
  const { app } = await expressOf("express");
  app.use(toNodeListener(watchedGate(contract, { responses: "enforce" }).gate), async (_, res) => {
    res.writeHead(200, "Fine", ["Content-Type", "application/json", "Set-Cookie", "a=1", "Set-Cookie", "b=2"]);
    const buffer = Buffer.alloc(1);
    for (const letter of '{"name":"Rex"}') await new Promise((resolve) => res.write(buffer.fill(letter), resolve));
    res.end();
  });
  const response = await fetch(`${await listen(app)}/pet`);
  expect([response.statusText, response.headers.getSetCookie(), await response.json()]).toEqual([
    "Fine",
    ["a=1", "b=2"],
    { name: "Rex" },
  ]);
});

test("a Worker is asked to wait for the report", async () => {
  const { gate, violations } = watchedGate(contract);
  const waitUntil = vi.fn();
  await gate.wrap(() => Response.json({}))(new Request("http://host/pet"), {}, { waitUntil });
  await waitUntil.mock.calls[0][0];
  expect(violations).toHaveLength(1);
});

test("the host's own 404, for a spelling that it doesn't route, is no violation", async () => {
  const { gate, violations } = watchedGate(contract, { responses: "enforce" });
  const url = await listenFastify({}, (app) => {
    app.register(toFastifyPlugin(gate)).get("/pet", (_, reply) => reply.code(404).send());
  });
  for (const path of ["/PET", "/pet/", "//pet", "/x/../pet"]) expect((await call(url, path)).status).toBe(404);
  expect(violations).toEqual([]);
  expect((await call(url, "/pet")).status).toBe(500);
});

test("a 500 gets through earlier middleware that ends the answer later", async () => {
  const { app } = await expressOf("express");
  app.use((_, res, next) => {
    const { end } = res;
    res.end = (...args) => setImmediate(() => end.apply(res, args));
    next();
  });
  app.use(toNodeListener(watchedGate(contract, { responses: "enforce" }).gate), (_, res) => res.json({}));
  expect((await call(await listen(app), "/pet")).status).toBe(500);
});
