import { describe, expect, test } from "vitest";
import { brief, post } from "./support.js";

describe.each(["body", "query", "headers", "cookies"])("a default in the %s", (part) => {
  const changes = (...shapes) => brief(...shapes.map((shape) => post({ [part]: shape })));
  const one = { a: "number:default{1}" };
  test("breaks when it changes", () =>
    expect(changes(one, { a: "number:default{2}" })).toEqual([`!type_changed ${part}.a`]));
  test("breaks when it goes", () => expect(changes(one, { "a?": "number" })).toEqual([`!narrowed ${part}.a`]));
  test("is safe to add", () => expect(changes({ "a?": "number" }, one)).toEqual([`widened ${part}.a`]));
  test("makes a required key optional", () =>
    expect(changes({ a: "number" }, one)).toEqual([`now_optional ${part}.a`]));
});

test("a default in a response only makes its key optional", () => {
  expect(
    brief(post({ payload_shape: { a: "number:default{1}" } }), post({ payload_shape: { "a?": "number" } })),
  ).toEqual([]);
});
