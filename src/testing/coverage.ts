import { createHash } from "node:crypto";
import { modelOf } from "../grammar/model.js";
import { remember } from "../model/records.js";
import { type ContractSource, contractFrom } from "./contract.js";
import { appendEntry, readEntries } from "./ledger.js";
import { now, runStart } from "./run-start.js";
import { isVitestMain } from "./runner.js";

const fingerprints = /* @__PURE__ */ new WeakMap<object, string>();

/** Workers share no objects, so a contract is known by its content. */
function contentHashOf(contract: object): string {
  const hash = (): string => createHash("sha256").update(JSON.stringify(contract)).digest("base64url").slice(0, 16);
  return fingerprints.get(contract) ?? remember(fingerprints, contract, hash());
}

export function recordCoverage(contract: object, route: string): void {
  appendEntry({ time: now(), contract: contentHashOf(contract), route });
}

/**
 * Throws with the list of routes that have not passed `toPassCompliance` in this test run, in any file or worker.
 * Files run side by side, so only a global teardown is sure to see them all.
 *
 * @example
 * export default function teardown() {
 *   expectFullCompliance();
 * }
 */
export function expectFullCompliance(options?: { contract?: ContractSource | undefined }): void {
  try {
    assertCovered(contractFrom(options?.contract));
  } catch (error) {
    // Vitest prints an error from a global teardown, but would still exit with 0.
    if (isVitestMain()) process.exitCode = 1;
    throw error;
  }
}

function assertCovered(contract: object): void {
  const entries = readEntries();
  const start = runStart(entries);
  const fingerprint = contentHashOf(contract);
  const current = entries.filter((entry) => entry.contract === fingerprint && entry.time > start);
  const covered = new Set(current.map(({ route }) => route));
  const routes = modelOf(contract).routeKeys();
  const missing = routes.filter((route) => !covered.has(route));
  if (!missing.length) return;
  const list = missing.map((route) => `  ${route}`).join("\n");
  throw new Error(`No passing toPassCompliance covers ${missing.length} of ${routes.length} routes:\n\n${list}\n`);
}
