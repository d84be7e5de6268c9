import { runInNewContext } from "node:vm";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createMockHandler } from "../../src/mock-server.js";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { hosts, listen } from "../server/hosts.js";
import { started } from "../server/started.js";
import { canGenerateCode } from "../support/code-generation.js";

const contract = { "GET:/": { payload_shape: "unknown" } };
const streaming = { "GET:/": { payload_type: "text/event-stream", payload_shape: "number" } };
const call = (handler, ...host) => handler(new Request("http://localhost/"), ...host);
const pass = (request, next) => next(request);
const throwing = (error) => () => {
  throw error;
};

describe("a host's signal", () => {
  const signal = Object.assign(new Error("NEXT_REDIRECT"), { digest: "NEXT_REDIRECT;replace;/login;307;" });
  const redirect = throwing(signal);
  const changing = (request, next) => next(new Request(request));

  test.each([
    ["a handler", redirect, {}],
    ["a handler under middleware", redirect, { middleware: [changing, pass] }],
    ["middleware", () => ({}), { middleware: [pass, redirect] }],
    ["context", () => ({}), { context: redirect }],
  ])("from %s reaches the host, and not onError", async (_, handler, options) => {
    const onError = vi.fn();
    await expect(call(createHandler(contract, { "GET:/": handler }, { ...options, onError }))).rejects.toBe(signal);
    expect(onError).not.toHaveBeenCalled();
  });

  test("from onError reaches the host", async () => {
    const handler = createHandler(contract, { "GET:/": throwing(new Error("Signed out")) }, { onError: redirect });
    await expect(call(handler)).rejects.toBe(signal);
  });

  test("from a stub reaches the host", async () => {
    const mocked = createMockHandler(contract);
    mocked.stub("GET:/", redirect);
    await expect(call(mocked)).rejects.toBe(signal);
  });

  test("from a stream that has begun goes to onError", async () => {
    const onError = vi.fn();
    async function* events() {
      yield redirect();
    }
    const response = await call(createHandler(streaming, { "GET:/": events }, { onError }));
    await expect(response.text()).rejects.toThrow("The stream failed");
    expect(onError.mock.calls[0][0]).toBe(signal);
  });

  test.each(canGenerateCode ? ["node:http", "Express 5", "Fastify", "Koa"] : ["node:http"])(
    "is an error like any other on %s",
    async (host) => {
      const onError = vi.fn();
      const handler = createHandler(contract, { "GET:/": redirect }, { onError, middleware: [changing] });
      expect((await fetch(await started(hosts[host](handler)))).status).toBe(500);
      expect(onError.mock.calls[0][0]).toBe(signal);
    },
  );

  test("is a 500 where an adapter serves a function around the handler", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const handler = createHandler(contract, { "GET:/": redirect });
    expect((await fetch(await started(listen(toNodeListener((request) => handler(request)))))).status).toBe(500);
  });
});

describe("context gets all of the host's arguments", () => {
  const handler = createHandler(
    contract,
    { "GET:/": ({ context }) => ({ payload: context }) },
    { context: (_, ...host) => host },
  );
  const host = [{ binding: 1 }, { props: 2 }];

  test("as a Worker's fetch", async () => {
    expect(await (await call(handler, ...host)).json()).toEqual(host);
  });

  test("mounted in Hono", async () => {
    const { Hono } = await import("hono");
    expect(await (await call(new Hono().mount("/", handler).fetch, ...host)).json()).toEqual(host);
  });
});

describe.each(Object.keys(hosts).filter((host) => canGenerateCode || host === "node:http"))("on %s", (host) => {
  const fetchUnder = async (options) =>
    fetch(await started(hosts[host](createHandler(contract, { "GET:/": () => ({ payload: 1 }) }, options))));
  const stamping = (value) => async (request, next) => {
    const response = await next(request);
    response.headers.set("x-stamp", value);
    return response;
  };

  test("a header that middleware sets is sent", async () => {
    expect((await fetchUnder({ middleware: [stamping("1")] })).headers.get("x-stamp")).toBe("1");
  });

  test("a control character in middleware's header is a 500 that onError hears of", async () => {
    const onError = vi.fn();
    expect((await fetchUnder({ middleware: [stamping("\x01")], onError })).status).toBe(500);
    expect(onError.mock.calls[0][0].message).toContain("x-stamp");
  });
});

describe("across realms and builds", () => {
  test("another realm's AbortError, after the caller left a stream, is no fault", async () => {
    const abortError = runInNewContext('Object.assign(new Error(), { name: "AbortError" })');
    const [onError, wait, end] = [vi.fn(), vi.fn(), vi.fn(async () => ({ done: true }))];
    const events = ({ signal }) => ({
      [Symbol.asyncIterator]: () => ({
        next: wait.mockImplementation(
          () => new Promise((_, reject) => signal.addEventListener("abort", () => reject(abortError))),
        ),
        return: end,
      }),
    });
    const reader = (await call(createHandler(streaming, { "GET:/": events }, { onError }))).body.getReader();
    await reader.read();
    reader.read();
    await vi.waitFor(() => expect(wait).toHaveBeenCalled());
    await reader.cancel();
    await new Promise(setImmediate);
    expect(onError).not.toHaveBeenCalled();
  });

  const echo = (create, options) =>
    create(
      { "POST:/": { body: "string", payload_shape: "string" } },
      { "POST:/": ({ body }) => ({ payload: body }) },
      options,
    );
  const post = (url, body) =>
    fetch(url, { method: "POST", body, duplex: "half", headers: { "content-type": "application/json" } });

  test("another realm's bytes are taken as the body that a parser kept", async () => {
    const listener = toNodeListener(echo(createHandler));
    const rawBody = runInNewContext("Uint8Array.of(34, 97, 34)");
    const parseFirst = (request, response) =>
      request.resume().on("end", () => listener(Object.assign(request, { rawBody }), response));
    expect(await (await post(await started(listen(parseFirst)), '"a"')).json()).toBe("a");
  });

  test("an adapter's refusal is known to a handler from another copy of the package", async () => {
    vi.resetModules();
    const other = await import("../../src/server.js");
    const url = await started(listen(toNodeListener(echo(other.createHandler, { maxBodySize: 2 }))));
    expect((await post(url, new Blob(['"abc"']).stream())).status).toBe(413);
  });
});
