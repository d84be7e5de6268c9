import { resolve } from "node:path";
import { findContract } from "../files/find-contract.js";
import { readContract } from "../files/read-contract.js";
import { fail } from "../model/contract-error.js";
import { isRecord, remember } from "../model/records.js";
import { describeValue } from "../walker/describe.js";

/** A contract, or the path or URL of its file. */
export type ContractSource = object | string;

const files = /* @__PURE__ */ new Map<string, object>();

/** The contract that was given, or else the one that the mock server would find. A file is read once. */
export function contractFrom(source: ContractSource | undefined): object {
  // Under jsdom, the global URL is not the class of Node's own URLs.
  const named = Object.prototype.toString.call(source) === "[object URL]" ? `${source}` : source;
  if (named === undefined || typeof named === "string") {
    const file = findContract(named);
    return files.get(resolve(file)) ?? remember(files, resolve(file), readContract(file).contract);
  }
  if (isRecord(named) && typeof named.then !== "function") return named;
  const found = isRecord(named) ? "a promise: await it" : describeValue(named);
  return fail([], "invalid_value", `The contract option takes a contract or the path of one, got ${found}`);
}
