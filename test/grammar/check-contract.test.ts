import { describe, expect, test } from "vitest";
import { assertContract, checkContract } from "../../src/grammar/check-contract.js";
import { contractOf, faultsOf } from "../support/shapes.js";

const serializers = { User: { id: "number", email: "string" }, Pet: "User|string", Deep: { a: [["string"]] } };
const withField = (a: unknown) => contractOf({ a }, serializers);
const withRoute = (route: object) => ({ "PUT:/:id": { payload_shape: null, ...route }, config: { serializers } });

test.each<[unknown, string, string?]>([
  ["Usr[]", "unknown_type"],
  ["string:optional{a}", "unknown_decorator"],
  ["date:min{1}", "unknown_decorator"],
  ["string:email:uuid", "conflict"],
  ["number:min{2}:max{1}", "conflict"],
  ["string[]:email", "misplaced"],
  ["string:min{1.5}", "invalid_value"],
  ["string:email:enum{a}", "invalid_value"],
  ["string:count{2}", "warning: misplaced"],
  ["Pet:partial", "misplaced"],
  ["User:omit{nope}", "unknown_key"],
  [[], "invalid_value"],
  [["string:optional"], "misplaced", "0"],
  [{ b: "string", "b?": "string" }, "conflict", "b?"],
  [{ "...": ["User", "Pet"] }, "misplaced", "... 1"],
  [{ $shape: "strng", pattern: "a" }, "unknown_type", "$shape"],
  [{ $shape: "string", "x-note": 1 }, "unknown_key", "x-note"],
  [{ $shape: "string", pattern: "(" }, "invalid_value", "pattern"],
  [{ $shape: "string[]", pattern: "a" }, "misplaced", "pattern"],
  [{ $shape: "string[]", enum: ["a"] }, "misplaced", "enum"],
  [{ $shape: "unknown", enum: [{}] }, "invalid_value", "enum"],
  [{ $shape: "string", max_items: 1 }, "misplaced", "max_items"],
  [{ $shape: "string[]", min_items: 2, max_items: 1 }, "conflict", "min_items"],
  [{ $shape: "string", example: null }, "invalid_value", "example"],
  [{ $shape: "User", example: { id: 1, email: "", extra: 1 } }, "invalid_value", "example"],
])("the field %j", (field, code, rest = "") => {
  expect(faultsOf(withField(field))).toEqual([`${code} at config serializers Main a ${rest}`.trim()]);
});

test.each(["a,b", "a,b,c,", "a, b", "a, b, c,", " a,  b "])("enum{%s} is told to use spaces", (list) => {
  expect(checkContract(withField(`null|string:enum{${list}}[]`))).toEqual([
    {
      path: ["config", "serializers", "Main", "a"],
      code: "invalid_value",
      message: expect.stringContaining("separate values with spaces"),
      severity: "warning",
    },
  ]);
});

test.each([
  ...[",", "a,", ",a", "a,b c", "a, b c", "; ,"].map((list) => `string:enum{${list}}`),
  { $shape: "string", enum: ["a,b"] },
])("the commas of %j are taken as meant", (field) => {
  expect(checkContract(withField(field))).toEqual([]);
});

test.each([
  [{ payload_shape: undefined }, "missing", ""],
  [{ querry: {} }, "warning: unknown_key", "querry"],
  [{ tags: [1] }, "invalid_value", "tags"],
  [{ params: { "idd?": "string" } }, "unknown_key", "params idd?"],
  [{ params: { id: { a: "string" } } }, "misplaced", "params id"],
  [{ query: "Pet" }, "misplaced", "query"],
  [{ headers: { "a?": "User[]" } }, "misplaced", "headers a?"],
  [{ query: { $shape: { "\\a": "file" } } }, "misplaced", "query $shape \\a"],
  [{ cookies: "Deep" }, "misplaced", "cookies"],
  [{ headers: { A: "string", a: "string" } }, "conflict", "headers a"],
  [{ cookies: { "a=": "string" } }, "invalid_value", "cookies a="],
  [{ payload_headers: { a: "User" } }, "misplaced", "payload_headers a"],
  [{ body: { a: { b: "file" } }, body_type: "application/x-www-form-urlencoded" }, "misplaced", "body a"],
  [{ body: { a: "file" }, body_type: "application/x-www-form-urlencoded" }, "misplaced", "body a"],
  [{ body: "string", body_type: "text/plain\r\nA: b" }, "invalid_value", "body_type"],
  [{ payload_shape: { a: "file" } }, "warning: misplaced", "payload_shape"],
  [{ payload_headers: { A: "datetime:rfc1123[]", B: "datetime:rfc1123" } }, "warning: conflict", "payload_headers A"],
  [
    { payload_headers: { A: "datetime:rfc850[]", "Set-Cookie": "string:enum{a,b c}[]" } },
    "warning: conflict",
    "payload_headers A",
  ],
  [{ headers: { a: ["number|string:enum{a,b c}"], b: "datetime[]" } }, "warning: conflict", "headers a"],
  [{ responses: { "4xx": null } }, "unknown_key", "responses 4xx"],
  [{ responses: { 200: "User" } }, "warning: conflict", "responses 200"],
  [{ responses: { 404: "Usr" } }, "unknown_type", "responses 404"],
  [{ responses: { 404: { payload_shape: null, description: 1 } } }, "invalid_value", "responses 404 description"],
])("the route %j", (route, code, rest) => {
  expect(faultsOf(withRoute(route))).toEqual([`${code} at PUT:/:id ${rest}`.trim()]);
});

