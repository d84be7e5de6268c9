import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { createClient, NetworkError, TimeoutError } from "../../src/client.js";
import { json } from "../support/http.js";
import { collectGarbage, connect, failureOf, until } from "./support.js";

const contract = {
  "GET:/n": { payload_shape: "number" },
  "GET:/file": { payload_shape: "file" },
  "POST:/n/:id": { body: { a: "number" }, payload_shape: "number", meta: { auth: true } },
};
const post = { params: { id: 1 }, body: { a: 1 } };
const secrets = { query: { key: "SECRET" }, headers: { authorization: "SECRET" } };
const stalls = [
  ["before the headers", () => {}],
  ["in mid-body", (response) => response.writeHead(200).write("1")],
];
const pass = (request, next) => next(request);

describe.each(["GET:/n", "GET:/file"])("%s throws a NetworkError", (route) => {
  test.each([
    ["on a reset", (response) => response.socket.resetAndDestroy()],
    [
      "on a reset in mid-body",
      (response) => response.writeHead(200).write("1", () => response.socket.resetAndDestroy()),
    ],
    [
      "on a body cut short",
      (response) => response.writeHead(200, { "content-length": 9 }).write("1", () => response.socket.end()),
    ],
    ["on an error body cut short", (response) => response.writeHead(500).write("1", () => response.socket.end())],
  ])("%s", async (_, answer) => {
    const { api } = await connect(contract, answer);
    const error = await failureOf(api(route, secrets));
    expect(error).toBeInstanceOf(NetworkError);
    expect(error).toMatchObject({ route, message: `${route} failed on the network`, cause: expect.any(Error) });
  });
});

describe.each(stalls)("a server that stalls %s", (_, answer) => {
  test("times out, and sees the connection close", async ({ onTestFinished }) => {
    const { api, requests } = await connect(contract, answer, { timeout: 1 });
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const failure = failureOf(api("GET:/n", { ...secrets, timeout: 654_321 }));
    await until(() => requests.length);
    await collectGarbage();
    timers.mock.calls.find(([, delay]) => delay === 654_321)[0]();
    const error = await failure;
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error).toMatchObject({ route: "GET:/n", timeout: 654_321, message: "GET:/n timed out after 654321 ms" });
    await requests[0].closed;
  });

  test("times out on a real clock", async () => {
    const { api } = await connect(contract, answer, { timeout: 20 });
    await expect(api("GET:/n")).rejects.toThrow(TimeoutError);
  });

  test.each([0, 2])("sees an abort after a collection, through %i middleware", async (length) => {
    const { api, requests } = await connect(contract, answer, { middleware: Array(length).fill(pass), retry: 3 });
    const controller = new AbortController();
    const failure = failureOf(api("GET:/n", { signal: controller.signal }));
    await until(() => requests.length);
    await collectGarbage();
    controller.abort("enough");
    expect(await failure).toBe("enough");
    await requests[0].closed;
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });
});

test("an aborted signal sends nothing", async () => {
  const headers = vi.fn();
  const { api, requests } = await connect(contract, json(1), { headers });
  expect(await failureOf(api("GET:/n", { signal: AbortSignal.abort("early") }))).toBe("early");
  expect([headers.mock.calls, requests]).toEqual([[], []]);
});

test("a signal that serves many calls keeps no listener", async () => {
  const { api } = await connect(contract, (response, _, index) => json(index % 2 ? 1 : "x")(response));
  const { signal } = new AbortController();
  for (const timeout of [0, 0, 60_000, 60_000]) await api("GET:/n", { signal, timeout }).catch(() => {});
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test.each([0, 2 ** 31, Infinity])("a timeout of %d is no limit", async (timeout) => {
  const { api } = await connect(contract, (response) => setTimeout(json(1), 10, response), { timeout: 1 });
  expect((await api("GET:/n", { timeout })).data).toBe(1);
});

test("a timeout covers a headers function, and a fetch that ignores its signal", async () => {
  const late = {};
  const hang = () => new Promise((resolve) => Object.assign(late, { resolve }));
  await expect(createClient(contract, { headers: hang, timeout: 1 })("GET:/n")).rejects.toThrow(TimeoutError);
  await expect(createClient(contract, { fetch: hang, timeout: 1 })("GET:/n")).rejects.toThrow(TimeoutError);
  await new Promise((cancel) => late.resolve(new Response(new ReadableStream({ cancel }))));
});

describe("middleware", () => {
  test("runs first outermost, and sees the route and its meta", async () => {
    const log = [];
    const layer = (name) => async (request, next, info) => {
      log.push([name, info]);
      request.headers.append("via", name);
      const response = await next(request);
      log.push(name);
      return response;
    };
    const { api, requests } = await connect(contract, json(1), { middleware: [layer("a"), layer("b")] });
    await api("POST:/n/:id", post);
    const info = { route: "POST:/n/:id", meta: { auth: true } };
    expect(log).toEqual([["a", info], ["b", info], "b", "a"]);
    expect(requests[0].headers).toMatchObject({ via: "a, b", "content-length": "7" });
  });

  test("may call next twice with a body, even after a collection", async () => {
    const refresh = async (request, next) => {
      await (await next(request)).text();
      await collectGarbage();
      request.headers.set("token", "new");
      return next(request);
    };
    const rebuild = (request, next) => next(new Request(request, { cache: "no-store" }));
    const { api, requests } = await connect(contract, json(1), { middleware: [refresh, rebuild] });
    expect((await api("POST:/n/:id", post)).data).toBe(1);
    expect(requests.map(({ headers, body }) => `${headers.token} ${body}`)).toEqual([
      'undefined {"a":1}',
      'new {"a":1}',
    ]);
  });

  test("may answer by itself, and is held to the contract", async () => {
    const { api, requests } = await connect(contract, json(1), { middleware: [() => Response.json("x")] });
    await expect(api("GET:/n")).rejects.toThrow("Expected a number");
    expect(requests).toEqual([]);
  });

  test.each(stalls)("may abort %s with a signal of its own, even after a collection", async (_, answer) => {
    const controller = new AbortController();
    const own = (request, next) => next(new Request(request, { signal: controller.signal }));
    const { api, requests } = await connect(contract, answer, { middleware: [pass, own, pass] });
    const failure = failureOf(api("GET:/n"));
    await until(() => requests.length);
    await collectGarbage();
    controller.abort("mine");
    const error = await failure;
    // Once the body has begun, the client sees only that it broke off.
    expect(error.cause ?? error).toBe("mine");
    await requests[0].closed;
  });

  test("has its own errors passed on, with no retry", async () => {
    const layer = vi.fn(() => Promise.reject("mine"));
    const { api } = await connect(contract, json(1), { middleware: [layer], retry: 2 });
    expect([await failureOf(api("GET:/n")), layer.mock.calls.length]).toEqual(["mine", 1]);
  });

  test.each([() => {}, (response) => response.text().then(() => response)])(
    "is named if it gives no usable response",
    async (spoil) => {
      const { api } = await connect(contract, json(1), {
        middleware: [pass, (request, next) => next(request).then(spoil)],
      });
      await expect(api("GET:/n")).rejects.toThrow("middleware[1] needs to return an unread Response");
    },
  );
});
