import { Agent } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { toFastifyPlugin } from "../../src/fastify.js";
import { toNodeListener } from "../../src/node.js";
import { createGate } from "../../src/server.js";
import { listen } from "../support/http.js";
import { apps, call, listenFastify, watchedGate } from "./apps.js";

const contract = {
  config: { security_schemes: { token: { type: "http", scheme: "bearer" } } },
  "PUT:/pets/:id": {
    status: 204,
    params: { id: "number:int" },
    query: { "tags?": "string[]" },
    body: { name: "string" },
  },
  "GET:/me": { status: 204, security: ["token"] },
};
const headers = { "content-type": "application/json" };
const put = (body, more = {}) => ({ method: "PUT", headers, body, ...more });
const echo = async (_, read) => ({ body: await read() });
const gateOf = (options = {}) => watchedGate(contract, { responses: "off", ...options });
const authenticate = { token: (token) => (token === "good" ? { name: "Ada" } : null) };

describe.each(Object.entries(apps))("%s", (_, start) => {
  test("gives the handler its input, converted and stripped, and the body as it came", async () => {
    const { gate, violations } = gateOf();
    let input;
    const url = await start(gate, (request, read) => {
      input = gate.input("PUT:/pets/:id", request);
      return echo(request, read);
    });
    const body = '{ "name": "Rex", "age": 3 }';
    expect((await call(url, "/pets/7?tags=a", put(body))).text).toBe(body);
    expect(input).toEqual({
      params: { id: 7 },
      query: { tags: ["a"] },
      headers: {},
      cookies: {},
      body: { name: "Rex" },
    });
    expect((await call(url, "/pets/7", put(undefined, { chunks: ['{"na', 'me":', '"Bo"}'] }))).text).toBe(
      '{"name":"Bo"}',
    );
    const zipped = gzipSync(body);
    const answer = await call(url, "/pets/7", put(zipped, { headers: { ...headers, "content-encoding": "gzip" } }));
    expect(answer.bytes).toEqual(zipped);
    expect(violations).toEqual([]);
  });

  test("refuses a wrong request as a handler does, and reports it", async () => {
    const { gate, violations } = gateOf({ maxBodySize: 100 });
    const app = vi.fn(echo);
    const url = await start(gate, app);
    const refusal = await call(url, "/pets/x", put("{}"));
    expect(refusal).toMatchObject({ status: 400, headers: { "content-type": "application/problem+json" } });
    expect(JSON.parse(refusal.text).issues).toMatchObject([{ path: ["params", "id"] }, { path: ["body", "name"] }]);
    expect((await call(url, "/pets/1", put(undefined, { chunks: [" ".repeat(200)] }))).status).toBe(413);
    expect((await call(url, "/pets/1", put("a", { headers: { "content-type": "text/plain" } }))).status).toBe(415);
    expect(app).not.toHaveBeenCalled();
    expect(violations).toMatchObject(
      [400, 413, 415].map((status) => ({ side: "request", route: "PUT:/pets/:id", status })),
    );
  });

  test("lets a path or a method that the contract lacks pass", async () => {
    const { gate, violations } = gateOf({ responses: "enforce" });
    const url = await start(gate, () => ({ status: 418, body: "app" }));
    for (const [method, path] of [
      ["GET", "/health"],
      ["OPTIONS", "/pets/x"],
      ["PUT", "/pets/"],
      ["PUT", "/pets/1/toys"],
    ])
      expect(await call(url, path, { method })).toMatchObject({ status: 418, text: "app" });
    expect(violations).toEqual([]);
  });

  test('under requests: "report", a wrong, empty or oversized body reaches the app whole', async () => {
    const { gate, violations } = gateOf({ requests: "report", maxBodySize: 1000 });
    const url = await start(gate, echo);
    const large = Array.from({ length: 100_000 }, (_, index) => index).join();
    const chunked = { headers: { ...headers, "transfer-encoding": "chunked" } };
    expect((await call(url, "/pets/1", put("{oops"))).text).toBe("{oops");
    expect((await call(url, "/pets/1", put(""))).text).toBe("");
    expect((await call(url, "/pets/1", put(undefined, chunked))).text).toBe("");
    expect((await call(url, "/pets/1", put(undefined, { ...chunked, chunks: [""] }))).text).toBe("");
    expect((await call(url, "/pets/1", put(large))).text === large).toBe(true);
    expect((await call(url, "/pets/1", put(large, chunked))).text === large).toBe(true);
    expect(violations.map(({ status }) => status)).toEqual([400, 400, 400, 400, 413, 413]);
  });

  test.each(["enforce", "report"])("authenticates under requests: %j", async (requests) => {
    const { gate } = gateOf({ requests, authenticate });
    const url = await start(gate, (request) => ({ body: gate.input("GET:/me", request).auth.name }));
    expect((await call(url, "/me", { headers: { authorization: "Bearer good" } })).text).toBe("Ada");
    const refusal = await call(url, "/ME/", { headers: { authorization: "Bearer bad" } });
    expect(refusal).toMatchObject({ status: 401, headers: { "www-authenticate": expect.stringContaining("Bearer") } });
  });

  test("a hook can read the body, and the app still gets it", async () => {
    const signed = { ...contract, config: { ...contract.config, security: ["token"] } };
    const { gate } = watchedGate(signed, {
      responses: "off",
      authenticate: { token: async (token, { request }) => (await request.clone().json()).name === token },
    });
    const url = await start(gate, echo);
    const as = (token) => put('{"name":"Rex"}', { headers: { ...headers, authorization: `Bearer ${token}` } });
    expect((await call(url, "/pets/1", as("Rex"))).text).toBe('{"name":"Rex"}');
    expect((await call(url, "/pets/1", as("Bo"))).status).toBe(401);
  });
});

