import fc from "fast-check";
import { expect, test } from "vitest";
import { createMockHandler } from "../../src/mock-server.js";
import { verify } from "../../src/verify.js";
import { validContract } from "../support/arbitrary-contract.js";

const numRuns = Number(process.env.VERIFY_RUNS ?? 25);

test("our mock server gives no finding, and every check can be made", { timeout: 0 }, async () => {
  const property = fc.asyncProperty(validContract(), fc.nat(1000), async (contract, seed) => {
    const route = Object.keys(contract).filter((key) => /^[A-Z]+:/.test(key));
    const options = { deep: true, unsafe: true, route, seed, maxRequests: 150 };
    const { routes, findings, notes } = await verify(contract, { fetch: createMockHandler(contract), ...options });
    expect(findings).toEqual([]);
    expect(routes.filter(({ result }) => result === "failed")).toEqual([]);
    expect(notes.filter(({ message }) => message.includes("could not be made"))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
});
