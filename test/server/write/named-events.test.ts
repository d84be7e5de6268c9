import { EventSource } from "eventsource";
import { expect, test, vi } from "vitest";
import { createMockHandler } from "../../../src/mock-server.js";
import { createHandler } from "../../../src/server.js";

const contract = {
  "GET:/prices": { payload_events: { price: { cents: "bigint" }, message: "string", done: null } },
} as const;
const url = "http://localhost/prices";
const sending = (events, options = {}) =>
  createHandler(contract, { "GET:/prices": () => ({ payload: events }) }, options);

/** What the `eventsource` package dispatches until the stream ends. */
function dispatched(handler) {
  const source = new EventSource(url, { fetch: () => handler(new Request(url)) });
  const events = [];
  for (const name of ["price", "message", "done"])
    source.addEventListener(name, ({ type, data, lastEventId }) => events.push({ type, data, lastEventId }));
  return new Promise<typeof events>((resolve) => {
    source.onerror = () => resolve(events);
  }).finally(() => source.close());
}

test.each([
  [
    { event: "price", data: { cents: 2n ** 64n, secret: 1 } },
    { type: "price", data: '{"cents":18446744073709551616}' },
  ],
  [
    { event: "message", data: "a\nb", id: "é 1" },
    { type: "message", data: '"a\\nb"', lastEventId: "é 1" },
  ],
  [{ event: "done" }, { type: "done", data: "" }],
])("EventSource dispatches %o", async (event, expected) => {
  expect(await dispatched(sending([event]))).toMatchObject([expected]);
});

test.each([
  [{ event: "done", id: "1\ndata: 2" }, true, "id"],
  [{ event: "done", id: "\0" }, true, "id"],
  [{ event: "done", id: "\ud800" }, true, "id"],
  [{ event: "done\rid: 1" }, false, "event"],
  [{ event: "other" }, true, "event"],
  [{ event: "message", data: 1 }, true, "data"],
])("%j is refused, with validate: %s", async (event, validate, key) => {
  const onError = vi.fn();
  expect(await dispatched(sending([event], { onError, validate }))).toEqual([]);
  expect(onError.mock.calls[0][0].issues[0].path).toEqual(["payload", key]);
});

test("the mock server sends every name, in order", async () => {
  const events = await dispatched(createMockHandler(contract));
  expect(events.map(({ type }) => type)).toEqual(["price", "price", "price", "price", "message", "done"]);
});

test("a stub gives the events", async () => {
  const mocked = createMockHandler(contract);
  mocked.stub("GET:/prices", [{ event: "done", id: "7" }]);
  expect(await dispatched(mocked)).toEqual([{ type: "done", data: "", lastEventId: "7" }]);
});