test("a connection lives on after a large body that the app leaves unread", async () => {
  const url = await apps["node:http"](gateOf({ requests: "report", maxBodySize: 10 }).gate, (req) => ({
    body: `${req.socket.remotePort}`,
  }));
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const sent = put(" ".repeat(2 ** 20), { agent, headers: { ...headers, "transfer-encoding": "chunked" } });
  const [first, second] = await Promise.all([call(url, "/pets/1", sent), call(url, "/pets/1", sent)]);
  agent.destroy();
  expect(second.text).toBe(first.text);
});

test("Fastify's inject goes through the gate", async () => {
  let app;
  await listenFastify({}, (made) => {
    app = made.register(toFastifyPlugin(gateOf().gate)).put("/pets/:id", async ({ body }) => body);
  });
  const inject = (payload) => app.inject({ method: "PUT", url: "/pets/1", payload });
  expect((await inject({ name: "Rex" })).json()).toEqual({ name: "Rex" });
  const timers = vi.spyOn(globalThis, "setTimeout");
  expect((await inject({ name: 1 })).statusCode).toBe(400);
  // There is no connection to close later.
  expect(timers.mock.calls.filter(([, delay]) => delay === 5000)).toEqual([]);
});

const through = (gate, path, init = {}, app = (_) => new Response()) =>
  gate.wrap(app)(new Request(`http://host${path}`, init));

test("input says why it has nothing to give", async () => {
  const { gate } = gateOf({ requests: "report" });
  const asking = (key) => (request) => gate.input(key, request);
  await expect(through(gate, "/other", {}, asking("GET:/me"))).rejects.toThrow("has not seen this request");
  await expect(through(gate, "/me", {}, asking("PUT:/pets/:id"))).rejects.toThrow(
    "saw this request as GET:/me, not as PUT:/pets/:id",
  );
  await expect(through(gate, "/me", {}, asking("GET:/you"))).rejects.toThrow("GET:/you");
  await expect(through(gate, "/pets/x", put("{}"), asking("PUT:/pets/:id"))).rejects.toThrow('requests: "report"');
});

test("takes onRefusal, onError and messages as a handler does", async () => {
  const failure = new Error("The log is down");
  const onError = vi.fn();
  const gate = createGate(contract, {
    messages: () => "No good",
    onRefusal: ({ issues }, { route }) => ({ status: 422, payload: [route, issues[0].message] }),
    onViolation: () => Promise.reject(failure),
    onError,
  });
  const response = await through(gate, "/pets/1", put("{}"));
  expect([response.status, await response.json()]).toEqual([422, ["PUT:/pets/:id", "No good"]]);
  expect(onError.mock.calls).toMatchObject([[failure, { route: "PUT:/pets/:id" }]]);
});

test("the default warning quotes no value, and no secret that a key repeats", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const gate = createGate({ "PUT:/keys/:token": { status: 204, body: { "[string]": "number" } } });
  const body = JSON.stringify({ note: "private-words", "sk-live-123456": "x" });
  await through(
    gate,
    "/keys/path-secret",
    put(body, { headers: { ...headers, authorization: "Bearer sk-live-123456" } }),
  );
  const [[warning]] = warn.mock.calls;
  expect(warning).toContain("A request to PUT:/keys/:token breaks the contract:\nbody.note: Expected a number");
  expect(warning).not.toMatch(/private-words|sk-live|path-secret/);
});

test("wrap hands on the very request, and the host's other arguments", async () => {
  const app = vi.fn(() => new Response());
  const request = new Request("http://host/pets/1", put('{"name":"Rex"}'));
  await gateOf().gate.wrap(app)(request, "env", "ctx");
  expect(app.mock.calls[0][0]).toBe(request);
  expect(app.mock.calls[0].slice(1)).toEqual(["env", "ctx"]);
});

test("a mistaken option or a missing app is named", async () => {
  expect(() => createGate(contract, { requests: "off" })).toThrow('requests is "enforce" or "report"');
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  expect((await call(await listen(toNodeListener(gateOf().gate)), "/me")).status).toBe(500);
  expect(`${error.mock.calls[0]}`).toContain("third argument");
});
