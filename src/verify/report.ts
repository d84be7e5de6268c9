import type { Issue } from "../walker/issue.js";
import type { Outcome } from "./outcome.js";

export const CHECKS = ["auth", "invalid", "crash", "answer", "paging", "lifecycle", "leak"] as const;
export type CheckName = (typeof CHECKS)[number];

/**
 * A fault that a deep run found.
 *
 * @example
 * const describe = ({ check, route, varied, reason }: Finding) => `${check}: ${route}, with ${varied}. ${reason}`;
 */
export interface Finding {
  check: CheckName;
  route: string;
  /** The one thing in which the request differed from a usual one, such as `body.age as -1`. */
  varied: string;
  /** What came back, in words. */
  reason: string;
  status?: number | undefined;
  issues: Issue[];
  /** Repeats the request, once the hidden credentials are put back. */
  curl: string;
  /** The write to repeat first, where the fault is in what follows it. */
  after?: string | undefined;
  /** The other routes on which the same cause showed. */
  also: { route: string; varied: string }[];
}

/** Something that is worth a look, and fails nothing. */
export type Note = {
  check?: CheckName;
  route?: string;
  message: string;
};

/**
 * What `verify` found. It is what `payloadof verify --json` prints.
 *
 * @example
 * const isSound = (report: VerifyReport) => report.ok && report.skipped === 0;
 */
export interface VerifyReport {
  /** Whether a route passed, none failed, and the run was not `inconclusive`. */
  ok: boolean;
  passed: number;
  failed: number;
  skipped: number;
  routes: Outcome[];
  /** Only a deep run has any. The route of each has failed. */
  findings: Finding[];
  notes: Note[];
  /** How many were sent. */
  requests: number;
  /** Why the run shows nothing, if it doesn't. */
  inconclusive?: string | undefined;
}
