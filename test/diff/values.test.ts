import { describe, expect, test } from "vitest";
import { diff } from "../../src/openapi/diff.js";
import { brief, post } from "./support.js";

const serializers = {
  Cat: { kind: "string:enum{cat}", lives: "number:int" },
  Dog: { kind: "string:enum{dog}", lives: "number:int" },
  Tree: { next: "Tree|null" },
  Even: { next: "Odd|null" },
  Odd: { next: "Even|null" },
};
const both = (shape, named = serializers) => post({ body: { a: shape }, payload_shape: { a: shape } }, named);
const broken = (before, after) => [
  ...new Set(diff(both(before), both(after)).flatMap(({ breaking, path }) => (breaking ? path[0] : []))),
];
const pattern = (source, $shape = "string") => ({ $shape, pattern: source });

test.each([
  ["Cat", { lives: "number:int", kind: "string:enum{cat}" }],
  ["Cat|Dog", "Dog|Cat|Dog"],
  ["Cat|Dog", { kind: "string:enum{cat dog}", lives: "number:int" }],
  ["Tree", "Even"],
  ["bool", "bool:enum{true false}"],
  ["number:float", "number"],
  ["number|number:int", "number"],
  ["number:max{5}|number:min{5}", "number"],
  ["number:int:min{0.5}:max{3}", "number:enum{1 2 3}"],
  ["number:bigint:min{0}:max{9}", "number:int:min{0}:max{9}"],
  ["datetime", "datetime:rfc3339"],
  ["datetime:rfc3339_nano", "datetime:rfc3339"],
  ["string:name", "string:fullname"],
  ["string:min{0}", "string"],
  ["string:uuid:max{40}", "string:uuid"],
  ["string:enum{a b}", "string:enum{b}|string:enum{a}"],
  ["unknown|null", "unknown"],
  [{ "b?": "string|null" }, { b: "string:optional" }],
  [{ "[string]": "unknown" }, {}],
  [{ "b?": "bool", "[string]": "bool" }, { "[string]": "bool" }],
  ["string:count{3}[]", ["string"]],
  [{ $shape: "string", example: "a", description: "Text", deprecated: true }, "string"],
  [pattern("^a"), pattern("^a")],
])("%j and %j are the same", (one, other) => {
  expect(diff(both(one), both(other))).toEqual([]);
  expect(diff(both(other), both(one))).toEqual([]);
});

test.each([
  ["string", "string|null"],
  ["Cat", "Cat|Dog"],
  ["string:enum{a}", "string:enum{a b}"],
  ["string:enum{a b}", "string"],
  ["string:enum{a@b.co}", "string:email"],
  ["string:enum{ab}", pattern("^a")],
  ["bool:enum{true}", "bool"],
  ["number:int", "number:bigint"],
  ["number:bigint", "number"],
  ["number:min{1}:max{5}", "number:min{0}:max{5}"],
  ["number:max{1}|number:min{2}", "number"],
  ["number:enum{1 3}", "number:int:min{1}:max{3}"],
  ["string:max{5}", "string:max{6}"],
  ["string:uuid", "string"],
  ["string:uuid", "string:max{36}"],
  ["date", "string:min{10}"],
  ["string:url", "string:name"],
  [pattern("^a"), "string"],
  [pattern("^a", "string:max{3}"), pattern("^a")],
  ["Cat[]", "unknown"],
  ["string[]|number[]", ["string|number"]],
  [{ $shape: "string[]", min_items: 1 }, "string[]"],
  [{ $shape: "bool[]", max_items: 0 }, "string[]"],
  [{ b: "string" }, { "b?": "string" }],
  [{ b: "string" }, {}],
  [{ "[string]": "number:int" }, { "[string]": "number" }],
  [{ "b?": "number:int", "[string]": "number" }, { "[string]": "number" }],
])("%j is inside %j: a request may widen, and a response may narrow", (narrow, wide) => {
  expect(broken(narrow, wide)).toEqual(["responses"]);
  expect(broken(wide, narrow)).toEqual(["body"]);
});

test.each([
  ["string", "number"],
  ["Cat", "Dog"],
  ["date", "date:mmddyyyy"],
  ["string:email", "string:name"],
  ["string:uuid", "string:max{35}"],
  ["number:int", "number:min{0}"],
  [pattern("^a"), pattern("^[a]")],
  [{ b: "string" }, { c: "string" }],
  ["string[]", "string"],
])("%j to %j breaks both ways", (before, after) => {
  expect(broken(before, after)).toEqual(["body", "responses"]);
});

