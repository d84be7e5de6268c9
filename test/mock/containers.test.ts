import { describe, expect, test } from "vitest";
import { mock } from "../../src/index.js";
import { checkedMock, contractOf, mockOf, ROUTE, refusalOf, samples, sizeOf } from "./support.js";

describe("arrays", () => {
  test("have 6 items, or 2 inside another array", () => {
    const { grid, rows } = mockOf({ grid: "number[][]", rows: [{ tags: "string[]" }] });
    expect([grid.length, grid[0].length, rows.length, rows[0].tags.length]).toEqual([6, 2, 6, 2]);
  });

  test.each([
    ["number:count{0}[]", 0],
    ["number:count{10000}[]", 10000],
    ["number:count{3}[][]", 3],
    [{ $shape: "number[]", min_items: 9 }, 9],
    [{ $shape: "number:count{50}[]", max_items: 4 }, 4],
  ])("%j has %i items", (shape, length) => {
    expect(mockOf(shape)).toHaveLength(length);
  });

  test.each([
    ["number", 10000, 10000],
    ["number:int:min{-50}:max{49}", 100, 100],
    ["string:max{2}", 500, 500],
    ["string:enum{a b c}", 6, 3],
    [{ $shape: "string", pattern: "^u\\d$", example: "u1" }, 10, 10],
  ])("ids of %j differ", (id, count, distinct) => {
    const items = mockOf(`Item:count{${count}}[]`, {}, { Item: "Cat|Dog", Cat: { id }, Dog: { id, barks: "bool" } });
    expect(new Set(items.map((item) => item.id)).size).toBe(distinct);
  });

  test("ids of objects inside the items differ too", () => {
    const edges = mockOf([{ node: { id: "number:int:min{1}:max{6}" } }]);
    expect(edges.map(({ node }) => node.id).sort()).toEqual([1, 2, 3, 4, 5, 6]);
  });
});

