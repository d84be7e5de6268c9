import { setTimeout as sleep } from "node:timers/promises";
import { hashKey, MutationObserver, QueryClient, QueryObserver, skipToken } from "@tanstack/query-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { createQueries, ResponseError } from "../../src/query.js";
import { json, serve } from "../support/http.js";

const anything = { payload_shape: "unknown" };
const contract = {
  "GET:/users": { query: { "cursor?": "string", "q?": "string" }, ...anything },
  "GET:/users/:id": anything,
  "PUT:/users/:id": { body: "unknown", ...anything },
  "GET:/users/:id/posts": anything,
  "GET:/usersettings": anything,
  "POST:/scan": { body: "file", ...anything },
  "POST:/form": { body: { "one?": "file", "many?": "file[]", "note?": "string" }, ...anything },
  "GET:/ping": { status: 204 },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" },
};

async function setUp(answer) {
  const { url, requests } = await serve(answer);
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  onTestFinished(() => client.clear());
  const queries = createQueries(createClient(contract, { baseUrl: url }));
  const mutate = (options, input) =>
    new MutationObserver(client, queries.mutationOptions("PUT:/users/:id", options)).mutate(input);
  const watch = (options) => onTestFinished(new QueryObserver(client, options).subscribe(() => {}));
  return { client, queries, requests, mutate, watch };
}

test("a 500 with no body rejects with its status, headers and body, and a 204 is null", async () => {
  const { client, queries } = await setUp((response, { url }) =>
    response.writeHead(url === "/ping" ? 204 : 500, { "x-id": "1" }).end(),
  );
  const error = await client.fetchQuery(queries.queryOptions("GET:/users")).catch((caught) => caught);
  expect(error).toBeInstanceOf(ResponseError);
  expect([error.route, error.status, error.headers.get("x-id"), error.body]).toEqual([
    "GET:/users",
    500,
    "1",
    undefined,
  ]);
  expect(await client.fetchQuery(queries.queryOptions("GET:/ping"))).toBeNull();
});

test("a plain and an infinite query have different keys under one prefix, and the first page has no cursor", async () => {
  const { client, queries, requests } = await setUp(json({ next: "b" }));
  const input = { query: { q: "a" } };
  await client.fetchQuery(queries.queryOptions("GET:/users", input));
  await client.fetchInfiniteQuery({
    ...queries.infiniteQueryOptions("GET:/users", input, {
      pageParam: "cursor",
      getNextPageParam: (page) => page.next,
    }),
    pages: 2,
  });
  expect(requests.map(({ url }) => url)).toEqual(["/users?q=a", "/users?q=a", "/users?q=a&cursor=b"]);
  for (const queryKey of [queries.queryKey(), queries.queryKey("GET:/users"), queries.queryKey("GET:/users", input)]) {
    expect(client.getQueryCache().findAll({ queryKey })).toHaveLength(2);
  }
  expect(client.getQueryData(queries.queryKey("GET:/users", input))).toEqual({ next: "b" });
});

test("a key holds what is sent and no more, and differs between clients", () => {
  const keyOf = (baseUrl, options, input) =>
    createQueries(createClient(contract, { baseUrl }), options).queryOptions("GET:/users", input).queryKey;
  expect(keyOf("/a/", {}, { query: { q: undefined }, timeout: 5 })).toEqual(["payloadof", "/a", "GET:/users", {}]);
  expect(keyOf("/b")).not.toEqual(keyOf("/a"));
  expect(keyOf("/a", { keyPrefix: "mine" }, { headers: new Headers({ a: "1" }) })).toEqual([
    "mine",
    "GET:/users",
    { headers: { a: "1" } },
  ]);
});

test.each([
  ["a whole body", "POST:/scan", (file) => file],
  ["a field", "POST:/form", (file) => ({ one: file, note: "a" })],
  ["an item", "POST:/form", (file) => ({ many: [file] })],
])("a file as %s gets an answer of its own, which is cached", async (_, route, bodyOf) => {
  const { client, queries, requests } = await setUp((response, { body }) => json(/<.>/.exec(body)[0])(response));
  const [one, other] = ["<1>", "<2>"].map((text) => new File([text], "same.txt", { lastModified: 0 }));
  const ask = (file) => client.fetchQuery(queries.queryOptions(route, { body: bodyOf(file) }, { staleTime: Infinity }));
  expect([await ask(one), await ask(other), await ask(one)]).toEqual(["<1>", "<2>", "<1>"]);
  expect(requests).toHaveLength(2);
  const found = client.getQueriesData({ queryKey: queries.queryKey(route, { body: bodyOf(other) }) });
  expect(found.map(([, data]) => data)).toEqual(["<2>"]);
});