test.each([
  [withField("strng"), "string"],
  [withField("Usr[]"), "User"],
  [withField("string:emial"), "email"],
  [withField("string:nmae"), "name"],
  [withField("number:itn"), "int"],
  [withField("User:optsional"), "optional"],
  [withField("User:pick{emal}"), "email"],
  [withField({ $shape: "string[]", minItems: 1 }), "min_items"],
  [withRoute({ payloadshape: "User" }), "payload_shape"],
  [withRoute({ params: { ID: "string" } }), "id"],
  [withRoute({ responses: { "4xx": null } }), "4XX"],
  [withRoute({ responses: { 404: { payload: "User" } } }), "payload_shape"],
  [{ config: { serialisers: {} } }, "serializers"],
  [{ confg: {} }, "config"],
])("suggestion %#: %2$s", (contract, nearest) => {
  expect(checkContract(contract).map(({ message }) => message.split(". ").at(-1))).toEqual([
    `Did you mean '${nearest}'?`,
  ]);
});

test("$schema and x- keys are ignored, and multipart carries anything as JSON", () => {
  const notes = { "x-a:b": 1 };
  const route = {
    ...notes,
    payload_shape: null,
    body: { a: "file", b: "Deep" },
    responses: { ...notes, 404: { ...notes, payload_shape: null } },
  };
  expect(faultsOf({ ...notes, $schema: "a", "PUT:/a": route, config: { ...notes, serializers } })).toEqual([]);
});

test("lists every fault at once, each only where it is", () => {
  const contract = {
    "POSST:/a": { payload_shape: { a: "strng", b: ["Broken:pick{a}", "x"], c: "Broken:partial" }, status: 1 },
    "GET:/b": { payload_shape: { "...": "Broken" }, query: "Broken" },
    config: { serializers: { Broken: "Nope", unused: { a: "date:x" } }, responses: { 500: "Gone" } },
  };
  expect(faultsOf(contract).sort()).toEqual([
    "invalid_value at POSST:/a status",
    "invalid_value at config serializers unused",
    "unknown_decorator at config serializers unused a",
    "unknown_method at POSST:/a",
    "unknown_type at POSST:/a payload_shape a",
    "unknown_type at POSST:/a payload_shape b 1",
    "unknown_type at config responses 500",
    "unknown_type at config serializers Broken",
  ]);
});

test("assertContract throws on errors alone", () => {
  expect(() => assertContract(withRoute({ querry: {} }))).not.toThrow();
  expect(() => assertContract(withRoute({ status: 1, body: "x" }))).toThrow(/status.*\n.*body/);
});

describe("cycles", () => {
  test.each([
    [{ a: "Main" }],
    [{ a: "Main|Other" }, { Other: { b: "Main" } }],
    [{ $shape: ["Main"], min_items: 1 }],
    ["Main"],
    ["Other|null", { Other: "Main" }],
    [{ "...": "Main" }],
  ])("%j is one error", (shape, others?) => {
    expect(faultsOf(contractOf(shape, { ...others, Outside: { main: "Main" } }))).toEqual([
      "cycle at config serializers Main",
    ]);
  });

  test.each([[{ "a?": "Main" }], [{ a: "Main|null" }], ["Main[]"], [{ "[string]": "Main" }], [{ a: "Main:partial" }]])(
    "%j has a way out",
    (shape) => expect(faultsOf(contractOf(shape))).toEqual([]),
  );
});

describe("never throws", () => {
  test.each([[null], [undefined], [1], ["{}"], [[]], [() => {}], [Symbol()], [1n]])("on %s", (value) => {
    expect(faultsOf(value)).toEqual(["invalid_value at"]);
  });

  test.each([["a", "b", "c"], ["$shape"], [0]])("on a shape that holds itself under %j", (...keys) => {
    const shape = keys[0] === 0 ? [] : {};
    for (const key of keys) Reflect.set(shape, key, shape);
    for (const contract of [contractOf(shape), withRoute({ responses: { 404: { payload_shape: shape } } })])
      expect(new Set(checkContract(contract).map(({ code }) => code))).toEqual(new Set(["too_deep"]));
  });

  test("on a cyclic example", () => {
    const example: unknown[] = [];
    example.push(example);
    expect(faultsOf(contractOf({ $shape: "Main[]", example }))).toEqual([
      "invalid_value at config serializers Main example",
    ]);
  });

  test("on a getter that throws, or a revoked proxy", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const throwing = (error: unknown) => ({
      get config() {
        throw error;
      },
    });
    for (const contract of [proxy, contractOf(proxy), throwing(new Error()), throwing(proxy)])
      expect(faultsOf(contract)).toEqual(["invalid_value at"]);
  });
});

test("two routes conflict however their text is escaped, as they do in the router", () => {
  const codesOf = (...keys) =>
    checkContract(Object.fromEntries(keys.map((key) => [key, { status: 204 }]))).map(({ code }) => code);
  expect(codesOf("GET:/~ada/:id", "GET:/%7Eada/:name/")).toEqual(["conflict"]);
  expect(codesOf("GET:/a/b", "GET:/a%2Fb")).toEqual([]);
});
