import fc from "fast-check";
import qs from "qs";
import { describe, expect, test } from "vitest";
import { createClient } from "../../../src/client.js";
import { modelOf } from "../../../src/grammar/model.js";
import { writeUrlEncoded } from "../../../src/http/write-styled.js";
import { mock } from "../../../src/index.js";
import { STYLES } from "../../../src/model/shape.js";
import { toKoaMiddleware, toNodeListener } from "../../../src/node.js";
import { createHandler } from "../../../src/server.js";
import { fromFields, valueNamedBy } from "../../../src/verify/values.js";
import { rolled } from "../../support/arbitrary/dice.js";
import { styledField } from "../../support/arbitrary/styles.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { listen } from "../../support/http.js";
import { serveRoute } from "./support.js";

const FORM = "application/x-www-form-urlencoded";
const serializers = {
  Tree: "number|Tree[]",
  Node: "Left|Right",
  Left: { "next?": "Node", left: "bool" },
  Right: { "next?": "Node", right: "bool" },
  Loop: { next: "Loop|string" },
};
const styled = ($shape, style) => ({ $shape, style });

function serve(route, style = "repeat") {
  const inputs = [];
  const contract = { "POST:/": { status: 204, ...route }, config: { serializers, style } };
  const handler = createHandler(contract, { "POST:/": (input) => inputs.push(input) && {} });
  return { contract, handler, inputs };
}

/** The query that a handler gets, or else the issues. */
async function read(query, text, style?) {
  const { handler, inputs } = serve({ query }, style);
  const response = await handler(new Request(`http://localhost/?${text}`, { method: "POST" }));
  return inputs[0]?.query ?? (await response.json()).issues;
}

const shapeOf = (query) => modelOf(serve({ query }).contract).route("POST:/").query;
const write = (query, values, style = "repeat") => writeUrlEncoded(shapeOf(query), "query", values, style);

describe.each([
  [styled("number[]", "repeat"), [1, 2], "a=1&a=2"],
  [styled("number[]", "brackets"), [1, 2], "a[]=1&a[]=2"],
  [styled("number[]", "comma"), [1, 2], "a=1,2"],
  [styled("number[]", "pipe"), [1, 2], "a=1|2"],
  [styled("number[]", "space"), [1, 2], "a=1+2"],
  [styled("string|string[]", "comma"), ["x", "y"], "a=x,y"],
  [styled("string", "comma"), "x,y", "a=x,y"],
  [styled("number[]|null", "json"), [], "a=[]"],
  [styled("string|null", "json"), null, "a=null"],
  [styled("string|null", "json"), "null", 'a="null"'],
  [styled(["bigint", "bool|null"], "json"), [2n ** 64n, null], "a=[18446744073709551616,null]"],
  [
    styled({ b: "bool[]", c: styled("bool[]", "repeat") }, "brackets"),
    { b: [true], c: [true] },
    "a[b][]=true&a[c]=true",
  ],
  [[{ id: "bigint" }], [{ id: 2n ** 64n }], "a[0][id]=18446744073709551616"],
  [["string", { b: "number" }], ["x", { b: 1 }], "a[0]=x&a[1][b]=1"],
  [{ "[string]": { gte: "number" } }, { age: { gte: 3 } }, "a[age][gte]=3"],
  [{ "[string]": "string" }, { "x][y": "z" }, "a[x][y]=z"],
  ["Tree", [1, [2], [[3]]], "a[0]=1&a[1][0]=2&a[2][0][0]=3"],
  ["unknown", { b: [{ c: "1" }] }, "a[b][0][c]=1"],
])("%j", (a, value, text) => {
  test(`is written as ${text}`, () => {
    expect(decodeURIComponent(write({ a }, { a: value }))).toBe(text);
  });

  test(`is read from ${text}`, async () => {
    expect(await read({ a }, text)).toEqual({ a: value });
  });
});

