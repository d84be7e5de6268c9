import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkContract, validate } from "../../src/core.js";
import { createEvidence, mergeEvidence, observe } from "../../src/infer/shapes/evidence.js";
import { writeShapes, writeTextField } from "../../src/infer/shapes/write-shapes.js";

function evidenceOf(values) {
  const evidence = createEvidence();
  for (const value of values) observe(evidence, value);
  return evidence;
}

const placesOf = (samples, summarise = evidenceOf) =>
  Object.entries(samples).map(([hint, values]) => ({ label: hint, hint, evidence: summarise(values) }));

/** Infers from the samples of each place, and checks that the result is a contract which they all fit. */
function infer(samples) {
  const written = writeShapes(placesOf(samples));
  const routes = written.shapes.map((shape, index) => [`GET:/${index}`, { payload_shape: shape }]);
  const contract = { ...Object.fromEntries(routes), config: { serializers: written.serializers } };
  expect(checkContract(contract)).toEqual([]);
  for (const [index, values] of Object.values(samples).entries()) {
    for (const value of values) expect(validate(contract, `GET:/${index}`, value).issues ?? []).toEqual([]);
  }
  return written;
}

const shapeOf = (...values) => infer({ things: values }).shapes[0];
const fieldOf = (key, values) => shapeOf(...values.map((value) => ({ [key]: value })))[key];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cycle = (count, words) => times(count, (index) => words[index % words.length]);
const UUID = "3f2b8c1e-9a4d-4e6f-8b7a-1c2d3e4f5a6b";

describe("fields", () => {
  it("tells optional from nullable", () => {
    expect(shapeOf({ a: 1, b: null, c: null }, { b: 1, c: 1 }, { b: 1 })).toEqual({
      "a?": "number:int",
      b: "number:int|null",
      c: "number:int:optional",
    });
  });

  it.each([
    ["number:int", [1, 2]],
    ["number", [1, 2.5]],
    ["number:bigint", [1, 2 ** 60]],
    ["string:uuid", [UUID]],
    ["string", [UUID, "other"]],
    ["datetime", ["2024-03-09T18:05:30Z"]],
    ["date", ["2024-03-09"]],
    ["string:email", ["ada@example.com"]],
    ["string:url", ["https://example.com/a"]],
    ["string", ["note:this"]],
    ["string|number:int", ["a", 1]],
    ["number:int[]|null", [[1], null]],
    [["number:int|null"], [[1, null]]],
  ])("writes %j for %j", (field, values) => {
    expect(fieldOf("a", values)).toEqual(field);
  });

  it("doesn't call a price an integer on a few samples", () => {
    expect(fieldOf("unit_price", [10, 20])).toBe("number");
  });

  it.each(["a?", "...", "[string]", "$shape", "\\a", "__proto__", ""])("keeps the key %j, required or not", (key) => {
    const value = JSON.parse(`{${JSON.stringify(key)}:1}`);
    expect(Object.keys(shapeOf(value))).toHaveLength(1);
    expect(Object.keys(shapeOf(value, {}))).toHaveLength(1);
  });

  it("widens what is too deep to read", () => {
    const deep = JSON.parse(`${"[".repeat(900)}${"]".repeat(900)}`);
    expect(shapeOf(deep)).toMatch(/^unknown(\[\]){48}$/);
  });

  it("notes a field that was only null and an array that was only empty", () => {
    expect(infer({ users: [{ bio: null, tags: [] }] }).notes).toEqual([
      "users: bio was only ever null, so it is unknown.",
      "users: tags was only ever an empty array, so its items are unknown.",
    ]);
  });

  it.each([
    ["number:int", ["1", "20"]],
    ["number", ["1", "2.5"]],
    ["bool", ["true"]],
    ["string", ["007"]],
    ["string", ["9007199254740993"]],
    ["string:uuid", [UUID]],
  ])("writes %s for the text %j", (field, texts) => {
    expect(writeTextField(evidenceOf(texts), "a")).toBe(field);
  });
});

describe("enums", () => {
  it("writes one for a few words that each came repeatedly", () => {
    expect(fieldOf("status", cycle(20, ["paid", "open"]))).toBe("string:enum{open paid}");
  });

  it.each([
    ["few samples", cycle(19, ["paid", "open"])],
    ["one word", cycle(60, ["paid"])],
    ["a word seen once", [...cycle(60, ["paid", "open"]), "lost"]],
  ])("writes none for %s", (_, values) => {
    expect(fieldOf("status", values)).toBe("string");
  });

  it.each(["name", "userName", "password", "api_token", "code", "login", "created_by", "friends", "reviewer"])(
    "writes none for %s",
    (key) => {
      expect(fieldOf(key, cycle(200, ["ada", "grace"]))).toBe("string");
    },
  );
});

