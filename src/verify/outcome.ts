import type { Issue } from "../walker/issue.js";

/** What became of one route. It is no interface, which the declarations of a user could not name. */
export type Outcome = {
  route: string;
  result: "passed" | "failed" | "skipped";
  /** The path and query that were sent, below the base URL. */
  request?: string | undefined;
  status?: number | undefined;
  milliseconds?: number | undefined;
  /** Why it failed or was skipped. */
  reason?: string | undefined;
  fix?: string | undefined;
  issues: Issue[];
  /** Set when there were more issues than are listed. */
  truncated?: boolean | undefined;
};

export type Verdict = Omit<Outcome, "route">;

export function skipped(reason: string, fix: string): Verdict {
  return { result: "skipped", reason, fix, issues: [] };
}

export function failed(reason: string, fix?: string): Verdict {
  return { result: "failed", reason, fix, issues: [] };
}

export function tally(outcomes: Outcome[]): Record<Outcome["result"], number> {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { result } of outcomes) counts[result]++;
  return counts;
}
