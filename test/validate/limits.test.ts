import { describe, expect, test } from "vitest";
import { nest, validatorOf } from "../support/shapes.js";

const MODES = ["allow", "reject", "strip"] as const;

test.each([
  [100, false],
  [101, true],
  [100_000, true],
])("%d faults give 100 issues, with truncated %s", (length, truncated) => {
  const record = Object.fromEntries(Array.from({ length }, (_, at) => [`k${at}`, 1]));
  const results = [
    validatorOf("string[]").validate(Object.values(record)),
    validatorOf("string[]|bool[]").validate(Object.values(record)),
    validatorOf({}, {}, "reject").validate(record),
  ];
  for (const result of results) expect(result.ok || [result.issues.length, result.truncated]).toEqual([100, truncated]);
});

describe.each<[string, unknown, (inner: unknown) => unknown]>([
  ["objects", { next: "Main|null" }, (next) => ({ next })],
  ["arrays", ["Main|null"], (item) => [item]],
  ["other keys", { "[string]": "Main|null" }, (next) => ({ next })],
  ["a union of objects", "Left|Right", (next) => ({ next })],
  ["a union of arrays", "string[]|Main[]|null", (item) => [item]],
])("depth through %s", (_, shape, wrap) => {
  const others = { Left: { next: "Main|null", left: "bool" }, Right: { next: "Main|null" } };

  test.each(MODES)("is 1,000 and no more under %s", (mode) => {
    const { is, validate } = validatorOf(shape, others, mode);
    const codeOf = (value: unknown) => {
      const result = validate(value);
      expect(is(value)).toBe(result.ok);
      return result.ok || [result.issues[0].code, result.issues[0].path.length];
    };
    expect(codeOf(nest(1000, wrap, null))).toBe(true);
    expect(codeOf(nest(1000, wrap, 1))).toEqual(["type", 1000]);
    expect(codeOf(nest(1001, wrap, null))).toEqual(["too_deep", 1000]);
    const cyclic = wrap(null) as object;
    expect(codeOf(Object.assign(cyclic, wrap(cyclic)))).toEqual(["too_deep", 1000]);
  });
});

describe.each<[string, object]>([
  ["fail late", { Left: { next: "Main|null", left: "bool" }, Right: { next: "Main|null", "right?": "bool" } }],
  ["both fit", { Left: { next: "Main|null" }, Right: { next: "Main|null" } }],
  ["spell the union anew", { Left: { next: "Left|Right|null", left: "bool" }, Right: { next: "Right|Left|null" } }],
  ["recur by themselves", { Left: { next: "Left|null" }, Right: { next: "Main|null" } }],
])("recursive members that %s", (_, serializers) => {
  test.each(MODES)("are not exponential under %s", (mode) => {
    const levels = 40;
    for (const run of Object.values(validatorOf("Left|Right", serializers, mode)))
      for (const innermost of [null, 1]) {
        let reads = 0;
        // Past the budget the chain ends, so that a failure is a failure and not a hang.
        const budget = 4 * levels ** 2;
        const link = (next: unknown) => ({
          get next() {
            return ++reads > budget ? null : next;
          },
        });
        const result = run(nest(levels, link, innermost));
        expect(result.ok ?? result).toBe(innermost === null);
        expect(reads).toBeLessThan(budget);
      }
  });
});
