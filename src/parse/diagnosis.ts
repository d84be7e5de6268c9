import { type ContractIssueCode, fail } from "../model/contract-error.js";
import type { Path } from "../model/shape.js";

export type Source = Record<string, unknown>;

/** What becomes of a fault. */
export interface Recovery {
  /** A point of recovery: `checkContract` notes a fault here and goes on with the fallback; others let it throw. */
  attempt: <Result>(work: () => Result, fallback: Result) => Result;
  warn?: (path: Path, code: ContractIssueCode, message: string) => void;
}

export const NO_RECOVERY: Recovery = { attempt: (work) => work() };

/** Stops at what cannot be read. A diagnosis, if there is one, has already thrown something more helpful. */
export function refuse(path: Path, code: ContractIssueCode, subject: unknown): never {
  return fail(path, code, `Cannot use '${subject}': a development build or payloadof check says why`);
}
