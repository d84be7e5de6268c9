// What the inputs of a form library hold besides text, and how each says that it was left empty.
import { misfitOf } from "../../model/misfit.js";
import { remember } from "../../model/records.js";
import { alternativesOf, type Shape } from "../../model/shape.js";
import { builtInTypeOf } from "../json-view.js";
import { MAX_NAME_DEPTH } from "../write-pairs.js";
import { isGroup, isNoFile } from "./blanks.js";

export const isFileList = (value: unknown): value is ArrayLike<Blob> => builtInTypeOf(value) === "FileList";
export const isDate = (value: unknown): value is Date => builtInTypeOf(value) === "Date";

export function isLeftEmpty(given: unknown): boolean {
  if (isFileList(given)) return !given.length;
  return given === undefined || Number.isNaN(isDate(given) ? given.getTime() : given) || isNoFile(given);
}

/** An unchecked box gives `false`, and a radio group `null`. They are empty only where they don't fit. */
export function isEmpty(shape: Shape, given: unknown): boolean {
  if (given === false || given === null) return alternativesOf(shape).every((member) => misfitOf(member, given));
  return isLeftEmpty(given);
}

export const FULLNESS = { nothing: 0, blank: 1, unchecked: 2, entered: 3 } as const;

/** That of the fullest input in a value. `known` keeps each group from being searched once for each level above it. */
export function fullnessOf(given: unknown, depth: number, known: Map<object, number>): number {
  if (given === undefined) return FULLNESS.nothing;
  if (given === false || given === null) return FULLNESS.unchecked;
  if (!isGroup(given)) return given === "" || isLeftEmpty(given) ? FULLNESS.blank : FULLNESS.entered;
  const found = depth > MAX_NAME_DEPTH ? FULLNESS.entered : known.get(given);
  if (found !== undefined) return found;
  let fullest: number = FULLNESS.nothing;
  for (const inner of Object.values(given)) {
    fullest = Math.max(fullest, fullnessOf(inner, depth + 1, known));
    if (fullest === FULLNESS.entered) break;
  }
  return remember(known, given, fullest);
}
