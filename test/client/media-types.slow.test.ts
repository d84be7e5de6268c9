import { expect, test } from "vitest";
import { compileLines, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const header = `import { QueryClient, MutationObserver, QueryObserver } from "@tanstack/query-core";
import { createClient, type CallInputOf, type EventStream, type ResultOf } from "payloadof/client";
import { createQueries } from "payloadof/query";
${SAME}
const contract = {
  "POST:/chat": {
    query: { "page?": "number" },
    body: { prompt: "string" },
    body_alternatives: { "text/plain": "string" },
    payload_shape: { answer: "string" },
    payload_alternatives: { "text/event-stream": "number", "text/plain": "string" },
    responses: { 400: { payload_shape: "bool", payload_alternatives: { "text/plain": "string" } } },
  },
  "GET:/prices": { payload_events: { price: "number", done: null } },
} as const;
type C = typeof contract;
const api = createClient(contract);
const queries = createQueries(api);
const client = new QueryClient();
const body = { prompt: "a" };`;

const dataIs = (input, type) =>
  `{ const r = await api("POST:/chat", ${input}); if (r.ok) same<Same<typeof r.data, ${type}>>(); }`;
const errorIs = (input, type) =>
  `{ const r = await api("POST:/chat", ${input}); if (r.status === 400) same<Same<typeof r.error, ${type}>>(); }`;
const is = (value, type) => `{ const value = ${value}; same<Same<typeof value, ${type}>>(); }`;
const text = '{ body, accept: "text/plain" }';

const right = {
  "main data": dataIs("{ body }", "{ answer: string }"),
  "main types by name": dataIs(
    '{ body, accept: "application/json", bodyType: "application/json" }',
    "{ answer: string }",
  ),
  "a stream": dataIs('{ body, accept: "text/event-stream" }', "EventStream<number>"),
  "an accept that may be absent": dataIs(
    '{ body, accept: body.prompt ? "text/plain" : undefined }',
    "string | { answer: string }",
  ),
  "another body": dataIs('{ body: "a", bodyType: "text/plain" }', "{ answer: string }"),
  "a failure's main type": errorIs("{ body }", "boolean"),
  "a failure's alternative": errorIs(text, "string"),
  "a failure that lacks the type": errorIs('{ body, accept: "text/event-stream" }', "string | boolean"),
  "a generic wrapper": `const wrap = <R extends "POST:/chat" | "GET:/prices">(r: R, input: CallInputOf<C, R>): Promise<ResultOf<C, R>> => api(r, input);`,
  "a query": is(
    `new QueryObserver(client, queries.queryOptions("POST:/chat", ${text})).getCurrentResult().data`,
    "string | undefined",
  ),
  "a selection": is(
    `new QueryObserver(client, queries.queryOptions("POST:/chat", ${text}, { select: (data) => data.length })).getCurrentResult().data`,
    "number | undefined",
  ),
  "a key": is('client.getQueryData(queries.queryKey("POST:/chat", { accept: "text/plain" }))', "string | undefined"),
  pages: is(
    `(await client.fetchInfiniteQuery(queries.infiniteQueryOptions("POST:/chat", ${text}, { pageParam: "page", getNextPageParam: (page) => page.length }))).pages`,
    "string[]",
  ),
  "a mutation": is(
    'await new MutationObserver(client, queries.mutationOptions("POST:/chat", { accept: "text/plain" })).mutate({ bodyType: "text/plain", body: "a" })',
    "string",
  ),
  "a followed stream": is(
    'client.getQueryData(queries.streamOptions("POST:/chat", { body, accept: "text/event-stream" }, { mode: "all" }).queryKey)',
    "number[] | undefined",
  ),
  "named events":
    '{ const r = await api("GET:/prices"); if (r.ok) for await (const e of r.data) if (e.event === "price") e.data.toFixed(); }',
};
const wrong = {
  "an undeclared accept": 'api("POST:/chat", { body, accept: "text/csv" });',
  "another type's body": 'api("POST:/chat", { body: "a" });',
  "the main body under another type": 'api("POST:/chat", { body, bodyType: "text/plain" });',
};

withEachCompiler((compiler) => {
  const errorsOf = compileLines(header, { ...right, ...wrong }, { compiler });
  test.each(Object.keys(right))("types %s", async (name) => expect(await errorsOf(name)).toEqual([]));
  test.each(Object.keys(wrong))("refuses %s", async (name) => expect(await errorsOf(name)).toHaveLength(1));
});
