import { type Container, isContainer } from "../model/kinds.js";
import { isBlob, isRecord, readKey, writeKey } from "../model/records.js";
import { admits, alternativesOf, type ConcreteShape, type ObjectShape, type Shape } from "../model/shape.js";
import { validatorOfShape } from "../validator/validator.js";

export type Fields = Record<string, unknown>;

export function isValid(shape: Shape, value: unknown): boolean {
  return validatorOfShape(shape, "allow").is(value);
}

/** The member of a shape that a valid value belongs to. */
export function memberFor(shape: Shape, value: unknown): ConcreteShape | undefined {
  const members = alternativesOf(shape);
  return members.length === 1 ? members[0] : members.find((member) => isValid(member, value));
}

/**
 * A valid value with as much of `given` in it as keeps it valid. Neither is changed. A key of `given` that holds
 * `undefined` removes that field, if it is optional, and else makes it `null`, if it may be.
 */
export function overlay(shape: Shape, valid: unknown, given: unknown): unknown {
  const member = memberFor(shape, valid);
  const overlaid = member && isContainer(member) ? overlayInside(member, valid, given) : null;
  // What fits whole is taken whole, which is also how it can be another member of a union.
  const whole = given === undefined ? undefined : validatorOfShape(shape, "strip").validate(given);
  // An object of the same member keeps the fields that it didn't mention, unless its keys are free.
  const isPartial = member?.kind === "object" && !member.rest && memberFor(shape, given) === member;
  if (whole?.ok && !isPartial) return whole.value;
  return overlaid !== null && isValid(shape, overlaid) ? overlaid : valid;
}

/** `null`, unless both values have the container's form. */
function overlayInside(container: Container, valid: unknown, given: unknown): Fields | unknown[] | null {
  switch (container.kind) {
    case "object":
      return isRecord(valid) && isRecord(given) ? overlayFields(container, valid, given) : null;
    case "array":
      if (!Array.isArray(valid) || !Array.isArray(given) || !valid.length) return null;
      return given.map((item, index) => overlay(container.item, valid[index % valid.length], item));
    case "tuple":
      if (!Array.isArray(valid) || !Array.isArray(given)) return null;
      return container.items.map((item, index) => overlay(item, valid[index], given[index]));
  }
}

function overlayFields({ fields, rest }: ObjectShape, valid: Fields, given: Fields): Fields {
  const result = { ...valid };
  for (const [key, item] of Object.entries(given)) {
    const field = fields.get(key);
    const shape = field?.shape ?? rest;
    const value = shape && item !== undefined && !isBlob(item) ? overlay(shape, readKey(valid, key), item) : undefined;
    if (value !== undefined) writeKey(result, key, value);
    else if (item === undefined && field?.optional) delete result[key];
    else if (item === undefined && field && admits(field.shape, "null")) writeKey(result, key, null);
  }
  return result;
}
