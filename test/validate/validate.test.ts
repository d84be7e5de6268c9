import { describe, expect, test } from "vitest";
import { is, parse, validate } from "../../src/validate/validate.js";
import { ValidationError } from "../../src/walker/issue.js";
import { validatorOf } from "../support/shapes.js";

const contract = {
  "PUT:/users/:id": {
    params: { id: "number:int" },
    headers: { "X-Key": "string" },
    body: "User:optional",
    payload_shape: { users: "User[]" },
    responses: { 404: "string" },
  },
  config: { serializers: { User: { email: "string:email" } } },
} as const;
const route = "PUT:/users/:id";

function issuesOf(shape: unknown, value: unknown, serializers?: object) {
  const result = validatorOf(shape, serializers, "reject").validate(value);
  return result.ok ? [] : result.issues.map(({ path, code }) => [code, ...path].join(" "));
}

test("validate, is and parse agree, and give back the very value", () => {
  const value = { users: [{ email: "a@b.co", extra: 1 }] };
  expect(validate(contract, route, value)).toEqual({ ok: true, value });
  expect(parse(contract, route, value)).toBe(value);
  expect([is(contract, route, value), is(contract, route, value, { unknownKeys: "reject" })]).toEqual([true, false]);
});

test("parse throws an error that lists each place", () => {
  const attempt = () => parse(contract, route, { users: [{ email: 1 }, {}] });
  expect(attempt).toThrow(ValidationError);
  expect(attempt).toThrow(
    "users[0].email: Expected an email address, got 1\nusers[1].email: Expected an email address, got nothing",
  );
});

test("options choose the part and the status, and text is never converted", () => {
  expect([{ id: 1 }, { id: "1" }].map((value) => is(contract, route, value, { part: "params" }))).toEqual([
    true,
    false,
  ]);
  expect([undefined, {}].map((value) => is(contract, route, value, { part: "body" }))).toEqual([true, false]);
  expect([is(contract, route, "", { status: 404 }), is(contract, route, "")]).toEqual([true, false]);
  expect(() => is(contract, route, "", { unknownKeys: "strict" as "reject" })).toThrow('not "strict"');
});

test("header names ignore case, and come back as the contract spells them", () => {
  const options = { part: "headers", unknownKeys: "reject" } as const;
  expect(parse(contract, route, Object.freeze({ "x-key": "a" }), options)).toEqual({ "X-Key": "a" });
  const invalid = [{ "x-key": 1 }, { "X-Key": 1, "x-key": "a" }, null];
  expect(invalid.filter((value) => is(contract, route, value, options))).toEqual([]);
});

test.each<[unknown, unknown, string[]]>([
  ["string", 1, ["type"]],
  ["string:enum{a}|null", "b", ["enum"]],
  ["number|string:email", "a", ["format"]],
  [{ $shape: "string", pattern: "a" }, "b", ["pattern"]],
  [["number:min{1}:max{2}"], [0, 1, 3], ["too_small 0", "too_big 2"]],
  [{ $shape: "string[]", max_items: 1 }, ["", 1], ["type 1", "too_big"]],
  [{ a: { b: "string" }, c: "bool" }, { a: { x: 1 }, c: 1 }, ["missing a b", "unknown_key a x", "type c"]],
  [{ a: {}, b: [["null"]], c: "null" }, { a: {}, b: [[]], c: 1 }, ["type c"]],
  [{ "a?": "string" }, { a: undefined, b: undefined }, []],
  [["string"], new Array(1), ["type 0"]],
  ["string[]|number[]", [1, 2, null], ["type 2"]],
  ["Cat|null", { kind: "cat", lives: "9" }, ["type lives"]],
  ["Cat|Dog", { kind: "dog", lives: 9 }, ["missing bark", "unknown_key lives"]],
  ["Cat|Dog", [], ["type"]],
])("%j given %j", (shape, value, issues) => {
  const pets = { Cat: { kind: "string:enum{cat}", lives: "number" }, Dog: { kind: "string:enum{dog}", bark: "bool" } };
  expect(issuesOf(shape, value, pets)).toEqual(issues);
});

test.each([
  ["string:min{2}|null", "a", 'Expected a string of at least 2 characters or null, got "a"'],
  ["number:enum{1 2}", [], "Expected 1 or 2, got an array of 0"],
  ["number", "x".repeat(2 ** 20), `Expected a number, got "${"x".repeat(40)}…"`],
  ["bool", Symbol(), "Expected a boolean, got a symbol"],
  ["bool", Object.create(null), "Expected a boolean, got an object"],
])("the message for %s", (shape, value, message) => {
  expect(validatorOf(shape).validate(value)).toMatchObject({ issues: [{ message }] });
});

test.each([new Error(), new RangeError(), null])("a getter that throws %s is an issue at its place", (error) => {
  const value = {
    get a() {
      throw error;
    },
  };
  expect(issuesOf([{ a: "string" }], [value])).toEqual(["unreadable 0 a"]);
  expect(validatorOf({ a: "string" }).is(value)).toBe(false);
});

describe.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary key", (key) => {
  const holding = (value: unknown) => Object.fromEntries([[key, value]]);

  test("that is never inherited", () => {
    expect(issuesOf(holding("unknown"), {})).toEqual([`missing ${key}`]);
    expect(issuesOf(holding("string:optional"), {})).toEqual([]);
    expect(issuesOf({}, holding(1))).toEqual([`unknown_key ${key}`]);
    expect(issuesOf({ "[string]": "string" }, holding(1))).toEqual([`type ${key}`]);
  });

  test("that strip copies without touching a prototype", () => {
    for (const shape of [holding({ a: "number" }), { "[string]": { a: "number" } }]) {
      const { value } = validatorOf(shape, {}, "strip").validate(holding({ a: 1, b: 2 })) as { value: object };
      expect(Object.entries(value)).toEqual([[key, { a: 1 }]]);
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    }
    expect("a" in {}).toBe(false);
  });
});
