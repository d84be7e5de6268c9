import { ContractError, type ContractIssue, type ContractIssueCode } from "../model/contract-error.js";
import type { Path } from "../model/shape.js";
import type { Recovery } from "../parse/diagnosis.js";

export type Report = (
  path: Path,
  code: ContractIssueCode,
  message: string,
  severity?: ContractIssue["severity"],
) => void;

export interface Collector extends Recovery {
  issues: ContractIssue[];
  report: Report;
}

/** Lets the parser go on after a fault, so that all of them are found at once. */
export function createCollector(): Collector {
  const issues: ContractIssue[] = [];
  const report: Report = (path, code, message, severity = "error") => {
    issues.push({ path, code, message, severity });
  };
  let nesting = 0;
  return {
    issues,
    report,
    warn: (path, code, message) => report(path, code, message, "warning"),
    attempt(work, fallback) {
      nesting++;
      try {
        return work();
      } catch (error) {
        if (!(error instanceof ContractError)) throw error;
        // Going on deep inside an object that holds itself twice would take 2^200 steps, so back out near to the top.
        if (nesting > 4 && error.issues[0]?.code === "too_deep") throw error;
        issues.push(...error.issues);
        return fallback;
      } finally {
        nesting--;
      }
    },
  };
}
