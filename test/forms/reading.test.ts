import { describe, expect, test } from "vitest";
import { issuesOf, serveRoute } from "../server/read/support.js";
import { MOCK_SERVERS, outcomeOf, pairsIn, RECEIVERS, SCHEMAS, SERVERS } from "./receivers.js";

const serializers = {
  Line: { sku: "string", qty: "number" },
  Address: { street: "string:min{1}", zip: "number" },
  Point: { x: "number" },
  Node: { "next?": "Node", "n?": "number" },
};
const line = { sku: "a", qty: 2 };

/** Each row has a shape, a form's text, and the value or else the paths of the issues. */
function check(receivers, rows, options = {}) {
  test.each(rows)("%j reads %s", async (shape, text, expected) => {
    for (const [name, receive] of Object.entries(receivers))
      expect(outcomeOf(await receive(shape, pairsIn(text), { serializers, ...options })), name).toStrictEqual(expected);
  });
}

describe("dots", () => {
  check(RECEIVERS, [
    [{ lines: "Line[]" }, "lines[0].sku=a&lines[0].qty=2", { lines: [line] }],
    [{ lines: "Line[]" }, "lines.0.sku=a&lines.0[qty]=2", { lines: [line] }],
    [{ lines: "Line[]" }, "lines[].sku=a&lines[].qty=2&lines[].sku=a&lines[].qty=2", { lines: [line, line] }],
    [{ lines: "Line[]" }, "lines.sku=a&lines.qty=2", { lines: [line] }],
    [{ lines: "Line[]" }, "lines.0.sku=a&lines.0.qty=x", ["lines.0.qty"]],
    [{ "person?": { first: "string" } }, "person.first=Ann", { person: { first: "Ann" } }],
    [{ a: { ids: "number[]" } }, "a.ids[]=1&a.ids[]=2", { a: { ids: [1, 2] } }],
    [{ a: "number[][]" }, "a.0.0=1&a.1[0]=2&a[1].1=3", { a: [[1], [2, 3]] }],
    [{ a: ["string", "Point"] }, "a.0=s&a.1.x=1", { a: ["s", { x: 1 }] }],
    [{ a: "string|Point" }, "a.x=1", { a: { x: 1 } }],
    [{ a: "unknown" }, "a.b[0].c[0]=1", { a: { b: [{ c: ["1"] }] } }],
    [
      { a: { "[string]": "Point" } },
      "a.k.x=1&a[l.m].x=2&a.n.o[x]=3",
      { a: { k: { x: 1 }, "l.m": { x: 2 }, "n.o": { x: 3 } } },
    ],
    [{ "[string]": "Point" }, "k.x=1&l.x[x]=2", { k: { x: 1 }, "l.x": { x: 2 } }],
    [{ a: { $shape: "Point", closed: true } }, "a.x=1&a.y=2", ["a.y"]],
  ]);

  test("count towards the limit on depth", async () => {
    const { issues } = await SERVERS["a server's form"]({ a: "Node" }, [[`a${".next".repeat(5000)}.n`, "1"]], {
      serializers,
    });
    expect(issues).toMatchObject([{ code: "too_deep" }]);
  });
});

describe("dots that are a part of a key", () => {
  check(RECEIVERS, [
    [{ "a.x": "string", "a?": "Point" }, "a.x=1", { "a.x": "1" }],
    [{ "a.b": "Point", "a?": { b: "Point" } }, "a.b.x=1", { "a.b": { x: 1 } }],
    [{ a: { "b.c": "Point" } }, "a.b.c.x=1", { a: { "b.c": { x: 1 } } }],
    [{ a: { "[string]": "string" } }, "a.b.c=1&a[d].e]=2", { a: { "b.c": "1", "d].e": "2" } }],
    [{ a: { "[string]": "number[]" } }, "a.b.c=1", { a: { "b.c": [1] } }],
    [{ "[string]": "number[]" }, "v1.2=3", { "v1.2": [3] }],
    [{ "[string]": "string|Point" }, "a.x=1", { "a.x": "1" }],
    [{ "[string]": "unknown" }, "a.x=1", { "a.x": "1" }],
    [{ "[string]": { $shape: "Point", style: "json" } }, 'a.x={"x":1}', { "a.x": { x: 1 } }],
    [{ "a?": "Point", "[string]": "string" }, "a.y=1", { "a.y": "1" }],
    [{ "go?": "string", "a?": "Point" }, "go.x=1&a.y=2", {}],
  ]);

  test("__proto__ is refused behind a dot too", async () => {
    const { issues } = await SERVERS["a server's form"]({ a: "unknown" }, pairsIn("a.__proto__.x=1"));
    expect(issues).toMatchObject([{ code: "unknown_key" }]);
  });
});

