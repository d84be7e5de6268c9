import { get } from "node:http";
import fastify from "fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { toFastifyPlugin } from "../../src/node-http/fastify.js";
import { toNodeListener } from "../../src/node-http/listener.js";
import { createHandler } from "../../src/server/create-handler.js";
import { hostAcceptsStandIns } from "../../src/server/exchange/stand-in.js";
import { canGenerateCode } from "../support/code-generation.js";
import { listen } from "../support/http.js";

const contract = {
  "POST:/echo": { headers: { "x-user?": "string" }, body: { text: "string" }, payload_shape: "string" },
  "GET:/same": { payload_shape: "bool" },
} as const;
const handlers = {
  "POST:/echo": ({ body, headers }) => ({ payload: `${headers["x-user"]}: ${body.text}` }),
  "GET:/same": ({ request, context }) => ({ payload: request === context }),
};
const POST = {
  method: "POST",
  body: '{"text":"hi"}',
  headers: { "content-type": "application/json", "x-user": "ada" },
};

const start = (options) => listen(toNodeListener(createHandler(contract, handlers, options)));
const through = async (...middleware) => fetch(`${await start({ middleware })}/echo`, POST);
const afterNext = (change) => async (request, next) => {
  const response = await next(request);
  return (await change(response, request)) ?? response;
};
const stamp = afterNext((response, request) => response.headers.set("X-For", request.headers.get("X-User")));

describe("the request that middleware gets on Node", () => {
  test("is a Request", async () => {
    expect(await (await through((request) => Response.json(request instanceof Request))).json()).toBe(true);
  });

  test("can be copied with other headers", async () => {
    const headers = { ...POST.headers, "x-user": "bo" };
    expect(await (await through((request, next) => next(new Request(request, { headers })))).json()).toBe("bo: hi");
  });

  test("can be given to fetch", async () => {
    const seen = [];
    const url = await start({
      middleware: [
        (request, next) => (seen.push(request.headers.get("x-user")) === 1 ? fetch(request) : next(request)),
      ],
    });
    expect(await (await fetch(`${url}/echo`, POST)).json()).toBe("ada: hi");
  });

  test("passes on a header that was set on it", async () => {
    const response = await through((request, next) => {
      request.headers.set("x-user", "bo");
      return next(request);
    });
    expect(await response.json()).toBe("bo: hi");
  });

  test("can be changed and passed on a second time", async () => {
    const response = await through(async (request, next) => {
      await next(request);
      request.headers.set("x-user", "bo");
      return next(request);
    });
    expect(await response.json()).toBe("bo: hi");
  });

  test("can be looked at while its body is being read", async () => {
    const response = await through((request, next) => {
      const answer = next(request);
      request.signal.throwIfAborted();
      return answer;
    });
    expect(await response.json()).toBe("ada: hi");
  });

  test("is the handler's, where there is no body", async () => {
    const url = await start({ context: (request) => request });
    expect(await (await fetch(`${url}/same`)).json()).toBe(true);
  });

  test("is refused for a wrong host, even if nobody reads its URL", async () => {
    const url = await start({ context: () => null });
    const answer = await new Promise((resolve) => get(`${url}/same`, { headers: { host: "a:b" } }, resolve));
    expect(answer.statusCode).toBe(400);
  });
});

describe("the response that middleware gets on Node", () => {
  test("is sent with a header that was set on it", async () => {
    expect((await through(stamp)).headers.get("x-for")).toBe("ada");
  });

  test.runIf(canGenerateCode)("is sent by Fastify with a header that was set on it", async () => {
    const app = fastify().register(toFastifyPlugin(createHandler(contract, handlers, { middleware: [stamp] })));
    onTestFinished(() => app.close());
    const url = await app.listen({ port: 0, host: "127.0.0.1" });
    expect((await fetch(`${url}/echo`, POST)).headers.get("x-for")).toBe("ada");
  });

  test("has its Vary joined with that of CORS", async () => {
    const middleware = [afterNext((response) => response.headers.set("vary", "Cookie"))];
    const url = await start({ middleware, cors: { origins: ["https://app.example"] } });
    expect((await fetch(`${url}/echo`, POST)).headers.get("vary")).toBe("Cookie, Origin");
  });

  test("keeps that header when it is copied", async () => {
    const copy = afterNext((response) => new Response(response.body, response));
    expect((await through(copy, stamp)).headers.get("x-for")).toBe("ada");
  });

  test("takes a header after its body was cloned", async () => {
    const response = await through(
      afterNext(async (given) => {
        const { headers } = given;
        headers.set("x-text", await given.clone().json());
      }),
    );
    expect(response.headers.get("x-text")).toBe("ada: hi");
  });
});

test.runIf(hostAcceptsStandIns())(
  "middleware that only gets and sets headers makes no Request or Response",
  async () => {
    const url = await start({ context: (request) => request.headers.get("x-user"), middleware: [stamp] });
    const made = [];
    const watched = (Class) =>
      new Proxy(Class, { construct: (_, given) => made.push(Class.name) && new Class(...given) });
    onTestFinished(() => void vi.unstubAllGlobals());
    vi.stubGlobal("Request", watched(Request)).stubGlobal("Response", watched(Response));
    const answer = await new Promise((resolve) => get(`${url}/same`, { headers: { "x-user": "ada" } }, resolve));
    expect(answer.headers["x-for"]).toBe("ada");
    // The handler of this route takes its `request`, and reads nothing of it.
    expect(made).toEqual([]);
  },
);
