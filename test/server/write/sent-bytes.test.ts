import compression from "compression";
import express from "express";
import { describe, expect, test, vi } from "vitest";
import { createMockHandler } from "../../../src/mock-server.js";
import { toNodeListener } from "../../../src/node.js";
import { createHandler } from "../../../src/server.js";
import { listen } from "../../support/http.js";

async function fetched(route, answer) {
  const onError = vi.fn();
  const url = await listen(toNodeListener(createHandler({ "GET:/a": route }, { "GET:/a": () => answer }, { onError })));
  return { response: await fetch(`${url}/a`), onError };
}

const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

describe("a file response", () => {
  const route = { payload_shape: "file" };
  const shared = new Uint8Array(new SharedArrayBuffer(2));
  shared.set([1, 255]);

  test.each([
    ["a Buffer", Buffer.from([1, 255])],
    ["a view of part of a buffer", new DataView(Uint8Array.of(0, 1, 255, 0).buffer, 1, 2)],
    ["a view of shared memory", shared],
    ["an ArrayBuffer", Uint8Array.of(1, 255).buffer],
    ["a ReadableStream", new Blob([Uint8Array.of(1, 255)]).stream()],
  ])("takes %s", async (_, payload) => {
    expect(await bytesOf((await fetched(route, { payload })).response)).toEqual(Buffer.from([1, 255]));
  });

  const unending = (source = {}) =>
    new ReadableStream({ start: (controller) => controller.enqueue(Uint8Array.of(7)), ...source });

  test("sends a stream's first bytes before it ends", async () => {
    const { response } = await fetched(route, { payload: unending() });
    expect([...(await response.body.getReader().read()).value]).toEqual([7]);
  });

  test("reports a stream that fails", async () => {
    const failure = {};
    failure.promise = new Promise((_, reject) => Object.assign(failure, { reject }));
    const { response, onError } = await fetched(route, { payload: unending({ pull: () => failure.promise }) });
    const error = new Error("The disk is gone");
    failure.reject(error);
    await expect(response.arrayBuffer()).rejects.toThrow("terminated");
    expect(onError).toHaveBeenCalledExactlyOnceWith(error, expect.anything());
  });

  test("cancels a stream that is not sent", async () => {
    const cancel = vi.fn();
    await fetched(route, { payload: unending({ cancel }), headers: { "x-a": "\n\x01" } });
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("can be stubbed with a Buffer", async () => {
    const handler = createMockHandler({ "GET:/a": route });
    handler.stub("GET:/a", Buffer.from("ab"));
    expect(await (await handler(new Request("http://localhost/a"))).text()).toBe("ab");
  });
});

describe("the charset that is named is true", () => {
  test.each([
    ["text/csv; charset=iso-8859-1", "café", "text/csv; charset=iso-8859-1", "latin1"],
    ["text/csv; charset=iso-8859-1", "5 €", "text/csv; charset=utf-8", "utf8"],
    ['text/csv; charset="Shift_JIS"; header=present', "日本", "text/csv; charset=utf-8; header=present", "utf8"],
    ["text/csv; charset=us-ascii", "é", "text/csv; charset=utf-8", "utf8"],
  ])("of %s holding %s", async (payload_type, payload, type, encoding) => {
    const { response } = await fetched({ payload_type, payload_shape: "string" }, { payload });
    expect(response.headers.get("content-type")).toBe(type);
    expect(await bytesOf(response)).toEqual(Buffer.from(payload, encoding));
  });

  test("when the handler names it", async () => {
    const headers = { "Content-Type": "text/csv; charset=latin1" };
    const { response } = await fetched(
      { payload_type: "text/csv", payload_shape: "string" },
      { payload: "é", headers },
    );
    expect(await bytesOf(response)).toEqual(Buffer.from([0xe9]));
  });

  test.each([
    ["application/json", "é"],
    ["text/event-stream", ["é"]],
  ])("of %s, which is always UTF-8", async (type, payload) => {
    const { response } = await fetched(
      { payload_type: `${type}; charset=latin1`, payload_shape: "string" },
      { payload },
    );
    expect(response.headers.get("content-type")).toBe(`${type}; charset=utf-8`);
  });
});

test.each([[{ "x-a": "a\x01" }], [{ "x-a": ["a", "\x7f"] }], [new Headers({ "x-a": "a\x1b" })]])(
  "a control character in the headers %j gives a 500 and onError",
  async (headers) => {
    const { response, onError } = await fetched({ payload_shape: "number" }, { payload: 1, headers });
    expect(response.status).toBe(500);
    expect(onError.mock.calls[0][0].message).toMatch(/^Cannot send 'x-a': .* control character/);
  },
);

test.each([
  ["text/event-stream", undefined],
  ["text/event-stream", { "cache-control": "no-store" }],
  ["application/x-ndjson", undefined],
])("an event of %s with the headers %j arrives through compression()", async (payload_type, headers) => {
  async function* events() {
    yield "first";
    await new Promise(() => {});
  }
  const contract = { "GET:/a": { payload_type, payload_shape: "string" } };
  const handler = createHandler(contract, { "GET:/a": () => ({ payload: events(), headers }) });
  const url = await listen(express().use(compression({ filter: () => true }), toNodeListener(handler)));
  const response = await fetch(`${url}/a`, { headers: { "accept-encoding": "gzip" } });
  expect(response.headers.get("content-encoding")).toBeNull();
  let text = "";
  for await (const chunk of response.body) {
    text += Buffer.from(chunk);
    if (text.includes("first")) break;
  }
  expect(text).toContain('"first"');
});

test("a stream keeps the Cache-Control that its contract pins", async () => {
  const payload_headers = { "Cache-Control": "string:enum{no-store}" };
  const route = { payload_type: "text/event-stream", payload_shape: "string", payload_headers };
  const { response } = await fetched(route, { payload: [], headers: { "Cache-Control": "no-store" } });
  expect(response.headers.get("cache-control")).toBe("no-store");
});
