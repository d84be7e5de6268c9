import { expect, test } from "vitest";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { echo, echoing, named } from "../server/echo.js";
import { listen } from "../support/http.js";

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
