import { createNumbering, fingerprintOf } from "../../model/duplicates.js";
import { isPlain } from "../../model/records.js";
import { type Run, spend, spendOnText } from "../run/run.js";

/** Makes a function that tells whether a value differs from all that it was given before. */
export function createNoveltyTest(): (value: unknown) => boolean {
  const numbering = createNumbering();
  const seen = new Set<string>();
  return (value) => {
    const fingerprint = fingerprintOf(numbering, value);
    if (seen.has(fingerprint)) return false;
    seen.add(fingerprint);
    return true;
  };
}

/** A deep copy, since the values from `eachValue` share their parts and the items of a mock must not. */
export function unsharedCopyOf(run: Run, value: unknown): unknown {
  if (typeof value === "string") spendOnText(run, value);
  if (!Array.isArray(value) && !isPlain(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, unsharedCopyOf(run, item)] as const);
  spend(run, entries.length);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
