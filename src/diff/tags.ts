import { remember } from "../model/records.js";
import type { ConcreteShape, ObjectShape, Scalar } from "../model/shape.js";
import { planOf } from "../walker/plan.js";
import { valuesOf } from "./scalars.js";

const tags = /* @__PURE__ */ new WeakMap<ObjectShape, Map<string, Scalar[]>>();
const variants = /* @__PURE__ */ new WeakMap<ObjectShape, Map<string, ObjectShape[]>>();

/** The required fields that are lists of values, by sorted key. They can tell the members of a union apart. */
export function tagsOf(shape: ObjectShape): Map<string, Scalar[]> {
  const known = tags.get(shape);
  if (known) return known;
  const found = new Map<string, Scalar[]>();
  for (const key of [...shape.fields.keys()].sort()) {
    const field = shape.fields.get(key);
    const lists = field && !field.optional ? planOf(field.shape).members.map(valuesOf) : [];
    if (lists.length && lists.every((list) => list !== undefined)) found.set(key, [...new Set(lists.flat())]);
  }
  return remember(tags, shape, found);
}

/**
 * `{ kind: a or b }` as `{ kind: a }` and `{ kind: b }`, for each tag that two of `rivals` also have.
 * A variant is not split again, since all combinations of tags would be exponentially many.
 */
export function splitsOf(shape: ObjectShape, rivals: ConcreteShape[]): ObjectShape[][] {
  const byKey = variants.get(shape) ?? remember(variants, shape, new Map<string, ObjectShape[]>());
  return [...tagsOf(shape)].flatMap(([key, values]) => {
    if (values.length < 2 || rivals.filter((rival) => rival.kind === "object" && tagsOf(rival).has(key)).length < 2)
      return [];
    const variant = (value: Scalar): ObjectShape => ({
      ...shape,
      fields: new Map(shape.fields).set(key, { key, optional: false, shape: { kind: "enum", values: [value] } }),
    });
    return [byKey.get(key) ?? remember(byKey, key, values.map(variant))];
  });
}
