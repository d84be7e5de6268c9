import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { ContractViolationError, createClient, NetworkError, TimeoutError } from "../../src/client.js";
import { collectGarbage, connect, failureOf, until } from "./support.js";

const SSE = "text/event-stream";
const NDJSON = "application/x-ndjson";
const contractOf = (payload_type, payload_shape = "Event", more = {}) => ({
  "GET:/s": { payload_type, payload_shape, ...more },
  config: { serializers: { Event: { t: "string" } } },
});
const open =
  (type, text, status = 200) =>
  (response) =>
    response.writeHead(status, { "content-type": type }).write(text);

async function all(stream) {
  const events = [];
  for await (const event of stream) events.push(event);
  return events;
}

/** A stream whose bytes come one at a time, which no socket can promise. */
async function byteByByte(contract, text, options) {
  const fetch = () => new Response(ReadableStream.from([...Buffer.from(text)].map((byte) => Uint8Array.of(byte))));
  return (await createClient(contract, { fetch, ...options })("GET:/s")).data;
}

describe.each([
  [SSE, (text) => `data: ${text}\n\n`],
  [NDJSON, (text) => `${text}\n`],
])("%s", (type, frame) => {
  const first = frame('{"t":"a"}');

  /** A stream that has sent `text` and stays open. */
  async function start(text = first, options = {}) {
    const server = {};
    const answer = (response) => open(type, text)(Object.assign(server, { response }).response);
    const { api, requests } = await connect(contractOf(type), answer, options);
    const controller = new AbortController();
    const { data } = await api("GET:/s", { signal: controller.signal });
    const closed = async () => {
      await requests[0].closed;
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    };
    return { data, iterator: data[Symbol.asyncIterator](), controller, closed, response: server.response };
  }

  test("joins an event split in the middle of a character", async () => {
    const bytes = Buffer.from(first + frame('{"t":"😀"}'));
    const cut = bytes.indexOf("😀") + 2;
    const { data, iterator, response, closed } = await start(bytes.subarray(0, cut));
    expect((await iterator.next()).value).toEqual({ t: "a" });
    response.end(bytes.subarray(cut));
    expect(await all(data)).toEqual([{ t: "😀" }]);
    await closed();
  });

  test("closes when the loop is left, after a collection", async () => {
    const { data, closed } = await start();
    await collectGarbage();
    for await (const event of data) if (event.t === "a") break;
    await closed();
  });

  test("closes on return, before any read or during a stalled one", async () => {
    const unread = await start();
    await unread.iterator.return();
    await unread.closed();
    const { iterator, closed } = await start(`${first}{"t`);
    await iterator.next();
    const stalled = iterator.next();
    await iterator.return();
    expect((await stalled).done).toBe(true);
    await closed();
  });

  test.each([{}, { timeout: 600_000, middleware: [(request, next) => next(request)] }])(
    "closes on an abort, after a collection, with %j",
    async (options) => {
      const { iterator, controller, closed } = await start(first, options);
      await iterator.next();
      const failure = failureOf(iterator.next());
      await collectGarbage();
      controller.abort("enough");
      expect(await failure).toBe("enough");
      await closed();
    },
  );

  test.each([0, 1])("gives nothing more on an abort after %i reads", async (reads) => {
    const { iterator, controller, closed } = await start(first + first);
    if (reads) await iterator.next();
    controller.abort("enough");
    await closed();
    expect(await failureOf(iterator.next())).toBe("enough");
  });

  test.each(['{"t":1}', "{"])("gives the good events, then throws on %s and closes", async (body) => {
    const { iterator, closed } = await start(first + frame(body));
    expect((await iterator.next()).value).toEqual({ t: "a" });
    const error = await failureOf(iterator.next());
    expect([error, error.body]).toEqual([expect.any(ContractViolationError), body]);
    await closed();
  });

  test.each(["resetAndDestroy", "end"])("throws a NetworkError on the socket's %s", async (ending) => {
    const { iterator, response, closed } = await start();
    await iterator.next();
    response.socket[ending]();
    await expect(iterator.next()).rejects.toThrow(NetworkError);
    await closed();
  });

  test("has a timeout for its headers only", async ({ onTestFinished }) => {
    const { api } = await connect(contractOf(type), () => {}, { timeout: 10 });
    await expect(api("GET:/s")).rejects.toThrow(TimeoutError);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const { data, response } = await start(first, { timeout: 100 });
    vi.advanceTimersByTime(200);
    response.end(first);
    expect(await all(data)).toHaveLength(2);
  });

  test("holds the server back while nobody reads", { tags: "long" }, async () => {
    const { iterator, response } = await start();
    const event = frame(JSON.stringify({ t: "x".repeat(65_536) }));
    const total = 1500;
    let written = 0;
    const pump = () => {
      while (written < total) if (++written && !response.write(event)) return response.once("drain", pump);
      response.end();
    };
    pump();
    await iterator.next();
    await until(async () => {
      const before = written;
      await collectGarbage();
      return written === before;
    });
    // What was written fills the sockets' buffers.
    expect(written).toBeLessThan(total / 3);
    let read = 0;
    while (!(await iterator.next()).done) read++;
    expect(read).toBe(total);
  });

  test("keeps neither the chunks nor the events of a long stream", { tags: "long" }, async () => {
    const held = [];
    let pulled = 0;
    const pull = (controller) => {
      const chunk = new TextEncoder().encode(first.repeat(10));
      held.push(new WeakRef(chunk));
      pulled++;
      controller.enqueue(chunk);
    };
    const fetch = () => new Response(new ReadableStream({ pull }));
    const { data } = await createClient(contractOf(type), { fetch })("GET:/s", {
      signal: new AbortController().signal,
    });
    let read = 0;
    for await (const event of data) {
      held.push(new WeakRef(event));
      if (++read < 20_000) continue;
      await collectGarbage();
      expect(held.filter((reference) => reference.deref()).length).toBeLessThan(10);
      break;
    }
    expect(pulled).toBeLessThanOrEqual(2002);
  });

  test.each([
    ["status", 201, {}],
    ["headers", 200, { payload_headers: { "x-id": "string" } }],
  ])("is closed unread if wrong in its %s", async (place, status, more) => {
    const { api, requests } = await connect(contractOf(type, "Event", more), open(type, first, status));
    expect((await failureOf(api("GET:/s"))).issues[0].path[0]).toBe(place);
    await requests[0].closed;
  });

  test("is not checked under validate: false", async () => {
    expect(await all(await byteByByte(contractOf(type), frame("[1]"), { validate: false }))).toEqual([[1]]);
  });
});

