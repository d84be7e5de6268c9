import { expect, test } from "vitest";
import { mockOf, refusalOf, samples } from "./support.js";

const few = { seeds: 10 };

test("some bigints are past 2^53", () => {
  expect(samples({ id: "bigint" }).some(({ id }) => id > 2n ** 53n)).toBe(true);
});

test("a bigint's example is converted", () => {
  expect(mockOf({ $shape: "bigint", example: "9007199254740993" })).toBe(9007199254740993n);
});

test.each([
  ["number:int:gt{1}:lt{3}", 2],
  ["number:gt{1}:max{1.0000000000000002}", 1.0000000000000002],
  [`bigint:min{${10n ** 30n}}:max{${10n ** 30n}}`, 10n ** 30n],
  [{ $shape: "number:gt{0.06}:lt{0.08}", multiple_of: 0.01 }, 0.07],
  [{ $shape: "number:gt{-0.08}:lt{-0.06}", multiple_of: 0.01 }, -0.07],
  [{ $shape: "number:int:gt{0}:lt{10}", multiple_of: 2.5 }, 5],
  [{ $shape: { $shape: "number:gt{0}:lt{1}", multiple_of: 0.2 }, multiple_of: 0.3 }, 0.6],
])("finds the only value of %j", (shape, only) => {
  expect(new Set(samples(shape, few))).toEqual(new Set([only]));
});

test.each([1e-20, 1 / 3, 0.07, 1e6, 1e300])("multiples of %d vary", (step) => {
  expect(new Set(samples({ $shape: "number:gt{0}", multiple_of: step }, { seeds: 30 })).size).toBeGreaterThan(1);
});

test.each(["number:int:gt{1}:lt{2}", { $shape: "number:min{1}:max{4}", multiple_of: 5 }])("refuses %j", (shape) => {
  expect(refusalOf(shape).code).toBe("unmockable");
});
