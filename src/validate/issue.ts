import { listIssues } from "../model/contract-error.js";
import type { Misfit } from "../model/misfit.js";
import type { Path } from "../model/shape.js";

export type IssueCode = Misfit | "missing" | "unknown_key" | "too_deep" | "unreadable";

/**
 * One place where a value breaks its shape. Codes are stable; wording is not.
 *
 * @example
 * const describe = ({ path, message }: Issue) => `${path.join(".")}: ${message}`;
 */
export interface Issue {
  path: Path;
  code: IssueCode;
  /** What was expected, and what came. */
  message: string;
}

/**
 * What `validate` returns. `truncated` is set when there were more issues than the 100 reported.
 *
 * @example
 * const result: ValidationResult<User> = validate(contract, "User", value);
 */
export type ValidationResult<Value> = { ok: true; value: Value } | { ok: false; issues: Issue[]; truncated: boolean };

/**
 * Thrown by `parse` when a value breaks its shape.
 *
 * @example
 * try {
 *   parse(contract, "User", value);
 * } catch (error) {
 *   if (error instanceof ValidationError) console.error(error.issues);
 * }
 */
export class ValidationError extends Error {
  override name = "ValidationError";
  declare readonly issues: Issue[];
  declare readonly truncated: boolean;

  constructor(issues: Issue[], truncated = false) {
    super(listIssues(issues));
    this.issues = issues;
    this.truncated = truncated;
  }
}

/** The issues of a part, as those of the whole that holds it at `path`. */
export function issuesUnder(path: Path, issues: Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}
