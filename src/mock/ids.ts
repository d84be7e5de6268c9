import type { Field } from "../model/shape.js";
import type { Generator } from "./run.js";

/** Keeps an `id` from repeating within the innermost array. `another` is for when `generate` gives an example. */
export function distinctId(field: Field, generate: Generator, another: Generator): Generator {
  return (run, reach) => {
    let id = generate(run, reach);
    const { array } = run;
    if (!array) return id;
    // The items' own ids share one set, whichever member of a union each item is.
    const scope = run.depth === array.depth ? undefined : field;
    array.ids ??= new Map();
    const used = array.ids.get(scope) ?? new Set();
    array.ids.set(scope, used);
    // Enough draws to find the last free value of a small range all but surely.
    for (let left = 25 * (used.size + 1); left > 0 && used.has(id); left--) id = another(run, reach);
    // The shape has run out of values, so they start over.
    if (used.has(id)) used.clear();
    used.add(id);
    return id;
  };
}
