import { expect, test } from "vitest";
import { ContractError, is, mock } from "../../../src/index.js";
import { fromOpenAPI } from "../../../src/openapi.js";
import { documentOf, INTEGER, imported, NO_CONTENT, object, ref, STRING } from "./documents.js";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const nest = (depth, wrap, inner) => times(depth, () => 0).reduce((value) => wrap(value), inner);
const chain = (length, link) =>
  documentOf({
    ...Object.fromEntries(times(length, (at) => [`S${at}`, link(ref(`S${at + 1}`), at)])),
    [`S${length}`]: object({ z: STRING }),
  });

const cyclic = documentOf();
cyclic.components.schemas.It = cyclic;
const bomb = `openapi: 3.0.0\na0: &a0 [1, 1]\n${times(40, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join("\n")}`;

test.each([
  ["nothing", undefined, "invalid_value", /Expected an OpenAPI document/],
  ["a page", "<html></html>", "invalid_value", /Expected an OpenAPI document/],
  ["a contract", { "GET:/": { payload_shape: "string" } }, "missing", /not an OpenAPI document/],
  ["Swagger 1.2", { swagger: "1.2" }, "invalid_value", /got version/],
  ["broken YAML", "openapi: 3.0.0\npaths: [\n", "invalid_value", /Not valid JSON or YAML.*line 3/],
  ["a code fence", "```yaml\nopenapi: 3.0.0\npaths: {}\n```", "invalid_value", /code fence/],
  ["a no-break space", "openapi:\u00a03.0.0\npaths: {}", "invalid_value", /no-break space/],
  ["a repeated key", "openapi: 3.0.0\npaths: {}\npaths: {}", "conflict", /Duplicate key 'paths'/],
  ["an alias bomb", bomb, "too_large", /aliases/],
  ["a bomb of shared objects", documentOf({ It: nest(60, (inner) => [inner, inner], []) }), "too_large", /repeat/],
  ["an object that holds itself", cyclic, "cycle", /holds itself/],
  ["deep JSON", `{"openapi":"3.0.0","a":${"[".repeat(1e5)}${"]".repeat(1e5)}}`, "too_deep", /Nested/],
  ["deep YAML", `openapi: 3.0.0\na: ${"[".repeat(1e4)}${"]".repeat(1e4)}`, "too_deep", /Nested/],
])("%s is refused by name", (_, document, code, message) => {
  const refusal = expect.objectContaining({
    issues: [expect.objectContaining({ code, message: expect.stringMatching(message) })],
  });
  expect(() => fromOpenAPI(document)).toThrow(refusal);
  expect(() => fromOpenAPI(document)).toThrow(ContractError);
});

test("a schema that is nested deeper than a contract may be is cut into serializers, exactly", () => {
  const { contract, warnings } = imported(documentOf({ It: nest(400, (items) => ({ items }), INTEGER) }));
  expect(warnings).toEqual([]);
  expect(
    [1, "1"].map((leaf) =>
      is(
        contract,
        "It",
        nest(400, (item) => [item], leaf),
      ),
    ),
  ).toEqual([true, false]);
});

test.each([
  ["a loop of aliases", documentOf({ A: ref("B"), B: ref("A") })],
  ["a loop of unions", documentOf({ A: { anyOf: [ref("B"), STRING] }, B: { anyOf: [ref("A"), INTEGER] } })],
  [
    "a loop of bases",
    documentOf({ A: { allOf: [ref("B"), object({ a: STRING })] }, B: { allOf: [ref("A"), object({ b: STRING })] } }),
  ],
  [
    "a loop of parameters",
    documentOf({}, { "/": { get: { ...NO_CONTENT, parameters: [{ $ref: "#/paths/~1/get/parameters/0" }] } } }),
  ],
  ["a loop in an extension", { ...documentOf(), "x-a": { b: { $ref: "#/x-a" } } }],
  ["a long chain of aliases", chain(500, (next) => next)],
  ["a long chain of bases", chain(150, (next, at) => ({ allOf: [next, object({ [`k${at}`]: STRING }, [])] }))],
  ["a long chain of required fields", chain(1100, (next) => object({ next }))],
  [
    "choices that multiply",
    documentOf({
      It: { allOf: times(30, (at) => ({ anyOf: [object({ [`a${at}`]: STRING }), object({ [`b${at}`]: STRING })] })) },
    }),
  ],
])("%s gives a sound contract and a warning", { tags: "long" }, (_, document) => {
  expect(imported(document).warnings).not.toEqual([]);
});

test("a value that doubles at each level is made small enough to mock", () => {
  const { contract, warnings } = fromOpenAPI(chain(40, (next) => object({ left: next, right: next })));
  expect(warnings[0].message).toMatch(/too large to mock/);
  expect(is(contract, "S0", mock(contract, "S0", { seed: 1 }))).toBe(true);
});

test("__proto__ is an ordinary key, in YAML too", () => {
  const { serializers } = imported(
    "openapi: 3.1.0\ncomponents: {schemas: {It: {properties: {__proto__: {type: string}}, required: [__proto__]}}}",
  );
  expect(Object.entries(serializers.It)).toEqual([["__proto__", "string"]]);
});
