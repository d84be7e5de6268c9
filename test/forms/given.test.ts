import qs from "qs";
import { describe, expect, test, vi } from "vitest";
import { schemaOf } from "../../src/core.js";
import { formDataOf, outcomeOf, textSchemaOf } from "./receivers.js";

const file = new File(["a"], "a.txt", { type: "text/plain" });
const noFile = new File([], "", { type: "application/octet-stream" });
const fileList = (...files) => ({ ...files, length: files.length, [Symbol.toStringTag]: "FileList" });
const read = (shape, given, options?) => outcomeOf(textSchemaOf(shape, options).validate(given));
const address = { street: "string:min{1}", zip: "number", main: "bool" };

test.each([
  [{ n: "number[]" }, { n: ["1", "", "3"] }, ["n.1"]],
  [{ n: "number[]" }, { n: ["", "x"] }, ["n.0", "n.1"]],
  [{ n: "number[]" }, { n: [Number.NaN, null, undefined, 4] }, ["n.0", "n.1", "n.2"]],
  [{ n: "number[]" }, { n: Object.assign([], { 1: "2" }) }, ["n.0"]],
  [{ n: ["number|null"] }, { n: ["1", "", Number.NaN, 4] }, { n: [1, null, null, 4] }],
  [{ n: "number[]", "m?": "number[]" }, { n: [""], m: [Number.NaN] }, { n: [] }],
  [{ n: [{ a: "number" }] }, { n: [undefined, { a: "1" }] }, ["n.0"]],
  [{ n: "string[]" }, { n: [false, "b", false] }, { n: ["b"] }],
  [{ a: "bool" }, { a: ["0", "1"] }, { a: true }],
  [{ "a?": address }, { a: { street: "", zip: Number.NaN, main: false } }, {}],
  [{ "a?": address }, { a: { street: "", zip: Number.NaN, main: true } }, ["a.street", "a.zip"]],
  [{ "a?": address }, { a: {} }, ["a.street", "a.zip", "a.main"]],
  [{ "a?": { "note?": "string", on: "bool" } }, { a: { note: "", on: false } }, { a: { on: false } }],
  [{ "a?": { n: "number|null" } }, { a: { n: null } }, { a: { n: null } }],
  [{ "a?": { ids: "number[]" } }, { a: { ids: [] } }, { a: { ids: [] } }],
  [{ a: { n: "number", m: "number[]" } }, { "a.n": 1, "a.m": ["2", "3"] }, { a: { n: 1, m: [2, 3] } }],
  [{ a: { n: "number", m: "number[]" } }, qs.parse("a[n]=1&a.m[0]=2"), { a: { n: 1, m: [2] } }],
])("%j reads %j as %j", (shape, given, expected) => {
  expect(read(shape, given)).toStrictEqual(expected);
});

test("the input's JSON Schema allows a blank group", () => {
  const { input } = textSchemaOf({ "a?": address })["~standard"].jsonSchema;
  expect(input({ target: "draft-07" }).properties.a.anyOf).toMatchObject([
    {},
    {},
    { additionalProperties: { enum: [""] } },
  ]);
});

describe("an empty file input", () => {
  const passedOn = (form) => new Response(form).formData();

  test.each([
    [{ "a?": "file" }, [noFile], undefined],
    [{ "a?": "file:accept{text/plain}" }, [noFile, file], "a.txt"],
    [{ a: "file[]" }, [noFile, file, noFile], ["a.txt"]],
    [{ a: ["file|null"] }, [noFile, file], [null, "a.txt"]],
  ])("in %j is no file, even after Node has passed it on", async (shape, files, expected) => {
    const form = formDataOf(files.map((each) => ["a", each]));
    const namesOf = (a) => (Array.isArray(a) ? a.map(namesOf) : (a?.name ?? a));
    for (const given of [form, await passedOn(form)])
      expect(namesOf(textSchemaOf(shape).parse(given).a)).toEqual(expected);
  });

  test.each([noFile, fileList(), ""])("clears nothing", (a) => {
    expect(read({ "a?": "file|null", "b?": "file[]" }, { a, b: a }, { blank: "clear" })).toStrictEqual({});
  });
});

