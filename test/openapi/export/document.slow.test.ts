import { test as anyTest, expect } from "vitest";
import shop from "../../../examples/shop/api-contract.json" with { type: "json" };
import { toOpenAPI } from "../../../src/openapi/export/to-openapi.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { createCompiler, expectValid } from "./support.js";

// Each export is also given to a validator that is built on Ajv.
const test = anyTest.runIf(canGenerateCode);

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const none = { status: 204 };

async function exported(contract) {
  const document = toOpenAPI(contract);
  await expectValid(document);
  return document;
}

const operationOf = async (route, config = {}) => (await exported({ "POST:/a": route, config })).paths["/a"].post;

test("the shop is valid, with a component for each serializer and shared response", async () => {
  const { components, paths, ...top } = await exported(shop);
  const names = Object.keys(shop.config.serializers).map((name) => name.replace("<T>", "OfProduct"));
  expect(Object.keys(components.schemas).sort()).toEqual(names.sort());
  const shared = { $ref: "#/components/responses/Response5XX" };
  expect(paths["/orders/{id}"].delete.responses).toMatchObject({ 204: { description: "No content" }, "5XX": shared });
  expect(top).toEqual({ openapi: "3.1.0", info: shop.config.info, "x-payloadof-responses": { "5XX": shared } });
  expect(components.schemas.Order.properties.payment).toEqual({
    oneOf: [ref("Card"), ref("Invoice")],
    discriminator: { propertyName: "method", mapping: { card: ref("Card").$ref, invoice: ref("Invoice").$ref } },
  });
});

test("the validators do refuse a wrong document", async () => {
  const document = toOpenAPI(shop);
  await expect(expectValid({ ...document, info: {} })).rejects.toThrow("against the official schema");
  document.paths["/orders/{id}"].get.parameters[0].name = "other";
  await expect(expectValid(document)).rejects.toThrow("against the rules beyond the schema");
});

test("an empty contract gets the info that OpenAPI requires", () => {
  expect(toOpenAPI({})).toStrictEqual({ openapi: "3.1.0", info: { title: "API", version: "0.0.0" }, paths: {} });
  expect(toOpenAPI({ config: { info: { version: 2 } } }).info).toEqual({ title: "API", version: "2" });
});

test.each([
  ["string:enum{a}|null", "a", "b"],
  ["User|null", { kind: "a" }, {}],
  ["User|Robot|null", { kind: "b" }, { kind: "c" }],
  ["User|Twin|null", { kind: "a" }, { kind: "b" }],
])("%s accepts null under Ajv", async (shape, good, bad) => {
  const serializers = { User: { kind: "string:enum{a}" }, Robot: { kind: "string:enum{b}" }, Twin: "User" };
  const document = await exported({ config: { serializers: { ...serializers, Main: shape } } });
  const fits = createCompiler()(document, ref("Main"));
  expect([fits(null), fits(good), fits(bad)]).toEqual([true, true, false]);
});

test("a serializer that refers to itself is one component", async () => {
  const { components } = await exported({ config: { serializers: { Tree: { children: "Tree:count{2}[]" } } } });
  const children = { type: "array", items: ref("Tree"), "x-payloadof-count": 2 };
  expect(components.schemas).toEqual({ Tree: { type: "object", properties: { children }, required: ["children"] } });
});

test("component names are ASCII, and keep the real name", async () => {
  const { components } = await exported({ config: { serializers: { Café: "Я", Я: "Cafe", Cafe: "number:bigint" } } });
  expect(components.schemas).toEqual({
    Cafe: { type: "integer", format: "int64", "x-payloadof-format": "bigint" },
    "Cafe.2": { ...ref("U42f"), "x-payloadof-name": "Café" },
    U42f: { ...ref("Cafe"), "x-payloadof-name": "Я" },
  });
});

test("parameters say what the wire needs", async () => {
  const operation = await operationOf({
    ...none,
    query: {
      q: { $shape: "string", description: "Words", deprecated: true },
      tags: "string[]",
      "range?": { from: "bool" },
      "[string]": "bool",
    },
    headers: { "X-Key": "string|null", "[string]": "string" },
    cookies: { session: "string", "[string]": "bool" },
  });
  expect(operation).toMatchObject({
    parameters: [
      { name: "q", in: "query", required: true, description: "Words", deprecated: true, schema: { type: "string" } },
      { name: "tags", required: false, "x-payloadof-required": true },
      { name: "range", required: false, style: "deepObject", explode: true },
      {
        style: "form",
        explode: true,
        schema: { additionalProperties: { type: "boolean" } },
        "x-payloadof-others": true,
      },
      { name: "X-Key", in: "header", required: false, "x-payloadof-required": true },
      { name: "session", in: "cookie", required: true },
    ],
    "x-payloadof-other-headers": { type: "string" },
    "x-payloadof-other-cookies": { type: "boolean" },
  });
});

const FORM = "application/x-www-form-urlencoded";
const nullable = { anyOf: [ref("User"), { type: "null" }] };

