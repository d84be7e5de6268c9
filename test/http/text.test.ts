import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { readHeaders, readMember, readObject } from "../../src/http/read-text.js";
import { isDeep, writeBody } from "../../src/http/write-body.js";
import { writeHeaders } from "../../src/http/write-text.js";

const routeOf = (parts) => modelOf({ "POST:/": { status: 204, ...parts } }).route("POST:/");

function readQuery(query, text) {
  const sent = new URLSearchParams(text);
  return readObject(routeOf({ query }).query, sent.keys(), (member, key, isLenient) =>
    readMember(member, sent.getAll(key), sent.getAll(key), isLenient),
  );
}

test.each([
  ["number", "a=-1.5e2", -150],
  ...["12abc", "0x1", "1.", ".", "-.", ".e1", "00x", "0-1", "Infinity"].map((text) => ["number", `a=${text}`, text]),
  ...["07", "007.50", "-07", "00", ".5", "-.5", ".5e1", "09007199254740992"].map((text) => [
    "number",
    `a=${text}`,
    Number(text),
  ]),
  ["number", "a=09007199254740993", "09007199254740993"],
  ["number:enum{7 8}", "a=07", 7],
  ["number[]", "a=07&a=.5", [7, 0.5]],
  ["number|string", "a=007", "007"],
  ["number|string", "a=.5", ".5"],
  ["number|string:email", "a=007", 7],
  ["number[]|string[]", "a=1&a=007", ["1", "007"]],
  ["bool", "a=false", false],
  ...["on", "1", "True", "TRUE", "yes", "t"].map((text) => ["bool", `a=${text}`, true]),
  ...["off", "0", "False", "no", "f"].map((text) => ["bool", `a=${text}`, false]),
  ["bool", "a=2", "2"],
  ["bool:enum{true}", "a=on", true],
  ["bool[]", "a=on&a=0", [true, false]],
  ["bool|number", "a=1", 1],
  ["bool|number", "a=on", true],
  ["bool|number:min{5}", "a=1", true],
  ["bool|string", "a=on", "on"],
  ["bool|string", "a=true", true],
  ["bool[]|number[]", "a=1&a=0", [1, 0]],
  ["bool[]|string", "a=1", "1"],
  [{ $shape: "unknown", enum: [true, 1] }, "a=1", 1],
  ["string:email:optional", "a=", undefined],
  ["string:min{3}:optional", "a=", undefined],
  ["string:min{3}:optional", "a=x", "x"],
  ["string:optional", "a=", ""],
  ["string:email|null", "a=", null],
  ["string:email|string:max{0}", "a=", ""],
  ["string:min{3}", "a=", ""],
  ["string:email[]", "a=&a=a@b.co", ["", "a@b.co"]],
  ["string:email[]", "a=", []],
  ["number|string", "a=9007199254740993", "9007199254740993"],
  ["number:enum{9007199254740992}", "a=9007199254740993", "9007199254740993"],
  ["string", "a=", ""],
  ["number", "a=", undefined],
  ["date", "a=", undefined],
  ["number", "a=1&a=2", ["1", "2"]],
  ["number[]", "a=1", [1]],
  ["number[]", "", []],
  ["number|null", "", null],
  [{ $shape: "number", enum: [1, 2], nullable: true }, "", null],
  ["number:optional", "", undefined],
  ["number|string", "a=1", 1],
  ["string|number", "a=1", "1"],
  ["number:max{5}|string", "a=6", "6"],
  ["number:enum{1 2}", "a=2", 2],
])("%j reads %j as %j", (shape, text, value) => {
  expect(readQuery({ a: shape }, text).a).toEqual(value);
});

test.each([
  ...["0.1", "1.50", "1e3", "1E+3", "0e0", "0.000000000000000000", "1.10000000000000000000", "9007199254740992"],
  ...["123456789012345680000", "1000000000000000000000000", "5e-324", "1.7976931348623157e+308"],
  // As C prints them with %.17g. The last is a tie, which it rounds down.
  ...["0.10000000000000001", "9.9999999999999992e+22", "18014398509481992", "2.9802322387695312e-08"],
])("%s is a number", (text) => {
  expect(readQuery({ a: "number" }, `a=${encodeURIComponent(text)}`).a).toBe(Number(text));
});

test.each([
  ...["9007199254740993", "-9007199254740993", "9007199254740993.0", "9.007199254740993e15"],
  ...["1234567890123456768", "18014398509481986", "0.1234567890123456789", "1e-400", "1e400"],
  `0.${"3".repeat(120)}`,
])("%s would lose digits, so it stays text", (text) => {
  expect(readQuery({ a: "number" }, `a=${text}`).a).toBe(text);
});

test("any double is read back from its shortest text, and from 17 digits", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.boolean(), (number, isShort) => {
      const text = isShort ? `${number}` : number.toPrecision(17);
      expect(readQuery({ a: "number" }, `a=${encodeURIComponent(text)}`).a).toBe(number + 0);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("Set-Cookie is read from headers that lack getSetCookie", () => {
  const shape = routeOf({ headers: { "set-cookie": "string[]" } }).headers;
  expect(readHeaders(shape, { get: () => "a=1, 2", keys: () => [] })).toEqual({ "set-cookie": ["a=1, 2"] });
});

test("__proto__ and toString are ordinary keys", () => {
  const values = readQuery({ "[string]": "number[]" }, "__proto__=1&toString=2");
  expect(JSON.stringify(values)).toBe('{"__proto__":[1],"toString":[2]}');
});

test("headers come back as they were written", () => {
  const shape = { "X-N": "number[]", Text: "string", "Set-Cookie": "string[]", none: "bool[]", "[string]": "bool" };
  const values = { "X-N": [1, 2], Text: "a, b", "Set-Cookie": ["a=1, 2", "b=3"], none: [], other: true };
  const headers = new Headers();
  writeHeaders(headers, values);
  expect(readHeaders(routeOf({ headers: shape }).headers, headers)).toEqual(values);
});

test.each([
  ['"a,b", "c"', ['"a,b"', '"c"']],
  ['W/"a,b",W/"c"', ['W/"a,b"', 'W/"c"']],
  ['a;q="x\\",y", b', ['a;q="x\\",y"', "b"]],
  [", a,\t,b ,", ["a", "b"]],
  ['"", a', ['""', "a"]],
  ['5" disk, b', ['5" disk', "b"]],
  ["a\u00a0, b", ["a\u00a0", "b"]],
  [",", []],
])("the header list %j has the items %j", (text, items) => {
  const shape = routeOf({ headers: { list: "string[]" } }).headers;
  expect(readHeaders(shape, new Headers({ list: text })).list).toEqual(items);
});

test("Set-Cookie adds up, and null removes it", () => {
  const headers = new Headers({ "set-cookie": "a=1" });
  writeHeaders(headers, { "Set-Cookie": "b=2" });
  expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  writeHeaders(headers, { "Set-Cookie": null });
  expect(headers.getSetCookie()).toEqual([]);
});

test.each([
  [["string"], false],
  [{ a: "file" }, false],
  [{ a: "string[]" }, true],
  [[{ a: "string" }], true],
  [{ "[string]": "string|string[]" }, true],
])("isDeep of %j is %s", (body, deep) => {
  expect(isDeep(routeOf({ body }).body.shape)).toBe(deep);
});

test("a response's body is written with its type", () => {
  const headers = new Headers();
  const content = routeOf({ status: 200, payload_type: "text/*" }).responses[200];
  expect([writeBody(content, "response", "a", headers), headers.get("content-type")]).toEqual([
    "a",
    "text/plain; charset=utf-8",
  ]);
});
