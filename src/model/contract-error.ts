import type { Path } from "./shape.js";

export type ContractIssueCode =
  | "unknown_type"
  | "unknown_decorator"
  | "unknown_key"
  | "unknown_method"
  | "unknown_target"
  | "invalid_path"
  | "invalid_value"
  | "missing"
  | "conflict"
  | "misplaced"
  | "cycle"
  | "too_deep"
  | "too_large"
  | "unmockable";

/**
 * One fault in a contract. Codes are stable; wording is not.
 *
 * @example
 * const errors: ContractIssue[] = checkContract(contract).filter(({ severity }) => severity === "error");
 */
export interface ContractIssue {
  /** The keys that lead from the top of the contract to the fault. */
  path: Path;
  code: ContractIssueCode;
  message: string;
  severity: "error" | "warning";
}

/**
 * Thrown when a contract is wrong, or lacks the route, serializer or status asked for.
 *
 * @example
 * try {
 *   validate(contract, "GET:/users", value);
 * } catch (error) {
 *   if (error instanceof ContractError) console.error(error.issues);
 * }
 */
export class ContractError extends Error {
  override name = "ContractError";
  declare readonly issues: ContractIssue[];

  constructor(issues: ContractIssue[], message: string = listIssues(issues)) {
    super(message);
    this.issues = issues;
  }
}

export function fail(path: Path, code: ContractIssueCode, message: string): never {
  throw new ContractError([{ path, code, message, severity: "error" }]);
}

/** A path as JavaScript would spell it: `users[0].email`, `["GET:/users"].query`. */
export function formatPath(path: Path): string {
  const steps = path.map((key) => (/^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`));
  return steps.join("").replace(/^\./, "");
}

export function listIssues(issues: readonly { path: Path; message: string }[]): string {
  return issues.map(({ path, message }) => (path.length ? `${formatPath(path)}: ${message}` : message)).join("\n");
}
