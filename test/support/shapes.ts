import { checkContract } from "../../src/grammar/check-contract.js";
import { shapeOf } from "../../src/grammar/target.js";
import { validatorFor } from "../../src/validate/lookup.js";
import type { UnknownKeys } from "../../src/validator/validator.js";

/** A contract whose serializer `Main` has this shape. */
export function contractOf(shape: unknown, serializers: object = {}) {
  return { config: { serializers: { Main: shape, ...serializers } } };
}

export function modelShapeOf(shape: unknown, serializers?: object) {
  return shapeOf(contractOf(shape, serializers), "Main");
}

export function validatorOf(shape: unknown, serializers?: object, unknownKeys?: UnknownKeys) {
  return validatorFor(contractOf(shape, serializers), "Main", { unknownKeys });
}

/** Each issue of a contract as `code at path`, after `warning:` if it is one. */
export function faultsOf(contract: unknown): string[] {
  return checkContract(contract).map(({ severity, code, path }) => {
    return `${severity === "warning" ? "warning: " : ""}${code} at ${path.join(" ")}`.trim();
  });
}

/** Wraps a value in itself. */
export function nest(levels: number, wrap: (inner: unknown) => unknown, innermost: unknown): unknown {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}