test.each([
  [[{ x: "number", n: "number:default{5}" }], "a[0][x]=1", [{ x: 1, n: 5 }]],
  [{ b: { n: "number:default{5}" } }, "", { b: { n: 5 } }],
  [styled({ x: "number" }, "json"), 'a={"x":1,"admin":true}', { x: 1 }],
  [styled({ x: "string" }, "json"), "a[x]=1", { x: "1" }],
  [styled("number[]", "comma"), "a=1%2C2&a[]=3", [1, 2, 3]],
  ["string[]", "a=x,y", ["x,y"]],
  [[{ on: "bool" }], "a[999999999][on]=on", [{ on: true }]],
])("%j reads %j as %j", async (a, text, value) => {
  expect(await read({ a }, text)).toEqual({ a: value });
});

const cycle = { left: true };
cycle.next = cycle;

test.each([
  ["an item with its separator", styled("string[]", "comma"), ["x,y"], /separates items/],
  ["a string that would be a list", styled("string|string[]", "pipe"), "x|y", /separates items/],
  ["an empty item", [{ "x?": "number" }], [{}, { x: 1 }], /would be lost/],
  ["a key with brackets", "unknown", { b: { "c][d": 1 } }, /read as two/],
  ["a cycle", "Node", cycle, /holds a cycle/],
])("a sender refuses %s", (_, a, value, message) => {
  expect(() => write({ a }, { a: value })).toThrow(message);
});

test.each([
  ["a name that is too deep", "unknown", `a${"[b]".repeat(5000)}=1`, "too_deep"],
  ["__proto__", "unknown", "a[b][__proto__][c]=1", "unknown_key"],
  ["another key in a closed item", [{ $shape: { "x?": "number" }, closed: true }], "a[0][y][z]=1", "unknown_key"],
  ["no text for a shape that recurs", "Loop", "", "missing"],
])("a receiver refuses %s", async (_, a, text, code) => {
  expect(await read({ a }, text)).toMatchObject([{ code }]);
});

test("constructor and prototype are ordinary keys", async () => {
  const query = await read({ a: "unknown" }, "a[constructor][prototype][x]=1");
  expect(JSON.stringify(query)).toBe('{"a":{"constructor":{"prototype":{"x":"1"}}}}');
});

test("a union that recurs is read to the limit without trying every path", async () => {
  let a = { right: true };
  for (let level = 1; level < 199; level++) a = { next: a, right: true };
  expect(await read({ a: "Node" }, write({ a: "Node" }, { a }))).toEqual({ a });
});

describe("qs", () => {
  const text = fc.string({ minLength: 1, unit: "grapheme" });
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 4 });
  const record = (fields) => fc.record(fields, { noNullPrototype: true });
  const query = {
    tags: "string[]",
    at: { deep: { ids: "string[]" } },
    "lines?": [{ price: "string", of: { id: "string" } }],
  };
  const lists = (item) => ({ tags: list(item), at: record({ deep: record({ ids: list(item) }) }) });
  const values = record({ ...lists(text), lines: list(record({ price: text, of: record({ id: text }) })) });
  const options = { seed: 1, numRuns: 60 };

  test("reads our brackets as we meant them", () => {
    const check = (value) => void expect(qs.parse(write(query, value, "brackets"))).toEqual(value);
    fc.assert(fc.property(values, check), options);
  });

  test.each(["indices", "brackets", "repeat", "comma"])("is read when it writes %s", async (arrayFormat) => {
    const isComma = arrayFormat === "comma";
    // With commas it has no way to write an array of objects.
    const sent = isComma ? record(lists(text.filter((item) => !item.includes(",")))) : values;
    const check = async (value) =>
      void expect(await read(query, qs.stringify(value, { arrayFormat }), isComma ? "comma" : "repeat")).toEqual(value);
    await fc.assert(fc.asyncProperty(sent, check), options);
  });
});

