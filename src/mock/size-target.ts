// Makes a mock again, with less in it each time, until it is small enough.
import { ContractError } from "../model/contract-error.js";
import { generatorOf } from "./generator.js";
import { MAX_DEFAULT_VALUES, OverTarget, type Run } from "./run/run.js";
import { depthBudgetOf, smallerBudget } from "./size/depth-budget.js";
import type { SizeEstimate } from "./size/size-estimate.js";

interface SizePlan extends Pick<Run, "optionals" | "isSparing" | "longestList"> {
  budget: number;
  /** How many values it may make. */
  room: number;
}

/** Gives up depth first, then the length of arrays, then whatever is large, and at last all that is not required. */
function smallerPlan(root: SizeEstimate, plan: SizePlan): SizePlan {
  if (plan.budget > 1) return { ...plan, budget: smallerBudget(root, plan.budget) };
  if (plan.longestList > 1) return { ...plan, longestList: 1 };
  if (plan.budget > 0) return { ...plan, budget: 0 };
  return { ...plan, optionals: "never", longestList: 0, room: Infinity };
}

export function generateWithinTarget(run: Run, root: SizeEstimate, key: string): unknown {
  const generate = generatorOf(root, key);
  const { optionals, isSparing, longestList, values, style, recordSeed, recordDepth } = run;
  const room = root.least > MAX_DEFAULT_VALUES ? Infinity : MAX_DEFAULT_VALUES;
  let plan: SizePlan = { budget: depthBudgetOf(root), optionals, isSparing, longestList, room };
  for (;;) {
    // `values` already counts the root.
    run.limit = values - 1 + plan.room;
    try {
      const value = generate(run, plan.budget);
      run.optionals = optionals;
      run.longestList = longestList;
      return value;
    } catch (error) {
      const isTooLarge = error instanceof ContractError && error.issues[0]?.code === "too_large";
      if (error instanceof OverTarget) plan = smallerPlan(root, plan);
      else if (isTooLarge && !plan.isSparing) plan = { ...plan, isSparing: true };
      else throw error;
    }
    Object.assign(run, { optionals: plan.optionals, isSparing: plan.isSparing, longestList: plan.longestList });
    Object.assign(run, { values, style, depth: 0, listDepth: -1, open: new Set(), array: undefined, refilling: [] });
    Object.assign(run, { recordSeed, recordDepth });
  }
}