test.each([
  ["an ArrayBuffer", () => new ArrayBuffer(1)],
  ["a stream", () => new ReadableStream()],
])("%s as a body has a key of its own", (_, bodyOf) => {
  const queries = createQueries(createClient(contract));
  const hashOf = (body) => hashKey(queries.queryOptions("POST:/scan", { body }).queryKey);
  expect(hashOf(bodyOf())).not.toBe(hashOf(bodyOf()));
});

describe.each([
  ["a Date", (day) => new Date(2020, 0, day)],
  ["a value whose toJSON reads hidden state", (day) => Object.create({ toJSON: () => `day ${day}` })],
])("%s", (_, valueOn) => {
  test.each([
    ["a query", "GET:/users", (value) => ({ query: { q: value } })],
    ["a path", "GET:/users/:id", (value) => ({ params: { id: value } })],
    ["the depths of a body", "PUT:/users/:id", (value) => ({ body: { list: [{ value }] } })],
  ])("in %s is told from another by a filter", (_, route, inputOf) => {
    const client = new QueryClient();
    const queries = createQueries(createClient(contract));
    for (const day of [1, 2]) client.setQueryData(queries.queryOptions(route, inputOf(valueOn(day))).queryKey, day);
    const found = client.getQueriesData({ queryKey: queries.queryKey(route, inputOf(valueOn(2))) });
    expect(found.map(([, day]) => day)).toEqual([2]);
  });
});

test("skipToken sends nothing, and cancelQueries aborts the request", async () => {
  const { client, queries, requests, watch } = await setUp(() => {});
  watch(queries.queryOptions("GET:/users/:id", skipToken));
  watch(queries.queryOptions("GET:/users"));
  await vi.waitFor(() => expect(requests.map(({ url }) => url)).toEqual(["/users"]));
  await client.cancelQueries();
  await requests[0].closed;
});

test("the wrong kind of options for a route is refused by name", () => {
  const queries = createQueries(createClient(contract));
  expect(() => queries.queryOptions("GET:/feed")).toThrow("GET:/feed streams: use streamOptions");
  expect(() => queries.streamOptions("GET:/users")).toThrow("does not stream");
  expect(() => queries.mutationOptions("PUT:/users/:id", { invalidates: "GET:/user" })).toThrow(
    "Did you mean 'GET:/users'?",
  );
});

test.each([
  [undefined, []],
  [["GET:/users/:id"], ["/users/1", "/users/12"]],
  ["path", ["/users/1"]],
  ["related", ["/users", "/users/1", "/users/1/posts"]],
])("invalidates: %j refreshes %j", async (invalidates, refreshed) => {
  const { client, queries, requests, mutate, watch } = await setUp(json(1));
  const [one, twelve] = [{ params: { id: "1" } }, { params: { id: "12" } }];
  for (const query of [
    ["GET:/users"],
    ["GET:/users/:id", one],
    ["GET:/users/:id", twelve],
    ["GET:/users/:id/posts", one],
    ["GET:/usersettings"],
  ]) {
    watch(queries.queryOptions(...query));
  }
  watch(queries.queryOptions("GET:/users/:id", skipToken));
  await vi.waitFor(() => expect(client.isFetching()).toBe(0));
  requests.length = 0;
  await mutate({ invalidates }, { ...one, body: 1 });
  expect(
    requests
      .slice(1)
      .map(({ url }) => url)
      .sort(),
  ).toEqual(refreshed);
});

