// Names with brackets in a query or a form: which key each belongs to.
import { admitsList } from "../../model/kinds.js";
import { admits, alternativesOf, type ConcreteShape, type Field, type ObjectShape } from "../../model/shape.js";
import { withoutDots } from "./dots.js";
import { startsWithIndex } from "./sent.js";

export type { Pair } from "./sent.js";

/** The declared field that a name stands for, or stands inside. */
export function fieldOfName(object: ObjectShape, name: string): Field | undefined {
  return fieldBeforeBrackets(object, withoutDots(object, name));
}

/** The field that is spelt just so, else the longest that the name's brackets follow. */
function fieldBeforeBrackets({ fields }: ObjectShape, name: string): Field | undefined {
  let found = fields.get(name);
  if (found || !name.endsWith("]")) return found;
  for (const field of fields.values()) {
    const isLonger = !found || field.key.length > found.key.length;
    if (isLonger && name.startsWith(`${field.key}[`)) found = field;
  }
  return found;
}

/** Whether `key[field]` can only mean a field of one of this array's items, as `qs` writes it when it repeats keys. */
export function holdsBareObjects(member: ConcreteShape): boolean {
  return member.kind === "array" && admits(member.item, "object") && !admitsList(member.item);
}

/**
 * Splits a name into its key and what is between the first bracket after that and the last. A name that the shape has
 * no such place for is left whole.
 */
export function splitName(object: ObjectShape, name: string): [key: string, inner: string] | undefined {
  if (!name.endsWith("]") || object.fields.has(name)) return undefined;
  const field = fieldBeforeBrackets(object, name);
  const key = field?.key ?? name.slice(0, Math.max(name.indexOf("["), 0));
  const shape = field?.shape ?? (key && object.rest);
  if (!shape) return undefined;
  const inner = name.slice(key.length + 1, -1);
  // With no `[string]` entry to take the whole name, leaving it whole would drop a declared field's value.
  const hasNoOtherPlace = !object.rest;
  const takesFields = admits(shape, "object") || (hasNoOtherPlace && admits(shape, "unknown"));
  const takesItems = admitsList(shape) || hasNoOtherPlace;
  const isSplit = takesFields || (takesItems && startsWithIndex(inner)) || alternativesOf(shape).some(holdsBareObjects);
  return isSplit ? [key, inner] : undefined;
}
