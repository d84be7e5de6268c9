import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modelOf } from "../../../src/grammar/model.js";
import { mockShape } from "../../../src/mock/mock-shape.js";
import { generateWriter, needsWalker } from "../../../src/server/write/generate-writer.js";
import { hotWriterOf } from "../../../src/server/write/hot-writer.js";
import { preparePayload } from "../../../src/server/write/prepare.js";
import { rolled } from "../../support/arbitrary/dice.js";
import { valueNear } from "../../support/arbitrary/values.js";
import { validContract } from "../../support/arbitrary-contract.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { modelShapeOf } from "../../support/shapes.js";

function walkerText(shape, value) {
  try {
    return JSON.stringify(preparePayload(shape, value, "validate"));
  } catch {
    return undefined;
  }
}

/** The texts, after holding the generated code to the walker's. */
function texts(shape, values) {
  const found = values.map(generateWriter(shape));
  expect(found).toEqual(values.map((value) => walkerText(shape, value)));
  return found;
}

const objectOf = (keys, shape, optional) => ({
  kind: "object",
  fields: new Map(keys.map((key, index) => [key, { key, shape, optional: optional[index] }])),
});

const ODD_KEYS = ["__proto__", "constructor", "toJSON", "", '"', "\\", "'", "\u2028", "\ud800", "*/", "length", "a"];
const ODD_VALUES = [
  ...["a", "", '"\\\n\0\x7f', "\ud800", "\udc00a", "😀", 1, -0, 1e21, Number.NaN, Infinity, true, null, undefined],
  ...[1n, Symbol(), () => 1, new Date(0), new Date(Number.NaN), Object("a"), Object(2), new Map(), [undefined], ["a"]],
  ...[{ toJSON: (key) => key }, { toJSON() {} }, Object.assign([], { toJSON: () => "list" }), {}, Object.create(null)],
];
const WAYS_TO_HOLD = [
  (value) => ({ value, enumerable: true }),
  (value) => ({ get: () => value, enumerable: true }),
  (value) => ({ value, enumerable: false }),
  () => ({ get: () => JSON.parse("{"), enumerable: true }),
];

describe.runIf(canGenerateCode)("a generated writer", () => {
  test("gives the walker's JSON and refusals on random contracts and values", { tags: "long" }, () => {
    const tally = { written: 0, refused: 0 };
    const agrees = (contract, dice) => {
      const model = modelOf(contract);
      const responses = model.routeKeys().flatMap((key) => Object.values(model.route(key).responses));
      const shapes = [...model.serializerNames().map(model.serializer), ...responses.map(({ shape }) => shape)];
      for (const shape of shapes.filter((each) => !needsWalker(each))) {
        const values = [mockShape(shape, { seed: 1 }), ...Array.from({ length: 12 }, () => valueNear(dice, shape))];
        for (const text of texts(shape, values)) tally[text === undefined ? "refused" : "written"]++;
      }
    };
    const dice = rolled((each) => each);
    fc.assert(fc.property(validContract(), dice, agrees), { seed: 1, numRuns: 200 });
    expect(Math.min(tally.written, tally.refused)).toBeGreaterThan(500);
  });

  test("gives the walker's JSON and refusals on hostile keys and values", { tags: "long" }, () => {
    const fieldShapes = ["string", "number | null", "datetime", "string[]", "string | number | bool | null"];
    const keys = fc.shuffledSubarray(ODD_KEYS, { maxLength: 3 });
    const property = fc.tuple(fc.constantFrom(...ODD_VALUES), fc.constantFrom(...WAYS_TO_HOLD));
    const three = (each) => fc.tuple(each, each, each);
    let written = 0;
    const agrees = (declared, field, optional, properties, isReversed) => {
      const entries = declared.map((key, index) => [key, properties[index][1](properties[index][0])]);
      const own = Object.defineProperties({ extra: 1 }, Object.fromEntries(isReversed ? entries.reverse() : entries));
      const shape = objectOf(declared, modelShapeOf(field), optional);
      const [text] = texts(shape, [own, Object.create(own), { toJSON: () => own }]);
      if (text && text !== "{}") written++;
    };
    fc.assert(
      fc.property(keys, fc.constantFrom(...fieldShapes), three(fc.boolean()), three(property), fc.boolean(), agrees),
      { seed: 1, numRuns: 3000 },
    );
    expect(written).toBeGreaterThan(100);
  });

  test.each(["string", "number", "string[]", "datetime | null"])(
    "sees odd values as the walker does in %s",
    (field) => {
      const lists = ODD_VALUES.map((value) => [value]);
      expect(texts(modelShapeOf(field), [...ODD_VALUES, ...lists]).some(Boolean)).toBe(true);
    },
  );

  test("never reads an undeclared key", () => {
    const user = Object.defineProperty({ name: "Ada" }, "secret", WAYS_TO_HOLD[3]());
    expect(texts(modelShapeOf({ name: "string" }), [user])).toEqual(['{"name":"Ada"}']);
  });

  test("stops at the walker's depth", () => {
    const chain = (depth) => Array.from({ length: depth - 1 }).reduce((next) => ({ next }), {});
    const shape = modelShapeOf("Link", { Link: { "next?": "Link" } });
    expect(texts(shape, [chain(1000), chain(1001)]).map(Boolean)).toEqual([true, false]);
  });
});

test("a shape that is written often gets a writer only where code may be generated", () => {
  const shape = modelShapeOf({ id: "number" });
  const writers = Array.from({ length: 30 }, () => hotWriterOf(shape));
  expect(writers.at(-1)?.({ id: 1 })).toBe(canGenerateCode ? '{"id":1}' : undefined);
});
