import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { shapeOf } from "../../src/grammar/target.js";
import { validatorFor } from "../../src/validate/lookup.js";
import { unwrap } from "../../src/walker/issue.js";
import { rolled } from "../support/arbitrary/dice.js";
import { valueNear } from "../support/arbitrary/values.js";
import { validContract } from "../support/arbitrary-contract.js";
import { nest, validatorOf } from "../support/shapes.js";

const stripped = (value: unknown, First: unknown, Second: unknown) =>
  unwrap(validatorOf("First|Second", { First, Second }, "strip").validate(value));

test.each<[string, unknown, unknown, unknown, unknown]>([
  ["the most keys", { a: 1, b: 2, c: 3 }, { a: "number" }, { a: "number", b: "number" }, { a: 1, b: 2 }],
  ["the first on a tie", { a: 1, b: 2 }, { b: "number" }, { a: "number" }, { b: 2 }],
  ["only members that fit", { a: 1, b: 2 }, { a: "number", b: "string" }, { a: "number" }, { a: 1 }],
  ["keys at any depth", { a: { b: 1, c: 2 } }, { a: {} }, { a: { b: "number" } }, { a: { b: 1 } }],
  ["keys in arrays", [{ a: 1, b: 2 }], [{}], [{ b: "number" }], [{ b: 2 }]],
  ["present keys only", { a: 1, b: 2 }, { "x?": "null", "y?": "null" }, { a: "number" }, { a: 1 }],
  ["other keys", { a: 1, b: 2 }, { a: "number" }, { "[string]": "number" }, { a: 1, b: 2 }],
  ["unknown keeps all", { a: 1, b: 2 }, { a: "number" }, "unknown", { a: 1, b: 2 }],
  [
    "the keys in an unknown field",
    { a: { b: 1, c: 2 } },
    { a: { b: "number" } },
    { a: "unknown" },
    { a: { b: 1, c: 2 } },
  ],
  ["no more than those keys", { a: {}, b: 1 }, { a: "unknown|string[]" }, { a: {}, b: "number" }, { a: {}, b: 1 }],
])("a union is stripped by %s", (_, value, first, second, result) => {
  expect(stripped(value, first, second)).toEqual(result);
});

test("a file stays a file beside an object shape", () => {
  const file = new Blob(["a"]);
  expect(stripped(file, { size: "number" }, "file")).toBe(file);
});

test("an unknown value may be cyclic or of any depth", () => {
  const cyclic: Record<string, unknown> = {};
  Object.assign(cyclic, { left: cyclic, right: cyclic });
  for (const a of [cyclic, nest(50_000, (inner) => ({ inner }), 1)])
    expect((stripped({ a }, {}, { a: "unknown" }) as { a: unknown }).a === a).toBe(true);
});

test("in every mode `is` and `validate` agree and change nothing, and what strip gives passes reject", {
  tags: "long",
}, () => {
  let passes = 0;
  const cases = validContract().chain((contract) =>
    rolled((dice) => {
      const target = dice.pick([...modelOf(contract).serializerNames(), ...modelOf(contract).routeKeys()]);
      return { contract, target, value: valueNear(dice, shapeOf(contract, target)) };
    }),
  );
  fc.assert(
    fc.property(cases, ({ contract, target, value }) => {
      const before = inspect(value, { depth: null });
      const [allow, reject, strip] = (["allow", "reject", "strip"] as const).map((unknownKeys) => {
        const validator = validatorFor(contract, target, { unknownKeys });
        const result = validator.validate(value);
        expect(validator.is(value)).toBe(result.ok);
        if (!result.ok) expect(result.issues).not.toEqual([]);
        return validator;
      });
      // Stripping refuses nothing more, except items that it makes equal.
      if (strip.is(value) !== allow.is(value))
        expect(strip.validate(value).issues[0]).toMatchObject({
          code: "format",
          path: expect.arrayContaining([expect.any(Number)]),
        });
      if (strip.is(value)) {
        expect(allow.is(value)).toBe(true);
        passes++;
        const copy = unwrap(strip.validate(value));
        expect(reject.is(copy)).toBe(true);
        if (reject.is(value)) expect(copy).toEqual(value);
      }
      expect(inspect(value, { depth: null })).toBe(before);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(passes).toBeGreaterThan(200);
});
