// Parsing a generic's body, and telling its own faults from those of an application.
import { ContractError, type ContractIssue } from "../../model/contract-error.js";
import type { Scope, TypeArgument } from "../scope.js";
import { type Generic, isAngled } from "./declaration.js";
import { hasPlaceholder } from "./growth.js";

/** The scope in which each parameter stands for its argument. A fault there names the application. */
export function scopeInside(top: Scope, generic: Generic, given: TypeArgument[], application: string): Scope {
  const bindings = new Map<string, TypeArgument>();
  for (const [index, argument] of given.entries()) bindings.set(generic.parameters[index] ?? "", argument);
  const isUnapplied = hasPlaceholder(application);
  const name = (issue: ContractIssue): ContractIssue =>
    genericKeyOf(issue) === generic.key ? { ...issue, message: `${issue.message} (in ${application})` } : issue;

  function run<Result>(work: () => Result, fallback: Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ContractError) || error instanceof ApplicationError) throw error;
      // An error without issues is no fault: the parser gave up on a shape that is made from a parameter.
      if (!error.issues.length) return fallback;
      throw isUnapplied ? error : new ApplicationError(error.issues.map(name));
    }
  }
  return { ...top, top, bindings, attempt: (work, fallback) => top.attempt(() => run(work, fallback), fallback) };
}

/** Has passed the innermost application, so that outer ones leave it as it is. */
class ApplicationError extends ContractError {}

function genericKeyOf({ path: [top, table, key] }: ContractIssue): string | undefined {
  return top === "config" && table === "serializers" && isAngled(`${key}`) ? `${key}` : undefined;
}

/** Each application parses the body again. Of the same fault at one place in it, only the first is kept. */
export function withoutRepeats(issues: ContractIssue[]): ContractIssue[] {
  const seen = new Set<string>();
  return issues.filter((issue) => {
    if (!genericKeyOf(issue)) return true;
    const identity = JSON.stringify([issue.path, issue.code, issue.severity]);
    const isFirst = !seen.has(identity);
    seen.add(identity);
    return isFirst;
  });
}