describe.each(STYLES)("under the style %s", { tags: "long" }, (style) => {
  test.each([
    ["query", {}],
    ["body", { body_type: FORM }],
    ["body", { body_type: "multipart/form-data" }],
  ])("a client's %s reaches the handler equal %j", async (part, more) => {
    const check = async (a, seed) => {
      const { contract, handler, inputs } = serve({ [part]: { a }, ...more }, style);
      const sent = mock(contract, "POST:/", { part, seed });
      await createClient(contract, { baseUrl: "http://localhost", fetch: handler })("POST:/", { [part]: sent });
      expect(inputs[0]?.[part]).toEqual(sent);
    };
    await fc.assert(fc.asyncProperty(rolled(styledField), fc.nat(), check), {
      seed: 1,
      numRuns: 20,
      endOnFailure: true,
    });
  });
});

describe.runIf(canGenerateCode)("a form like Stripe's", () => {
  const afterExpress = (extended) => async (handler) => {
    const { default: express } = await import("express");
    return express().use(express.urlencoded({ extended })).use(toNodeListener(handler));
  };
  async function afterKoa(handler) {
    const [{ default: Koa }, { bodyParser }] = await Promise.all([import("koa"), import("@koa/bodyparser")]);
    return new Koa().use(bodyParser()).use(toKoaMiddleware(handler)).callback();
  }

  test.each([
    ["Express's extended parser", afterExpress(true)],
    ["Express's simple parser", afterExpress(false)],
    ["Koa's parser", afterKoa],
  ])("is read after %s", async (_, host) => {
    const body = { expand: "string[]", line_items: [{ price: "string", quantity: "number" }], deep: "Node" };
    const { handler, inputs } = serve({ body, body_type: FORM });
    let deep = { left: true };
    for (let level = 0; level < 7; level++) deep = { next: deep, left: true };
    const line_items = Array.from({ length: 25 }, (_, quantity) => ({ price: "p", quantity }));
    const sent = { expand: ["customer"], line_items, deep };
    const url = await listen(await host(handler));
    await fetch(url, { method: "POST", body: write(body, sent, "brackets"), headers: { "content-type": FORM } });
    expect(inputs[0].body).toEqual(sent);
  });
});

test("files in the style brackets reach the handler", async () => {
  const { url, contract, inputs } = await serveRoute({ body: { a: styled("file[]", "brackets") } });
  await createClient(contract, { baseUrl: url })("POST:/", { body: { a: [new File(["x"], "x.txt")] } });
  expect(inputs[0].body.a).toMatchObject([{ name: "x.txt" }]);
});

describe("verify", () => {
  const fieldOf = (a) => shapeOf({ a }).fields.get("a").shape;

  test("reads a nested parameter", () => {
    expect(fromFields(fieldOf([{ x: "number" }]), "a", new Map([["a[0][x]", ["1"]]]))).toEqual([{ x: 1 }]);
  });

  test("fills a nested object from the contract", () => {
    expect(valueNamedBy(fieldOf({ b: { mode: "string:enum{x y}" } }))).toEqual({ b: { mode: "x" } });
  });

  test("finds no value in a shape that only recurs", () => {
    expect(valueNamedBy(fieldOf("Tree"))).toBeUndefined();
  });
});

describe("the client writes the contract's style", () => {
  async function requestFor(route, input) {
    let sent;
    const fetch = async (request) => {
      sent = request;
      return new Response(null, { status: 204 });
    };
    await createClient(serve(route, "brackets").contract, { baseUrl: "http://localhost", fetch })("POST:/", input);
    return sent;
  }

  test("in a query", async () => {
    const { url } = await requestFor({ query: { expand: "string[]" } }, { query: { expand: ["a"] } });
    expect(new URL(url).search).toBe("?expand%5B%5D=a");
  });

  test("in a form", async () => {
    const request = await requestFor({ body: { expand: "string[]" }, body_type: FORM }, { body: { expand: ["a"] } });
    expect(await request.text()).toBe("expand%5B%5D=a");
  });
});
