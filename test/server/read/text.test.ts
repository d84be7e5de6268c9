import axios from "axios";
import { describe, expect, test } from "vitest";
import { createClient } from "../../../src/client.js";
import { listen } from "../../support/http.js";
import { issuesOf, serveRoute, withFilesRead } from "./support.js";

const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";
const post = (url, body, headers) => fetch(url, { method: "POST", body, headers });

describe.each([
  ["ids[]", false],
  ["ids[0]", true],
  ["ids", null],
])("a list that axios sends as %s", (_, indexes) => {
  const shape = { ids: "number[]" };
  const options = { proxy: false, paramsSerializer: { indexes }, formSerializer: { indexes } };
  const ids = Array.from({ length: 12 }, (_, index) => 20 - index);

  test("arrives in a query", async () => {
    const { url, inputs } = await serveRoute({ query: shape });
    await axios.post(url, undefined, { ...options, params: { ids } });
    expect(inputs[0].query).toEqual({ ids });
  });

  test.each([FORM, MULTIPART])("arrives in %s", async (type) => {
    const { url, inputs } = await serveRoute({ body: shape, body_type: type });
    await axios.post(url, { ids }, { ...options, headers: { "content-type": type } });
    expect(inputs[0].body).toEqual({ ids });
  });

  test("arrives inside an object", async () => {
    const { url, inputs } = await serveRoute({ body: { filter: shape }, body_type: MULTIPART });
    await axios.postForm(url, { filter: { ids } }, options);
    expect(inputs[0].body).toEqual({ filter: { ids } });
  });

  test("may hold files, even of JSON", async () => {
    const { url, inputs } = await serveRoute({ body: { ids: "file[]" } });
    const files = [new File(["{}"], "a.json", { type: "application/json" })];
    await axios.post(url, axios.toFormData({ ids: files }, new FormData(), { indexes }), options);
    expect(await withFilesRead(inputs[0].body.ids)).toEqual([{ name: "a.json", type: "application/json", text: "{}" }]);
  });
});

test.each([
  [{ a: "number[]" }, "a[999999999]=1", { a: [1] }],
  [{ a: "number[]" }, "a[10]=3&a[2]=2&a[0]=1", { a: [1, 2, 3] }],
  [{ a: "number[]" }, "a[0]=1&a[0]=2", { a: [1, 2] }],
  [{ a: "number[]" }, "a[]=3&a[0]=2&a=1", { a: [1, 2, 3] }],
  [{ a: "number[]" }, "a[]=", { a: [] }],
  [{ a: "bool[]" }, "a[]=on", { a: [true] }],
  [{ a: "number|number[]" }, "a[]=1", { a: [1] }],
  [{ a: "unknown" }, "a[]=1", { a: ["1"] }],
  [{ a: "unknown" }, "a[b]=1", { a: { b: "1" } }],
  [{ a: "Point|number[]" }, "a[]=1", { a: [1] }],
  [{ a: "number[]|Point" }, "a[x]=1", { a: { x: 1 } }],
  [{ a: { "[string]": "number" } }, "a[0]=1", { a: { 0: 1 } }],
  [{ a: { on: "bool", "mail?": "string:email" } }, "a[on]=on&a[mail]=", { a: { on: true } }],
  [{ "a[]": "number[]", a: "number[]" }, "a[]=1&a=2", { "a[]": [1], a: [2] }],
  [{ "a[0]": "string", a: "number[]" }, "a[0]=x&a[1]=2", { "a[0]": "x", a: [2] }],
  [{ "a?": "string", "a[b]": "number[]" }, "a[b][]=1", { "a[b]": [1] }],
  [{ "[string]": "number[]" }, "a[]=1&a[]=2", { a: [1, 2] }],
  [{ "[string]": "string" }, "a[]=1", { "a[]": "1" }],
  [{ a: "string" }, "a=x&a[other]=y&b[]=z", { a: "x" }],
])("the query %j reads %s", async (query, text, value) => {
  const config = { serializers: { Point: { "x?": "number" } } };
  const { url, inputs } = await serveRoute({ query }, { config });
  await post(`${url}/?${text}`);
  expect(inputs[0].query).toEqual(value);
});

test.each([
  ["number:optional", "a[]=1"],
  ["number[]", "a[0][b]=1"],
  ["number[]", "a[][]=1"],
])("brackets that %s has no place for are an issue, not dropped: %s", async (a, text) => {
  const { url } = await serveRoute({ query: { a } });
  expect(await issuesOf(await post(`${url}/?${text}`))).toMatchObject([{ path: ["query", "a"] }]);
});

describe.each([
  ["params", (url, text) => post(`${url}/${text}`)],
  ["query", (url, text) => post(`${url}/x?id=${text}`)],
  ["headers", (url, text) => post(`${url}/x`, null, { id: text })],
  ["cookies", (url, text) => post(`${url}/x`, null, { cookie: `id=${text}` })],
  ["body", (url, text) => post(`${url}/x`, `id=${text}`, { "content-type": FORM })],
])("in the %s", (part, send) => {
  const serveId = (id) => serveRoute({ [part]: { id }, ...(part === "body" && { body_type: FORM }) }, { path: "/:id" });

  test("a number that would lose digits is refused", async () => {
    const { url } = await serveId("number:bigint");
    expect(await issuesOf(await send(url, "9007199254740993"))).toMatchObject([{ path: [part, "id"] }]);
  });

  test("a number that would lose digits is a string where one may be", async () => {
    const { url, inputs } = await serveId("number|string");
    await send(url, "9007199254740993");
    expect(inputs[0][part].id).toBe("9007199254740993");
  });

  test("True is true", async () => {
    const { url, inputs } = await serveId("bool");
    await send(url, "True");
    expect(inputs[0][part].id).toBe(true);
  });
});

