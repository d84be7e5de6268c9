import type { Path } from "../model/shape.js";
import { type IssueCode, ValidationError } from "../walker/issue.js";

/** For text that can't be read at all, so that there is no value to validate. */
export function unreadable(path: Path, message: string, code: IssueCode = "format"): never {
  throw new ValidationError([{ path, code, message }]);
}
