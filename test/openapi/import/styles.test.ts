import { describe, expect, test } from "vitest";
import { INTEGER, imported, json, NO_CONTENT } from "./documents.js";
import { caseOf, routeOf, swaggerOf, withGet } from "./operations.js";

const INTEGERS = { type: "array", items: INTEGER };
const FORM = "application/x-www-form-urlencoded";

const queryOf = (...parameters) =>
  imported(withGet({ ...NO_CONTENT, parameters: parameters.map((one) => ({ in: "query", ...one })) })).contract;

test("explode: false is a comma list of its item type", () => {
  expect(routeOf(caseOf("explode-false")).query).toEqual({
    "f?": { $shape: "string:enum{id name}[]", style: "comma" },
  });
});

test("a deepObject array takes brackets", () => {
  expect(routeOf(caseOf("deepobject-array")).query).toEqual({ "expand?": { $shape: "string[]", style: "brackets" } });
});

test("a nested form keeps its shape", () => {
  expect(routeOf(caseOf("nested-form")).body).toEqual({
    items: { $shape: [{ price: "string" }], style: "brackets" },
  });
});

test.each([
  ["pipe", { style: "pipeDelimited", schema: INTEGERS }],
  ["space", { style: "spaceDelimited", schema: INTEGERS }],
  ["json", json(INTEGERS)],
])("a parameter may be in the %s style", (style, parameter) => {
  expect(queryOf({ name: "a", ...parameter })["GET:/a"].query).toEqual({ "a?": { $shape: "number:int[]", style } });
});

test("the style of most lists is the contract's, and the others say theirs", () => {
  const joined = { explode: false, schema: INTEGERS };
  const contract = queryOf({ name: "a", ...joined }, { name: "b", ...joined }, { name: "c", schema: INTEGERS });
  expect(contract.config.style).toBe("comma");
  expect(contract["GET:/a"].query).toEqual({
    "a?": "number:int[]",
    "b?": "number:int[]",
    "c?": { $shape: "number:int[]", style: "repeat" },
  });
});

describe.each([
  ["query", "query"],
  ["formData", "body"],
])("Swagger's collectionFormat in %s", (place, part) => {
  test.each([
    [undefined, { $shape: "number:int[]", style: "comma" }],
    ["ssv", { $shape: "number:int[]", style: "space" }],
    ["pipes", { $shape: "number:int[]", style: "pipe" }],
    ["multi", "number:int[]"],
    ["tsv", "string"],
  ])("%s", (collectionFormat, a) => {
    const parameters = [{ name: "a", in: place, required: true, ...INTEGERS, collectionFormat }];
    expect(routeOf(swaggerOf({ consumes: [FORM], parameters }))[part]).toEqual({ a });
  });
});
