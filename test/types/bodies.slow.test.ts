// The types of `text/json`, of alternatives that differ in a parameter, and of files deep in a form.
import { expect, test } from "vitest";
import { compileLines, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const header = `import { type BodyOf, defineContract, type PayloadOf } from "payloadof";
import { createClient, type FetchOf, type Stringify } from "payloadof/client";
import { createLightClient, encoder, type Typed } from "payloadof/light";
import type { FromOpenAPI } from "payloadof/openapi";
import type { Handlers } from "payloadof/server";
${SAME}
const contract = defineContract({
  "POST:/data": { body: { id: "number" }, body_type: "text/json", payload_shape: { id: "number" }, payload_type: "text/json" },
  "POST:/text": { body_type: "text/json", payload_type: "text/json" },
  "POST:/either": { body: "string|number", body_type: "text/json", status: 204 },
  "POST:/versions": {
    body: { a: "string" },
    body_alternatives: { "application/json; version=2": { b: "string" } },
    payload_shape: "string",
    payload_alternatives: { "application/json; version=2": "number" },
  },
  "POST:/docs": { body: { docs: "Doc[]", owner: { photo: { small: "file" } }, meta: { tags: "string[]" } }, status: 204 },
  config: { serializers: { Doc: { title: "string", "scan?": "file" } } },
});
type C = typeof contract;
const api = createClient(contract);
const light = createLightClient<C>();
declare const typed: FetchOf<C>;
declare const stringify: Stringify;
const V2 = "application/json; version=2";
const upload = { docs: [{ title: "a", scan: new Blob() }], owner: { photo: { small: new Blob() } }, meta: { tags: ["a"] } };
type Holding<Value> = { type: "object"; required: ["a"]; properties: { a: Value } };
type Nested = { schema: Holding<Holding<{ type: "string"; format: "binary" }>> };
type Imported = FromOpenAPI<{ openapi: "3.0.3"; paths: { "/a": { post: {
  requestBody: { required: true; content: { "application/json": Nested; "multipart/form-data": Nested } };
  responses: { 200: { content: { "text/json": { schema: Holding<{ type: "integer" }> } } } };
} } } }>;`;

const right = {
  "text/json with a shape": 'same<Same<PayloadOf<C, "POST:/data">, { id: number }>>();',
  "text/json with none": 'same<Same<[BodyOf<C, "POST:/text">, PayloadOf<C, "POST:/text">], [string, string]>>();',
  "text/json from a document": 'same<Same<PayloadOf<Imported, "POST:/a">, { a: number }>>();',
  "fetch with text/json data":
    '{ const r = await typed("/data", { method: "POST", body: stringify({ id: 1 }) }); if (r.ok) { const data = await r.json(); same<Same<typeof data, { id: number }>>(); } }',
  "fetch with text/json text":
    '{ const r = await typed("/text", { method: "POST", body: "{}" }); if (r.ok) { const data = await r.json(); same<Same<typeof data, unknown>>(); } }',
  "light with text/json text":
    'light("POST:/text", { body: "{}", bodyType: "text/json", accept: "text/json", encode: encoder() });',
  "light with text/json data": 'light("POST:/either", { body: 1, bodyType: "text/json", encode: encoder() });',
  "a call of a version":
    '{ const r = await api("POST:/versions", { body: { b: "" }, bodyType: V2, accept: V2 }); if (r.ok) same<Same<typeof r.data, number>>(); }',
  "a handler of versions":
    'const handle: Handlers<C>["POST:/versions"] = (input) => input.bodyType === V2 ? { type: V2, payload: input.body.b.length } : { payload: input.body.a };',
  "a call with nested files": 'api("POST:/docs", { body: upload });',
  "fetch with nested files": 'typed("/docs", { method: "POST", body: new FormData() });',
  "light with nested files":
    'light("POST:/docs", { body: upload, bodyType: "multipart/form-data", encode: encoder({ body: { meta: "json-part" } }) });',
  "a nested file in Typed":
    'createLightClient<{ "POST:/a": { body: Typed<{ a: { b: Blob }[] }>; status: 204 } }>()("POST:/a", { body: { a: [] }, bodyType: "multipart/form-data", encode: encoder() });',
  "a nested file in a document": 'same<Same<BodyOf<Imported, "POST:/a">["a"]["a"], Blob>>();',
};

const wrong = {
  "fetch with any text for text/json data": ['typed("/data", { method: "POST", body: "{}" });', "~json"],
  "light with a string that would go unquoted": [
    'light("POST:/either", { body: "a", bodyType: "text/json", encode: encoder() });',
    "string",
  ],
  "another version's body": ['api("POST:/versions", { body: { a: "" }, bodyType: V2 });', "b"],
  "fetch with nested files as JSON": ['typed("/docs", { method: "POST", body: stringify(upload) });', "FormData"],
  "a nested file in a urlencoded form": [
    'defineContract({ "POST:/a": { body: { a: { b: "file" } }, body_type: "application/x-www-form-urlencoded", status: 204 } });',
    "only a multipart form carries",
  ],
};

withEachCompiler((compiler) => {
  const wrongLines = Object.fromEntries(Object.entries(wrong).map(([name, [line]]) => [name, line]));
  const errorsOf = compileLines(header, { ...right, ...wrongLines }, { compiler });

  test.each(Object.keys(right))("takes %s", async (name) => {
    expect(await errorsOf(name)).toEqual([]);
  });

  test.each(Object.entries(wrong))("refuses %s", async (name, [, words]) => {
    expect((await errorsOf(name)).join()).toContain(words);
  });
});
