import { expect, test } from "vitest";
import { fromOpenAPI, toOpenAPI } from "../../../src/openapi.js";
import { generics } from "../../support/values-contract.js";

const exportOf = (serializers) => toOpenAPI({ config: { serializers } });
const schemaOf = (It) => exportOf({ It }).components.schemas.It;

test.each([
  ["Page<User>", "PageOfUser"],
  ["Envelope<User[]>", "EnvelopeOfUserList"],
  ["Pair<string, Page<User>>", "PairOfStringAndPageOfUser"],
])("%s is named %s", (It, name) => {
  expect(exportOf({ ...generics, It }).components.schemas.It.$ref).toBe(`#/components/schemas/${name}`);
});

test("an application leaves a serializer its name", () => {
  const { schemas } = exportOf({ ...generics, It: "Page<User>", PageOfUser: "bool" }).components;
  expect(schemas.PageOfUser).toEqual({ type: "boolean" });
});

test("a bound past 2^53 moves outwards, and is also given exactly", () => {
  expect(schemaOf("bigint:min{9007199254740993}:max{9007199254740995}")).toMatchObject({
    minimum: 9007199254740990,
    maximum: 9007199254741000,
    $comment: "The exact minimum is 9007199254740993, and the exact maximum is 9007199254740995",
  });
});

test.each([
  ["bigint:min{-5}:max{100000000000000000001}:brand{Id}"],
  [{ id: "bigint:default{9007199254740993}" }],
  ["string:enum{a b}:brand{Kind}"],
  ["file:max{10}:accept{image/* application/pdf}"],
  [{ $shape: "string:time", message: "Pick a time" }],
])("%j comes back from an import as it was written", (It) => {
  expect(fromOpenAPI(exportOf({ It })).contract.config.serializers.It).toEqual(It);
});
