import { QueryClient, skipToken } from "@tanstack/query-core";
import { describe, expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { createQueries } from "../../src/query.js";
import { settingsOf } from "../../src/verify/settings.js";
import { reportOn } from "../../src/verify/verify.js";
import { json, serve } from "../support/http.js";
import { connect, failureOf } from "./support.js";

const SSE = "text/event-stream";
const contract = {
  "POST:/chat": {
    body: { "stream?": "bool" },
    payload_shape: { answer: "string" },
    payload_alternatives: { [SSE]: "Chunk|string:enum{[DONE]}", "text/plain": "string" },
    responses: { 400: { payload_shape: { code: "number" }, payload_alternatives: { "text/plain": "string" } } },
  },
  "PATCH:/pod": {
    body: { name: "string" },
    body_type: "application/merge-patch+json",
    body_alternatives: { "application/json-patch+json": [{ op: "string" }] },
    status: 204,
  },
  "GET:/plain": { payload_shape: "string" },
  "GET:/prices": { payload_events: { price: { cents: "number" }, message: "string", done: null } },
  "GET:/log": { payload_type: "*/*", payload_shape: "string" },
  "GET:/any": { payload_type: "*/*", payload_shape: "unknown:optional" },
  "GET:/form": { body: {}, body_type: "application/x-www-form-urlencoded", status: 204 },
  "GET:/expect": { headers: { expect: "string:enum{100-continue}" }, status: 204 },
  config: { serializers: { Chunk: { delta: "string" } } },
};
const raw =
  (type, body, status = 200) =>
  (response) =>
    response.writeHead(status, { "content-type": type }).end(body);
const noContent = (response) => response.writeHead(204).end();
const chunks = raw(`${SSE}; charset=utf-8`, 'data: {"delta":"a"}\n\ndata: [DONE]\n\n');
/** Chooses by the body, whatever `Accept` says. */
const chat = (response, { body }) => (JSON.parse(body).stream ? chunks : json({ answer: "a" }))(response);

async function all(stream) {
  const events = [];
  for await (const event of stream) events.push(event);
  return events;
}

describe("a call", () => {
  test("asks for JSON", async () => {
    const { api, requests } = await connect(contract, json("a"));
    await api("GET:/plain");
    expect(requests[0].headers.accept).toBe("application/json, */*;q=0.8");
  });

  test("asks for its accept alone, over the client's default", async () => {
    const { api, requests } = await connect(contract, chat, { headers: { accept: "application/json" } });
    await api("POST:/chat", { body: { stream: true }, accept: SSE });
    expect(requests[0].headers.accept).toBe(SSE);
  });

  test("reads the alternative that it accepts", async () => {
    const { api } = await connect(contract, chat);
    const { data } = await api("POST:/chat", { body: { stream: true }, accept: SSE });
    expect(await all(data)).toEqual([{ delta: "a" }, "[DONE]"]);
  });

  test("names accept when another declared type comes", async () => {
    const { api } = await connect(contract, chat);
    const error = await failureOf(api("POST:/chat", { body: { stream: true } }));
    expect(error.message).toContain(`pass accept: "${SSE}"`);
  });

  test("reads a failure that lacks the wanted type in any of its own", async () => {
    const { api } = await connect(contract, raw("text/plain", "No", 400));
    expect((await api("POST:/chat", { body: {}, accept: SSE })).error).toBe("No");
  });

  test("sends its bodyType", async () => {
    const { api, requests } = await connect(contract, noContent);
    await api("PATCH:/pod", { bodyType: "application/json-patch+json", body: [{ op: "add" }] });
    expect(requests[0].headers["content-type"]).toBe("application/json-patch+json");
  });

  test.each(["accept", "bodyType"])("refuses an undeclared %s", async (option) => {
    const { api } = await connect(contract, chat);
    await expect(api("POST:/chat", { body: {}, [option]: "a/b" })).rejects.toThrow(/declares application\/json/);
  });

  test("goes to its own baseUrl", async () => {
    const { api } = await connect(contract, json("client's"));
    const { url } = await serve(json("own"));
    expect((await api("GET:/plain", { baseUrl: url })).data).toBe("own");
  });

  test("sends no empty body with a GET", async () => {
    const { api, requests } = await connect(contract, noContent);
    await api("GET:/form", { body: {} });
    expect(requests[0].headers["content-type"]).toBeUndefined();
  });

  test.each([
    ["GET:/log", "text/plain", "12", "12"],
    ["GET:/log", "application/json", '"a"', "a"],
    ["GET:/log", "application/json", '{"a":1}', '{"a":1}'],
    ["GET:/any", "application/json", '{"a":1}', { a: 1 }],
    ["GET:/any", "text/plain", "12", "12"],
    ["GET:/any", "image/png", "a", expect.any(Blob)],
    ["GET:/any", "application/json", "", undefined],
  ])("of %s reads %s %s by its type", async (route, type, body, data) => {
    const { api } = await connect(contract, raw(type, body));
    expect((await api(route)).data).toEqual(data);
  });
});

test.each([
  ['event: price\nid: 1\ndata: {"cents":2}', [{ event: "price", data: { cents: 2 }, id: "1" }]],
  ["data: hi", [{ event: "message", data: "hi" }]],
  ["event: other\ndata: {", []],
  [": ping\n\nid: 3", []],
  ["event: done", [{ event: "done" }]],
  ["event: done\ndata:", [{ event: "done" }]],
  ["event: done\ndata: [DONE]", [{ event: "done" }]],
])("the named events of %j are %j", async (text, events) => {
  const { api } = await connect(contract, raw(SSE, `${text}\n\n`));
  expect(await all((await api("GET:/prices")).data)).toStrictEqual(events);
});

describe("queries", () => {
  const queriesOf = async (answer) => createQueries((await connect(contract, answer)).api);

  test.each([{ accept: "text/plain" }, { bodyType: "text/plain" }, { baseUrl: "/v2" }])(
    "have %j in a key",
    async (input) => {
      expect((await queriesOf(chat)).queryKey("POST:/chat", input).at(-1)).toEqual(input);
    },
  );

  test("follow a stream that is an alternative", async () => {
    const input = { body: { stream: true }, accept: SSE };
    const options = (await queriesOf(chat)).streamOptions("POST:/chat", input, { mode: "all" });
    expect(await new QueryClient().fetchQuery(options)).toEqual([{ delta: "a" }, "[DONE]"]);
  });

  test("can skip such a stream", async () => {
    expect((await queriesOf(chat)).streamOptions("POST:/chat", skipToken).queryFn).toBe(skipToken);
  });

  test("follow named events", async () => {
    const options = (await queriesOf(raw(SSE, "event: done\n\n"))).streamOptions("GET:/prices");
    expect(await new QueryClient().fetchQuery(options)).toEqual({ event: "done" });
  });

  test("mutate with the accept of their options", async () => {
    const options = (await queriesOf(raw("text/plain", "a"))).mutationOptions("POST:/chat", { accept: "text/plain" });
    expect(await options.mutationFn({ body: {} })).toBe("a");
  });

  test("keep an optimistic update from another media type's data", async () => {
    const queries = await queriesOf(chat);
    const client = new QueryClient();
    const key = queries.queryKey("POST:/chat", { accept: "text/plain" });
    client.setQueryData(key, "text");
    const optimistic = (_, update) => update("POST:/chat", {}, () => ({ answer: "b" }));
    await queries.mutationOptions("PATCH:/pod", { optimistic }).onMutate({}, { client });
    expect(client.getQueryData(key)).toBe("text");
  });
});

describe("verify", () => {
  async function outcomesOf(routes, answer) {
    const { url } = await serve(answer);
    const { routes: outcomes } = await reportOn(model, {
      ...settingsOf(model, { baseUrl: url, unsafe: true }),
      routes,
    });
    return outcomes.map(({ result, issues }) => [result, ...issues.map(({ path }) => path.join("."))].join(" "));
  }
  const model = modelOf(contract);
  const { route } = model;

  test.each([
    ["an alternative", "POST:/chat", chunks, "passed"],
    ["an undeclared type", "POST:/chat", raw("text/html", '{"answer":"a"}'), "failed headers.content-type"],
    ["named events", "GET:/prices", raw(SSE, "event: x\ndata: {\n\nevent: done\ndata: [DONE]\n\n"), "passed"],
    ["a wrong event", "GET:/prices", raw(SSE, "event: price\ndata: {}\n\n"), "failed events.0.data.cents"],
    ["any type", "GET:/log", raw("text/plain", "a"), "passed"],
    ["a GET that declares a body", "GET:/form", noContent, "passed"],
    ["a request that fetch refuses", "GET:/expect", noContent, "skipped"],
  ])("judges %s", async (_, key, answer, result) => {
    expect(await outcomesOf([route(key)], answer)).toEqual([result]);
  });

  test("goes on after a route that throws", async () => {
    const broken = { ...route("GET:/plain"), query: undefined };
    expect(await outcomesOf([broken, route("GET:/plain")], json("a"))).toEqual(["failed", "passed"]);
  });
});
