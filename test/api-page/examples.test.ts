import { expect, test } from "vitest";
import { mockedExamples } from "../../src/api-page/examples.js";

test("the API page shows bigints that a browser reads exactly", () => {
  const example = mockedExamples(0)({ kind: "array", item: { kind: "bigint" }, count: 20 }, "parameter");
  expect(example.filter(Number.isSafeInteger)).toHaveLength(20);
});

test("the API page has no example where a browser would round it", () => {
  expect(mockedExamples(0)({ kind: "bigint", min: 2n ** 60n }, "parameter")).toBeUndefined();
});
