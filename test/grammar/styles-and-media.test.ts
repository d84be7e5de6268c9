import { expect, test } from "vitest";
import { checkContract } from "../../src/core.js";
import { modelOf } from "../../src/grammar/model.js";
import { shapeOf } from "../../src/grammar/target.js";
import { styleOf } from "../../src/model/style.js";
import { printType } from "../support/print-type.js";
import { modelShapeOf } from "../support/shapes.js";
import { miswired, miswiredAtRunTime, wired } from "../support/wire-contract.js";

test("styles, nesting, alternatives and named events are sound", () => {
  expect(checkContract(wired)).toEqual([]);
});

test.each([...miswired, ...miswiredAtRunTime])("%j is refused once", (contract, sentence) => {
  expect(checkContract(contract).map(({ message }) => message)).toEqual([expect.stringContaining(sentence)]);
});

test("a route has the style of config", () => {
  expect(modelOf(wired).route("GET:/prices").style).toBe("brackets");
});

test("a style is found through a serializer", () => {
  expect(styleOf(modelShapeOf("Ids|null", { Ids: { $shape: "number[]", style: "pipe" } }))).toBe("pipe");
});

test("a media type picks an alternative, whatever its case and parameters", () => {
  const shape = shapeOf(wired, "POST:/chat", { mediaType: "Text/Event-Stream; charset=utf-8" });
  expect(printType(shape).type).toBe("{ delta: string }");
});

test("an undeclared media type is refused with those that there are", () => {
  expect(() => shapeOf(wired, "POST:/chat", { part: "body", mediaType: "text/plain" })).toThrow(
    "use application/json, multipart/form-data",
  );
});

test("named events are a union of objects", () => {
  expect(printType(shapeOf(wired, "GET:/prices")).type).toBe(
    '{ event: "price"; data: { cents: number }; id?: string } | { event: "done"; id?: string }',
  );
});
