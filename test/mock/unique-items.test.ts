import { expect, test } from "vitest";
import { mockOf, refusalOf, samples } from "./support.js";

const few = { seeds: 10 };
const unique = (item, rest = {}) => ({ $shape: [item], unique_items: true, ...rest });

test.each([
  ["bool|null", 3],
  ["number:int:min{1}:max{300}", 300],
  ["bigint:min{-2}:max{2}", 5],
  [{ $shape: "number:min{0}:max{1}", multiple_of: 0.1 }, 11],
  [{ a: "bool", "b?": "string:enum{x y}" }, 6],
  [["bool", "bool"], 4],
  [unique("bool"), 5],
])("uses all values of %j, and refuses one more", (item, size) => {
  expect(mockOf(unique(item, { min_items: size }))).toHaveLength(size);
  expect(refusalOf(unique(item, { min_items: size + 1 })).message).toContain(`${size + 1} different items`);
});

test.each(["string", "number:int", "number:gt{0}:lt{1}", { $shape: "string", example: "a" }])(
  "goes past the natural values of %j",
  (item) => {
    expect(mockOf(unique(item, { min_items: 10_500 }))).toHaveLength(10_500);
  },
);

test("tells items apart by how deep they recur", () => {
  expect(mockOf(unique("Link", { min_items: 20 }), {}, { Link: { next: "Link|null" } })).toHaveLength(20);
});

test("cuts a count to the values that there are", () => {
  expect(mockOf({ $shape: "bool:count{5}[]", unique_items: true })).toHaveLength(2);
});

test("leaves out an optional field that has too few", () => {
  expect(mockOf({ "flags?": unique("bool", { min_items: 3 }) })).toEqual({});
});

test("completes overrides so that they differ", () => {
  const overrides = [{ a: true }, { a: true }];
  expect(samples(unique({ a: "bool", b: "bool" }), { ...few, overrides })).toHaveLength(10);
});

test("skips a parameter that would make two items alike", () => {
  expect(mockOf(unique({ org: "number" }), { params: { org: 7 } })).toHaveLength(6);
});
