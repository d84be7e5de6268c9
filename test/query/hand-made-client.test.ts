import { MutationObserver, QueryClient } from "@tanstack/query-core";
import { expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { createQueries } from "../../src/query.js";

const newContract = () => ({
  "GET:/users/:id": { payload_shape: "number" },
  "PUT:/users/:id": { payload_shape: "number" },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" },
});

/** Its contract has never been given to `createClient`. */
function fakeQueries() {
  async function* events() {
    yield* [1, 2];
  }
  const call = async (route) => ({ ok: true, status: 200, data: route === "GET:/feed" ? events() : 7 });
  return createQueries(Object.assign(call, { contract: newContract(), baseUrl: "" }));
}

test.each([1, 2n ** 60n])("a fake client serves queries, streams and invalidation, for the ID %s", async (id) => {
  const [client, queries, input] = [new QueryClient(), fakeQueries(), { params: { id } }];
  expect(await client.fetchQuery(queries.queryOptions("GET:/users/:id", input))).toBe(7);
  expect(await client.fetchQuery(queries.streamOptions("GET:/feed", {}, { mode: "all" }))).toEqual([1, 2]);
  await new MutationObserver(client, queries.mutationOptions("PUT:/users/:id", { invalidates: "path" })).mutate(input);
  expect(client.getQueryState(queries.queryKey("GET:/users/:id", input)).isInvalidated).toBe(true);
});

test("a fake client's route that does not stream is named when it is fetched", async () => {
  const options = fakeQueries().streamOptions("GET:/users/:id", { params: { id: 1 } });
  await expect(new QueryClient().fetchQuery(options)).rejects.toThrow("GET:/users/:id does not stream");
});

test("a wrapper of a real client keeps the checks of its contract", () => {
  const api = createClient(newContract());
  const wrapper = Object.assign((...given) => api(...given), { contract: api.contract, baseUrl: api.baseUrl });
  expect(() => createQueries(wrapper).queryOptions("GET:/feed")).toThrow("use streamOptions");
});
