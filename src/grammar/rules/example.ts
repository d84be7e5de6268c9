// `example` in the long form: the value that mocks use.
import { listIssues } from "../../model/contract-error.js";
import type { RefShape } from "../../model/shape.js";
import { fromContract } from "../../validator/from-contract.js";
import { createValidator } from "../../validator/validator.js";
import { needs } from "../faults.js";
import type { Recovery } from "../recovery.js";

/** Needs the whole shape, so it runs after parsing. */
export function checkExample({ report }: Recovery, shape: RefShape): void {
  if (shape.example === undefined) return;
  // Mocks use an example as it stands, and must pass with unknown keys rejected.
  const result = createValidator(shape, "reject").validate(fromContract(shape, shape.example));
  if (result.ok) return;
  const reason = listIssues(result.issues.slice(0, 1));
  report([...shape.path, "example"], "invalid_value", `${needs("example", "to fit its shape")}. ${reason}`);
}
