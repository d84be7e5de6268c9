import { setTimeout as sleep } from "node:timers/promises";
import { QueryClient } from "@tanstack/query-core";
import { expect, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { createQueries } from "../../src/query.js";
import { serve } from "../support/http.js";

const contract = { "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" } };

const start = (response) => response.writeHead(200, { "content-type": "text/event-stream" });
const event = (id) => (response) => start(response).end(`id: ${id}\ndata: ${id}\n\n`);
const broken = (response) => start(response).write(":\n\n", () => response.socket.end());
const refusal = (status, headers) => (response) => response.writeHead(status, headers).end();

/** Follows a feed whose connections get these answers, and then 204. */
async function follow(reconnect, answers, input = {}) {
  const { url, requests } = await serve((response, _, index) => (answers[index] ?? refusal(204))(response));
  const queries = createQueries(createClient(contract, { baseUrl: url }));
  const options = queries.streamOptions("GET:/feed", input, { mode: "all", reconnect });
  return { requests, outcome: await new QueryClient().fetchQuery(options).catch((error) => error) };
}

test("true takes the default rules", async () => {
  expect((await follow(true, [event(1), event(2)])).outcome).toEqual([1, 2]);
});

test("limit counts tries in a row, and the last fault is the query's", async () => {
  const answers = [event(1), refusal(503), event(2), refusal(503), refusal(502), event(3)];
  const { outcome, requests } = await follow({ delay: 1, limit: 2 }, answers);
  expect([outcome.status, requests.length]).toEqual([502, 5]);
});

test("a clean end with no tries left is a success", async () => {
  expect((await follow({ limit: 0 }, [event(1), event(2)])).outcome).toEqual([1]);
});

test.each([
  ["rules try again after a 429", { delay: 1 }, refusal(429), [1, 2]],
  ["rules stop at a 401", { delay: 1 }, refusal(401), { status: 401 }],
  ["rules stop at a Retry-After over maxDelay", { maxDelay: 5 }, refusal(503, { "retry-after": "1" }), { status: 503 }],
  ["a number tries again after any 5xx", 1, refusal(521), [1, 2]],
  ["a number stops at a 429", 1, refusal(429), { status: 429 }],
])("%s", async (_, reconnect, second, expected) => {
  expect((await follow(reconnect, [event(1), second, event(2)])).outcome).toMatchObject(expected);
});

test("the callbacks are called once for each loss, and onDisconnect is awaited", async () => {
  const calls = [];
  const headers = { ticket: "0" };
  async function onDisconnect({ code }) {
    await sleep(20);
    headers.ticket = `${calls.push(code)}`;
  }
  const onReconnect = () => void calls.push("back");
  const { requests } = await follow({ delay: 0, onDisconnect, onReconnect }, [broken, refusal(503), event(1)], {
    headers,
  });
  expect(calls).toEqual([1006, "back", 1000]);
  expect(requests.map((request) => request.headers.ticket)).toEqual(["0", "1", "1", "3"]);
});

test.each(["onDisconnect", "onReconnect"])(
  "a rejection of %s is the query's error, and leaves nothing open",
  async (name) => {
    const error = new Error("no ticket");
    const endless = (response) => start(response).write(":\n\n");
    const { outcome, requests } = await follow({ delay: 1, [name]: vi.fn().mockRejectedValue(error) }, [
      event(1),
      endless,
    ]);
    expect(outcome).toBe(error);
    await requests.at(-1).closed;
  },
);

test.each([{ delay: -1 }, { maxDelay: Number.NaN }])("%o is refused, as it would never wait", async (rules) => {
  await expect(follow(rules, [])).rejects.toThrow("numbers of milliseconds");
});
