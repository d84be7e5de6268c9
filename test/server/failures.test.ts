import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { createHandler } from "../../src/server.js";
import { canGenerateCode } from "../support/code-generation.js";
import { hosts } from "./hosts.js";

const contract = {
  "POST:/a": { body: { n: "number" }, status: 204 },
  "GET:/a": { status: 204, security: ["token"] },
  "GET:/ticks": { payload_type: "application/x-ndjson", payload_shape: "number" },
  config: {
    responses: { "4XX": { payload_shape: { message: "string" } } },
    security_schemes: { token: { type: "http", scheme: "bearer" } },
  },
};
const onRefusal = ({ status, title }) => ({ status, payload: { message: title } });
const serving = (handle, options = {}) =>
  createHandler(contract, { "POST:/a": handle, "GET:/a": handle, "GET:/ticks": handle }, { onRefusal, ...options });
const ask = (handler, path = "/a", init = {}) => handler(new Request(`http://localhost${path}`, init));
const post = (body, type = "application/json") => ({ method: "POST", body, headers: { "content-type": type } });
const throwing = (error) => () => {
  throw error;
};

describe("fail", () => {
  test("is stripped as an answer is", async () => {
    const response = await ask(serving(({ fail }) => fail(404, { message: "a", secret: 1 })));
    expect(await response.json()).toEqual({ message: "a" });
  });

  test("is validated as an answer is", async () => {
    const onError = vi.fn();
    await ask(serving(({ fail }) => fail(404, { message: 1 }), { onError }));
    expect(onError.mock.calls[0][0].name).toBe("ValidationError");
  });

  const ticks = async function* ({ fail, request }) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    if (request.url.endsWith("?no")) fail(404, { message: "a" });
    yield* [1, 2];
  };

  test("sets the status from a generator, before its first event", async () => {
    expect((await ask(serving(ticks), "/ticks?no")).status).toBe(404);
  });

  test("costs a generator none of its events", async () => {
    expect(await (await ask(serving(ticks), "/ticks")).text()).toBe("1\n2\n");
  });
});

test("a thrown Response is sent as it is", async () => {
  expect(await (await ask(serving(throwing(new Response("tea", { status: 418 }))))).text()).toBe("tea");
});

describe("onRefusal", () => {
  const strict = serving(() => ({}), { maxBodySize: 10, authenticate: { token: () => null } });

  test.each([
    ["Bad Request", "/a", post("{}")],
    ["Unauthorized", "/a", {}],
    ["Not Found", "/b", {}],
    ["Method Not Allowed", "/a", { method: "PUT" }],
    ["Content Too Large", "/a", post('{"n":1234567890}')],
    ["Unsupported Media Type", "/a", post("a", "image/png")],
  ])("replaces %s", async (message, path, init) => {
    expect(await (await ask(strict, path, init)).json()).toEqual({ message });
  });

  test("keeps the refusal's headers", async () => {
    expect((await ask(strict)).headers.get("www-authenticate")).toBe('Bearer realm="api"');
  });

  test("gives the client a declared response", async () => {
    const api = createClient(contract, {
      baseUrl: "http://localhost",
      fetch: (url, init) => strict(new Request(url, init)),
    });
    expect(await api("GET:/a")).toMatchObject({ status: 401, error: { message: "Unauthorized" } });
  });

  test("keeps the refusal by returning nothing", async () => {
    const response = await ask(
      serving(() => ({}), { onRefusal() {} }),
      "/b",
    );
    expect(response.headers.get("content-type")).toBe("application/problem+json");
  });

  test("gives a 500 for a payload that breaks the contract", async () => {
    const handler = serving(() => ({}), { onRefusal: () => ({ status: 400, payload: {} }), onError() {} });
    expect((await ask(handler, "/a", post("{}"))).status).toBe(500);
  });

  test("is asked for once at start-up, where refusals don't fit", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    serving(() => ({}), { onRefusal: undefined });
    expect(warn.mock.calls).toEqual([[expect.stringContaining("POST:/a (400, 413, 415)")]]);
  });

  test.each([
    [{ 422: null }, {}, [[expect.stringContaining("422 and no 400 for POST:/a")]]],
    [{ 422: null }, { onRefusal: () => ({ status: 422 }) }, []],
    [{ 422: null, 400: "unknown" }, {}, []],
  ])("is asked for where the mock would answer 422: %j", (responses, options, warnings) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    warn.mockClear();
    createHandler({ "POST:/a": { body: "string", status: 204, responses } }, { "POST:/a": () => ({}) }, options);
    expect(warn.mock.calls).toEqual(warnings);
  });
});

describe("rethrow", () => {
  const teapot = Object.assign(new Error("tea"), { status: 418, statusCode: 418 });
  const options = { rethrow: (error) => error === teapot, cors: { origins: "*" }, onError() {} };
  const handler = serving(throwing(teapot), { ...options, middleware: [(request, next) => next(request)] });
  async function askHost(name, served = handler) {
    const { url, close } = await hosts[name](served);
    onTestFinished(close);
    return fetch(`${url}/a`);
  }

  test("rejects for a host that calls the handler", () => expect(ask(handler)).rejects.toBe(teapot));

  test("leaves other errors to onError", async () => {
    expect((await ask(serving(throwing(new Error("other")), options))).status).toBe(500);
  });

  test("gives a 500 on bare node:http", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    expect((await askHost("node:http")).status).toBe(500);
  });

  describe.runIf(canGenerateCode)("under a framework", () => {
    test.each(["Express 4", "Express 5", "Fastify", "Koa"])("lets %s answer", async (name) => {
      expect((await askHost(name)).status).toBe(418);
    });

    test.each(["Express 5", "Fastify"])("leaves the CORS headers on the answer of %s", async (name) => {
      expect((await askHost(name)).headers.get("access-control-allow-origin")).toBe("*");
    });

    test("passes through a function that wraps the handler", async () => {
      expect((await askHost("Koa", (request) => handler(request))).status).toBe(418);
    });
  });
});