test("the client keeps the digits of a response header", async () => {
  const baseUrl = await listen((_, response) => response.writeHead(204, { id: "9007199254740993" }).end());
  const contract = { "GET:/": { status: 204, payload_headers: { id: "number|string" } } };
  expect((await createClient(contract, { baseUrl })("GET:/")).headers.id).toBe("9007199254740993");
});

describe("a browser's form", () => {
  const body = { agree: "bool", email: "string:email:optional", name: "string:min{3}" };
  const fields = (name) => new URLSearchParams({ agree: "on", email: "", name });

  test("has its checkbox read and its blank input left out", async () => {
    const { url, inputs } = await serveRoute({ body, body_type: FORM });
    await post(url, fields("Ada"));
    expect(inputs[0].body).toEqual({ agree: true, name: "Ada" });
  });

  test("is told what a required blank input should hold, and nothing else", async () => {
    const { url } = await serveRoute({ body, body_type: FORM });
    expect(await issuesOf(await post(url, fields("")))).toMatchObject([{ path: ["body", "name"], code: "too_small" }]);
  });
});

test("a form that is a union goes to the member that takes its text exactly", async () => {
  const config = { serializers: { Flag: { a: "bool" }, Count: { a: "number" } } };
  const { url, inputs } = await serveRoute({ body: "Flag|Count", body_type: FORM }, { config });
  await post(url, new URLSearchParams({ a: "1" }));
  expect(inputs[0].body).toEqual({ a: 1 });
});

test.each([
  ["ISO-8859-1", "caf%E9", "café"],
  ["ISO-8859-1", "caf%C3%A9", "café"],
  ["Shift_JIS", "%83A", "ア"],
])("a form labelled %s reads %s", async (charset, text, a) => {
  const { url, inputs } = await serveRoute({ body: { a: "string" }, body_type: FORM });
  await post(url, `a=${text}`, { "content-type": `${FORM}; charset=${charset}` });
  expect(inputs[0].body).toEqual({ a });
});

test.each([
  [{ sid: "string" }, { sid: "new" }],
  [{ "[string]": "string" }, { sid: "new" }],
  [{ sid: "string[]" }, { sid: ["new", "old"] }],
  [{ sid: "string|string[]" }, { sid: ["new", "old"] }],
])("a repeated cookie under %j reads as %j", async (cookies, value) => {
  const { url, inputs } = await serveRoute({ cookies });
  await post(url, null, { cookie: "sid=new; sid=old" });
  expect(inputs[0].cookies).toEqual(value);
});

test("a cookie named app:lang travels", async () => {
  const { url, contract, inputs } = await serveRoute({ cookies: { "app:lang": "string" } });
  await createClient(contract, { baseUrl: url })("POST:/", { cookies: { "app:lang": "fr" } });
  expect(inputs[0].cookies).toEqual({ "app:lang": "fr" });
});

test.each(['{"password":hunter2}', "hunter2", '{"password":"hunter2",}', "hunter2 at position 2"])(
  "the issue for the broken JSON %s doesn't quote it",
  async (text) => {
    const { url } = await serveRoute({ body: { password: "string" } });
    const [{ message }] = await issuesOf(await post(url, text, { "content-type": "application/json" }));
    expect(message).toMatch(/^Expected JSON, got other text( \(at position \d\d\))?$/);
  },
);

test("the issue for broken JSON gives its position", async () => {
  const { url } = await serveRoute({ body: { a: "number" } });
  const [{ message }] = await issuesOf(await post(url, '{"a":1,}', { "content-type": "application/json" }));
  expect(message).toContain("position 7");
});

test("a form has 10,000 fields, unless maxBodySize is given", async () => {
  async function statusOf(count, options) {
    const { url } = await serveRoute(
      { body: { a: "number[]" }, body_type: "application/x-www-form-urlencoded" },
      options,
    );
    return (await fetch(url, { method: "POST", body: new URLSearchParams(Array(count).fill(["a", "1"])) })).status;
  }
  expect([await statusOf(10_000), await statusOf(10_001), await statusOf(10_001, { maxBodySize: 1e6 })]).toEqual([
    204, 413, 204,
  ]);
});

test("a query is read in the charset that its form names", async () => {
  const { url, inputs } = await serveRoute({ query: { q: "string" } });
  await fetch(`${url}/?_charset_=windows-1252&q=caf%E9`, { method: "POST" });
  expect(inputs[0].query).toEqual({ q: "café" });
});

test.each([{ blank: "keep" }, { messages: "kind" }, { maxBodySize: -1 }])("%j throws at start-up", async (options) => {
  await expect(serveRoute({}, options)).rejects.toThrow(Object.keys(options)[0]);
});
