import { expect, test } from "vitest";
import { checkContract } from "../../src/core.js";
import { shapeOf } from "../../src/grammar/target.js";
import { printType } from "../support/print-type.js";
import { faultsOf, validatorOf } from "../support/shapes.js";
import { faulty, typed, withField } from "../support/values-contract.js";

const messagesOf = (contract) => checkContract(contract).map(({ message }) => message);

test.each(typed)("%j is sound, and has the type %s", (shape, type) => {
  expect(checkContract(withField(shape))).toEqual([]);
  expect(printType(shapeOf(withField(shape), "GET:/")).type).toBe(`{ field: ${type} }`);
});

test.each(faulty)("%j is refused once", (shape, sentence) => {
  expect(messagesOf(withField(shape))).toEqual([expect.stringContaining(sentence)]);
});

test.each(["number:gt{1}:lt{1}", "number:min{1}:lt{1}", "bigint:min{2}:max{1}"])("%s leaves no room", (field) => {
  expect(faultsOf(withField(field))).toEqual(["conflict at GET:/ payload_shape field"]);
});

test("a closed object can't have an entry for other keys", () => {
  expect(faultsOf(withField({ $shape: { "[string]": "string" }, closed: true }))).toEqual([
    "conflict at GET:/ payload_shape field closed",
  ]);
});

test.each([{ $shape: "Code", pattern: "^a" }, "Codes:count{2}", "Named:partial"])(
  "%j keeps the message of the serializer that it is made from",
  (shape) => {
    const told = ($shape) => ({ $shape, message: "Try again" });
    const serializers = { Code: told("string"), Codes: told("string[]"), Named: told({ a: "string" }) };
    expect(validatorOf(shape, serializers).validate(1).issues[0].message).toBe("Try again");
  },
);
