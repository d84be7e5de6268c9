import { hashKey, InfiniteQueryObserver, MutationObserver, QueryClient, QueryObserver } from "@tanstack/query-core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { createQueries } from "../../src/query.js";
import { json, serve } from "../support/http.js";

const contract = {
  "GET:/count": { query: { "page?": "number" }, payload_shape: "number" },
  "PUT:/count": { payload_shape: "number" },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" },
};
const queryKeyHashFn = (key) => `own ${hashKey(key)}`;

/** Each takes a maker of options, and the client. */
const keyings = {
  "queryKeyHashFn in the options": (make) => make({ queryKeyHashFn }),
  "queryKeyHashFn added afterwards": (make) => ({ ...make(), queryKeyHashFn }),
  "queryKeyHashFn in defaultOptions": (make, client) => make(client.setDefaultOptions({ queries: { queryKeyHashFn } })),
  "queryKeyHashFn in setQueryDefaults": (make, client) =>
    make(client.setQueryDefaults(["payloadof"], { queryKeyHashFn })),
  queryHash: (make) => make({ queryHash: "mine" }),
  "a longer queryKey": (make) => ({ ...make(), queryKey: [...make().queryKey, "mine"] }),
};

async function setUp() {
  const puts = [];
  let count = 0;
  const { url } = await serve((response, { method, url }) => {
    if (method === "PUT") puts.push(response);
    else if (url === "/feed") response.writeHead(200, { "content-type": "text/event-stream" }).write("data: 7\n\n");
    else json(++count)(response);
  });
  const client = new QueryClient();
  onTestFinished(() => client.clear());
  const queries = createQueries(createClient(contract, { baseUrl: url }));
  function watch(options, Observer = QueryObserver) {
    const observer = new Observer(client, options);
    onTestFinished(observer.subscribe(() => {}));
    return () => observer.getCurrentResult().data;
  }
  const mutate = (options) => new MutationObserver(client, queries.mutationOptions("PUT:/count", options)).mutate();
  return { client, queries, puts, watch, mutate };
}

const soon = (read) => expect.poll(read, { timeout: 10_000 });

describe.each(Object.entries(keyings))("with %s", (_, keyed) => {
  test("a stream shows its events, in its own query alone", async () => {
    const { client, queries, watch } = await setUp();
    await soon(watch(keyed((options) => queries.streamOptions("GET:/feed", {}, options), client))).toBe(7);
    expect(client.getQueryCache().getAll()).toHaveLength(1);
  });

  test.each(["plain", "infinite"])("a %s query is updated, rolled back and invalidated", async (kind) => {
    const { client, queries, puts, watch, mutate } = await setUp();
    const paging = { pageParam: "page", getNextPageParam: () => undefined };
    const make = (options) =>
      kind === "plain"
        ? queries.queryOptions("GET:/count", {}, options)
        : queries.infiniteQueryOptions("GET:/count", {}, { ...paging, ...options });
    const data = watch(keyed(make, client), kind === "plain" ? QueryObserver : InfiniteQueryObserver);
    const shown = () => data()?.pages?.[0] ?? data();
    await soon(shown).toBe(1);

    const onError = vi.fn(shown);
    const failing = mutate({ optimistic: (_, update) => update("GET:/count", {}, (count) => count + 100), onError });
    await soon(() => puts.length).toBe(1);
    expect(shown()).toBe(101);
    puts[0].writeHead(500).end();
    await expect(failing).rejects.toThrow("500");
    expect([onError.mock.results[0].value, shown()]).toEqual([1, 2]);

    const succeeding = mutate({ invalidates: "path" });
    await soon(() => puts.length).toBe(2);
    json(0)(puts[1]);
    await succeeding;
    expect(shown()).toBe(3);
    expect(client.getQueryCache().getAll()).toHaveLength(1);
  });
});

test("two streams that differ only in their hash each get their events", async () => {
  const { queries, watch } = await setUp();
  const options = queries.streamOptions("GET:/feed");
  const readers = ["a", "b"].map((queryHash) => watch({ ...options, queryHash }));
  await soon(() => readers.map((read) => read())).toEqual([7, 7]);
});

test("mutation keys that differ only in the order of their fields share their concurrency", async () => {
  const { puts, mutate } = await setUp();
  const onMutate = vi.fn();
  for (const part of [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ])
    mutate({ mutationKey: [part], concurrency: 1, onMutate }).catch(() => {});
  await soon(() => puts.length).toBeGreaterThan(0);
  expect(onMutate).toHaveBeenCalledOnce();
});
