import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { modelOf } from "../../src/grammar/model.js";
import { mock } from "../../src/index.js";
import { createMockHandler } from "../../src/mock-server.js";
import { validContract } from "../support/arbitrary-contract.js";
import { ada, caller, contract } from "./support.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test("the same URL gives the same data, with its parameters in it", async () => {
  const call = caller(createMockHandler(contract));
  const [first, second, third] = await Promise.all(
    ["/users/1", "/users/2", "/users/1/"].map((path) => call("GET", path)),
  );
  expect([first.json.user.id, second.json.user.id]).toEqual([1, 2]);
  expect(third.json).toEqual(first.json);
  expect(second.json.user.name).not.toBe(first.json.user.name);
  expect((await call("GET", "/users?q=a&page=2")).json).toEqual((await call("GET", "/users?page=2&q=a")).json);
  expect((await caller(createMockHandler(contract, { seed: 1 }))("GET", "/users/1")).json).not.toEqual(first.json);
  const random = caller(createMockHandler(contract, { seed: "random" }));
  expect((await random("GET", "/users")).json).not.toEqual((await random("GET", "/users")).json);
});

test("requests are checked, and a body is echoed except over the path", async () => {
  const call = caller(createMockHandler(contract, { prefix: "/api" }));
  expect((await call("POST", "/api/users", { name: "Ada" })).json.issues).toMatchObject([{ path: ["body", "role"] }]);
  expect(await call("POST", "/api/users", ada)).toMatchObject({ status: 201, json: { user: ada } });
  expect((await call("PATCH", "/api/users/7", { user: { bio: "Hi" } })).json).toMatchObject({ id: 7, bio: "Hi" });
});

test("an echo never breaks the response's shape", async () => {
  const strict = {
    "POST:/:id": {
      body: { id: "string", name: "string", tags: [{ label: "string" }] },
      payload_shape: { id: "string", name: "string:email", tags: [{ id: "number", label: "string" }] },
    },
  };
  const { json } = await caller(createMockHandler(strict))("POST", "/a", {
    id: "b",
    name: "Ada",
    tags: [{ label: "x" }],
  });
  expect(json).toEqual({ id: "a", name: expect.stringContaining("@"), tags: [{ id: expect.any(Number), label: "x" }] });
});

test("Prefer picks a declared response", async () => {
  const call = (prefer) => caller(createMockHandler(contract))("GET", "/users/1", undefined, { prefer });
  expect(await call("code=404")).toMatchObject({ status: 404, json: { message: expect.any(String) } });
  expect(await call('wait=1, code="503"')).toMatchObject({ status: 503, text: "" });
  expect((await call("code=418")).json.issues[0].message).toBe("Expected code=200 or 404 or 5XX, got 418");
});

test("a stream streams, and goes on with other events after Last-Event-ID", async () => {
  const api = createClient(contract, { fetch: createMockHandler(contract) });
  const idsAfter = async (id) => {
    const ids = [];
    for await (const event of (await api("GET:/feed", { headers: { "last-event-id": id } })).data) ids.push(event.id);
    return ids;
  };
  const first = await idsAfter(undefined);
  expect(new Set([...first, ...(await idsAfter(first.at(-1)))]).size).toBe(12);
});

test("delay holds an answer back", async () => {
  vi.useFakeTimers();
  const answered = vi.fn();
  createMockHandler(contract, { delay: 500 })(new Request("http://localhost/users")).then(answered);
  await vi.advanceTimersByTimeAsync(499);
  expect(answered).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(answered).toHaveBeenCalled();
});

test("a preflight with credentials and a custom header passes, and CORS headers are never faked", async () => {
  const call = caller(createMockHandler(contract));
  const origin = "https://app.example";
  const asked = { origin, "access-control-request-method": "PUT", "access-control-request-headers": "x-custom" };
  expect(Object.fromEntries((await call("OPTIONS", "/users/1", undefined, asked)).headers)).toMatchObject({
    "access-control-allow-origin": origin,
    "access-control-allow-credentials": "true",
    "access-control-allow-methods": "PUT",
    "access-control-allow-headers": "x-custom",
  });
  expect((await call("GET", "/users", undefined, { origin })).headers.get("access-control-expose-headers")).toContain(
    "x-total",
  );
  expect([...(await call("GET", "/users")).headers.keys()]).toEqual(["content-type", "x-total"]);
});

test("a route that can't be mocked says why", async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { status, json } = await caller(createMockHandler({ "GET:/": { payload_shape: "string:uuid:max{3}" } }))(
    "GET",
    "/",
  );
  expect([status, json.detail]).toEqual([500, expect.stringContaining("GET:/ could not be mocked")]);
});

