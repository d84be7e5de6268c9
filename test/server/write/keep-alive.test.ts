import { EventSource } from "eventsource";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createMockHandler } from "../../../src/mock-server.js";
import { createHandler } from "../../../src/server.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { hosts } from "../hosts.js";
import { started } from "../started.js";

const COMMENT = ":\n\n";
const contractOf = (type = "text/event-stream") => ({ "GET:/": { payload_type: type, payload_shape: "number" } });

/** A stream that is silent until `wake` gives it its one event. */
function sleepingStream(options, type) {
  let wake;
  const event = new Promise((resolve) => {
    wake = resolve;
  });
  async function* events() {
    yield await event;
  }
  return { wake, events, handler: createHandler(contractOf(type), { "GET:/": events }, options) };
}

/** Reads past the bytes that open a stream. */
async function open(handler) {
  const reader = (await handler(new Request("http://localhost/"))).body.getReader();
  await reader.read();
  return { next: async () => new TextDecoder().decode((await reader.read()).value), cancel: () => reader.cancel() };
}

describe("by the clock", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  async function waitForNext(stream) {
    const start = Date.now();
    const reading = stream.next();
    await vi.advanceTimersToNextTimerAsync();
    return { text: await reading, after: Date.now() - start };
  }

  test("a comment comes after each 15 seconds of silence", async () => {
    const stream = await open(sleepingStream().handler);
    expect(await waitForNext(stream)).toEqual({ text: COMMENT, after: 15_000 });
    expect(await waitForNext(stream)).toEqual({ text: COMMENT, after: 15_000 });
  });

  test("a mock's stream gets one between delayed events", async () => {
    const opening = open(createMockHandler(contractOf(), { delay: 1000, keepAlive: 300 }));
    await vi.advanceTimersByTimeAsync(1000);
    const stream = await opening;
    await stream.next();
    expect(await waitForNext(stream)).toEqual({ text: COMMENT, after: 300 });
  });

  test("a stub's stream gets one", async () => {
    const mocked = createMockHandler(contractOf(), { keepAlive: 300 });
    mocked.stub("GET:/", sleepingStream().events);
    expect(await waitForNext(await open(mocked))).toEqual({ text: COMMENT, after: 300 });
  });

  test("none piles up for a reader that has stalled", async () => {
    const { handler, wake } = sleepingStream();
    const stream = await open(handler);
    await waitForNext(stream);
    await vi.advanceTimersByTimeAsync(600_000);
    wake(7);
    expect(await stream.next()).toBe("data: 7\n\n");
  });

  test.each([
    ["an event comes", ({ wake }) => wake(7)],
    ["the events fail", ({ wake }) => wake(Promise.reject(new Error("Down")))],
    ["the caller leaves", ({ cancel }) => cancel()],
    ["the reader stalls", () => vi.advanceTimersByTimeAsync(15_000)],
  ])("no timer is left when %s", async (_, happen) => {
    const { handler, wake } = sleepingStream({ onError: () => {} });
    const { next, cancel } = await open(handler);
    const reading = next().catch(() => {});
    await vi.advanceTimersByTimeAsync(1);
    expect(vi.getTimerCount()).toBe(1);
    await happen({ wake, cancel });
    await reading;
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([
    ["keepAlive is 0", { keepAlive: 0 }, "text/event-stream", "data: 7\n\n"],
    ["the stream is NDJSON", {}, "application/x-ndjson", "7\n"],
  ])("none comes if %s", async (_, options, type, event) => {
    const { handler, wake } = sleepingStream(options, type);
    const reading = (await open(handler)).next();
    await vi.advanceTimersByTimeAsync(600_000);
    wake(7);
    expect(await reading).toBe(event);
  });
});

// After the tests above, since the timers of a real `fetch` would count among theirs.
test.each(Object.keys(hosts).filter((host) => canGenerateCode || host === "node:http"))(
  "%s: comments arrive while the stream idles, and EventSource sees only the event",
  async (host) => {
    const { handler, wake } = sleepingStream({ keepAlive: 5 });
    let received = "";
    const watch = new TransformStream({
      transform(chunk, controller) {
        received += Buffer.from(chunk);
        if (received.startsWith(COMMENT.repeat(4))) wake(7);
        controller.enqueue(chunk);
      },
    });
    const source = new EventSource(await started(hosts[host](handler)), {
      fetch: (url, init) => fetch(url, init).then((got) => new Response(got.body.pipeThrough(watch), got)),
    });
    onTestFinished(() => source.close());
    const first = await new Promise((onmessage, onerror) => Object.assign(source, { onmessage, onerror }));
    expect(first.data).toBe("7");
  },
);

test.each([-1, Number.NaN, 2 ** 31, "15s"])("a keepAlive of %s is refused", (keepAlive) => {
  expect(() => sleepingStream({ keepAlive })).toThrow("keepAlive is a number of milliseconds");
});