describe("records", () => {
  it.each(["17", UUID, "ada@example.com", "2024-03-09", "cus_NffrFeUfNV2Hib", "9fceb02", "a1b2c3", "/home/ada"])(
    "leaves out the key %s",
    (key) => {
      expect(shapeOf({ [key]: true })).toEqual({ "[string]": "bool" });
    },
  );

  it.each(["line1", "sha256", "oauth2Token", "2fa", "+1", "@id", "iso_3166_1"])("keeps the field %s", (key) => {
    expect(shapeOf({ [key]: true })).toEqual({ [key]: "bool" });
  });

  it("finds one keyed by user name", () => {
    expect(fieldOf("members", [{ ada: { age: 1 }, grace: { age: 2 } }])).toEqual({ "[string]": { age: "number:int" } });
  });

  it("finds one whose keys seldom repeat", () => {
    expect(shapeOf(...[..."abcdefghij"].map((key) => ({ [key]: 1 })))).toEqual({ "[string]": "number:int" });
  });
});

describe("serializers", () => {
  const user = { id: 1, login: "ada", admin: true };

  it("makes one of like objects, named after their place", () => {
    const { shapes, serializers } = infer({ users: [[user]], posts: [{ text: "a", author: user }] });
    expect(shapes).toEqual(["User[]", { text: "string", author: "User" }]);
    expect(serializers).toEqual({ User: { id: "number:int", login: "string", admin: "bool" } });
  });

  it("keeps apart a body that never has the ID", () => {
    const { shapes } = infer({ users: [user], "new user": [{ login: "ada", admin: true }] });
    expect(shapes[0]).toHaveProperty("id");
  });

  it("avoids a reserved name", () => {
    expect(infer({ files: [[user]], file: [user] }).shapes[1]).toBe("FileDetails");
  });

  it("finds a tagged union", () => {
    const payments = [
      { type: "card", last: "x" },
      { type: "bank", iban: "y" },
    ];
    expect(infer({ payments }).serializers).toEqual({
      BankPayment: { type: "string:enum{bank}", iban: "string" },
      CardPayment: { type: "string:enum{card}", last: "string" },
    });
  });

  it("makes no union of objects that differ only in their tag", () => {
    expect(shapeOf({ type: "a", size: 1 }, { type: "b", size: 2 })).toEqual({ type: "string", size: "number:int" });
  });

  it("finds recursion", () => {
    const categories = [{ id: 1, children: [{ id: 2, children: [{ id: 3, children: [] }] }] }];
    expect(infer({ categories }).serializers).toEqual({ Category: { id: "number:int", children: "Category[]" } });
  });

  it("makes a generic of a repeated envelope", () => {
    const { shapes, serializers } = infer({
      users: [{ items: [user], next: null }],
      orders: [{ items: [{ cents: 1 }], next: "b" }],
    });
    expect(shapes).toEqual(["Page<User>", "Page<Order>"]);
    expect(serializers["Page<T>"]).toEqual({ items: "T[]", next: "string|null" });
  });
});

describe("any JSON values", { tags: "long" }, () => {
  // Few keys and words, so that objects are often alike, tagged, wrapped or recursive.
  const key = fc.constantFrom("id", "type", "data", "items", "children", "a", "b", "17", "\\c", "d?", "__proto__");
  const word = fc.constantFrom("cat", "dog", "", UUID);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(word, fc.constantFrom(null, true, 1, 0.5, 2 ** 60)),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(key, tie("value"), { maxKeys: 4 }),
      fc.record({ type: word, children: tie("value"), a: word }, { requiredKeys: ["type"] }),
      fc.record({ data: tie("value"), b: word }),
    ),
  }));
  const json = fc
    .oneof({ arbitrary: value, weight: 5 }, fc.jsonValue())
    .map((each) => JSON.parse(JSON.stringify(each)));
  const hint = fc.constantFrom("users", "user", "dates", "t", "pages", "?");
  const samples = fc.dictionary(hint, fc.array(json, { minLength: 1, maxLength: 5 }), { minKeys: 1 });
  const options = { seed: 21, numRuns: 120 };

  it("give a valid contract that they fit", () => {
    fc.assert(
      fc.property(samples, (each) => void infer(each)),
      options,
    );
  });

  it("give the same shapes in any order, merged or not", () => {
    const mergedBackwards = (values) =>
      values.reduceRight((all, each) => mergeEvidence(all, evidenceOf([each])), createEvidence());
    const property = fc.property(samples, (each) => {
      const backwards = writeShapes(placesOf(each, mergedBackwards).reverse());
      backwards.shapes.reverse();
      expect(JSON.stringify(backwards)).toBe(JSON.stringify(writeShapes(placesOf(each))));
    });
    fc.assert(property, options);
  });

  it.each([
    ["keys", (word) => ({ [word]: 1 })],
    ["tags", (word) => ({ type: word })],
  ])("take no more memory for more %s", (_, make) => {
    const wordAt = (index) => String(index).replace(/\d/g, (digit) => "abcdefghij"[digit]);
    const sizeAfter = (count) => {
      const { objects } = evidenceOf(times(count, (index) => make(wordAt(index))));
      return [...objects.values()].reduce((size, { fields }) => size + 1 + (fields?.size ?? 0), 0);
    };
    expect(sizeAfter(2000)).toBe(sizeAfter(500));
  });
});
