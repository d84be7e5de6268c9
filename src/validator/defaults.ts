// Filling in defaults, which a server does to a request, and `schemaOf` to a form.
import { fail } from "../model/contract-error.js";
import { searchFor } from "../model/graph.js";
import { isRecord, remember } from "../model/records.js";
import type { Default, Shape } from "../model/shape.js";
import { type Fill, stripAndFill } from "../walker/strip.js";
import { fromContract } from "./from-contract.js";
import { createCopyingValidator, type Validator, validatorOfShape } from "./validator.js";

/** Defaults inside defaults can double at each level. */
const MAX_NESTED_DEFAULTS = 10_000;

export const holdsDefault: (shape: Shape) => boolean = /* @__PURE__ */ searchFor(
  (shape) => shape.kind === "object" && [...shape.fields.values()].some((field) => field.default),
);

function deepCopyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(deepCopyOf);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopyOf(item)]))
    : value;
}

/** Serves one value. */
function createFill(): Fill {
  const underWay = new Set<Default>();
  let nested = 0;
  return (given, shape, fillInside) => {
    const value = fromContract(shape, given.value);
    if (typeof value !== "object" || !value) return value;
    const [outermost = given] = underWay;
    if (underWay.has(given))
      fail(
        given.path,
        "cycle",
        "Filling in this default never ends, since it leaves out its own key. Give that key a value in it",
      );
    nested = underWay.size ? nested + 1 : 0;
    if (nested > MAX_NESTED_DEFAULTS)
      fail(outermost.path, "too_large", `This default fills in more than ${MAX_NESTED_DEFAULTS} others`);
    underWay.add(given);
    const filled = fillInside(deepCopyOf(value));
    underWay.delete(given);
    return filled;
  };
}

const validators = /* @__PURE__ */ new WeakMap<Shape, Validator>();

/**
 * Validates, and gives a copy without unknown keys and with a fresh copy of each default whose key is absent.
 * It throws a `ContractError` on a default that cannot be filled in, which `checkContract` reports too.
 */
export function fillingValidator(shape: Shape): Validator {
  return validators.get(shape) ?? remember(validators, shape, createFillingValidator(shape));
}

function createFillingValidator(shape: Shape): Validator {
  if (!holdsDefault(shape)) return validatorOfShape(shape, "strip");
  return createCopyingValidator(shape, (value) => stripAndFill(shape, value, createFill()));
}