describe("keys", () => {
  test("an optional field may come and go", () => {
    const [without, added] = [both({}), both({ b: "string:optional" })];
    expect(brief(without, added)).toEqual(["field_added body.a.b", "field_added responses.200.payload.a.b"]);
    expect(brief(added, without)).toEqual(["field_removed body.a.b", "field_removed responses.200.payload.a.b"]);
  });

  test("a field must agree with the other side's [string]", () => {
    expect(broken({ "[string]": "string" }, { "b?": "number", "[string]": "string" })).toEqual(["body", "responses"]);
    expect(broken({ "[string]": "unknown" }, { "b?": "number" })).toEqual(["body"]);
    expect(broken({ "b?": "number" }, { "[string]": "string" })).toEqual(["body", "responses"]);
    expect(broken({}, { "[string]": "string" })).toEqual([]);
  });

  test("__proto__ is an ordinary key", () => {
    expect(brief(both({}), both(JSON.parse('{"__proto__":"bool"}')))[0]).toBe("!field_added body.a.__proto__");
  });
});

describe("unions", () => {
  test("a change has its path inside the matching member", () => {
    const changed = { ...serializers, Dog: { kind: "string:enum{dog}", lives: "number" } };
    expect(diff(both(["Cat|Dog"]), both(["Dog|Cat"], changed)).at(-1)).toEqual({
      route: "POST:/a",
      path: ["responses", "200", "payload", "a", 0, "lives"],
      code: "widened",
      message: 'Widened from a safe integer to a number (where kind is "dog")',
      breaking: true,
    });
  });

  test("a message names the members that came and went", () => {
    const message = (before, after) => diff(both(before), both(after))[0].message;
    expect(message("Cat", "Cat|Dog")).toBe('Can now also be an object whose kind is "dog"');
    expect(message("string:enum{a b}", "string:enum{b c}")).toBe('Can no longer be "a", and can now be "c"');
  });

  test("a change that another member absorbs at one path still breaks at the next", () => {
    const contract = (level) =>
      post({ payload_shape: { a: "User|Admin", b: "Admin" } }, { User: { id: "bool" }, Admin: { id: "bool", level } });
    expect(brief(contract("number"), contract("string"))).toEqual([
      "type_changed responses.200.payload.a.level",
      "!type_changed responses.200.payload.b.level",
    ]);
  });
});

describe("size", () => {
  const many = (length, entry) => Object.fromEntries(Array.from({ length }, (_, index) => entry(index)));

  test("a chain with 2^3000 paths gives one change, and no stack overflow", { tags: "long" }, () => {
    const contract = (leaf) =>
      post(
        { payload_shape: "S0" },
        { ...many(3000, (at) => [`S${at}`, { a: `S${at + 1}`, b: `S${at + 1}` }]), S3000: { leaf } },
      );
    const changes = diff(contract("bool"), contract("bool|null"));
    expect(changes.map(({ path, breaking }) => [path.length, breaking])).toEqual([[3004, true]]);
  });

  test("unions of recursive look-alikes end", { tags: "long" }, () => {
    const all = Array.from({ length: 30 }, (_, at) => `S${at}`).join("|");
    const contract = (extra) =>
      post(
        { payload_shape: "Any" },
        { Any: all, ...many(30, (at) => [`S${at}`, { "a?": "Any", "b?": all, z: `number:enum{${at}}`, ...extra }]) },
      );
    expect(diff(contract({}), contract({}))).toEqual([]);
    expect(brief(contract({ y: "bool" }), contract({}))).toEqual(
      Array(30).fill("!field_removed responses.200.payload.y"),
    );
  });

  test("1,000 routes that all reach one changed serializer give one change each", { tags: "long" }, () => {
    const links = (at) => many(10, (link) => [`f${link}?`, `S${(at * 7 + link * 13 + 1) % 200}`]);
    const contract = (id) => ({
      ...many(1000, (at) => [`GET:/r${at}/:id`, { payload_shape: `S${at % 200}` }]),
      config: { serializers: many(200, (at) => [`S${at}`, { id: at ? "string" : id, ...links(at) }]) },
    });
    const changes = diff(contract("string"), contract("number"));
    expect(new Set(changes.map(({ route }) => route)).size).toBe(1000);
    expect(changes).toHaveLength(1000);
  });
});
