import { expect, test } from "vitest";
import { compileLines, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const HEADER = `import { checkResponses, createLightClient, encoder, type Typed } from "payloadof/light";
import { createQueries } from "payloadof/query";
${SAME}
type Api = {
  "GET:/users/:id": { params: { id: "number:int" }; payload_shape: "Tree"; payload_headers: { "x-left": "number" }; responses: { "404": { payload_shape: { message: "string" } } } };
  "POST:/users": { headers: { Authorization: "string" }; body: { name: "string" }; status: 204 };
  "GET:/flat": { query: { "tags?": "string[]"; "page?": "number" }; payload_shape: "string" };
  "GET:/styled": { query: { tags: { $shape: "string[]"; style: "comma" }; "page?": "number" }; payload_shape: "string" };
  "GET:/nested": { query: { filter: { a: "string" } }; payload_shape: "string" };
  "GET:/deep": { query: { filter: { a: { $shape: "string[]"; style: "pipe" } } }; payload_shape: "string" };
  "POST:/upload": { body: { file: "file"; meta: { tags: "string[]" } }; status: 204 };
  "PATCH:/merge": { body: { a: "string" }; body_type: "application/merge-patch+json"; status: 204 };
  "GET:/csv": { payload_type: "text/csv" };
  "GET:/either": { payload_shape: "number"; payload_alternatives: { "text/csv": "string" } };
  "GET:/events": { payload_shape: "number"; payload_type: "text/event-stream" };
  "GET:/big": { payload_shape: { any: "unknown"; items: [{ id: "bigint" }] } };
  "GET:/cookie": { cookies: { a: "string" }; payload_shape: "string" };
  "GET:/moved": { status: 302 };
  "GET:/own": { payload_shape: Typed<{ a: 1 }> };
  "WS:/room": { server_messages: "string" };
  config: { serializers: { Tree: { name: "string"; children: "Tree[]" } } };
};
const api = createLightClient<Api>();
const queries = createQueries(api);
const upload = { file: new Blob(), meta: { tags: ["a"] } };
const user = await api("GET:/users/:id", { params: { id: 7 } });`;

const ACCEPTED = {
  "middleware for any contract": "createLightClient<Api>({ middleware: [checkResponses({})] });",
  "a success": "if (user.ok) same<Same<(typeof user.data.children)[0]['name'], string>>();",
  "a failure": "if (user.status === 404) same<Same<typeof user.error, { message: string }>>();",
  "unconverted headers": "same<Same<typeof user.headers, Headers>>();",
  "unparsed events":
    '{ const { data } = await api("GET:/events", { accept: "text/event-stream" }); same<Same<typeof data, ReadableStream<Uint8Array> | undefined>>(); }',
  "an alternative":
    '{ const { data } = await api("GET:/either", { accept: "text/csv" }); same<Same<typeof data, string | undefined>>(); }',
  "a Typed shape": '{ const { data } = await api("GET:/own"); same<Same<typeof data, { a: 1 } | undefined>>(); }',
  "a flat query": 'api("GET:/flat", { query: { tags: ["a"] } });',
  "a style": 'api("GET:/styled", { query: { tags: [] }, encode: encoder({ query: { tags: "comma" } }) });',
  "a nested query": 'api("GET:/nested", { query: { filter: { a: "" } }, encode: encoder() });',
  "a form":
    'api("POST:/upload", { body: upload, bodyType: "multipart/form-data", encode: encoder({ body: { meta: "json-part" } }) });',
  "another JSON type": 'api("PATCH:/merge", { body: { a: "" }, bodyType: "application/merge-patch+json" });',
  "given headers":
    'createLightClient<Api, "authorization">({ headers: { authorization: "" } })("POST:/users", { body: { name: "" } });',
  "a query's options":
    'queries.queryOptions("GET:/users/:id", { params: { id: 7 } }, { select: (tree) => tree.name });',
  "a mutation's options": 'queries.mutationOptions("POST:/users", { invalidates: "related" });',
  "pages of a query":
    'queries.infiniteQueryOptions("GET:/flat", {}, { pageParam: "page", getNextPageParam: () => 2 });',
};

const REFUSED = {
  "a wrong parameter": ['api("GET:/users/:id", { params: { id: "7" } });', "number"],
  "a missing style": ['api("GET:/styled", { query: { tags: [] }, encode: encoder() });', "query"],
  "a wrong style": [
    'api("GET:/styled", { query: { tags: [] }, encode: encoder({ query: { tags: "pipe" } }) });',
    "comma",
  ],
  "a nested query alone": ['api("GET:/nested", { query: { filter: { a: "" } } });', "encode"],
  "a nested style": ['api("GET:/deep", { query: { filter: { a: [] } } });', "top-level keys only"],
  "a form with no type": [
    'api("POST:/upload", { body: upload, encode: encoder({ body: { meta: "json-part" } }) });',
    "bodyType",
  ],
  "text with no accept": ['api("GET:/csv", {});', "accept"],
  "cookies alone": ['api("GET:/cookie", { cookies: { a: "" } });', "encode"],
  "a redirect that is followed": ['api("GET:/moved", {});', "redirect"],
  "a bigint": ['api("GET:/big", {});', "cannot keep a bigint exact"],
  // TypeScript 7 explains only the last overload, whose error leaves out the sentence.
  "a bigint in a query's options": ['queries.queryOptions("GET:/big", {});', "No overload matches"],
  "a WebSocket route": ['api("WS:/room", {});', "payloadof/socket"],
  "a retry": ['api("GET:/flat", { retry: 2 });', "not assignable"],
  "a header that is promised and not given": [
    'createLightClient<Api, "authorization">({ headers: {} });',
    "authorization",
  ],
  streamOptions: ['queries.streamOptions("GET:/events");', "streamOptions"],
};

withEachCompiler((compiler) => {
  const refused = Object.fromEntries(Object.entries(REFUSED).map(([name, [line]]) => [name, line]));
  const errorsOf = compileLines(HEADER, { ...ACCEPTED, ...refused }, { compiler });

  test.each(Object.keys(ACCEPTED))("takes %s", async (name) => expect(await errorsOf(name)).toEqual([]));

  test.each(Object.keys(REFUSED))("refuses %s", async (name) =>
    expect((await errorsOf(name)).join("\n")).toContain(REFUSED[name][1]),
  );
});
