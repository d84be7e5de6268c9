// @module-tag long
import { afterAll, expect, test } from "vitest";
import { openEditor } from "../support/editor.js";

const editor = openEditor();
afterAll(editor.close);

const inContract = (route) => `import { defineContract } from "payloadof";
defineContract({ "GET:/users": ${route}, config: { serializers: { User: { id: "string" }, Unit: "string" } } });`;

test.each([
  ["string:em¦", ["string:email"]],
  ["string:e¦", ["string:email", "string:enum{"]],
  ["U¦", ["User", "Unit"]],
  ["dat¦", ["date", "datetime"]],
  ["datetime:rfc11¦", ["datetime:rfc1123", "datetime:rfc1123z"]],
  ["number:int:op¦", ["number:int:optional"]],
  ["string:enum{a b}[] | nul¦", ["string:enum{a b}[] | null"]],
  ["User:¦", ["User:optional", "User:count{", "User:default{", "User:partial", "User:pick{", "User:omit{"]],
])("the editor completes %s", (typed, offered) => {
  const found = editor.completions(inContract(`{ payload_shape: { deep: [{ field: "${typed}" }] } }`));
  expect(found.sort()).toEqual(offered.sort());
});

test("an empty field string offers every type and serializer", () => {
  for (const route of ['{ payload_shape: "¦" }', '{ payload_shape: null, query: { page: "¦" } }']) {
    expect(editor.completions(inContract(route))).toEqual(expect.arrayContaining(["string", "bool", "User"]));
  }
});

test("the editor completes the keys of a route", () => {
  expect(editor.completions(inContract('{ payload_shape: "User", ¦ }'))).toEqual(
    expect.arrayContaining(["query", "responses", "status"]),
  );
});

test("the editor completes targets", () => {
  const text = `import { validate } from "payloadof";
  validate({ "GET:/a": { payload_shape: "User" }, config: { serializers: { User: "string" } } }, "¦", 1);`;
  expect(editor.completions(text).sort()).toEqual(["GET:/a", "User"]);
});

test.each([
  ['{ id: "number:int", nickname: "string:optional" }', "{ id: number; nickname?: string | null | undefined; }"],
  ['{ user: "User", all: "User:omit{id}[]" }', "{ user: { id: string; age: number; }; all: { age: number; }[]; }"],
  [
    '{ "...": "User", "tag?": { $shape: "string", enum: ["a"], nullable: true } }',
    '{ id: string; age: number; tag?: "a" | null | undefined; }',
  ],
  ['{ kind: "string:enum{a b}", either: "string|number[]" }', '{ kind: "a" | "b"; either: string | number[]; }'],
  ['{ email: "string:emial" }', `{ email: ContractTypeError<"Unknown decorator 'emial' for string">; }`],
])("a hover shows %s as a flat type", (shape, shown) => {
  const text = `import type { ContractTypeError, PayloadOf } from "payloadof";
  const contract = { "GET:/": { payload_shape: ${shape} }, config: { serializers: { User: { id: "string", age: "number" } } } } as const;
  type ¦Shown = PayloadOf<typeof contract, "GET:/">;`;
  expect(editor.hover(text)).toBe(`type Shown = ${shown}`);
});
