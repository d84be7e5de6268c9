// @module-tag long
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkContract } from "../../src/grammar/check-contract.js";
import { modelOf } from "../../src/grammar/model.js";
import { ContractError } from "../../src/model/contract-error.js";
import { validContract } from "../support/arbitrary-contract.js";
import { contractOf, modelShapeOf, nest } from "../support/shapes.js";

const codesOf = (contract: unknown) => [...new Set(checkContract(contract).map(({ code }) => code))];

/** Parses everything with no catch-all in the way, and says whether that worked. */
function parses(contract: unknown): boolean {
  const attempt = (work: () => unknown) => {
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof ContractError) return false;
      throw error;
    }
  };
  if (!attempt(() => modelOf(contract as object))) return false;
  const model = modelOf(contract as object);
  return [
    ...model.routeKeys().map((key) => attempt(() => model.route(key))),
    ...model.serializerNames().map((name) => attempt(() => model.serializer(name))),
  ].every(Boolean);
}

function expectOnlyContractFaults(contract: unknown) {
  const issues = checkContract(contract);
  expect(issues.filter(({ message }) => message.includes("reading it throws"))).toEqual([]);
  if (!parses(contract)) expect(issues.map(({ severity }) => severity)).toContain("error");
}

test.each<[string, (levels: number) => unknown]>([
  ["objects", (levels) => nest(levels, (a) => ({ a }), "string")],
  ["arrays", (levels) => nest(levels, (item) => [item], "string")],
  ["brackets", (levels) => `string${"[]".repeat(levels)}`],
  ["brackets in objects", (levels) => nest(levels - 1, (a) => ({ a }), "string[]")],
  ["long forms of objects", (levels) => nest(levels, (a) => ({ $shape: { a } }), "string")],
])("%s nest 200 deep and no more", (_, shapeOfDepth) => {
  const contracts = (levels: number) => [
    contractOf(shapeOfDepth(levels)),
    { "GET:/a": { payload_shape: null, responses: { 404: { payload_shape: shapeOfDepth(levels) } } } },
  ];
  expect(contracts(200).map(codesOf)).toEqual([[], []]);
  expect(contracts(201).map(codesOf)).toEqual([["too_deep"], ["too_deep"]]);
  expect(contracts(20_000).map(codesOf)).toEqual([["too_deep"], ["too_deep"]]);
  expect([200, 201].map((levels) => contracts(levels).map(parses))).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("count goes up to 10000", () => {
  expect([0, 10000, 10001].map((count) => codesOf(contractOf(`string:count{${count}}[]`)))).toEqual([
    [],
    [],
    ["invalid_value"],
  ]);
});

describe("a chain of 10,000 serializers", () => {
  const chain = (link: (next: string) => unknown, order: "toSorted" | "toReversed") => {
    const entries = Array.from({ length: 10_000 }, (_, at) => [
      `S${at}`,
      at < 9999 ? link(`S${at + 1}`) : { a: "string" },
    ]);
    return Object.fromEntries(order === "toReversed" ? entries.reverse() : entries);
  };

  test("through fields is fine", () => {
    const serializers = chain((next) => ({ next }), "toSorted");
    expect(codesOf({ config: { serializers } })).toEqual([]);
    expect(modelShapeOf("S0", serializers).kind).toBe("ref");
  });

  test.each<[string, (next: string) => unknown]>([
    ["aliases", (next) => next],
    ["unions", (next) => `${next}|null`],
    ["spreads", (next) => ({ "...": next })],
    ["partials", (next) => `${next}:partial`],
  ])("of %s is too deep, in whichever order it is written", (_, link) => {
    for (const order of ["toSorted", "toReversed"] as const) {
      expect(() => modelShapeOf("S0", chain(link, order))).toThrow("nested more than 200 deep");
      expect(codesOf({ config: { serializers: chain(link, order) } })).toEqual(["too_deep"]);
    }
  });
});

// Quadratic work on a megabyte would take hours, so finishing at all is the proof.
test.each(["a", " ", "|", ":", "{", "}", "[]", "[", "0", ".", "-:", "/", "{a", "a ", "json ", "|null", "*"])(
  "a megabyte of %j",

  (unit) => {
    const text = unit.repeat(2 ** 20 / unit.length);
    for (const field of [text, `string${text}`, `string:${text}!`, `number:enum{${text}}`, `number:min{${text}x}`]) {
      expectOnlyContractFaults(contractOf(field));
    }
    expectOnlyContractFaults({ [`GET:${text}?`]: { payload_type: `${text}!`, [text]: 1 }, [text]: 1 });
  },
);

describe("the parser only succeeds or reports a contract fault", () => {
  const tokens =
    "string number bool date Main Base null optional partial pick omit enum count min max int id 1 -1 : : | [] [ { } ? \\ * / . -";
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(" ", ...tokens.split(" "))).map((parts) => parts.join("")),
  );
  const keys =
    "$shape ... [string] enum pattern nullable min_items example __proto__ a a? status params body body_type responses 404 payload_shape config serializers";
  const json = fc.anything({
    key: fc.constantFrom(...keys.split(" ")),
    values: [text, fc.constantFrom<unknown>("string", "Main", "User", "string[]", null, true, 1, -1)],
    maxDepth: 3,
  });

  test("given any text", () => {
    fc.assert(
      fc.property(text, (written) => {
        for (const field of [written, `string:${written}`, `Base:${written}`])
          expectOnlyContractFaults(contractOf({ a: field, [written]: "string" }, { Base: { id: "string" } }));
        expectOnlyContractFaults({ [`GET:${written}`]: { payload_type: written } });
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("given any JSON", () => {
    fc.assert(
      fc.property(json, (value) => {
        for (const contract of [value, contractOf(value), { "GET:/:a": value }, { config: value }])
          expectOnlyContractFaults(contract);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("given a sound contract with any one value replaced", () => {
    fc.assert(
      fc.property(validContract(), fc.nat(), json, (contract, choice, junk) => {
        let places = 0;
        const written = JSON.stringify(contract, (_, value) => ++places && value);
        let left = choice % places;
        expectOnlyContractFaults(JSON.parse(written, (_, value) => (left-- === 0 ? junk : value)));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test("only the first 200 unknown types get a hint, and all are listed", () => {
  const fields = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`f${index}`, "strng"]));
  const messages = checkContract({ "GET:/": { payload_shape: fields } }).map(({ message }) => message);
  expect(messages).toHaveLength(300);
  expect(messages.filter((message) => message.endsWith("Did you mean 'string'?"))).toHaveLength(200);
});