test("NDJSON takes CRLF, blank lines, null and a last line with no break", async () => {
  const data = await byteByByte(contractOf(NDJSON, "string|null"), '"é"\r\n\r\n\nnull\n"b"');
  expect(await all(data)).toEqual(["é", null, "b"]);
});

describe("server-sent events", () => {
  test.each(["\n", "\r\n", "\r"])("take lines that end in %j", async (end) => {
    const lines = ["\uFEFF: hello", "event: x", 'data: {"t":', 'data: "é"}', "", "data:", "", 'data:{"t":"b"}', "", ""];
    expect(await all(await byteByByte(contractOf(SSE), lines.join(end)))).toEqual([{ t: "é" }, { t: "b" }]);
  });

  test("drop an event that never ended", async () => {
    expect(await all(await byteByByte(contractOf(SSE, "number"), "data: 1\n\ndata: 2\n"))).toEqual([1]);
  });

  test("keep lastEventId in step with the loop", async () => {
    const text = "data: 1\n\nid: a\ndata: 2\n\ndata: 3\n\nid: b\ndata:\n\ndata: 4\n\n";
    const { api } = await connect(contractOf(SSE, "number"), (response) => response.end(text));
    const { data } = await api("GET:/s");
    const ids = [];
    for await (const _ of data) ids.push(data.lastEventId);
    expect(ids).toEqual([undefined, "a", "a", "b"]);
  });

  test("take lastEventId from a block with no data", async () => {
    const data = await byteByByte(contractOf(SSE, "number"), "id: 1\ndata: 1\n\nid: 50\n\nid: 51\n");
    await all(data);
    expect(data.lastEventId).toBe("50");
  });

  test("are resumed with an ID in UTF-8", async () => {
    const { api, requests } = await connect(contractOf(SSE, "number"), (response) => response.end("id: 日\n\n"));
    const { data } = await api("GET:/s");
    await all(data);
    await api("GET:/s", { headers: { "Last-Event-ID": data.lastEventId } });
    expect(Buffer.from(requests[1].headers["last-event-id"], "latin1").toString()).toBe("日");
  });

  const framed = (texts) => texts.map((text) => `data: ${text}\n\n`).join("");

  test("may be bare text, even text that reads as JSON", async () => {
    const bare = ["hello", " ", "", "12", "null", "[]", '{"a":1}'];
    expect(await all(await byteByByte(contractOf(SSE, "string"), framed([...bare, '"quoted"'])))).toEqual([
      ...bare,
      "quoted",
    ]);
  });

  test("may mix objects with text, and a faulty object is still a fault", async () => {
    const mixed = await byteByByte(contractOf(SSE, "Event|string:enum{[DONE]}"), framed(['{"t":"a"}', "", "[DONE]"]));
    expect(await all(mixed)).toEqual([{ t: "a" }, "[DONE]"]);
    const faulty = await byteByByte(contractOf(SSE, "Event|string"), framed(['{"t":1}']));
    await expect(all(faulty)).rejects.toThrow("t: Expected a string");
  });

  test("are not a page", async () => {
    const { api } = await connect(contractOf(SSE), (response) =>
      response.setHeader("content-type", "text/html").end("<p>"),
    );
    expect(await failureOf(api("GET:/s"))).toMatchObject({ name: "ContractViolationError", body: "<p>" });
  });
});