describe("blanks in a list", () => {
  check(RECEIVERS, [
    [{ sku: "string[]", qty: "number[]" }, "sku=a&qty=&sku=b&qty=3", ["qty.0"]],
    [{ n: "number[]" }, "n=1&n=&n=x", ["n.1", "n.2"]],
    [{ n: "number[]" }, "n[0]=&n[1]=3", ["n.0"]],
    [{ n: "number[]" }, "n[]=1&n[]=", ["n.1"]],
    [{ n: "string:email[]" }, "n=&n=a@b.co", ["n.0"]],
    [{ n: { $shape: "number[]", style: "comma" } }, "n=1,,3", ["n.1"]],
    [{ n: ["number|null"] }, "n=1&n=&n=3", { n: [1, null, 3] }],
    [{ n: ["number|null"] }, "n[]=&n[]=3", { n: [null, 3] }],
    [{ n: ["Address|null"] }, "n.0.street=&n.0.zip=&n.1.street=s&n.1.zip=1", { n: [null, { street: "s", zip: 1 }] }],
    [{ n: "number[][]" }, "n[0][0]=1&n[0][1]=", ["n.0.1"]],
    [{ n: "string[]" }, "n=&n=b", { n: ["", "b"] }],
    [{ n: "number[]|string[]" }, "n=1&n=", { n: ["1", ""] }],
    [{ n: "number[]" }, "n=", { n: [] }],
    [{ n: ["number|null"] }, "n=", { n: [] }],
    [{ "n?": "number[]" }, "n[]=", {}],
    [{ n: "number[]" }, "n[]=&n[]=1&n[]=2", { n: [1, 2] }],
    [{ "n[]": "number[]" }, "n[]=&n[]=1", { "n[]": [1] }],
    [{ user: { n: "number[]" } }, "user[n][]=&user[n][]=1", { user: { n: [1] } }],
    [{ n: "string[]" }, "n=&n[]=a", { n: ["a"] }],
  ]);

  describe("on a server, where a client may mean one", () => check(SERVERS, [[{ n: "string[]" }, "n=", { n: [""] }]]));
  describe("in a schema", () => check(SCHEMAS, [[{ n: "string[]", "m?": "string[]" }, "n=&m=", { n: [] }]]));

  test("keep their positions in a path and in cookies", async () => {
    const route = { params: { a: "number[]" }, cookies: { b: "number[]" } };
    const { url } = await serveRoute(route, { path: "/:a" });
    const response = await fetch(`${url}/1,,3`, { method: "POST", headers: { cookie: "b=; b=2" } });
    expect(await issuesOf(response)).toMatchObject([{ path: ["params", "a", 1] }, { path: ["cookies", "b", 0] }]);
  });
});

describe("a name that is sent in two ways", () => {
  check(RECEIVERS, [
    [{ "a?": "Point" }, "a=&a[x]=1", { a: { x: 1 } }],
    [{ a: "string|Point" }, "a=&a[x]=1", { a: { x: 1 } }],
    [{ a: "string|Point" }, "a=s&a[x]=1", ["a"]],
    [{ a: "Point" }, 'a={"x":1}&a[x]=2', ["a"]],
    [{ a: "unknown" }, "a=s&a[x]=1", { a: ["s", { x: "1" }] }],
    [{ a: "Point[]" }, "a=&a[x]=1", { a: [{ x: 1 }] }],
    [{ a: "Point[]" }, "a[0][x]=1&a[x]=2&a[length]=2", { a: [{ x: 1 }, { x: 2 }] }],
  ]);
});

