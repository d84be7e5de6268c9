// @module-tag long
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkContract } from "../../src/grammar/check-contract.js";
import { brokenContract, validContract } from "../support/arbitrary-contract.js";

test("a valid contract has no issue, also after a trip through JSON", () => {
  fc.assert(
    fc.property(validContract(), (contract) => {
      expect(checkContract(contract)).toEqual([]);
      expect(checkContract(JSON.parse(JSON.stringify(contract)))).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("contracts drawn in one run differ", () => {
  const [contracts] = fc.sample(fc.array(validContract(), { minLength: 5, maxLength: 5 }), { seed: 1, numRuns: 1 });
  expect(new Set(contracts.map((contract) => JSON.stringify(contract))).size).toBe(5);
});

test("one fault gives one issue", () => {
  fc.assert(
    fc.property(brokenContract({ maxRoutes: 1 }), ({ contract, kind }) => {
      const severities = checkContract(contract).map(({ severity }) => severity);
      expect(severities).toEqual([kind === "unknown route key" ? "warning" : "error"]);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
