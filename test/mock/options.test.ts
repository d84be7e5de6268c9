import { fakerAZ, fakerDE, fakerEN_HK, fakerJA } from "@faker-js/faker";
import { faker } from "@faker-js/faker/locale/en";
import { describe, expect, test } from "vitest";
import { shapeOf } from "../../src/grammar/target.js";
import { scalarFromText } from "../../src/http/scalar-text.js";
import { mock } from "../../src/index.js";
import { checkedMock, contractOf, mockOf, ROUTE, samples } from "./support.js";

describe("seed", () => {
  test("each finite number has a mock of its own", () => {
    const seeds = [0, 1, -1, 0.5, 2 ** 32, 2 ** 32 + 1, 2 ** 53, 1e300, 5e-324];
    const run = () => seeds.map((seed) => mockOf("string:uuid", { seed }));
    expect(new Set(run()).size).toBe(seeds.length);
    expect(run()).toEqual(run());
    expect(mockOf("string:uuid", { seed: -0 })).toBe(run()[0]);
  });

  test("without one, mocks differ", () => {
    expect(mockOf("string:uuid", { seed: undefined })).not.toBe(mockOf("string:uuid", { seed: undefined }));
  });
});

test.each([{ seed: Number.NaN }, { seed: "1" }, { optionals: "no" }, { faker: {} }, { faker: null }, { params: 1 }])(
  "refuses %j by name",
  (options) => {
    expect(() => mockOf("bool", options)).toThrow(new RegExp(`^${Object.keys(options)[0]} is`));
  },
);

describe("faker", () => {
  const person = {
    name: "string:fullname",
    email: "string:email",
    zip: "string",
    state: "string",
    job_title: "string",
  };

  test("gives its locale, repeatably", () => {
    const value = mockOf(person, { faker: fakerJA });
    expect(value.name).toMatch(/[\p{Script=Han}\p{Script=Hiragana}]/u);
    expect(mockOf(person, { faker: fakerJA })).toEqual(value);
  });

  test("is never seeded or drawn from", () => {
    const draw = (between) =>
      [faker, fakerDE].map((instance) => {
        instance.seed(5);
        between();
        return instance.string.uuid();
      });
    expect(draw(() => [mockOf(person), mockOf(person, { faker: fakerDE })])).toEqual(draw(() => {}));
  });

  test("English fills in for what a locale lacks or a header cannot hold", () => {
    for (const instance of [fakerAZ, fakerEN_HK]) samples(person, { faker: instance, seeds: 5 });
    const contract = { [ROUTE]: { headers: { name: "string:name" }, payload_shape: null } };
    expect(checkedMock(contract, ROUTE, { part: "headers", faker: fakerJA, seed: 1 }).name).toMatch(/^[ -~]+$/);
  });
});

describe("params", () => {
  test("land at the shallowest depth, in each field's type", () => {
    const shape = { user: { id: "number:int", team: { id: "number:enum{1}|number:enum{7}" } }, copy: { id: "string" } };
    const values = samples(shape, { params: { id: "7" } });
    for (const value of values) expect(value).toMatchObject({ user: { id: 7 }, copy: { id: "7" } });
    expect(values.some(({ user }) => user.team.id === 1)).toBe(true);
  });

  test("are dropped where they are not valid, and go no deeper", () => {
    const shape = { id: "string:uuid", inner: { id: "number" } };
    expect(mockOf(shape, { params: { id: 7, other: 1 } })).toEqual(mockOf(shape));
  });

  test("land in an array's items, except for id", () => {
    const shape = { posts: [{ id: "number", user_id: "number", author: { id: "number" } }] };
    const expected = mockOf(shape).posts.map((post) => ({ ...post, user_id: 3 }));
    expect(mockOf(shape, { params: { id: 7, user_id: 3 } }).posts).toEqual(expected);
  });

  test("follow the member of a union that was mocked", () => {
    const serializers = { Cat: { id: "number", lives: "number" }, Dog: { id: "string" } };
    for (const pet of samples("Cat|Dog", { serializers, params: { id: 7 } })) expect(pet.id).toBe(pet.lives ? 7 : "7");
  });

  test("land in what overrides add, and yield to them", () => {
    const options = { optionals: "never", params: { a: 1, b: 1 }, overrides: { inner: { b: 2 } } };
    expect(mockOf({ "inner?": { a: "number", b: "number" } }, options)).toEqual({ inner: { a: 1, b: 2 } });
  });

  test.each([
    ["number", "-1.5e2", -150],
    ["number", "-0", 0],
    ["bool", "false", false],
    ["string|number", "7", "7"],
    ["number:max{5}|string", "7", "7"],
    ["number:enum{7}|string", "7.0", 7],
    ["unknown", "7", "7"],
    ["string", "", ""],
    ...["", " 1", "01", "0x1", "1.", "12abc", "1e999", "TRUE", "null"].map((text) => [
      "number|bool|null",
      text,
      undefined,
    ]),
  ])("%s reads %j as %j", (field, text, value) => {
    expect(scalarFromText(shapeOf(contractOf(field), ROUTE), text)).toBe(value);
  });
});

