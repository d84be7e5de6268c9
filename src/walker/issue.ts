import { listIssues } from "../model/contract-error.js";
import { MAX_VALUE_DEPTH } from "../model/depth.js";
import type { Misfit } from "../model/misfit.js";
import type { Path } from "../model/shape.js";
import { mismatch } from "./message.js";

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

/** The issue for a walk that threw at this place. */
export function thrownAt(path: Path): Issue {
  return path.length >= MAX_VALUE_DEPTH
    ? { path, code: "too_deep", message: mismatch(`at most ${MAX_VALUE_DEPTH} levels`, "more, or a cycle") }
    : { path, code: "unreadable", message: mismatch("a value", "one that throws") };
}

export function unwrap<Value>(result: ValidationResult<Value>): Value {
  if (result.ok) return result.value;
  throw new ValidationError(result.issues, result.truncated);
}
