import { describe, expect, test } from "vitest";
import { diff } from "../../src/openapi/diff.js";
import { brief, post } from "./support.js";

describe("a response's media types", () => {
  const json = { payload_shape: { a: "string" } };
  const both = (event) => post({ ...json, payload_alternatives: { "text/event-stream": event } });

  test("adding one is safe", () => {
    expect(brief(post(json), both("string"))).toEqual(["media_type_changed responses.200.payload"]);
  });

  test("removing one breaks", () => {
    expect(brief(both("string"), post(json))).toEqual(["!media_type_changed responses.200.payload"]);
  });

  test("a change inside one names it", () => {
    expect(diff(both("number:int"), both("number"))).toMatchObject([
      { code: "widened", breaking: true, message: expect.stringContaining("(as text/event-stream)") },
    ]);
  });
});

describe("named events", () => {
  const stream = (payload_events) => ({ "GET:/a": { payload_events } });

  test.each([
    ["an added one is safe", { a: null }, { a: null, b: "string" }, "widened responses.200.payload.b"],
    ["a removed one is safe", { a: null, b: null }, { a: null }, "narrowed responses.200.payload.b"],
    ["wider data breaks", { a: "number:int" }, { a: "number" }, "!widened responses.200.payload.a"],
    ["lost data breaks", { a: "number" }, { a: null }, "!body_removed responses.200.payload.a"],
  ])("%s", (_, old, now, expected) => {
    expect(brief(stream(old), stream(now))).toEqual([expected]);
  });

  test("losing every name breaks", () => {
    expect(brief(stream({ a: null }), stream({ b: null }))).toContain("!narrowed responses.200.payload.a");
  });

  test("an event with no name is a message", () => {
    const unnamed = { "GET:/a": { payload_type: "text/event-stream", payload_shape: "number" } };
    expect(brief(stream({ message: "number" }), unnamed)).toEqual([]);
  });
});