describe("numbers", () => {
  check(RECEIVERS, [
    [{ a: "number:int", b: "number", c: "bigint" }, "a=07&b=-.5&c=007", { a: 7, b: -0.5, c: 7n }],
    [{ a: { b: "number|string", c: "number" } }, "a[b]=007&a[c]=007", { a: { b: "007", c: 7 } }],
  ]);

  test("may start with a zero in a path, a header and a cookie", async () => {
    const n = { n: "number:int" };
    const { url, inputs } = await serveRoute({ params: n, headers: n, cookies: n }, { path: "/archive/:n" });
    await fetch(`${url}/archive/07`, { method: "POST", headers: { n: "08", cookie: "n=09" } });
    expect(inputs).toMatchObject([{ params: { n: 7 }, headers: { n: 8 }, cookies: { n: 9 } }]);
  });
});

describe("a checkbox with a hidden input", () => {
  check(RECEIVERS, [
    ...["a=0&a=1", "a=true&a=false", "a=&a=on"].map((text) => [{ a: "bool" }, text, { a: true }]),
    [{ a: "bool" }, "a=0&a=false", { a: false }],
    [{ a: "bool:enum{true}" }, "a=0&a=1", { a: true }],
    [{ a: [{ on: "bool" }] }, "a[0].on=true&a[1].on=false&a[0].on=false", { a: [{ on: true }, { on: false }] }],
    [{ a: "bool[]" }, "a[0]=0&a[0]=1&a[1]=0", { a: [true, false] }],
    [{ a: "bool[]" }, "a=0&a=1", { a: [false, true] }],
    [{ a: "bool|bool[]" }, "a=true&a=false", { a: [true, false] }],
    [{ a: "bool" }, "a=0&a=x", ["a"]],
    [{ a: "bool" }, "a=0&a=1&a=1", ["a"]],
    [{ a: "number" }, "a=0&a=1", ["a"]],
  ]);
});

describe("a group that is all blank", () => {
  check(RECEIVERS, [
    [{ "a?": "Address" }, "a[street]=&a[zip]=", {}],
    [{ "a?": { at: "Address", tags: "number[]" } }, "a.at.street=&a.at.zip=&a.tags[]=", {}],
    [{ b: { "a?": { "min?": "number" } } }, "b[a][min]=", { b: {} }],
    [{ "a?": ["number", "number"] }, "a=&a=", {}],
    [{ "a?": "Address[]" }, "a[0][street]=&a[0][zip]=", {}],
    [{ a: "Address|null" }, "a[street]=&a[zip]=", { a: null }],
    [{ a: "Address" }, "a[street]=&a[zip]=", ["a.street", "a.zip"]],
    [{ "a?": "Address" }, "a[street]=&a[zip]=1", ["a.street"]],
  ]);

  const texts = { "a?": { street: "string" } };
  describe("on a server, where a client may mean it", () =>
    check({ ...SERVERS, ...MOCK_SERVERS }, [[texts, "a[street]=", { a: { street: "" } }]]));
  describe("in a schema", () => check(SCHEMAS, [[texts, "a[street]=", {}]]));
});

describe('blank: "clear"', () => {
  check(
    { ...SERVERS, ...SCHEMAS },
    [
      [{ "bio?": "string", "age?": "number|null", "name?": "string" }, "bio=&age=", { bio: "", age: null }],
      [{ "a?": "string|null", b: "string|null" }, "a=&b=", { a: null, b: null }],
      [{ "a?": "number", "b?": "string:email" }, "a=&b=", {}],
      [{ a: "string:default{x}", b: "number:default{1}" }, "a=&b=", { a: "", b: 1 }],
      [{ "a?": "number[]" }, "a[]=", { a: [] }],
      [{ "a?": "Address|null", "b?": "Address" }, "a.street=&a.zip=&b.street=&b.zip=", { a: null }],
      [{ "a?": { "age?": "number|null" } }, "a.age=", { a: { age: null } }],
      [{ a: [{ n: "number", "age?": "number|null" }] }, "a.0.n=1&a.0.age=", { a: [{ n: 1, age: null }] }],
    ],
    { blank: "clear" },
  );
});
