import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createHandler } from "../../src/server.js";
import { canGenerateCode } from "../support/code-generation.js";
import { hosts } from "./hosts.js";

const origin = "https://app.example";
const contract = {
  "GET:/a": { status: 204, payload_headers: { "X-Total": "number" } },
  "PUT:/a": { status: 204, headers: { "X-Own": "string" }, security: ["key"] },
  "GET:/broken": { status: 204 },
  "GET:/moved": { status: 204 },
  config: { security_schemes: { key: { type: "apiKey", in: "header", name: "X-Key" } } },
};
const handlers = {
  "GET:/a": () => ({ headers: { "x-total": 1, "x-private": "a" } }),
  "PUT:/a": () => ({}),
  "GET:/broken": () => Promise.reject(new Error("broken")),
  "GET:/moved": () => Response.redirect(origin),
};
const serving = (cors, options) =>
  createHandler(contract, handlers, { cors, authenticate: { key: () => null }, onError() {}, ...options });
const handler = serving({ origins: [origin], credentials: true });
const headersOf = async (path, init = {}, to = handler) =>
  (await to(new Request(`http://localhost${path}`, { headers: { origin }, ...init }))).headers;
const preflight = {
  method: "OPTIONS",
  headers: { origin, "access-control-request-method": "PUT", "access-control-request-headers": "x-key,x-own,x-other" },
};

test.each([
  ["an answer", "/a", "GET"],
  ["a 401", "/a", "PUT"],
  ["a 404", "/b", "GET"],
  ["a 405", "/a", "POST"],
  ["a 500", "/broken", "GET"],
  ["a redirect", "/moved", "GET"],
])("%s carries the origin", async (_, path, method) => {
  expect((await headersOf(path, { method })).get("access-control-allow-origin")).toBe(origin);
});

test("only declared headers are exposed", async () => {
  expect((await headersOf("/a")).get("access-control-expose-headers")).toBe("x-total");
});

test.each([{ origin: "https://other.example" }, {}])("a request with %j is granted nothing", async (headers) => {
  const names = [...(await headersOf("/a", { headers })).keys()];
  expect(names.filter((name) => name.startsWith("access-control-"))).toEqual([]);
});

test("an answer to no origin varies by origin", async () => {
  expect((await headersOf("/a", { headers: {} })).get("vary")).toBe("Origin");
});

test.each([
  ["a function", (given) => given === origin],
  ["an async function", async (given) => given === origin],
  ["a pattern", /^https:\/\/app\.example$/],
  ["a global pattern", /^https:\/\/app\.example$/g],
  ["a pattern in a list", ["https://third.example", /\/app\.example$/]],
])("%s picks origins", async (_, origins) => {
  const picky = serving({ origins });
  const granted = [];
  for (const given of [origin, origin, "https://other.example"])
    granted.push((await headersOf("/a", { headers: { origin: given } }, picky)).get("access-control-allow-origin"));
  expect(granted).toEqual([origin, origin, null]);
});

test.each([
  ["throws", (given) => new URL(given).hostname === "app.example"],
  ["rejects", async (given) => new URL(given).hostname === "app.example"],
])("a function that %s denies the origin, and onError is told", async (_, origins) => {
  const onError = vi.fn();
  const response = await serving(
    { origins },
    { onError },
  )(new Request("http://localhost/a", { headers: { origin: "null" } }));
  expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([204, null]);
  expect(onError.mock.calls.map(([error]) => error.code)).toEqual(["ERR_INVALID_URL"]);
});

test('"*" allows and exposes every header, by name', async () => {
  const open = serving({ origins: [origin], credentials: true, allowHeaders: ["*"], exposeHeaders: ["*"] });
  expect((await headersOf("/a", preflight, open)).get("access-control-allow-headers")).toBe("x-key, x-own, x-other");
  expect((await headersOf("/a", {}, open)).get("access-control-expose-headers")).toBe("x-private, x-total");
});

describe("only the policy writes CORS headers", () => {
  const grants = {
    "access-control-allow-origin": "*",
    "access-control-expose-headers": "*",
    "access-control-max-age": "9",
  };
  const answer = () => new Response(null, { status: 204, headers: grants });
  async function granting(request, next) {
    const response = await next(request);
    for (const [name, value] of Object.entries(grants)) response.headers.set(name, value);
    return response;
  }

  test.each([
    ["a Response", "/a", answer, {}],
    ["an answer's headers", "/a", () => ({ headers: grants }), {}],
    ["middleware", "/a", () => ({}), { middleware: [granting] }],
    ["onError", "/a", () => Promise.reject(new Error("broken")), { onError: answer }],
    ["onRefusal", "/b", () => ({}), { onRefusal: answer }],
  ])("not %s", async (_, path, respond, options) => {
    const guarded = createHandler(
      { "GET:/a": { status: 204 } },
      { "GET:/a": respond },
      { cors: { origins: [origin] }, ...options },
    );
    const { url, close } = await hosts["node:http"](guarded);
    onTestFinished(close);
    const grantedTo = async (given) =>
      [...(await fetch(url + path, { headers: { origin: given } })).headers].filter(([name]) => name in grants);
    expect(await grantedTo("https://other.example")).toEqual([]);
    expect(await grantedTo(origin)).toEqual([["access-control-allow-origin", origin]]);
  });
});

test.each([
  [{ origins: "*", credentials: true }, "with credentials"],
  [{ origins: ["*"], credentials: true }, "with credentials"],
  [{ origins: [`${origin}/`] }, "with no path"],
  [{ origins: origin }, "is a list"],
])("start-up throws for %j", (cors, message) => expect(() => serving(cors)).toThrow(message));

describe.runIf(canGenerateCode)("a preflight comes from the contract", () => {
  test.each(["node:http", "Express 5", "Fastify", "Koa"])("under %s", async (name) => {
    const { url, close } = await hosts[name](handler);
    onTestFinished(close);
    expect(Object.fromEntries((await fetch(`${url}/a`, preflight)).headers)).toMatchObject({
      "access-control-allow-origin": origin,
      "access-control-allow-credentials": "true",
      "access-control-allow-methods": "GET, HEAD, PUT",
      "access-control-allow-headers": "x-key, x-own",
    });
  });
});
