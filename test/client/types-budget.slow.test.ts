// Instantiation counts are deterministic, so they can be held to a budget.
import { expect, test } from "vitest";
import { clientProgram, fetchOfProgram } from "../../bench/client/programs.mjs";
import { compile } from "../support/compile.js";
import { withCompiler } from "../support/compilers.js";

withCompiler("5.9", (compiler) => {
  test.each([
    { work: "createClient, a call on each of 1,000 routes,", program: clientProgram(), budget: 380_000 },
    { work: "createClient, one call,", program: clientProgram({ used: 1 }), budget: 12_000 },
    { work: "FetchOf, a call on each of 1,000 routes,", program: fetchOfProgram(), budget: 950_000 },
    { work: "FetchOf, one call and the index of 1,000 routes,", program: fetchOfProgram({ used: 1 }), budget: 80_000 },
  ])("$work takes at most $budget instantiations", async ({ program, budget }) => {
    const { errors, instantiations } = await compile({ "api.ts": program }, { compiler });
    expect(errors).toEqual([]);
    expect(instantiations).toBeLessThanOrEqual(budget);
  });
});
