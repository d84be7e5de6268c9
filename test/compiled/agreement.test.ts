import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formats } from "../../src/formats/table.js";
import { modelOf } from "../../src/grammar/model.js";
import { shapeOf } from "../../src/grammar/target.js";
import { tryGenerate } from "../../src/jit/try-generate.js";
import { mockShape } from "../../src/mock/mock-shape.js";
import { inspect } from "../../src/validator/inspect.js";
import { failureOf } from "../../src/walker/walk.js";
import { rolled } from "../support/arbitrary/dice.js";
import { valueNear } from "../support/arbitrary/values.js";
import { validContract } from "../support/arbitrary-contract.js";
import { canGenerateCode } from "../support/code-generation.js";
import { nest } from "../support/shapes.js";
import { loadCompiled, targetsOf } from "./support.js";

const outcomeOf = (issues) => (issues.length ? failureOf(issues) : { ok: true });

/** Gives the walker's outcome for a value, after holding generated code and the compiled schema to it. */
function judge(shape, compiled, rejectsUnknownKeys) {
  const generated = tryGenerate(shape, rejectsUnknownKeys);
  return (value) => {
    const issues = [];
    inspect({ shape, rejectsUnknownKeys, calls: 0 }, value, issues);
    const walked = outcomeOf(issues);
    const { value: _, ...fromModule } = compiled.validate(value);
    expect(outcomeOf(generated.issuesOf(value))).toEqual(walked);
    expect(fromModule).toEqual(walked);
    expect(generated.is(value)).toBe(walked.ok);
    expect(compiled.is(value)).toBe(walked.ok);
    return walked;
  };
}

function judgeOf(Main, others = {}, strict = false) {
  const contract = { config: { serializers: { Main, ...others } } };
  return judge(shapeOf(contract, "Main"), loadCompiled(contract, [], { strict }).Main, strict);
}

describe.runIf(canGenerateCode)("a compiled module, generated code and the walker agree", () => {
  test("on random contracts with hostile keys", { tags: "long" }, () => {
    const codes = new Set();
    const dices = rolled((dice) => dice);
    const property = fc.property(validContract(), dices, fc.boolean(), (contract, dice, strict) => {
      const targets = targetsOf(modelOf(contract));
      const named = targets.map((target, index) => `schema${index}=${target}`);
      const compiled = loadCompiled(contract, named, { strict });
      for (const [index, target] of targets.entries()) {
        const shape = shapeOf(contract, target);
        const outcome = judge(shape, compiled[`schema${index}`], strict);
        const values = [mockShape(shape, { seed: 1 }), ...Array.from({ length: 12 }, () => valueNear(dice, shape))];
        for (const value of values) for (const { code } of outcome(value).issues ?? []) codes.add(code);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
    const common = ["type", "enum", "format", "pattern", "too_small", "too_big", "missing", "unknown_key"];
    expect([...codes]).toEqual(expect.arrayContaining(common));
  });

  test("on every format", () => {
    const fields = Object.entries(formats).map(([name, { type }]) => [name, `${type}:${name}`]);
    const outcome = judgeOf(Object.fromEntries(fields));
    const good = mockShape(shapeOf({ config: { serializers: { Main: Object.fromEntries(fields) } } }, "Main"), {
      seed: 1,
    });
    expect(outcome(good).ok).toBe(true);
    expect(outcome(Object.fromEntries(fields.map(([name]) => [name, "?"]))).issues).toHaveLength(fields.length);
  });

  test.each([
    [100, false],
    [101, true],
    [5000, true],
  ])("on whether %i issues are cut short", (count, truncated) => {
    expect(judgeOf("number[]")(Array(count).fill("1")).truncated).toBe(truncated);
  });

  test("on the depth at which a value is too deep", () => {
    const outcome = judgeOf({ next: "Main|null" });
    const chain = (levels) => nest(levels, (next) => ({ next }), null);
    expect(outcome(chain(1000)).ok).toBe(true);
    expect(outcome(chain(1001)).issues).toMatchObject([{ code: "too_deep" }]);
  });

  test("on where a getter throws", () => {
    const inner = Object.defineProperty({}, "id", { get: () => JSON.parse("") });
    expect(judgeOf({ age: "number", inner: { id: "number" } })({ inner }).issues).toMatchObject([
      { path: ["age"], code: "missing" },
      { path: ["inner", "id"], code: "unreadable" },
    ]);
  });

  test("on hiding secrets, by a field's name, a serializer's and a key that only the value has", () => {
    const outcome = judgeOf(
      { token: "Box", key: "Password", map: { "[string]": "Box" }, open: "Box" },
      { Box: { text: "number" }, Password: "string:min{20}" },
      true,
    );
    const box = { text: "hunter2" };
    const { issues } = outcome({ token: box, key: "hunter2", map: { pin: box, a: box }, open: box, secret: "hunter2" });
    const quoting = issues.filter(({ message }) => message.includes("hunter2"));
    expect(quoting.map(({ path }) => path.join("."))).toEqual(["map.a.text", "open.text"]);
  });

  test("on a contract's own sentences", () => {
    const outcome = judgeOf(
      { one: "Age|null", either: "Age|Nick" },
      { Age: { $shape: "number:min{18}", message: "Too young" }, Nick: { $shape: "string:min{2}", message: "Short" } },
    );
    expect(outcome({ one: 1, either: "a" }).issues.map(({ message }) => message)).toEqual(["Too young", "Short"]);
  });
});
