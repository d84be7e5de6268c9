import type { Field } from "../../model/shape.js";
import type { Generator, Run } from "../run/run.js";

/** Enough draws to find the last free value of a small range all but surely. */
const DRAWS_PER_USED_ID = 25;

/** Frees the ids of a value that is thrown away: all but the first `kept` of the innermost array. */
export function releaseIds({ array }: Run, kept: number): void {
  for (const [used, id] of array?.taken?.splice(kept) ?? []) used.delete(id);
}

/** Keeps an `id` from repeating within the innermost array. `another` is for when `generate` gives an example. */
export function distinctId(field: Field, generate: Generator, another: Generator): Generator {
  return (run, budget) => {
    let id = generate(run, budget);
    const { array } = run;
    if (!array) return id;
    // The items' own ids share one set, whichever member of a union each item is.
    const owner = run.depth === array.depth ? undefined : field;
    array.ids ??= new Map();
    const used = array.ids.get(owner) ?? new Set();
    array.ids.set(owner, used);
    for (let left = DRAWS_PER_USED_ID * (used.size + 1); left > 0 && used.has(id); left--) id = another(run, budget);
    // The shape has run out of values, so they start over.
    if (used.has(id)) used.clear();
    used.add(id);
    array.taken ??= [];
    array.taken.push([used, id]);
    return id;
  };
}
