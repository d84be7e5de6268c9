import { expect, test } from "vitest";
import { brief, post } from "./support.js";

const FORM = "application/x-www-form-urlencoded";

const ids = (style, $shape) => post({ query: { ids: { $shape, style } } });

test.each([
  ["repeat", "brackets", "string[]", ["type_changed query.ids"]],
  ["repeat", "comma", "number[]", ["type_changed query.ids"]],
  ["repeat", "comma", "string[]", ["!type_changed query.ids"]],
  ["comma", "repeat", "number[]", ["!type_changed query.ids"]],
  ["comma", "pipe", "number[]", ["!type_changed query.ids"]],
  ["repeat", "json", { a: "string" }, ["!type_changed query.ids"]],
  ["comma", "pipe", "string", []],
  ["comma", "pipe", [{ a: "string" }], []],
])("from %s to %s for %j", (old, now, shape, expected) => {
  expect(brief(ids(old, shape), ids(now, shape))).toEqual(expected);
});

test("moving a style to config is no change", () => {
  expect(brief(ids("comma", "number[]"), post({ query: { ids: "number[]" } }, {}, { style: "comma" }))).toEqual([]);
});

test("a list deep in a form inherits config.style", () => {
  const form = (style) => post({ body_type: FORM, body: { items: [{ ids: "number[]" }] } }, {}, { style });
  expect(brief(form("comma"), form("pipe"))).toEqual(["!type_changed body.items.0.ids"]);
});

test("a style of its own ends a JSON part", () => {
  const form = (at) => post({ body: { image: "file", at } });
  const deep = [{ x: "number" }];
  expect(brief(form(deep), form({ $shape: deep, style: "repeat" }))).toEqual(["!type_changed body.at"]);
});

test("under json, a new array has to be sent", () => {
  expect(brief(post({}), ids("json", "number[]"))).toEqual(["!field_added query.ids"]);
});

test("a query may hold itself", () => {
  const filter = (age) =>
    post({ query: { filter: "Filter" } }, { Filter: { age, "and?": "Filter[]", "not?": "Filter" } });
  expect(brief(filter("number"), filter("number:int"))).toEqual(["!narrowed query.filter.age"]);
});