describe("overrides", () => {
  const serializers = {
    Cat: { kind: "string:enum{cat}", name: "string", lives: "number" },
    Dog: { kind: "string:enum{dog}", name: "string", owner: { name: "string", age: "number" } },
  };

  test("merge deeply and change nothing else", () => {
    const plain = mockOf("Dog", {}, serializers);
    const value = mockOf("Dog", { overrides: { owner: { age: 0 } } }, serializers);
    expect(value).toEqual({ ...plain, owner: { ...plain.owner, age: 0 } });
  });

  test("an array sets the length, and its items are completed with ids that differ", () => {
    const shape = [{ id: "number:int:min{1}:max{8}", name: "string" }];
    expect(mockOf(shape, { overrides: [] })).toEqual([]);
    expect(mockOf(shape, { overrides: [{ name: "a" }] })).toMatchObject([{ name: "a" }]);
    const items = mockOf(shape, { overrides: Array(8).fill({}) });
    expect(new Set(items.map(({ id }) => id)).size).toBe(8);
  });

  test.each([{ kind: "dog" }, { owner: { age: 3 } }])("%j selects a member of a union", (overrides) => {
    for (const pet of samples("Cat|Dog|null", { serializers, overrides, optionals: "sometimes" }))
      expect(pet).toMatchObject({ kind: "dog", ...overrides });
  });

  test("a key that all members have keeps the mocked one", () => {
    const expected = samples("Cat|Dog", { serializers }).map((pet) => ({ ...pet, name: "a" }));
    expect(samples("Cat|Dog", { serializers, overrides: { name: "a" } })).toEqual(expected);
  });

  test("go deeper than a recursion would, in linear time", () => {
    const overrides = Array.from({ length: 60 }).reduce((next) => ({ next }), { b: 1 });
    const links = { A: { "next?": "A|B", a: "bool" }, B: { "next?": "A|B", b: "number" } };
    expect(mockOf("A|B", { overrides }, links)).toMatchObject(overrides);
  });

  test("undefined removes an optional field and leaves a required one", () => {
    const shape = { a: "bool:optional", b: "bool:optional", c: "number:enum{1}" };
    expect(mockOf(shape, { overrides: { a: undefined, b: null, c: undefined } })).toStrictEqual({ b: null, c: 1 });
  });

  test("are copied, but files are kept whole", () => {
    const overrides = { data: { list: [1] }, upload: new Blob(["a"]) };
    const value = mockOf({ data: "unknown", upload: "file" }, { overrides });
    expect(value.data).toEqual({ list: [1] });
    expect(value.data.list).not.toBe(overrides.data.list);
    expect(value.upload).toBe(overrides.upload);
  });

  test("may break the contract on purpose", () => {
    expect(mock(contractOf({ a: "bool" }), ROUTE, { overrides: { a: { b: 1 }, c: 2 } })).toEqual({ a: { b: 1 }, c: 2 });
  });

  test("__proto__ is an ordinary key", () => {
    const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    expect(JSON.stringify(mock(contractOf({}), ROUTE, { overrides: JSON.parse(text) }))).toBe(text);
    expect({}.polluted).toBeUndefined();
  });

  test("a cycle in them is named", () => {
    const overrides = {};
    overrides.next = overrides;
    expect(() => mockOf("Node", { overrides }, { Node: { "next?": "Node" } })).toThrow("overrides has a cycle");
  });
});

test("an override of a tuple keeps the places that it leaves out", () => {
  const made = mock(contractOf([{ a: "number", b: "null" }, "bool"]), ROUTE, { overrides: [{ a: 1 }] });
  expect(made).toEqual([{ a: 1, b: null }, expect.any(Boolean)]);
});