describe("objects", () => {
  const shape = { a: "number:enum{1}:optional", "b?": "number:enum{2}", c: "number:enum{3}|null" };
  const variety = (optionals) => new Set(samples(shape, { optionals, seeds: 400 }).map((one) => JSON.stringify(one)));

  test("optional and nullable fields are filled unless asked otherwise", () => {
    expect([...variety(undefined)]).toEqual(['{"a":1,"b":2,"c":3}']);
    expect([...variety("never")]).toEqual(['{"c":3}']);
    expect(variety("sometimes").size).toBe(3 * 2 * 2);
  });

  test("a rest shape gets two keys of its own", () => {
    const [taken] = Object.keys(mockOf({ "[string]": "bool" }));
    const value = mockOf({ [`${taken}?`]: "null", "[string]": "bool" }, { optionals: "never" });
    expect(Object.keys(value)).toHaveLength(2);
    expect(value).not.toHaveProperty(taken);
  });

  test("__proto__ and its kind are ordinary keys", () => {
    const value = mockOf(JSON.parse('{"__proto__":{"a":"bool"},"constructor":"bool","toString":"bool"}'));
    expect(Object.keys(value)).toEqual(["__proto__", "constructor", "toString"]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });
});

describe("examples", () => {
  test("are used as they stand, and never shared", () => {
    const example = { tags: ["a"] };
    const items = mockOf([{ $shape: { tags: "string[]" }, example }]);
    items[0].tags.push("b");
    expect([items[1], example]).toEqual([{ tags: ["a"] }, { tags: ["a"] }]);
  });

  test("stand in for a pattern that cannot be written", () => {
    expect(mockOf({ $shape: "string", pattern: "^(?=abcdef$).+", example: "abcdef" })).toBe("abcdef");
  });

  test("are refused if they don't fit", () => {
    expect(refusalOf({ a: { $shape: "number", example: "1" } })).toMatchObject({
      code: "unmockable",
      path: [ROUTE, "payload_shape", "a", "example"],
    });
  });
});

describe("recursion", () => {
  test("ends after one repeat, whose other fields are still filled", () => {
    const Node = { "label?": "string:enum{a}", next: "Node|null" };
    expect(mockOf("Node", {}, { Node })).toEqual({ label: "a", next: { label: "a", next: null } });
    const User = { friends: "User:count{2}[]" };
    expect(mockOf("User", {}, { User })).toEqual({ friends: [{ friends: [] }, { friends: [] }] });
  });

  test.each([
    { Node: { id: "number", child: "Node:partial" } },
    { Node: { "a?": { "...": "Node", b: "bool" } } },
    { Node: { "[string]": "Node" } },
    { Node: ["Node"] },
    { Node: "string|Node[]|Map", Map: { "[string]": "Node" } },
    { Node: "Sum|Leaf", Sum: { left: "Node", right: "Node" }, Leaf: { value: "number" } },
    { Node: { children: { $shape: "Child[]", min_items: 3 } }, Child: "Node|null" },
    { Node: "Loop|bool", Loop: { again: "Loop" } },
  ])("stays small for %j", (serializers) => {
    for (const value of samples("Node", { serializers, seeds: 30 })) expect(sizeOf(value)).toBeLessThan(200);
  });

  test.each([
    ["cycles", (index, step) => (index * 7 + step * 31) % 400],
    ["no cycle", (index, step) => index + step + 1],
  ])("stays small in a dense graph of 400 serializers with %s", { tags: "long" }, (_, linked) => {
    const serializers = {};
    for (let index = 0; index < 400; index++) {
      const fields = { id: "number:int", name: "string", "note?": "string" };
      for (let step = 0; step < 20 && linked(index, step) < 400; step++)
        fields[`link${step}`] = `S${linked(index, step)}${[":optional", "[]", "|null", "|string"][step % 4]}`;
      serializers[`S${index}`] = fields;
    }
    for (const { items } of samples({ items: "S0[]" }, { serializers, seeds: 5 })) {
      expect(items[0].link0.note).toBeTypeOf("string");
      expect(sizeOf(items)).toBeLessThan(10_000);
    }
  });

  test("a cycle with no way out is named", () => {
    expect(refusalOf({ a: "Egg" }, { Egg: { hen: "Hen" }, Hen: { egg: "Egg" } })).toMatchObject({
      code: "cycle",
      path: ["config", "serializers", "Egg"],
    });
  });
});

describe("limits", () => {
  const nested = (wrap) => Array.from({ length: 200 }).reduce(wrap, "bool");
  const chain = (length, link) =>
    Object.fromEntries(Array.from({ length }, (_, at) => [`S${at}`, at < length - 1 ? link(`S${at + 1}`) : "bool"]));

  test("shapes nested 200 deep work", () => {
    expect(sizeOf(mockOf(nested((inner) => ({ "a?": inner }))))).toBe(201);
    expect(sizeOf(mockOf(nested((inner) => [inner])))).toBeLessThan(1000);
  });

  test.each([
    ["counts", { S0: "S1:count{10000}[]", S1: { items: "string:uuid:count{10000}[]" } }],
    ["min_items", { S0: { $shape: "bool[]", min_items: 1e12 } }],
    ["required fields that double", chain(1100, (next) => ({ a: next, b: next }))],
    ["depth", chain(5000, (next) => ({ next }))],
    ["a long string", { S0: "string:min{1000000000}" }],
  ])("too large by %s", (_, serializers) => {
    expect(refusalOf("S0", serializers).code).toBe("too_large");
  });

  test.each([
    ["wide", chain(30, (next) => ({ a: next, b: next }))],
    ["deep", chain(1100, (next) => ({ next }))],
  ])("what is too %s is left out where it can be", (_, serializers) => {
    const shape = { "huge?": "S0", "small?": "bool:enum{true}", either: "S0|null", map: { "[string]": "S0" } };
    expect(checkedMock(contractOf(shape, serializers), ROUTE)).toEqual({ small: true, either: null, map: {} });
  });

  test("a mock that only some seeds make too large is stopped too", () => {
    const contract = contractOf("Row:count{1000}[]", { Row: "bool|bool:count{10000}[]" });
    expect(() => mock(contract, ROUTE, { seed: 1 })).toThrow("more than 1,000,000 values");
  });

  test("exactly a million values is allowed", () => {
    const contract = contractOf("Row:count{999}[]", { Row: "bool:count{1000}[]" });
    expect(sizeOf(mock(contract, ROUTE))).toBe(1_000_000);
  });
});

test("part and status choose the shape", () => {
  const route = { status: 204, body: "bool:enum{true}:optional", responses: { "4XX": "number:enum{4}" } };
  const contract = { "POST:/x": route };
  const values = [{}, { part: "body" }, { status: 404 }, { part: "query" }];
  expect(values.map((options) => checkedMock(contract, "POST:/x", options))).toEqual([undefined, true, 4, {}]);
  expect(() => mock(contract, "POST:/y")).toThrow("Did you mean 'POST:/x'?");
});

test("a field with a default is optional", () => {
  expect(mockOf({ page: "number:default{1}" }, { optionals: "never" })).toEqual({});
});
