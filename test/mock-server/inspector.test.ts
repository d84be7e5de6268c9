import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { startMockServer } from "../../src/node-http/mock-server.js";
import { ada, caller, contract } from "./support.js";

const OWN = { "x-payloadof-inspector": "1" };

async function start(served: object = contract, options = {}) {
  const server = await startMockServer(served, { port: 0, ...options });
  onTestFinished(server.close);
  const call = caller(server.url);
  const ask = (name, body = undefined) => call(body ? "POST" : "GET", `/__mock?call=${name}`, body, OWN);
  return { server, call, ask };
}

/** `fetch` would not send these headers as they are. */
function head(url, headers, method = "GET") {
  return new Promise((resolve, reject) => {
    request(url, { method, headers }, (response) => resolve(response.resume()))
      .on("error", reject)
      .end();
  });
}

test.each([
  ["another origin", { ...OWN, origin: "http://localhost:1" }, "GET"],
  ["a preflight", { origin: "http://localhost:1", "access-control-request-method": "GET" }, "OPTIONS"],
  ["another site", { ...OWN, "sec-fetch-site": "cross-site" }, "GET"],
  ["a foreign Host", { ...OWN, host: "other.example" }, "GET"],
  ["a call without the page's header", {}, "GET"],
])("the inspector refuses %s", async (_, headers, method) => {
  const { server } = await start();
  const response = await head(`${server.url}/__mock?call=live`, headers, method);
  expect(response.statusCode).toBe(403);
  expect(response.headers).not.toHaveProperty("access-control-allow-origin");
});

test("a link on another site opens the page", async () => {
  const { server } = await start();
  const response = await head(`${server.url}/__mock`, { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" });
  expect(response.statusCode).toBe(200);
});

test("a contract's own route wins, and the inspector moves aside", async () => {
  const { call } = await start({ "GET:/:slug": { payload_shape: { slug: "string" } } });
  expect((await call("GET", "/__mock")).json).toEqual({ slug: "__mock" });
  expect((await call("GET", "/__api_contract_internal/inspector")).text).toContain("Mock inspector");
});

const keyed = {
  "POST:/reset/:token": { query: { "k?": "number", "n?": "number" }, body: { "k?": "number" }, status: 204 },
  config: {
    security_schemes: {
      a: { type: "apiKey", in: "query", name: "k" },
      b: { type: "apiKey", in: "header", name: "X-Shop" },
    },
  },
};
const typed = (type, body) => ({ headers: { "content-type": type }, body });

test.each([
  ["Authorization", "/reset/1", { headers: { authorization: "Bearer hunter2" } }],
  ["a cookie", "/reset/1", { headers: { cookie: "a=hunter2" } }],
  ["the contract's header", "/reset/1", { headers: { "x-shop": "hunter2" } }],
  ["a Referer's query", "/reset/1", { headers: { referer: "http://localhost/?token=hunter2" } }],
  ["a path parameter", "/reset/hunter2", {}],
  ["a path parameter, under a method that its route lacks", "/reset/hunter2", { method: "GET" }],
  ["a path that goes on past its route", "/v2/reset/hunter2/confirm", {}],
  ["a Referer's path", "/reset/1", { headers: { referer: "http://localhost/reset/hunter2" } }],
  ["a URL in a JSON string", "/reset/1", typed("application/json", '{"a":"wss://h?token=hunter2"}')],
  ["a URL that an issue quotes", "/reset/1?n=app://cb?access_token=hunter2", {}],
  ["a form in a JSON string", "/reset/1", typed("application/json", '{"a":"password=hunter2&a=1"}')],
  ["the contract's query key", "/reset/1?k=hunter2", {}],
  ["an escaped query key", "/reset/1?user%5Bp%61ssword%5D=hunter2", {}],
  ["JSON in a query", '/reset/1?a={"password":"hunter2"}', {}],
  ["a nested field", "/reset/1", typed("application/json", '{"a":[{"password":"hunter2"}]}')],
  ["a field that an issue quotes", "/reset/1", typed("application/json", '{"k":"hunter2"}')],
  ["broken JSON", "/reset/1", typed("application/json", '{"password":hunter2')],
  ["a form", "/reset/1", typed("application/x-www-form-urlencoded", "password=hunter2")],
])("a credential in %s is hidden", async (_, path, init) => {
  const { server, ask } = await start(keyed);
  await fetch(server.url + path, { method: "POST", ...init });
  const shown = (await ask("live")).text + (await ask("request&id=1")).text;
  expect(shown).toContain('"headers"');
  expect(shown).not.toContain("hunter2");
});

test("a long number is shown with every digit", async () => {
  const { server, ask } = await start(keyed);
  await fetch(`${server.url}/reset/1`, { method: "POST", body: '{"id":9007199254740993}' });
  expect((await ask("request&id=1")).json.body).toBe('{\n  "id": 9007199254740993\n}');
});

test("a switched status comes before a stub, until reset", async () => {
  const { server, call, ask } = await start();
  server.stub("GET:/users/:id", {});
  await ask("switch", { route: "GET:/users/:id", status: 404 });
  expect(await call("GET", "/users/1")).toMatchObject({ status: 404, json: { message: expect.any(String) } });
  server.reset();
  expect((await call("GET", "/users/1")).status).toBe(200);
});

test("a proxied request is logged with its parts and its answer's faults", async () => {
  const backEnd = await start({ "PUT:/users/:id": { payload_shape: {} } });
  const { server, call, ask } = await start(contract, { proxy: backEnd.server.url });
  await call("PUT", "/users/7", ada);
  expect(server.requests("PUT:/users/:id")).toMatchObject([{ source: "proxy", body: ada }]);
  expect((await ask("request&id=1")).json.issues[0]).toBe("The answer breaks the contract:");
});

test("a switched status comes before the back end", async () => {
  const backEnd = await start();
  const { call, ask } = await start(contract, { proxy: backEnd.server.url });
  await ask("switch", { route: "GET:/users", status: 503 });
  expect((await call("GET", "/users")).status).toBe(503);
  expect(backEnd.server.requests()).toEqual([]);
});
