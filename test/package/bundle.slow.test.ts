import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import * as source from "../../src/index.js";
import { PARTS } from "../../src/model/route.js";
import { brokenContract, validContract } from "../support/arbitrary-contract.js";
import { canGenerateCode } from "../support/code-generation.js";
import { root } from "../support/folder.js";
import { contractOf } from "../support/shapes.js";
import { bundle, load } from "./bundler.js";

/** 5% above the measured size, so that an accident is seen. */
const MAX_GZIPPED_BYTES = 21_350;

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return { thrown: error.name, issues: error.issues?.map(({ code, path }) => ({ code, path })) };
  }
}

const namesIn = (model) => [...model.routeKeys(), ...model.serializerNames()];

/** Read without a model, since a fault in `config` leaves none. */
const targetsIn = ({ config, ...routes }) => [...Object.keys(routes), ...Object.keys(config?.serializers ?? {})];

test("validate alone is small, with no faker, code generator or hints", async () => {
  const code = await bundle("validate");
  expect(gzipSync(code).length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
  const whole = await bundle("mock, configure, checkContract", { define: { "process.env.NODE_ENV": '"development"' } });
  for (const mark of [/faker/i, /\bFunction\(/, /Did you mean/, /A field is required/]) {
    expect(code).not.toMatch(mark);
    expect(whole).toMatch(mark);
  }
});

test("each browser entry point is a condition of import only", () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const portable = Object.values(exports).filter((entry) => entry.import?.browser);
  expect(portable.length).toBeGreaterThan(1);
  for (const entry of portable) {
    expect(Object.keys(entry)).toEqual(["import", "require"]);
    expect(readFileSync(join(root, entry.import.browser), "utf8")).not.toMatch(/from "node:/);
  }
});

test.each([
  ["a development bundle", { define: { "process.env.NODE_ENV": '"development"' } }],
  ["a page that has no process", { platform: "neutral", conditions: ["browser"] }],
])("%s explains a fault", async (_, options) => {
  const code = await bundle("validate", { format: "iife", globalName: "bundled", ...options });
  const program = `${code}; bundled.validate(${JSON.stringify(contractOf("strng"))}, "Main", 1)`;
  expect(() => runInNewContext(program)).toThrow("Did you mean 'string'?");
});

describe.runIf(canGenerateCode)("a production bundle", { tags: "long" }, () => {
  const bundled = {};
  beforeAll(async () => Object.assign(bundled, await load("validate, schemaOf, checkContract")));

  test("gives the same schemas, values and issues for a sound contract", () => {
    const seen = { valid: 0, invalid: 0 };
    fc.assert(
      fc.property(validContract(), fc.jsonValue({ maxDepth: 2 }), (contract, junk) => {
        for (const target of namesIn(modelOf(contract))) {
          const requests = [...PARTS.map((part) => ({ part })), { status: 404 }, { status: 503 }];
          for (const request of target.includes(":") ? requests : [{}]) {
            const mocked = outcomeOf(() => source.mock(contract, target, { ...request, seed: 1 }));
            const damaged = { ...mocked, [Object.keys(mocked ?? {})[0] ?? "extra"]: junk };
            const resultsOf = ({ validate, schemaOf }) => ({
              schema: outcomeOf(() =>
                schemaOf(contract, target, request)["~standard"].jsonSchema.input({ target: "draft-2020-12" }),
              ),
              results: [mocked, damaged, junk].flatMap((value) =>
                ["reject", "strip"].map((unknownKeys) =>
                  outcomeOf(() => validate(contract, target, value, { ...request, unknownKeys })),
                ),
              ),
            });
            const actual = resultsOf(bundled);
            expect(actual).toEqual(resultsOf(source));
            for (const { ok } of actual.results) if (ok !== undefined) seen[ok ? "valid" : "invalid"]++;
          }
        }
      }),
      { seed: 1, numRuns: 150 },
    );
    expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(1000);
  });

  test.each([
    ["unknown_target", "string", "Mian", []],
    ["unknown_target", "string", "GET:/none", []],
    ["unknown_type", { a: ["strng"] }, "Main", ["config", "serializers", "Main", "a", 0]],
    ["unknown_decorator", { a: "string:emial" }, "Main", ["config", "serializers", "Main", "a"]],
    ["invalid_value", "number:min{1O}", "Main", ["config", "serializers", "Main"]],
    ["unknown_key", { $shape: "string", patern: "a" }, "Main", ["config", "serializers", "Main", "patern"]],
    ["unknown_decorator", "number:partial", "Main", ["config", "serializers", "Main"]],
    ["invalid_value", { a: 1 }, "Main", ["config", "serializers", "Main", "a"]],
    ["misplaced", { "...": "string" }, "Main", ["config", "serializers", "Main", "..."]],
    ["cycle", "Main|null", "Main", ["config", "serializers", "Main"]],
    ["cycle", { "...": "Main" }, "Main", ["config", "serializers", "Main"]],
  ])("throws %s for %j as %s", (code, shape, target, path) => {
    const expected = { thrown: "ContractError", issues: [{ code, path }] };
    for (const { validate } of [bundled, source]) {
      expect(outcomeOf(() => validate(contractOf(shape), target, 1))).toEqual(expected);
    }
  });

  test.each([
    ["query", { query: "string" }],
    ["body", { body: "Tags:partial" }],
  ])("throws where %s needs an object and has none", (part, route) => {
    const contract = { "POST:/": { status: 204, ...route }, config: { serializers: { Tags: "string[]" } } };
    const expected = { thrown: "ContractError", issues: [{ code: "misplaced", path: ["POST:/", part] }] };
    for (const { validate } of [bundled, source]) {
      expect(outcomeOf(() => validate(contract, "POST:/", 1, { part }))).toEqual(expected);
    }
  });

  test("ends on a contract that holds itself", () => {
    const shape = {};
    Object.assign(shape, { left: shape, right: shape });
    expect(() => bundled.validate(contractOf(shape), "Main", 1)).toThrow("nested more than 200 deep");
  });

  test("refuses the broken contracts that the source refuses, with the same codes and paths", () => {
    const faultsIn = ({ checkContract, validate }, contract) => ({
      listed: checkContract(contract).map(({ severity, code, path }) => ({ severity, code, path })),
      thrown: targetsIn(contract).map((target) => outcomeOf(() => validate(contract, target, {}))),
    });
    let refusals = 0;
    fc.assert(
      fc.property(brokenContract(), ({ contract }) => {
        const actual = faultsIn(bundled, contract);
        expect(actual).toEqual(faultsIn(source, contract));
        if (actual.thrown.some(({ thrown }) => thrown === "ContractError")) refusals++;
      }),
      { seed: 1, numRuns: 500 },
    );
    expect(refusals).toBeGreaterThan(250);
  });
});
