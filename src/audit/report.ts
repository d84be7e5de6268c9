// What `payloadof audit --json` prints.
import type { Place } from "../files/traffic/read-calls.js";
import type { Path } from "../model/shape.js";
import type { IssueCode } from "../walker/issue.js";

/** One cause, as it was first seen. */
export interface Violation extends Place {
  route: string;
  side: "request" | "answer";
  status: number;
  url: string;
  path: Path;
  code: IssueCode;
  message: string;
  /** How many calls have it. */
  count: number;
}

export interface UnknownRoute extends Place {
  /** A method and a URL, in which `*` stands for each segment that looks like a value. */
  call: string;
  count: number;
}

export interface BrokenCall extends Place {
  reason: string;
}

export interface RouteCoverage {
  route: string;
  calls: number;
  /** How many of them break the contract. */
  failed: number;
  covered: boolean;
  /** How many sound answers each declared status has had. */
  statuses: Record<string, number>;
}

export interface Share {
  covered: number;
  total: number;
  /** Rounded down to one decimal. */
  percent: number;
}

export interface AuditReport {
  /** How many calls were for a route of the contract. */
  calls: number;
  failed: number;
  /** How many answers had their body checked, and how many were recorded without it. */
  checked: number;
  unchecked: number;
  violations: Violation[];
  coverage: { routes: Share; statuses: Share };
  routes: RouteCoverage[];
  unknown: UnknownRoute[];
  broken: BrokenCall[];
  /** How many calls each list had no room for. */
  unlisted: { violations: number; unknown: number; broken: number };
  leftOut: Record<string, number>;
  /** With this `--prefix`, a call to an unknown route would have had one. */
  likelyPrefix?: string | undefined;
}