describe('blank: "clear"', () => {
  test("takes what inputs give when they are emptied, and leaves out what is not given", () => {
    const shape = { "age?": "number|null", "day?": "date|null", "ids?": "number[]", "bio?": "string|null" };
    const given = { age: Number.NaN, day: new Date(""), ids: false, bio: undefined };
    expect(read(shape, given, { blank: "clear" })).toStrictEqual({ age: null, day: null, ids: [] });
  });

  test("is the only choice, and needs text", () => {
    expect(() => textSchemaOf({}, { blank: "null" })).toThrow('blank is "clear" or left out');
    expect(() => textSchemaOf({}, { from: undefined, blank: "clear" })).toThrow('blank needs from: "text"');
  });
});

describe.each(["Europe/Berlin", "America/Los_Angeles", "Pacific/Kiritimati"])("a Date in %s", (zone) => {
  test.each([
    ["from a date picker", () => new Date(2026, 6, 7)],
    ["late in the day", () => new Date(2026, 6, 7, 23, 59)],
    ["from a date input", () => new Date("2026-07-07")],
  ])("%s is its day", (_, make) => {
    vi.stubEnv("TZ", zone);
    const a = make();
    expect(new Date(2026, 6, 7).getTimezoneOffset()).not.toBe(0);
    const shape = { a: "date", b: "date:mmddyy[]", c: "datetime" };
    expect(read(shape, { a, b: [a], c: a })).toEqual({ a: "2026-07-07", b: ["07-07-26"], c: a.toISOString() });
  });
});

describe("a check that names its fields", () => {
  const shape = { password: "string:min{3}", repeat: "string", age: "number", seats: "number:default{1}" };
  const differ = { path: ["repeat"], message: "The passwords differ" };
  const passwords = {
    fields: ["password", "repeat"],
    run: ({ password, repeat }) => (password === repeat ? [] : [differ]),
  };
  const check = [passwords];

  test.each([
    ["beside another issue", { password: "abc", repeat: "abd", age: "x" }, ["age", "repeat"]],
    ["on a value that fits", { password: "abc", repeat: "abd", age: "1" }, ["repeat"]],
    ["only once they fit", { password: "a", repeat: "b", age: "1" }, ["password"]],
  ])("runs %s", (_, given, paths) => {
    expect(read(shape, given, { check })).toEqual(paths);
  });

  test("gets just those fields, converted and filled in", () => {
    const run = vi.fn();
    read(shape, { password: "abc", age: "36" }, { check: [{ fields: ["age", "seats"], run }] });
    expect(run.mock.calls).toEqual([[{ age: 36, seats: 1 }]]);
  });

  test("keeps its message, and is heeded without text", () => {
    const schema = schemaOf({ config: { serializers: { Form: shape } } }, "Form", { check, messages: "friendly" });
    const { issues } = schema.validate({ password: "abc", repeat: "abd" });
    expect(issues.map(({ message }) => message)).toEqual(["This field is required", differ.message]);
    expect(schema.is({ password: "abc", repeat: "abd", age: 1 })).toBe(false);
    expect(schema.parse({ password: "abc", repeat: "abc", age: 1 }).age).toBe(1);
  });

  test("runs for the members of a union that have them", () => {
    const options = { check, serializers: { SignUp: shape, Guest: { name: "string" } } };
    expect(read("SignUp|Guest", { name: "Ann" }, options)).toEqual({ name: "Ann" });
    expect(read("SignUp|Guest", { password: "abc", repeat: "abd" }, options)).toEqual(["age", "repeat"]);
  });

  test.each([
    [[{ ...passwords, fields: ["pasword"] }], "does not have: pasword"],
    [passwords, "a list of { fields, run }"],
    [[{ ...passwords, run: async () => [] }], "cannot be async"],
  ])("is refused if it could never work", (bad, message) => {
    expect(() => read(shape, { password: "abc", repeat: "abc" }, { check: bad })).toThrow(message);
  });
});
