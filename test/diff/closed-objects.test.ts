import { expect, test } from "vitest";
import { brief, post } from "./support.js";

const closed = ($shape) => ({ $shape, closed: true });

const open = { a: "string", "b?": "string" };
const changes = (part, ...shapes) => brief(...shapes.map((shape) => post({ [part]: shape })));

test.each(["body", "query"])("closing the %s breaks", (part) => {
  expect(changes(part, open, closed(open))).toEqual([`!narrowed ${part}`]);
});

test("opening a request is safe", () => {
  expect(changes("body", closed(open), open)).toEqual(["widened body"]);
});

test("removing a field of a closed request breaks", () => {
  expect(changes("body", closed(open), closed({ a: "string" }))).toEqual(["!field_removed body.b"]);
});

test("adding a field to a closed response is safe", () => {
  expect(changes("payload_shape", closed({ a: "string" }), closed(open))).toEqual([
    "field_added responses.200.payload.b",
  ]);
});

test.each(["payload_shape", "headers", "cookies"])("is no change in %s, where it isn't enforced", (part) => {
  expect(changes(part, open, closed(open))).toEqual([]);
});
