import { expect, test, vi } from "vitest";
import { createHandler } from "../../src/server.js";

const call = (handler, path, init) => handler(new Request(`http://localhost${path}`, init));
const postJson = (body) => ({ method: "POST", body, headers: { "content-type": "application/json" } });

function routing(keys, options) {
  const contract = Object.fromEntries(keys.map((key) => [key, { payload_shape: "unknown" }]));
  const handler = createHandler(
    contract,
    Object.fromEntries(keys.map((key) => [key, ({ params }) => ({ payload: [key, params] })])),
    options,
  );
  return async (path, method) => {
    const response = await call(handler, path, { method });
    return response.ok ? response.json() : response.status;
  };
}

test.each([
  ["/", "GET:/", {}],
  ["/a/1", "GET:/a/:id", { id: "1" }],
  ["/a/1.2.json", "GET:/a/:id.json", { id: "1.2" }],
  ["/a/1:approve", "GET:/a/:id:approve", { id: "1" }],
  ["/a/x%2Dy-z-1", "GET:/a/:from-:to", { from: "x-y", to: "z-1" }],
  ["/a/me", "GET:/a/me", {}],
  ["/a/me/posts", "GET:/a/:id/posts", { id: "me" }],
  ["/a/me/other/", "GET:/a/*", { "*": "me/other/" }],
  ["/compare/v1.0...v2.0", "GET:/compare/{base}...{head}", { base: "v1.0", head: "v2.0" }],
  ["/caf%C3%A9", "GET:café", {}],
  ["/constructor", "GET:/:__proto__", JSON.parse('{"__proto__":"constructor"}')],
])("%s is served by %s", async (path, key, params) => {
  const keys = [
    "GET:/a/*",
    "GET:/a/:id",
    "GET:/a/:id/posts",
    "GET:/a/:from-:to",
    "GET:/a/:id.json",
    "GET:/a/:id:approve",
    "GET:/a/me",
  ];
  const find = routing([...keys, "GET:/", "GET:/compare/{base}...{head}", "GET:café", "GET:/:__proto__"]);
  expect(await find(path)).toEqual([key, params]);
});

test("a prefix is whole segments, an empty segment is no parameter, and the first of two twins serves", async () => {
  const find = routing(["GET:/a/:id", "GET:/a/{other}"], { prefix: "api/v1/" });
  expect(await Promise.all(["/api/v1/a/1", "/a/1", "/api/v1x/a/1", "/api/v1/a//"].map((path) => find(path)))).toEqual([
    ["GET:/a/:id", { id: "1" }],
    404,
    404,
    404,
  ]);
});

test("middleware runs in order, can replace the request, and sees problems as responses", async () => {
  const layer =
    (name) =>
    async (request, next, { route }) => {
      const response = await next(
        new Request(request, { headers: { "x-trail": `${request.headers.get("x-trail") ?? route} ${name}` } }),
      );
      response.headers.append("x-back", name);
      return response;
    };
  const handler = createHandler(
    { "GET:/:id": { params: { id: "number" }, headers: { "x-trail": "string" }, payload_shape: "string" } },
    { "GET:/:id": ({ headers }) => ({ payload: headers["x-trail"] }) },
    { middleware: [layer("outer"), layer("inner")] },
  );
  expect(await (await call(handler, "/1")).json()).toBe("GET:/:id outer inner");
  const refused = await call(handler, "/x");
  expect([refused.status, refused.headers.get("x-back")]).toEqual([400, "inner, outer"]);
});

test("middleware may read the body for itself", async () => {
  const signed = async (request, next) =>
    (await request.clone().text()) === "[1]" ? next(request) : new Response(null, { status: 401 });
  const handler = createHandler(
    { "POST:/": { body: "number[]", payload_shape: "number[]" } },
    { "POST:/": ({ body }) => ({ payload: body }) },
    { middleware: [signed] },
  );
  expect(await (await call(handler, "/", postJson("[1]"))).json()).toEqual([1]);
  expect((await call(handler, "/", postJson("[2]"))).status).toBe(401);
});

test("onError may replace the 500, and may itself fail", async () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  const failing = (options) =>
    call(createHandler({ "GET:/": { status: 204 } }, { "GET:/": () => JSON.parse("") }, options), "/");
  expect((await failing({ onError: () => new Response(null, { status: 409 }) })).status).toBe(409);
  expect(logged).not.toHaveBeenCalled();
  expect((await failing({ onError: () => JSON.parse("") })).status).toBe(500);
  expect((await failing({ context: () => JSON.parse("") })).status).toBe(500);
  expect(logged).toHaveBeenCalledTimes(2);
  logged.mockRestore();
});

test("validate: false sends a wrong payload, but still strips it", async () => {
  const handler = createHandler(
    { "GET:/": { payload_shape: { id: "number" } } },
    { "GET:/": () => ({ payload: { id: "1", hash: "x" } }) },
    { validate: false },
  );
  expect(await (await call(handler, "/")).json()).toEqual({ id: "1" });
});

test("maxBodySize moves the limit, and a multipart body has 10 MiB without it", async () => {
  const contract = { "POST:/": { body: "string", status: 204 }, "PUT:/": { body: { file: "file" }, status: 204 } };
  const handlers = { "POST:/": () => ({}), "PUT:/": () => ({}) };
  const small = createHandler(contract, handlers, { maxBodySize: 4 });
  expect([
    (await call(small, "/", postJson('"ab"'))).status,
    (await call(small, "/", postJson('"abc"'))).status,
  ]).toEqual([204, 413]);
  const upload = async (size) => {
    const body = new FormData();
    body.append("file", new Blob([new Uint8Array(size)]));
    return (await call(createHandler(contract, handlers), "/", { method: "PUT", body })).status;
  };
  expect([await upload(10 * 2 ** 20 - 1000), await upload(10 * 2 ** 20)]).toEqual([204, 413]);
});

test("a wrong contract or handler fails at start-up, by name", () => {
  expect(() => createHandler({ "GET:/a": { payload_shape: "strng" } }, {})).toThrow("Did you mean 'string'?");
  expect(() => createHandler({ "GET:/a": { status: 204 } }, { "GET:/b": () => ({}) })).toThrow(
    "Did you mean 'GET:/a'?",
  );
  expect(() => createHandler({ "GET:/a": { status: 204 } }, { "GET:/a": {} })).toThrow(
    "The handler of GET:/a is not a function",
  );
});

test("a multipart field takes JSON sent as a file part, and a recursive array takes text", async () => {
  const contract = {
    "POST:/": { body: { data: "file", lines: [{ sku: "number" }], tree: "Tree|number" }, payload_shape: "unknown" },
    config: { serializers: { Tree: ["Tree|bool"] } },
  };
  const handler = createHandler(contract, {
    "POST:/": async ({ body }) => ({ payload: { ...body, data: await body.data.text() } }),
  });
  const body = new FormData();
  for (const key of ["data", "lines"]) body.append(key, new Blob(['[{"sku":1}]'], { type: "application/json" }));
  body.append("tree", "7");
  expect(await (await call(handler, "/", { method: "POST", body })).json()).toEqual({
    data: '[{"sku":1}]',
    lines: [{ sku: 1 }],
    tree: 7,
  });
});

test("a payload that is returned bare is reported with the fix", async () => {
  const onError = vi.fn();
  await call(
    createHandler({ "GET:/": { payload_shape: { id: "number" } } }, { "GET:/": () => ({ id: 1 }) }, { onError }),
    "/",
  );
  expect(onError.mock.calls[0][0].message).toContain("with the body under payload");
});
