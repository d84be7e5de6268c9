import { describe, expect, test } from "vitest";
import { is } from "../../../src/index.js";
import { fromOpenAPI } from "../../../src/openapi.js";
import { documentOf, INTEGER, imported, json, NO_CONTENT, object, ref, STRING } from "./documents.js";

const INT64 = { type: "integer", format: "int64" };
const DATE_TIME = { type: "string", format: "date-time" };
const optional = (a) => object({ a }, []);
const closed = (schema) => ({ ...schema, additionalProperties: false });
const importOne = (It, options) => imported(documentOf({ It }), options);

describe.each([
  [{ type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 }, "number:gt{0}:lt{1}"],
  [{ type: "number", minimum: 0, exclusiveMinimum: true }, "number:gt{0}"],
  [
    { type: "number", multipleOf: 0.01 },
    { $shape: "number", multiple_of: 0.01 },
  ],
  [
    { type: "array", items: STRING, uniqueItems: true },
    { $shape: "string[]", unique_items: true },
  ],
  [{ prefixItems: [STRING, INTEGER], minItems: 2, items: false }, ["string", "number:int"]],
  [{ items: [STRING, INTEGER], minItems: 2, maxItems: 2 }, ["string", "number:int"]],
  [{ ...STRING, format: "ipv6" }, "string:ipv6"],
  [{ ...STRING, format: "byte" }, "string:base64"],
  [{ ...INT64, maximum: 2 ** 63 }, "number:int"],
  [optional({ ...INTEGER, default: 1 }), { a: "number:int:default{1}" }],
  [optional({ ...STRING, nullable: true, default: "a b" }), { a: "string:default{a b}|null" }],
  [optional({ ...STRING, nullable: true, default: null }), { a: { $shape: "string|null", default: null } }],
  [optional({ ...STRING, default: "}" }), { a: { $shape: "string", default: "}" } }],
  [optional({ type: "array", items: STRING, default: [] }), { "a?": { $shape: "string[]", default: [] } }],
  [object({ a: { ...INTEGER, default: 1 } }), { a: "number:int" }],
])("%j", (schema, shape) => {
  test(`is ${JSON.stringify(shape)}`, () => expect(importOne(schema).serializers).toEqual({ It: shape }));
  test("gives no warning", () => expect(importOne(schema).warnings).toEqual([]));
});

describe.each([
  [{ ...INTEGER, minimum: 1, default: 0 }, "number:int:min{1}"],
  [{ type: "array", items: STRING, default: [1] }, "string[]"],
])("the default of %j", (schema, shape) => {
  test("is dropped", () => expect(importOne(optional(schema)).serializers.It).toEqual({ "a?": shape }));
  test("gives a warning", () => {
    const message = "This default doesn't fit its schema, so it is dropped";
    expect(importOne(optional(schema)).warnings).toEqual([{ pointer: "/components/schemas/It/properties/a", message }]);
  });
});

test("a parameter keeps its default", () => {
  const parameters = [{ name: "page", in: "query", schema: { ...INTEGER, default: 1 } }];
  const { contract } = imported(documentOf({}, { "/": { get: { parameters, ...NO_CONTENT } } }));
  expect(contract["GET:/"].query).toEqual({ page: "number:int:default{1}" });
});

test("a tuple that may stop early admits its first items", () => {
  expect(is(importOne({ prefixItems: [STRING, INTEGER], items: false }).contract, "It", ["a"])).toBe(true);
});

test("a tuple that holds itself takes any value there", () => {
  const { serializers } = importOne({ prefixItems: [STRING, ref("It")], minItems: 2, maxItems: 2 });
  expect(serializers.It).toEqual(["string", "unknown"]);
});

describe("closed objects", () => {
  test("one that extends a closed base is closed over the keys of both", () => {
    const { serializers } = imported(
      documentOf({ Base: closed(object({ a: STRING })), It: { allOf: [ref("Base"), object({ b: STRING })] } }),
    );
    expect(serializers.It).toEqual({ $shape: { "...": "Base", b: "string" }, closed: true });
  });

  test.each([
    ["a request may send a read-only field back", "body", { id: 1, name: "" }, true],
    ["a response with every field stays closed", "payload", { id: 1, name: "", other: 1 }, false],
  ])("%s", (_, part, value, verdict) => {
    const Pet = closed(object({ id: { ...INTEGER, readOnly: true }, name: STRING }));
    const put = { requestBody: { required: true, ...json(ref("Pet")) }, responses: { 200: json(ref("Pet")) } };
    expect(is(imported(documentOf({ Pet }, { "/": { put } })).contract, "PUT:/", value, { part })).toBe(verdict);
  });
});

describe("64-bit integers", () => {
  test("are exact on request, up to the type's own limit", () => {
    const { serializers } = importOne({ ...INT64, maximum: 2 ** 63 }, { int64: "bigint" });
    expect(serializers.It).toBe("bigint:max{9223372036854775807}");
  });

  const withHugeExample = { ...object({ id: INT64 }), example: { id: 2 ** 60 } };

  test("stay number:bigint if an example is past 2^53", () => {
    expect(importOne(withHugeExample).serializers.It.$shape).toEqual({ id: "number:bigint" });
  });

  test("the warning for such an example names the flag", () => {
    expect(importOne(withHugeExample).warnings[0].message).toContain("--int64 bigint");
  });

  test("an unknown choice is refused", () => {
    expect(() => fromOpenAPI(documentOf(), { int64: "long" })).toThrow(`int64 needs "number" or "bigint", not 'long'`);
  });
});

test("a date-time is loose where a response's example needs it", () => {
  const examples = { one: { value: [{ at: "2024-01-02 03:04:05", strict: "2024-01-02T03:04:05Z" }] } };
  const content = { "application/json": { schema: { type: "array", items: ref("It") }, examples } };
  const document = documentOf(
    { It: object({ at: DATE_TIME, strict: DATE_TIME }) },
    { "/": { get: { responses: { 200: { content } } } } },
  );
  expect(imported(document).serializers.It).toEqual({ at: "datetime:loose", strict: "datetime" });
});
