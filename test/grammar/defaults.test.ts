import { describe, expect, test } from "vitest";
import { faultsOf, modelShapeOf } from "../support/shapes.js";
import { withField } from "../support/values-contract.js";

describe("a default", () => {
  const fieldOf = (shape, serializers?) => modelShapeOf(shape, serializers).target.fields.get("a");

  test.each([
    ["number:default{1.50}", 1.5],
    ["number|string:default{1}", "1"],
    ["string|null:default{null}", null],
    ["number:optional:default{null}", null],
    ["bool:default{false}", false],
    ["string:default{a|b:c[]}", "a|b:c[]"],
    ["bigint:default{123456789012345678901234567890}", 123456789012345678901234567890n],
    ["Role:default{member}", "member"],
    [{ $shape: "number|null:default{1}", default: null }, null],
  ])("of %j is %s", (a, value) => {
    expect(fieldOf({ a }, { Role: "string:enum{admin member}" })).toMatchObject({ optional: true, default: { value } });
  });

  test.each(["number:min{1}:default{0}", "string:email:default{a}", "number:default{1}|string:default{a}"])(
    "in %s is refused",
    (a) => {
      expect(faultsOf(withField({ a }))).toEqual([expect.stringContaining("at GET:/ payload_shape field a")]);
    },
  );

  test("is dropped by partial", () => {
    const shape = modelShapeOf("Base:partial", { Base: { a: "number:default{1}" } });
    expect(shape.target.target.fields.get("a")).not.toHaveProperty("default");
  });
});
