import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { generateCheck } from "../../src/jit/generate.js";
import { mockShape } from "../../src/mock/mock-shape.js";
import { fits } from "../../src/walker/walk.js";
import { rolled } from "../support/arbitrary/dice.js";
import { valueNear } from "../support/arbitrary/values.js";
import { validContract } from "../support/arbitrary-contract.js";
import { canGenerateCode } from "../support/code-generation.js";
import { modelShapeOf, nest } from "../support/shapes.js";

function walkerVerdict(shape, value, rejectsUnknownKeys) {
  try {
    return fits({ rejectsUnknownKeys, path: [] }, shape, value);
  } catch {
    return false;
  }
}

/** The verdicts, after holding the generated code to the walker's. */
function verdicts(shape, values, rejects = false) {
  const found = values.map(generateCheck(shape, rejects));
  expect(found).toEqual(values.map((value) => walkerVerdict(shape, value, rejects)));
  return found;
}

describe.runIf(canGenerateCode)("generated code", () => {
  test("gives the walker's verdict on random contracts and values", { tags: "long" }, () => {
    const tally = { true: 0, false: 0 };
    fc.assert(
      fc.property(
        validContract(),
        rolled((dice) => dice),
        fc.boolean(),
        (contract, dice, rejects) => {
          const model = modelOf(contract);
          const routes = model.routeKeys().map(model.route);
          const shapes = [
            ...model.serializerNames().map(model.serializer),
            ...routes.flatMap(({ query, body, responses }) => [
              query,
              body.shape,
              ...Object.values(responses).map(({ shape }) => shape),
            ]),
          ];
          for (const shape of shapes) {
            const values = [
              mockShape(shape, { seed: 1 }),
              undefined,
              ...Array.from({ length: 12 }, () => valueNear(dice, shape)),
            ];
            for (const verdict of verdicts(shape, values, rejects)) tally[verdict]++;
          }
        },
      ),
      { seed: 1, numRuns: 300 },
    );
    expect(Math.min(tally.true, tally.false)).toBeGreaterThan(3000);
  });

  test("takes any text in a key, an enum or a pattern as text", () => {
    const pieces = [
      '"',
      "'",
      "`",
      "\\",
      "$",
      "{",
      "}",
      "\u2028",
      "\u2029",
      "\n",
      "*/",
      "];",
      "\ud800",
      "__proto__",
      "throw 1",
    ];
    const hostile = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(hostile, fc.uniqueArray(hostile, { minLength: 1, maxLength: 20 }), (key, members) => {
        const shape = modelShapeOf({
          [`\\${key}`]: { $shape: "string", enum: members },
          "other?": { $shape: "string", pattern: "^[/'\"`]$" },
        });
        const good = members.map((member) => ({ [key]: member, other: "`" }));
        const bad = [{ [key]: "x" }, {}, { [key]: members[0], extra: 1 }, { [key]: members[0], other: "x" }];
        expect(verdicts(shape, [...good, ...bad], true)).toEqual([...good.map(() => true), ...bad.map(() => false)]);
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  test("agrees on values that JSON can't hold", () => {
    class Getter {
      hidden = 1;
      get id() {
        return 1;
      }
    }
    const throws = Object.defineProperty({}, "id", { get: () => JSON.parse("") });
    const values = [
      new Getter(),
      throws,
      Object.create({ id: 1, inherited: 1 }),
      { id: 1, extra: undefined },
      { id: Number.NaN },
      { id: 1n },
    ];
    expect(verdicts(modelShapeOf({ id: "number" }), values, true)).toEqual([false, false, true, true, false, false]);
    expect(verdicts(modelShapeOf({ any: "unknown" }), [{ any: null }, { any: undefined }])).toEqual([true, false]);
    expect(verdicts(modelShapeOf("number[]"), [new Array(1), new Uint8Array(1)])).toEqual([false, false]);
  });

  test("counts bounds in code points", () => {
    const values = ["😀", "😀a", "😀😀", "😀😀😀", "😀😀😀a", "abcd"];
    expect(verdicts(modelShapeOf("string:min{2}:max{3}"), values)).toEqual([false, true, true, true, false, false]);
  });

  test("stops at the same depth, and on a cycle", () => {
    const cyclic = {};
    cyclic.next = cyclic;
    const chain = (levels) => nest(levels, (next) => ({ next }), null);
    expect(verdicts(modelShapeOf({ next: "Main|null" }), [chain(1000), chain(1001), cyclic])).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("reads a value in recursive unions a bounded number of times", () => {
    const shape = modelShapeOf("Left|Right", {
      Left: { "next?": "Main", left: "bool" },
      Right: { "next?": "Main", right: "bool" },
    });
    let reads = 0;
    const link = (next) => Object.defineProperty({ right: true }, "next", { get: () => ++reads && next });
    expect(generateCheck(shape, false)(nest(200, link, undefined))).toBe(true);
    expect(reads).toBe(400);
  });

  test("forgets those verdicts between calls", () => {
    const check = generateCheck(
      modelShapeOf("Left|Right", { Left: { left: "Main|null" }, Right: { right: "bool" } }),
      false,
    );
    const value = { left: { right: true } };
    expect(check(value)).toBe(true);
    value.left.right = 1;
    expect(check(value)).toBe(false);
  });
});