describe("optimistic updates", () => {
  const optimistic = ({ body }, update) => update("GET:/users", {}, (names) => [...names, body]);

  /** A server whose PUTs wait to be answered by name. */
  async function setUpList() {
    const saved = ["saved"];
    const waiting = new Map();
    const context = await setUp((response, { method, body }) =>
      method === "GET" ? json(saved)(response) : waiting.set(JSON.parse(body), response),
    );
    const options = context.queries.queryOptions("GET:/users");
    await context.client.fetchQuery(options);
    context.watch({ ...options, staleTime: Infinity });
    async function start(name, more) {
      const done = context.mutate({ optimistic, ...more }, { params: { id: "1" }, body: name }).catch(() => {});
      await vi.waitFor(() => expect(waiting.has(name)).toBe(true));
      return (status) => {
        if (status === 200) saved.push(name);
        json(1, status)(waiting.get(name));
        return done;
      };
    }
    return { ...context, saved, start, shown: () => context.client.getQueryData(options.queryKey) };
  }

  test.each([
    ["first", 500, ["saved", "second"], 200, ["saved", "second"]],
    ["first", 500, ["saved", "second"], 500, ["saved"]],
    ["second", 500, ["saved", "first"], 200, ["saved", "first"]],
    ["first", 200, ["saved", "first", "second"], 500, ["saved", "first"]],
    ["second", 200, ["saved", "first", "second"], 500, ["saved", "second"]],
  ])(
    "of two that overlap, the %s gets %i and leaves %j; the other gets %i",
    async (name, status, between, otherStatus, after) => {
      const { start, shown, requests } = await setUpList();
      const finish = { first: await start("first"), second: await start("second") };
      expect(shown()).toEqual(["saved", "first", "second"]);
      await finish[name](status);
      expect(shown()).toEqual(between);
      await finish[name === "first" ? "second" : "first"](otherStatus);
      expect([shown(), requests.filter(({ method }) => method === "GET").length]).toEqual([after, 2]);
    },
  );

  test("data that arrives meanwhile goes under the update, and the user's callbacks still run", async () => {
    const { client, saved, start, shown } = await setUpList();
    const seen = [];
    const finish = await start("mine", {
      onMutate: () => "result",
      onError: (_error, _input, result) => seen.push(result, shown()),
      onSettled: () => seen.push("settled"),
    });
    saved.push("theirs");
    await client.refetchQueries();
    expect(shown()).toEqual(["saved", "theirs", "mine"]);
    await finish(500);
    expect(seen).toEqual(["result", ["saved", "theirs"], "settled"]);
  });

  test("each page of an infinite query is changed, and a cleared cache stays clear", async () => {
    const { client, queries, start } = await setUpList();
    const paged = queries.infiniteQueryOptions("GET:/users", {}, { pageParam: "cursor", getNextPageParam: () => "b" });
    await client.fetchInfiniteQuery({ ...paged, pages: 2 });
    const finish = await start("new");
    expect(client.getQueryData(paged.queryKey).pages).toEqual([
      ["saved", "new"],
      ["saved", "new"],
    ]);
    client.removeQueries({ queryKey: paged.queryKey });
    await finish(500);
    expect(client.getQueryData(paged.queryKey)).toBeUndefined();
  });
});

describe("streams", () => {
  const send = (response, ...ids) =>
    response
      .writeHead(200, { "content-type": "text/event-stream" })
      .write(ids.map((id) => `id: ${id}\ndata: ${id}\n\n`).join(""));
  const feed = (queries, options) => queries.streamOptions("GET:/feed", {}, { reconnect: 1, ...options });

  test("resumes with Last-Event-ID after a reset, a 503 and a clean end, and stops at a 204", async () => {
    const answers = [
      (response) => sleep(30, send(response, 1, 2)).then(() => response.destroy()),
      (response) => response.writeHead(503).end(),
      (response) => response.end(send(response, 3) && ""),
      (response) => response.writeHead(204).end(),
    ];
    const { client, queries, requests } = await setUp((response, _, index) => answers[index](response));
    expect(await client.fetchQuery(feed(queries, { mode: "all" }))).toEqual([1, 2, 3]);
    expect(requests.map(({ headers }) => headers["last-event-id"])).toEqual([undefined, "2", "2", "3"]);
  });

  test("maxEvents keeps the latest", async () => {
    const { client, queries } = await setUp((response) => response.end(send(response, 1, 2, 3) && ""));
    expect(await client.fetchQuery(feed(queries, { mode: "all", maxEvents: 2, reconnect: false }))).toEqual([2, 3]);
  });

  test("closes when the input's own signal aborts", async () => {
    const { client, queries, requests } = await setUp((response) => send(response, 1));
    const leaving = new AbortController();
    const options = queries.streamOptions("GET:/feed", { signal: leaving.signal });
    const outcome = client.fetchQuery(options).catch((error) => error.name);
    await vi.waitFor(() => expect(client.getQueryData(options.queryKey)).toBe(1));
    leaving.abort();
    expect(await outcome).toBe("AbortError");
    await requests[0].closed;
  });

  test.each([-1, Number.NaN, Infinity, "1", null])(
    "reconnect: %s is refused, as it would never wait",
    async (reconnect) => {
      const { queries } = await setUp(json(1));
      expect(() => feed(queries, { reconnect })).toThrow("reconnect is a number of milliseconds, or false");
    },
  );

  test("shows the latest event while open, and closes when the last observer leaves", async () => {
    const { client, queries, requests } = await setUp((response) => send(response, 1, 2));
    const observer = new QueryObserver(client, feed(queries));
    const leave = observer.subscribe(() => {});
    await vi.waitFor(() => expect(observer.getCurrentResult()).toMatchObject({ data: 2, isFetching: true }));
    leave();
    await requests[0].closed;
  });

  test("a first connection that fails, or a wrong event, is the query's error", async () => {
    const { client, queries } = await setUp((response, _, index) =>
      index ? send(response, '"a"') : response.writeHead(503).end(),
    );
    await expect(client.fetchQuery(feed(queries))).rejects.toMatchObject({ status: 503 });
    await expect(client.fetchQuery(feed(queries))).rejects.toMatchObject({ name: "ContractViolationError" });
  });
});
