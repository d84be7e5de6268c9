import { expect, test } from "vitest";
import { validate } from "../../../src/index.js";
import { documentOf, INTEGER, imported, object, ref, STRING } from "./documents.js";
import { caseOf, routeOf } from "./operations.js";

const takes = (name, value) => validate(imported(caseOf(name)).contract, "POST:/a", value, { part: "body" }).ok;

test("a child's own declaration ends its base's readOnly", () => {
  expect(routeOf(caseOf("readonly-redeclared")).body).toEqual({ type: "string:enum{team}", name: "string" });
});

test.each([
  [{ text: "hi" }, true],
  [{ id: "1", type: null }, true],
  [{ id: "1", type: "ref" }, true],
  [{ id: "1", type: "Ref" }, false],
])("a discriminator leaves its key as declared: %j", (value, ok) => {
  expect(takes("optional-discriminator", value)).toBe(ok);
});

test("a discriminator invents no key", () => {
  const Pet = { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "type" } };
  const schemas = { Pet, Cat: object({ lives: INTEGER }), Dog: object({ bark: STRING }) };
  expect(imported(documentOf(schemas)).serializers.Pet).toBe("Cat|Dog");
});

test.each([
  [{ t: "cat", lives: 9 }, true],
  [{ t: "cat" }, false],
  [{ t: "dog", lives: 9 }, false],
])("a parent is the union of its mapping: %j", (value, ok) => {
  expect(validate(imported(caseOf("parent-discriminator")).contract, "GET:/a", value).ok).toBe(ok);
});

test("a mapping may name the parent, and a child that adds nothing", () => {
  const discriminator = { propertyName: "t", mapping: { pet: "Pet", cat: "Cat" } };
  const schemas = { Pet: { ...object({ t: STRING }), discriminator }, Cat: { allOf: [ref("Pet")] } };
  const { contract } = imported(documentOf(schemas));
  expect(["pet", "cat", "dog"].filter((t) => validate(contract, "Pet", { t }).ok)).toEqual(["pet", "cat"]);
});
