import { ContractError } from "../../model/contract-error.js";
import type { Shape } from "../../model/shape.js";
import { fillingValidator } from "../../validator/defaults.js";
import { validatorOfShape } from "../../validator/validator.js";
import { thrownAt, ValidationError, type ValidationResult } from "../../walker/issue.js";

/** Converts with `read`, validates and fills defaults. It also gives the converted value, which the issues are about. */
export function validateText(
  shape: Shape,
  read: () => unknown,
  rejectsUnknownKeys: boolean,
): { converted: unknown; result: ValidationResult<unknown> } {
  let converted: unknown;
  try {
    converted = read();
  } catch (error) {
    if (error instanceof ContractError) throw error;
    // The readers start each path with the part of a request.
    const issues =
      error instanceof ValidationError
        ? error.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) }))
        : [thrownAt([])];
    return { converted, result: { ok: false, issues, truncated: false } };
  }
  const strict = rejectsUnknownKeys ? validatorOfShape(shape, "reject").validate(converted) : undefined;
  return { converted, result: strict?.ok === false ? strict : fillingValidator(shape).validate(converted) };
}
