import { expect, test } from "vitest";
import { createHandler } from "../../../src/server.js";

/** Far more than fits between two turns of the event loop, and reached only if the loop never turns. */
const ENDLESS = 200_000;

/** Items that are always ready, until a timer has had its turn several times. */
function* untilTimersFire(item, seen) {
  const timer = setInterval(() => seen.turns++);
  for (let count = 0; seen.turns < 3 && count < ENDLESS; count++) yield item;
  clearInterval(timer);
}

async function* later(items) {
  yield* items;
}

test.each([
  ["server-sent events", { payload_type: "text/event-stream", payload_shape: "string" }, "a", later],
  [
    "NDJSON from a plain iterable",
    { payload_type: "application/x-ndjson", payload_shape: "string" },
    "a",
    (items) => items,
  ],
  ["a file", { payload_shape: "file" }, Uint8Array.of(1), (items) => ReadableStream.from(items)],
])("a reader of %s that never has to wait leaves the event loop free", async (_, route, item, payloadOf) => {
  const seen = { turns: 0 };
  const handler = createHandler(
    { "GET:/": route },
    { "GET:/": () => ({ payload: payloadOf(untilTimersFire(item, seen)) }) },
  );
  await (await handler(new Request("http://localhost/"))).arrayBuffer();
  expect(seen.turns).toBeGreaterThanOrEqual(3);
});
