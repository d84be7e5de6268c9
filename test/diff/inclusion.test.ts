import { describe, expect, test } from "vitest";
import { diff } from "../../src/openapi/diff.js";
import { generics } from "../support/values-contract.js";
import { brief, post } from "./support.js";

const both = (shape) => post({ body: { a: shape }, payload_shape: { a: shape } }, generics);
const broken = (before, after) => [
  ...new Set(diff(both(before), both(after)).flatMap(({ breaking, path }) => (breaking ? path[0] : []))),
];
const list = (item, keys) => ({ $shape: [item], ...keys });
const step = (multiple_of, $shape = "number") => ({ $shape, multiple_of });

test.each([
  ["Page<User>", { items: "User[]", next: "string|null" }],
  ["Swapped<string, number>", "Pair<number, string>"],
  ["string:brand{A}", "string:brand{B}"],
  [["bool", "bool"], list("bool", { min_items: 2, max_items: 2 })],
  ["bigint:min{0}:max{9}", "number:int:min{0}:max{9}"],
  ["number:int:gt{0}:lt{9}", "number:int:min{1}:max{8}"],
  ["number:lt{5}|number:min{5}", "number"],
  [step(1), "number:bigint"],
  [step(0.5, "number:int"), "number:int"],
  [list("bool", { max_items: 1, unique_items: true }), list("bool", { max_items: 1 })],
  [{ $shape: "string", message: "Say something" }, "string"],
  ["bigint:default{5}", { $shape: "bigint", default: "5" }],
  [
    { $shape: "unknown", default: { a: 1, b: 2 } },
    { $shape: "unknown", default: { b: 2, a: 1 } },
  ],
])("%j is the same as %j", (before, after) => {
  expect(diff(both(before), both(after))).toEqual([]);
});

describe.each([
  ["Page<string>", { items: "string[]|null", next: "string|null" }],
  [
    ["number", "bool"],
    ["number|null", "bool"],
  ],
  [["number", "bool"], ["number|bool"]],
  [list("bool", { min_items: 2, max_items: 2 }), ["bool", "bool|null"]],
  [list("bool", { unique_items: true }), "bool[]"],
  ["number:int", "bigint"],
  ["number:enum{1 2}", "bigint"],
  ["bigint:min{0}:max{9}", "number"],
  ["bigint:max{100000000000000000000}", "bigint:max{100000000000000000001}"],
  ["number:gt{0}", "number:min{0}"],
  ["number:lt{-1}", "number:max{-1}"],
  ["number:lt{5}|number:gt{5}", "number"],
  [step(0.07), step(0.01)],
  [step(0.5), "number"],
  ["datetime", "datetime:loose"],
  ["string:ipv4", "string:hostname"],
  ["string:ipv6", "string:max{45}"],
  ["string:duration", "string:name"],
  ...["base64", "decimal", "time"].map((format) => [`string:${format}`, "string"]),
])("%j is inside %j", (narrow, wide) => {
  test("widening breaks the response", () => expect(broken(narrow, wide)).toEqual(["responses"]));
  test("narrowing breaks the request", () => expect(broken(wide, narrow)).toEqual(["body"]));
});

test.each([
  [
    ["number", "bool"],
    ["bool", "number"],
  ],
  [
    ["bool", "bool"],
    ["bool", "bool", "bool"],
  ],
  [["bool", "bool"], list("bool", { unique_items: true })],
  ["bigint", "number"],
  ["bigint", "number:bigint"],
  [step(2), step(3)],
  ["datetime:loose", "string:name"],
])("a change from %j to %j breaks both sides", (before, after) => {
  expect(broken(before, after)).toEqual(["body", "responses"]);
});

test("a change in a tuple is reported at its position", () => {
  const [before, after] = ["bool", "null"].map((last) => post({ body: ["string", last] }));
  expect(brief(before, after)).toEqual(["!type_changed body.1"]);
});

test("the message says when items become unique", () => {
  const [{ message }] = diff(post({ body: "bool[]" }), post({ body: list("bool", { unique_items: true }) }));
  expect(message).toBe("Changed from an array to an array with no item twice");
});

describe.each([
  ["file:max{10}", "file:max{11}"],
  ["file:accept{image/png}", "file:accept{image/*}"],
  ["file:accept{image/*}", "file:accept{image/* application/pdf}"],
  ["file:accept{image/*}", "file"],
])("the upload %s is inside %s", (...files) => {
  const [narrow, wide] = files.map((a) => post({ body: { a } }));
  test("widening is safe", () => expect(brief(narrow, wide)).toEqual(["widened body.a"]));
  test("narrowing breaks", () => expect(brief(wide, narrow)).toEqual(["!narrowed body.a"]));
});
