import { expect, test } from "vitest";
import { fillingValidator } from "../../src/validator/defaults.js";
import { fromContract } from "../../src/validator/from-contract.js";
import { contractOf, faultsOf, modelShapeOf, validatorOf } from "../support/shapes.js";

const page = { page: "number:default{1}" };
const orElse = ($shape, value) => ({ $shape, default: value });
const serializers = {
  Paged: page,
  Wide: { a: "number:default{1}", b: "number:default{2}" },
  Named: { name: "string", c: "number:default{3}" },
  Link: { next: orElse("Link|End", { kind: "end" }), kind: "string:enum{link}" },
  End: { kind: "string:enum{end}" },
};

test.each([
  ["an absent key", page, { other: 1 }, { page: 1 }],
  ["no key that is null", { a: "number:default{1}|null" }, { a: null }, { a: null }],
  ["a default", { a: orElse(page, {}) }, {}, { a: { page: 1 } }],
  ["a tuple", ["null", page], [null, {}], [null, { page: 1 }]],
  ["a record", { "[string]": page }, { a: {} }, { a: { page: 1 } }],
  ["the member that keeps most of what came", "Wide|Named", { name: "a" }, { name: "a", c: 3 }],
  ["a union that recurs", "Link", { kind: "link" }, { kind: "link", next: { kind: "end" } }],
  ["bigints", { ids: orElse("bigint[]", [1, "9007199254740993"]) }, {}, { ids: [1n, 9007199254740993n] }],
])("fills in %s", (_, shape, value, filled) => {
  expect(fillingValidator(modelShapeOf(shape, serializers)).validate(value)).toEqual({ ok: true, value: filled });
});

test("each value gets a fresh copy, under unknown too", () => {
  const { validate } = fillingValidator(modelShapeOf({ a: orElse("unknown", { list: [] }) }));
  validate({}).value.a.list.push(1);
  expect(validate({}).value).toEqual({ a: { list: [] } });
});

test("items that filling makes equal are refused", () => {
  const { validate } = fillingValidator(modelShapeOf({ $shape: [page], unique_items: true }));
  expect(validate([{ page: 1 }, {}]).issues).toMatchObject([{ code: "format", path: [1] }]);
});

test("validate fills nothing", () => {
  expect(validatorOf(page, {}, "strip").validate({}).value).toEqual({});
});

test.each([
  ["doesn't fit", { a: orElse("number", "one") }, "invalid_value"],
  ["is an unsafe number for a bigint", { a: orElse("bigint", 2 ** 60) }, "invalid_value"],
  ["never ends", { a: orElse("Main", {}) }, "cycle"],
])("checkContract refuses a default that %s", (_, shape, code) => {
  expect(faultsOf(contractOf(shape))).toEqual([`${code} at config serializers Main a default`]);
});

test("checkContract takes a default that ends in another member", () => {
  expect(faultsOf(contractOf("Link", serializers))).toEqual([]);
});

test("checkContract refuses defaults that double at each level", () => {
  const levels = Array.from({ length: 30 }, (_, level) => [
    `L${level}`,
    { a: orElse(`L${level + 1}`, {}), b: orElse(`L${level + 1}`, {}) },
  ]);
  const contract = contractOf("L0", { ...Object.fromEntries(levels), L30: {} });
  expect(faultsOf(contract)).toContain("too_large at config serializers L0 a default");
});

test.each([
  ["digits that fit as a string stay one", "bigint|string", "12", "12"],
  ["the member that fits decides", "Text|Big", { id: "12", big: true }, { id: 12n, big: true }],
])("in a contract, %s", (_, shape, written, value) => {
  const members = { Text: { id: "string" }, Big: { id: "bigint", big: "bool" } };
  expect(fromContract(modelShapeOf(shape, members), written)).toEqual(value);
});
