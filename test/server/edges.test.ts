import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { canGenerateCode } from "../support/code-generation.js";
import { listen } from "../support/http.js";
import { hosts } from "./hosts.js";
import { rawRequest } from "./shop.js";

const echo = { "POST:/echo": { body: { name: "string" }, payload_shape: { name: "string" } } };
const echoing = { "POST:/echo": ({ body }) => ({ payload: body }) };
const named = { method: "POST", headers: { "content-type": "application/json; charset=utf-8" }, body: '{"name":"a"}' };

describe.each(Object.keys(hosts).filter((host) => canGenerateCode || host === "node:http"))("%s", (host) => {
  async function start(contract, handlers, options = {}) {
    const errors = [];
    const onError = (error) => void errors.push(error);
    const { url, close } = await hosts[host](createHandler(contract, handlers, { onError, ...options }));
    onTestFinished(close);
    return { url, errors };
  }

  test("the headers of an NDJSON stream don't wait for its first event", async () => {
    let release;
    const { url } = await start(
      { "GET:/lines": { payload_type: "application/x-ndjson", payload_shape: "number" } },
      {
        async *"GET:/lines"() {
          yield await new Promise((resolve) => {
            release = resolve;
          });
        },
      },
    );
    const response = await fetch(`${url}/lines`);
    (await vi.waitUntil(() => release))(1);
    expect(await response.text()).toBe("1\n");
  });

  test("a signal that is first read after the caller left is aborted, and what it throws is no fault", async () => {
    const seen = [];
    const slow = async (input) => {
      seen.push("started");
      await sleep(150);
      await sleep(60_000, undefined, { signal: input.signal }).finally(() => seen.push(input.signal.aborted));
      return {};
    };
    const { url, errors } = await start({ "GET:/slow": { status: 204 } }, { "GET:/slow": slow });
    const { socket } = await rawRequest(url, "GET", "/slow");
    await vi.waitUntil(() => seen.length, { interval: 5 });
    socket.destroy();
    await vi.waitUntil(() => seen.length > 1);
    expect([seen, errors]).toEqual([["started", true], []]);
  });

  test("HEAD has the length of GET's body", async () => {
    const { url } = await start({ "GET:/a": { payload_shape: "string" } }, { "GET:/a": () => ({ payload: "é" }) });
    expect((await fetch(`${url}/a`, { method: "HEAD" })).headers.get("content-length")).toBe("4");
  });

  test("middleware may call next twice", async () => {
    const twice = async (request, next) => (await next(request)) && next(request);
    const { url } = await start(echo, echoing, { middleware: [twice] });
    expect(await (await fetch(`${url}/echo`, named)).json()).toEqual({ name: "a" });
  });

  test("middleware that uses the body up is the server's fault, not the caller's", async () => {
    const greedy = async (request, next) => (await request.text()) && next(request);
    const { url, errors } = await start(echo, echoing, { middleware: [greedy] });
    expect((await fetch(`${url}/echo`, named)).status).toBe(500);
    expect(errors[0].message).toContain("request.clone()");
  });

  test("a Response that middleware has read is a 500 that is reported", async () => {
    const logging = async (request, next) => {
      const response = await next(request);
      return (await response.text()) && response;
    };
    const { url, errors } = await start(echo, echoing, { middleware: [logging] });
    expect((await fetch(`${url}/echo`, named)).status).toBe(500);
    expect(errors[0].message).toContain("response.clone()");
  });

  test("unvalidated, an impossible status is still a 500, and a 204 has no body", async () => {
    const handlers = { "GET:/:status": ({ params }) => ({ status: +params.status, payload: "a" }) };
    const { url, errors } = await start({ "GET:/:status": { payload_shape: "string" } }, handlers, { validate: false });
    const statuses = await Promise.all(
      [1000, 101, 204].map(async (status) => (await fetch(`${url}/${status}`)).status),
    );
    expect([statuses, errors.length]).toEqual([[500, 500, 204], 2]);
  });
});

test("a redirect from middleware keeps the cookies that were set before it", async () => {
  const middleware = [(request) => Response.redirect(new URL("/login", request.url))];
  const listener = toNodeListener(createHandler(echo, echoing, { middleware }));
  const url = await listen((request, response) => listener(request, response.setHeader("set-cookie", "a=1")));
  const { status, headers } = await fetch(`${url}/echo`, { ...named, redirect: "manual" });
  expect([status, headers.getSetCookie()]).toEqual([302, ["a=1"]]);
});

test("a handler's own cookie comes after an earlier one of its name, and so wins", async () => {
  const handlers = { "GET:/a": () => ({ headers: { "set-cookie": "a=new" } }) };
  const listener = toNodeListener(createHandler({ "GET:/a": { status: 204 } }, handlers));
  const url = await listen((request, response) => listener(request, response.setHeader("set-cookie", "a=old")));
  expect((await fetch(`${url}/a`)).headers.getSetCookie()).toEqual(["a=old", "a=new"]);
});

test("a request that earlier middleware paused is still read", async () => {
  const listener = toNodeListener(createHandler(echo, echoing));
  const url = await listen((request, response) => listener(request.pause(), response));
  expect((await fetch(`${url}/echo`, named)).status).toBe(200);
});

test("a request that goes on to next is left as it came", async () => {
  const listener = toNodeListener(createHandler(echo, echoing));
  const url = await listen((request, response) =>
    request.resume().on("end", () => listener(request, response, () => response.end(request.headers["content-type"]))),
  );
  expect(await (await fetch(`${url}/other`, named)).text()).toBe(named.headers["content-type"]);
});

test("an error reaches onError even if no Request can be made", async () => {
  const errors = [];
  const handlers = { "GET:/a": () => Promise.reject("lost") };
  const listener = toNodeListener(
    createHandler({ "GET:/a": { status: 204 } }, handlers, { onError: (error) => errors.push(error) }),
  );
  const url = await listen((request, response) => {
    request.headers.host = "a b";
    listener(request, response);
  });
  expect([(await fetch(`${url}/a`)).status, errors]).toEqual([500, ["lost"]]);
});
