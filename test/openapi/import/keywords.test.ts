import { Validator } from "@seriousme/openapi-schema-validator";
import { describe, expect, test } from "vitest";
import { fromOpenAPI, toOpenAPI } from "../../../src/openapi.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { documentOf, INTEGER, imported, json, NO_CONTENT, object, ref, STRING } from "./documents.js";

const quoted = (document, spell = String) =>
  JSON.parse(JSON.stringify(document, (_, value) => (/number|boolean/.test(typeof value) ? spell(value) : value)));
const list = { type: "array", items: STRING };

describe("a quoted keyword means what it would without quotes", () => {
  const echo = { post: { requestBody: { required: true, ...json(ref("It")) }, responses: { 200: json(ref("It")) } } };
  const withSchema = (It) => documentOf({ It }, { "/": echo });
  const withParameter = (more) => ({
    "/": { get: { parameters: [{ name: "a", in: "query", ...more }], ...NO_CONTENT } },
  });
  const form = { schema: object({ a: list }), encoding: { a: { explode: false } } };

  test.each([
    { ...INTEGER, minimum: -1, maximum: 1e21 },
    { type: "number", exclusiveMinimum: 0.5, exclusiveMaximum: 9, multipleOf: 0.25 },
    { type: "number", minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: false },
    { ...STRING, minLength: 2, maxLength: 3, nullable: true, deprecated: true },
    { ...STRING, "x-nullable": true },
    { ...list, minItems: 1, maxItems: 4, uniqueItems: true },
    { prefixItems: [STRING, STRING], minItems: 2, items: false },
    { items: [STRING, STRING], minItems: 2, additionalItems: false },
    { ...object({ a: STRING }), additionalProperties: false, minProperties: 0 },
    { ...object({ a: STRING }), additionalProperties: true },
    object({ a: { ...STRING, readOnly: true }, b: { ...STRING, writeOnly: true } }),
    object({ default: { ...INTEGER, maximum: 1 }, properties: { ...INTEGER, maximum: 2 }, "x-a": { maximum: 3 } }),
  ])("in %j", (schema) => {
    expect(imported(quoted(withSchema(schema)))).toEqual(imported(withSchema(schema)));
  });

  test.each([
    ["a parameter", documentOf({}, withParameter({ required: true, explode: false, deprecated: true, schema: list }))],
    ["an operation", documentOf({}, { "/": { get: { deprecated: true, ...NO_CONTENT } } })],
    [
      "a header",
      documentOf({}, { "/": { get: { responses: { default: { headers: { "x-a": { required: true } } } } } } }),
    ],
    ["a form", documentOf({}, { "/": { put: { requestBody: { content: { "multipart/form-data": form } } } } })],
    [
      "an extension that a $ref leads to",
      { ...withSchema({ $ref: "#/x-payloadof-a" }), "x-payloadof-a": { maximum: 1 } },
    ],
    ["Swagger", { swagger: "2.0", paths: withParameter({ ...INTEGER, required: true, maximum: 5 }) }],
  ])("in %s", (_, document) => expect(imported(quoted(document))).toEqual(imported(document)));

  test.each([
    ["True", "FALSE"],
    ["yes", "No"],
  ])("as %s and %s", (yes, no) => {
    const document = withSchema({ ...object({ a: STRING }), nullable: true, additionalProperties: false });
    expect(imported(quoted(document, (flag) => (flag ? yes : no)))).toEqual(imported(document));
  });
});

test.each([
  ["maximum", "many"],
  ["maximum", ""],
  ["maximum", "1,000"],
  ["maximum", "1e999"],
  ["nullable", "maybe"],
])("%s: %j gives a warning", (key, text) => {
  const { serializers, pointers } = imported(documentOf({ It: { ...INTEGER, [key]: text } }));
  expect([serializers.It, pointers]).toEqual(["number:int", [`/components/schemas/It/${key}`]]);
});

test("data that looks like keywords is left alone", () => {
  const data = { maximum: "1", title: null };
  const It = { ...object({ maximum: STRING, title: null }), example: data };
  const links = { next: { operationId: "a", parameters: data, requestBody: data } };
  const get = { "x-data": data, responses: { 204: { links } } };
  const { contract, serializers } = imported(documentOf({ It }, { "/": { get } }));
  expect(serializers.It).toEqual({ $shape: { maximum: "string", title: "unknown" }, example: data });
  expect(contract["GET:/"].openapi).toEqual({ "x-data": data, responses: { 204: { links } } });
});

describe("text that YAML makes null", () => {
  const text = `
openapi: 3.1.0
info:
  title:
  version:
  summary: ~
  description: null
  termsOfService:
  contact: { name: , url: , email: }
  license: { name: , url: }
externalDocs: { url: , description: }
servers:
  - url:
  - { url: "/{v}", description: , variables: { v: { default: , description: } } }
tags:
  - name:
  - { name: 2048, description: , externalDocs: }
security: [{ bearer: , oauth: }]
paths:
  /b: { delete: { responses: { 204: } } }
  /a:
    summary:
    get:
      operationId:
      description:
      externalDocs: { url: "https://example.com", description: }
      parameters: [{ name: a, in: query, description: , style: , schema: { type: string, format: , pattern: } }]
      responses:
        204: { description: , links: { a: { operationId: b, description: } } }
webhooks:
  ping:
    post:
      summary:
      responses:
        200: { description: , content: { text/plain: { examples: { a: { summary: , value: a } } } } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer, bearerFormat: , description: }
    oauth:
      type: oauth2
      flows: { password: { tokenUrl: "https://example.com", refreshUrl: , scopes: { read: } } }
`;

  test("is left out of the contract", () => {
    const { contract, warnings } = fromOpenAPI(text);
    expect(JSON.stringify(contract).match(/"\w+":null/g)).toBeNull();
    expect(contract["GET:/a"].query).toEqual({ "a?": "string" });
    expect(contract["DELETE:/b"]).toEqual({ status: 204 });
    expect(contract.config.openapi.tags).toEqual([{ name: "2048" }]);
    expect(warnings).toEqual([]);
  });

  test.runIf(canGenerateCode)("leaves an export that is valid OpenAPI", async () => {
    const exported = toOpenAPI(fromOpenAPI(text).contract);
    expect(exported.info).toMatchObject({ title: "API", version: "0.0.0" });
    expect(await new Validator().validate(exported)).toEqual({ valid: true });
  });
});