test("every answer to random contracts passes the client's checks, with state or without", {
  tags: "long",
}, async () => {
  let answered = 0;
  await fc.assert(
    fc.asyncProperty(validContract({ hostile: false }), fc.nat(), fc.boolean(), async (random, seed, stateful) => {
      const api = createClient(random, { fetch: createMockHandler(random, { seed, stateful }) });
      for (const key of modelOf(random).routeKeys()) {
        const input = Object.fromEntries(
          ["params", "query", "headers", "cookies", "body"].map((part) => [part, mock(random, key, { seed, part })]),
        );
        // A header's items are joined by commas, so the client refuses a list of dates that hold one.
        fc.pre(!Object.values(input.headers).some((value) => Array.isArray(value) && value.join("").includes(",")));
        const { status, data } = await api(key, input);
        if (data?.[Symbol.asyncIterator]) for await (const _ of data);
        expect(status).toBe(modelOf(random).route(key).status);
        answered++;
      }
    }),
    { seed: 1, numRuns: 150, endOnFailure: true },
  );
  expect(answered).toBeGreaterThan(200);
});

describe("stubs", () => {
  const user = { id: 1, ...ada };

  test("a whole payload is served as it is, and a part is laid over generated data", async () => {
    const mocked = createMockHandler(contract);
    mocked.stub("PUT:/users/:id", user);
    mocked.stub("GET:/users/:id", { user });
    expect((await caller(mocked)("PUT", "/users/5", ada)).json).toEqual(user);
    expect((await caller(mocked)("GET", "/users/5")).json).toEqual({ user, ok: expect.any(Boolean) });
  });

  test("a concrete URL is stubbed alone, and beats the route's stub", async () => {
    const mocked = createMockHandler(contract, { prefix: "/api" });
    const call = caller(mocked);
    mocked.stub("GET:/users/7", { message: "Gone" }, { status: 404 });
    mocked.stub("GET:/users/:id", async ({ params }) => ({ user: { ...user, id: params.id + 100 } }));
    mocked.stub("GET:/users?q=none", { users: [] });
    expect(await call("GET", "/api/users/7/")).toMatchObject({ status: 404, json: { message: "Gone" } });
    expect((await call("GET", "/api/users/8")).json.user.id).toBe(108);
    expect((await call("GET", "/api/users?page=1&q=none")).json.users).toHaveLength(0);
    expect((await call("GET", "/api/users?q=some")).json.users).toHaveLength(6);
  });

  test("times runs out, reset clears, and each handler has its own", async () => {
    const [mine, other] = [createMockHandler(contract), createMockHandler(contract)];
    const status = async (handler) => (await caller(handler)("GET", "/users")).status;
    mine.stub("GET:/users", undefined, { status: 429 });
    mine.stub("GET:/users", { any: "thing" }, { status: 500, times: 2 });
    expect([await status(mine), await status(other), await status(mine), await status(mine)]).toEqual([
      500, 200, 500, 429,
    ]);
    mine.reset();
    expect(await status(mine)).toBe(200);
  });

  test("a stream's stub is its events", async () => {
    const mocked = createMockHandler(contract);
    mocked.stub("GET:/feed", [{ id: "a" }]);
    expect((await caller(mocked)("GET", "/feed")).text).toBe(':\n\nid: a\ndata: {"id":"a"}\n\n');
  });

  test("a misspelt route is refused", () => {
    const { stub } = createMockHandler(contract);
    expect(() => stub("GET:/usrs", {})).toThrow("Did you mean 'GET:/users'?");
    expect(() => stub("GET:/users/:userId", {})).toThrow("Did you mean 'GET:/users/:id'?");
  });

  test("the control endpoint replaces top-level keys, even against the contract, with a warning", async () => {
    const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
    const call = caller(createMockHandler(contract));
    const control = (body) => call("POST", "/__api_contract_internal/mock_endpoint", body);
    expect(
      await control({ httpMethod: "get", path: "users/:id/", payload: { user: { id: "x" }, extra: 1 } }),
    ).toMatchObject({ status: 200, text: "{}" });
    expect((await call("GET", "/users/3")).json).toEqual({ user: { id: "x" }, ok: expect.any(Boolean), extra: 1 });
    expect(warned).toHaveBeenCalledWith(expect.stringContaining("user.id: Expected a safe integer"));
    expect((await control({ httpMethod: "get", path: "/nope", payload: {} })).status).toBe(404);
    expect((await control({ path: "/users" })).status).toBe(400);
    await call("POST", "/__api_contract_internal/reset");
    expect((await call("GET", "/users/3")).json.user.id).toBe(3);
  });
});
