import { isPromise } from "node:util/types";
import { checkContract } from "../grammar/check-contract.js";
import { isRecord } from "../model/records.js";
import type { Contract } from "../types/contract.js";
import { describeValue } from "../walker/describe.js";
import { mistakeOf, readAs } from "./file-kinds.js";
import { findContract } from "./find-contract.js";
import { type Finding, failInFile, failWithFindings, sortFindings } from "./finding.js";
import { locateInJson } from "./locate-json.js";
import { locateInModule } from "./locate-module.js";
import { parseJson } from "./parse-json.js";
import { readText } from "./read-text.js";
import { isModuleFile, runModule } from "./run-module.js";

export interface ContractFile {
  file: string;
  contract: Contract;
  /** Errors and warnings, in file order. */
  findings: Finding[];
  /** The other local files that a module's contract was made from, its tsconfigs among them. */
  imports: string[];
}

/**
 * Finds, reads and checks a contract, with no cache. It throws only if the file yields no object to check. `sources`
 * gains the `imports` even then, for a caller who watches them.
 */
export function inspectContract(named?: string | URL, sources?: Set<string>): ContractFile {
  const file = findContract(named);
  return inspectText(file, readText(file), sources);
}

function parseContract(file: string, text: string, sources: Set<string>): { value: Contract; duplicates: Finding[] } {
  const isModule = isModuleFile(file);
  if (/\.ya?ml$/i.test(file))
    failInFile(file, "invalid_value", "A contract is JSON or a module: convert the YAML to JSON");
  const { value, duplicates } = isModule
    ? { value: runModule(text, file, sources), duplicates: [] }
    : parseJson(text, file);

  if (value === undefined && !isModule) {
    failInFile(file, "missing", "The file is empty: write a contract in it, or delete it and run 'payloadof init'");
  }
  // Under Jest, a module runs in another realm, with a `Promise` of its own.
  if (!isRecord(value) || isPromise(value)) {
    const found = isPromise(value) ? "a promise" : describeValue(value);
    const message = `Expected an object of routes, like { "GET:/users": { "payload_shape": "string[]" } }, got ${found}`;
    failInFile(file, "invalid_value", message, isModule ? undefined : { line: 1, column: 1 });
  }
  return { value, duplicates };
}

/** Inspects a file whose text has been read already, since a pipe can be read only once. */
export function inspectText(file: string, text: string, sources: Set<string> = new Set()): ContractFile {
  const isModule = isModuleFile(file);
  const parse = (): ReturnType<typeof parseContract> => parseContract(file, text, sources);
  const { value, duplicates } = isModule ? parse() : readAs("a contract", file, text, parse);
  const inspected = { file, contract: value, imports: [...sources] };
  const issues = checkContract(value);
  const mistake = issues.some(({ severity }) => severity === "error") && mistakeOf(value, "a contract");
  if (mistake) {
    return { ...inspected, findings: [{ file, path: [], code: "invalid_value", message: mistake, severity: "error" }] };
  }
  const located = (isModule ? locateInModule : locateInJson)(text, issues);
  const findings = sortFindings([...duplicates, ...located.map((issue): Finding => ({ file, ...issue }))]);
  return { ...inspected, findings };
}

export function assertSound({ findings }: ContractFile): void {
  const errors = findings.filter(({ severity }) => severity === "error");
  if (errors.length) failWithFindings(errors);
}

/** The synchronous core of `loadContract`: throws a `ContractError` with every error in the contract. */
export function readContract(named?: string | URL, sources?: Set<string>): ContractFile {
  const inspected = inspectContract(named, sources);
  assertSound(inspected);
  return inspected;
}
