import { describe, expect, test } from "vitest";
import { mock, validate } from "../../../src/index.js";
import { INTEGER, imported, object, ref, STRING } from "./documents.js";
import { answering, caseOf, routeOf, swaggerOf } from "./operations.js";

describe("an example loosens a guess", () => {
  const tagged = {
    Pet: { oneOf: [ref("Cat")], discriminator: { propertyName: "t" } },
    Cat: object({ t: STRING }),
  };

  test.each([
    ["a type", caseOf("typeless-items")],
    ["a date-time", caseOf("offset-without-colon")],
    ["a format", answering({ schema: object({ a: { ...STRING, format: "url" } }), example: { a: "/a" } })],
    ["a tag", answering({ schema: ref("Pet"), example: { t: "cat" } }, tagged)],
    [
      "a mapping",
      answering({ schema: ref("Pet"), example: { t: "dog" } }, caseOf("parent-discriminator").components.schemas),
    ],
  ])("of %s", (_, document) => {
    const { example } = document.paths["/a"].get.responses[200].content["application/json"];
    expect(validate(imported(document).contract, "GET:/a", example).issues).toBeUndefined();
  });

  test("and the mock keeps the declared format", () => {
    const example = "2025-10-15T13:51:00Z";
    const schema = { ...object({ on: { ...STRING, format: "date", example } }), example: { on: example } };
    expect(mock(imported(answering({ schema })).contract, "GET:/a").on).toMatch(/^\d{4}-\d\d-\d\d$/);
  });

  test("unless the schema refuses it too", () => {
    const schema = object({ a: { items: STRING }, b: INTEGER });
    expect(routeOf(answering({ schema, example: { a: 1, b: "x" } })).payload_shape.a).toBe("string[]");
  });
});

describe("the examples option", () => {
  const mockOf = (document, route = "GET:/a") => mock(imported(document, { examples: true }).contract, route);
  const schema = object({ id: INTEGER });

  test("mocks the first example that fits", () => {
    const examples = { wrong: { value: { id: "x" } }, right: { value: { id: 7 } } };
    expect(mockOf(answering({ schema, examples }))).toEqual({ id: 7 });
  });

  test("leaves out the keys that the schema lacks", () => {
    expect(mockOf(answering({ schema, example: { id: 7, other: 1 } }))).toEqual({ id: 7 });
  });

  test("reads Swagger's examples", () => {
    const responses = { 200: { schema, examples: { "application/json": { id: 7 } } } };
    expect(mockOf(swaggerOf({ responses }), "POST:/a")).toEqual({ id: 7 });
  });

  test("warns if none fits", () => {
    const { pointers } = imported(answering({ schema, example: {} }), { examples: true });
    expect(pointers).toEqual(["/paths/~1a/get/responses/200/content/application~1json"]);
  });

  test("is off by default", () => {
    expect(routeOf(answering({ schema, example: { id: 7 } })).payload_shape).toEqual({ id: "number:int" });
  });
});
