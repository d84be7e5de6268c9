import { expect, test } from "vitest";
import { checkContract } from "../../src/core.js";
import { shapeOf } from "../../src/grammar/target.js";
import { faultsOf } from "../support/shapes.js";
import {
  DOUBLINGS,
  doubling,
  faultySerializers,
  generics,
  withField,
  withSerializers,
} from "../support/values-contract.js";

test.each(faultySerializers)("%j is refused once, however often it is applied", (serializers, sentence) => {
  expect(checkContract(withSerializers(serializers)).map(({ message }) => message)).toEqual([
    expect.stringContaining(sentence),
  ]);
});

const contract = { config: { serializers: generics } };

test("an application is a target, and one reference however it is spaced", () => {
  const shape = shapeOf(contract, "Pair<string,Tree< User >[]>");
  expect(shape.name).toBe("Pair<string, Tree<User>[]>");
  expect(shapeOf(contract, shape.name)).toBe(shape);
});

test("a bare generic is no target", () => {
  expect(() => shapeOf(contract, "Page")).toThrow("'Page' needs one argument");
});

test("an argument that the body can't use is reported in the body, by its application", () => {
  expect(checkContract(withField("Patch<string>"))).toMatchObject([
    { path: ["config", "serializers", "Patch<T>"], message: "'partial' needs an object shape (in Patch<string>)" },
  ]);
});

test("arguments that grow through another generic, or by changing places, are refused", () => {
  const serializers = { "Bad<T>": { a: "Two<T, T>[]" }, "Two<A, B>": { b: "Two<B[], A>[]" } };
  expect(faultsOf(withSerializers(serializers))).toEqual(["cycle at config serializers Two<A, B> b"]);
});

test("an argument that grows once and then stays is fine", () => {
  const serializers = { "Bad<T>": { a: "Two<T, T>[]" }, "Two<A, B>": { b: "Two<B[], B>[]" } };
  expect(checkContract(withSerializers(serializers))).toEqual([]);
});

test("a cycle with no way out is found in a generic that nothing applies", () => {
  expect(faultsOf({ config: { serializers: { "Loop<T>": { next: "Loop<T>" } } } })).toEqual([
    "cycle at config serializers Loop<T>",
  ]);
});

test.each(Object.entries(DOUBLINGS))("doubling %s at each level is refused by name", { tags: "long" }, (_, body) => {
  expect(() => shapeOf(doubling(body), "POST:/")).toThrow(/more than (8|50000) applications/);
  expect(new Set(checkContract(doubling(body)).map(({ code }) => code))).toEqual(new Set(["too_large"]));
});
