import { assertContract } from "../check/check-contract.js";
import { ContractError } from "../model/contract-error.js";
import { type Model, modelOf } from "../parse/model.js";
import type { Change } from "./change.js";
import { compareContracts } from "./compare-contracts.js";

function soundModel(contract: object, name: string): Model {
  try {
    assertContract(contract);
    return modelOf(contract);
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    throw new ContractError(error.issues, `The ${name} contract has errors:\n${error.message}`);
  }
}

/**
 * Lists what changed between two contracts, and whether each change breaks callers: a request may widen, and a
 * response may narrow. Another spelling of the same values is no change. Throws a `ContractError` if either has errors.
 *
 * @example
 * for (const { route, path, message, breaking } of diff(released, contract)) {
 *   if (breaking) console.error(route, path.join("."), message);
 * }
 */
export function diff(before: object, after: object): Change[] {
  return compareContracts(soundModel(before, "old"), soundModel(after, "new"));
}
