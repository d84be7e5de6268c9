// Instantiation counts are deterministic, so they can be held to a budget. Zod 4 takes 546,000 on this workload.
import { expect, test } from "vitest";
import { payloadofProgram } from "../../bench/types/api.mjs";
import { compile } from "../support/compile.js";
import { withCompiler } from "../support/compilers.js";

withCompiler("5.9", (compiler) => {
  test.each([
    { work: "PayloadOf of all 1,000 routes", program: {}, budget: 231_000 },
    { work: "the same under defineContract", program: { define: true }, budget: 286_000 },
    { work: "one route of 1,000", program: { used: 1 }, budget: 1000 },
  ])("$work takes at most $budget instantiations", async ({ program, budget }) => {
    const { errors, instantiations } = await compile({ "api.ts": payloadofProgram(program) }, { compiler });
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThanOrEqual(budget);
  });
});
