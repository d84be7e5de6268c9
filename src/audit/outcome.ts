// Why an audit does not pass.
import { countOf } from "../walker/describe.js";
import type { AuditReport } from "./report.js";

export interface Failure {
  /** A name for the check, which stays the same from run to run. */
  check: "violations" | "input" | "coverage" | "command";
  /** 2 means that the traffic is not enough to tell. */
  status: 1 | 2;
  message: string;
}

function whyUnusable(report: AuditReport): string | undefined {
  const { calls, checked, unchecked, unknown, broken, unlisted, likelyPrefix } = report;
  const brokenCount = broken.length + unlisted.broken;
  if (brokenCount) return `${countOf(brokenCount, "call")} could not be read`;
  if (unchecked && !checked) {
    return 'No answer was recorded with its body: export the HAR with its content, or log each "payload"';
  }
  if (calls) return undefined;
  if (!unknown.length) return "Saw no call of an API";
  return `Saw no call to a route of the contract${likelyPrefix ? `. Try --prefix ${likelyPrefix}` : ""}`;
}

/** The first decides the exit status. */
export function failuresOf(report: AuditReport, minCoverage = 0): Failure[] {
  const failures: Failure[] = [];
  const { failed, coverage } = report;
  if (failed) {
    const message = `${countOf(failed, "call")} ${failed === 1 ? "breaks" : "break"} the contract`;
    failures.push({ check: "violations", status: 1, message });
  }
  const unusable = whyUnusable(report);
  if (unusable) failures.push({ check: "input", status: 2, message: unusable });
  const { covered, total, percent } = coverage.routes;
  if (100 * covered < minCoverage * total) {
    const message = `${percent}% of the routes are covered, and --min-coverage asks for ${minCoverage}%`;
    failures.push({ check: "coverage", status: 1, message });
  }
  return failures;
}
