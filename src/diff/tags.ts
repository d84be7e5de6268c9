import { compareText } from "../model/lists.js";
import { remember } from "../model/records.js";
import type { ConcreteShape, ObjectShape, Scalar } from "../model/shape.js";
import { tagsOf } from "../model/tags.js";
import { listedValuesOf } from "./scalars.js";

const tags = /* @__PURE__ */ new WeakMap<ObjectShape, Map<string, Scalar[]>>();
const variants = /* @__PURE__ */ new WeakMap<ObjectShape, Map<string, ObjectShape[]>>();

/** Sorted by key, so that the order of fields doesn't show. Here a boolean or `null` is a list of values too. */
export function sortedTagsOf(shape: ObjectShape): Map<string, Scalar[]> {
  const known = tags.get(shape);
  if (known) return known;
  const sorted = [...tagsOf(shape, listedValuesOf)].sort(([one], [other]) => compareText(one, other));
  return remember(tags, shape, new Map(sorted.map(([key, values]) => [key, [...new Set(values)]])));
}

/**
 * `{ kind: a or b }` as `{ kind: a }` and `{ kind: b }`, for each tag that two of `rivals` also have.
 * A variant is not split again, since all combinations of tags would be exponentially many.
 */
export function splitsOf(shape: ObjectShape, rivals: ConcreteShape[]): ObjectShape[][] {
  const byKey = variants.get(shape) ?? remember(variants, shape, new Map<string, ObjectShape[]>());
  return [...sortedTagsOf(shape)].flatMap(([key, values]) => {
    if (
      values.length < 2 ||
      rivals.filter((rival) => rival.kind === "object" && sortedTagsOf(rival).has(key)).length < 2
    )
      return [];
    const variant = (value: Scalar): ObjectShape => ({
      ...shape,
      fields: new Map(shape.fields).set(key, { key, optional: false, shape: { kind: "enum", values: [value] } }),
    });
    return [byKey.get(key) ?? remember(byKey, key, values.map(variant))];
  });
}