test.each([
  [{ body: "User|null" }, true, "application/json", { schema: nullable }],
  [{ body: "User:optional" }, false, "application/json", { schema: nullable }],
  [{ body: "User:optional", body_type: FORM }, false, FORM, { schema: ref("User") }],
  [
    { body: { ids: "bool[]" }, body_type: FORM },
    true,
    FORM,
    { schema: expect.objectContaining({ required: ["ids"] }), encoding: { ids: { style: "form", explode: true } } },
  ],
  [{ body_type: "text/csv" }, true, "text/csv", { schema: { type: "string" } }],
  [{ body: "file" }, true, "application/octet-stream", { schema: expect.objectContaining({ format: "binary" }) }],
  [
    { body: { photos: "file[]", owner: "User", friends: "User[]" } },
    true,
    "multipart/form-data",
    {
      schema: expect.objectContaining({ required: ["photos", "owner", "friends"] }),
      encoding: { owner: { style: "deepObject", explode: true }, friends: { contentType: "application/json" } },
    },
  ],
])("the body of %j", async (route, required, type, media) => {
  const { requestBody } = await operationOf({ ...none, ...route }, { serializers: { User: { id: "bool" } } });
  expect(requestBody).toEqual({ required, content: { [type]: media } });
});

test("responses keep their headers, ranges, streams and main status", async () => {
  const operation = await operationOf({
    status: 202,
    payload_type: "text/event-stream",
    payload_shape: "bool",
    payload_headers: { "X-Total": "number" },
    responses: { 200: null, "4XX": "bool:optional", default: { payload_type: "text/html", description: "Oops" } },
  });
  expect(operation).toEqual({
    "x-payloadof-status": 202,
    responses: {
      200: { description: "OK", "x-payloadof-empty": true },
      202: {
        description: "Accepted",
        headers: { "X-Total": { required: true, schema: { type: "number" } } },
        content: { "text/event-stream": { schema: { type: "boolean" } } },
      },
      "4XX": {
        description: "Client error",
        content: { "application/json": { schema: { type: ["boolean", "null"] } } },
        "x-payloadof-optional": true,
      },
      default: { description: "Oops", content: { "text/html": { schema: { type: "string" } } } },
    },
  });
});

test("no answer to HEAD has a body, not even a shared one", async () => {
  const { paths } = await exported({ "HEAD:/a": { payload_shape: "bool" }, config: { responses: { 404: "bool" } } });
  expect(paths["/a"].head.responses).toEqual({ 200: { description: "OK" }, 404: { description: "Not found" } });
});

test("routes with one template share a path, and none is lost", async () => {
  const { paths } = await exported({
    "GET:/files/*": none,
    "GET:/files/:id": { ...none, params: { id: "bool" } },
    "GET:a/:from-:to/b:c": none,
  });
  expect(Object.keys(paths)).toEqual(["/files/{rest}", "/a/{from}-{to}/b:c"]);
  expect(paths["/files/{rest}"]).toMatchObject({
    get: { "x-payloadof-route": "GET:/files/:id", parameters: [{ name: "rest", schema: { type: "boolean" } }] },
    "x-payloadof-alternates": [{ "x-payloadof-route": "GET:/files/*" }],
  });
});

test("documentation and the pass-through are carried, and the contract is not shared", async () => {
  const links = { self: { operationId: "make" } };
  const hook = { post: { responses: { 200: { description: "Seen" } } } };
  const docs = { summary: "Make", description: "Makes one", tags: ["a"], deprecated: true };
  const parameters = [
    { name: "q", in: "query", allowReserved: true },
    { name: "q", in: "header", schema: {} },
  ];
  const openapi = { parameters, responses: { 404: { links } }, callbacks: { done: { "{$url}": hook } }, "x-cost": 1 };
  const contract = {
    "POST:/a": { ...none, ...docs, query: { q: "bool" }, operation_id: "make", security: [], meta: [1], openapi },
    config: {
      responses: { 404: "bool" },
      servers: ["/v1", { url: "/v2", description: "Next" }],
      security: ["key", {}],
      security_schemes: { key: { type: "http", scheme: "bearer" } },
      openapi: { webhooks: { made: hook }, info: { summary: "Short" } },
    },
  };
  const document = await exported(contract);
  expect(document).toMatchObject({
    info: { title: "API", summary: "Short" },
    servers: [{ url: "/v1" }, { url: "/v2" }],
    security: [{ key: [] }, {}],
    components: { securitySchemes: contract.config.security_schemes },
    webhooks: { made: hook },
  });
  expect(document.paths["/a"].post).toMatchObject({
    ...docs,
    ...openapi,
    operationId: "make",
    security: [],
    "x-payloadof-meta": [1],
    parameters: [{ ...parameters[0], schema: { type: "boolean" } }, parameters[1]],
    responses: { 204: {}, 404: { links, content: { "application/json": {} } } },
  });
  expect(document.paths["/a"].post.tags).not.toBe(docs.tags);
});

test("__proto__ is an ordinary key", () => {
  const odd = JSON.parse('{ "__proto__": "bool" }');
  const { post } = toOpenAPI({ "POST:/a": { ...none, payload_headers: odd, openapi: odd } }).paths["/a"];
  expect([Object.keys(post), Object.keys(post.responses[204].headers)]).toEqual([
    ["responses", "__proto__"],
    ["__proto__"],
  ]);
});

test.each([
  [{ "GET:/a": { payload_shape: "strng" } }, "Did you mean 'string'?"],
  [{ "GET:/a": { ...none, security: ["key"] } }, `["GET:/a"].security: OpenAPI needs the scheme 'key' in config`],
  [{ "GET:/a": { ...none, operation_id: "a" }, "GET:/b": { ...none, operation_id: "a" } }, "'GET:/a' already has 'a'"],
])("%j is refused", (contract, message) => {
  expect(() => toOpenAPI(contract)).toThrow(message);
});
