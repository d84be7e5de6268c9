import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { formats } from "../../src/formats/table.js";
import { shapeOf } from "../../src/grammar/target.js";
import { jsonSchemaOf } from "../../src/json-schema/document.js";
import { createSchemaWriter } from "../../src/json-schema/writer.js";
import { dereference } from "../../src/model/shape.js";
import { canGenerateCode } from "../support/code-generation.js";
import { contractOf, modelShapeOf } from "../support/shapes.js";

const dialect = "draft-2020-12";
const refPrefix = "#/components/schemas/";
const written = (shape: unknown, extensions = false) =>
  createSchemaWriter({ dialect, refPrefix, extensions }).write(dereference(modelShapeOf(shape)));

test.each([
  ["string:enum{a}|null", { type: ["string", "null"], enum: ["a", null] }],
  ["bool|number|null", { anyOf: [{ type: "boolean" }, { type: "number" }, { type: "null" }] }],
  ["number:int:min{1}", { type: "integer", minimum: 1, maximum: Number.MAX_SAFE_INTEGER }],
  ["file", { type: "string", format: "binary", contentMediaType: "application/octet-stream" }],
  [
    [{ $shape: "bool", example: false, deprecated: true }],
    { type: "array", items: { type: "boolean", examples: [false], deprecated: true } },
  ],
])("%j", (shape, schema) => {
  expect(written(shape)).toStrictEqual(schema);
});

test("a count and a layout's name travel in x- keys, on request", () => {
  expect(written("datetime:Ruby:count{3}[]", true)).toMatchObject({
    "x-payloadof-count": 3,
    items: { "x-payloadof-format": "ruby_date" },
  });
  expect(JSON.stringify(written("datetime:Ruby:count{3}[]"))).not.toContain("x-");
});

test("no format's pattern has a named group or a lookaround", () => {
  const schemas = Object.entries(formats).map(([name, { type }]) => written(`${type}:${name}`));
  expect(JSON.stringify(schemas)).not.toMatch(/\(\?[^:]/);
});

test("shapes share definitions, under the given prefix", () => {
  const contract = contractOf({ next: "Main|null" }, { List: "Main[]", Unused: "string" });
  const writer = createSchemaWriter({ dialect, refPrefix });
  const main = { $ref: `${refPrefix}Main` };
  expect(["Main", "List"].map((name) => writer.write(shapeOf(contract, name)))).toEqual([
    main,
    { $ref: `${refPrefix}List` },
  ]);
  expect(writer.definitions()).toEqual({
    Main: { type: "object", properties: { next: { anyOf: [main, { type: "null" }] } }, required: ["next"] },
    List: { type: "array", items: main },
  });
});

test.runIf(canGenerateCode)("nameless shapes that recur get names of their own", () => {
  const shape = modelShapeOf({ id: "number", "a-b": "Main:pick{a-b}[]", "a/b": "Main:pick{a/b}[]" });
  const schema = jsonSchemaOf(shape, { dialect });
  expect(Object.keys(schema.$defs as object)).toEqual(["Main.a_b", "Main.a_b.2"]);
  const fits = new Ajv2020().compile(schema);
  expect([[], [1]].map((inner) => fits({ id: 1, "a-b": [{ "a-b": inner }], "a/b": [] }))).toEqual([true, false]);
});

test.runIf(canGenerateCode)("any name survives a reference, and __proto__ is an ordinary key", () => {
  const schema = jsonSchemaOf(modelShapeOf(["Café|A/b~%"], { Café: "null", "A/b~%": "bool" }), { dialect });
  const fits = new Ajv2020().compile(schema);
  expect([fits([null, true]), fits([1])]).toEqual([true, false]);
  expect(JSON.stringify(written(JSON.parse('{"__proto__":"bool"}')).properties)).toBe(
    '{"__proto__":{"type":"boolean"}}',
  );
});

test("older dialects keep notes away from $ref, and OpenAPI 3.0 says nullable", () => {
  const shape = modelShapeOf({ a: { $shape: "Other", description: "Hi" } }, { Other: "bool|null" });
  expect(jsonSchemaOf(shape, { dialect: "openapi-3.0" })).toEqual({
    type: "object",
    properties: { a: { allOf: [{ $ref: "#/definitions/Other" }], description: "Hi" } },
    required: ["a"],
    definitions: { Other: { type: "boolean", nullable: true } },
  });
});

test("no body admits no value, and an optional body is its shape or null", () => {
  const contract = { "PUT:/a": { status: 204, body: "bool:optional" } };
  const [payload, body] = (["payload", "body"] as const).map((part) =>
    jsonSchemaOf(shapeOf(contract, "PUT:/a", { part }), { dialect }),
  );
  expect([payload.not, body.type]).toEqual([{}, ["boolean", "null"]]);
});

test.each([30, 2000])("%d levels of shared spreads neither explode nor overflow", { tags: "long" }, (levels) => {
  const link = (at: number) => (at < levels ? { a: { "...": `S${at + 1}` }, b: { "...": `S${at + 1}` } } : {});
  const serializers = Object.fromEntries(Array.from({ length: levels + 1 }, (_, at) => [`S${at}`, link(at)]));
  const schema = jsonSchemaOf(modelShapeOf("S0", serializers), { dialect });
  expect(JSON.stringify(schema).length).toBeLessThan(levels * 20_000);
});
