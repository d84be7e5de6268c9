import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import type { Path } from "../model/shape.js";
import { NEED, needs, unknownKey } from "./messages.js";
import type { Scope } from "./scope.js";

export function refuseUnknownKeys(
  scope: Scope,
  keys: string[],
  known: readonly string[],
  place: string,
  path: Path,
): void {
  for (const key of keys) {
    if (known.includes(key)) continue;
    scope.attempt(() => fail([...path, key], "unknown_key", unknownKey(key, place) + didYouMean(key, known)), 0);
  }
}

/** The keys of an object, less the `x-` keys that belong to other tools. */
export function ownKeys(record: object): string[] {
  return Object.keys(record).filter((key) => !key.startsWith("x-"));
}

export function failNeeding(path: Path, need: string): never {
  return fail(path, "invalid_value", needs(`${path.at(-1) ?? "contract"}`, need));
}

/** An object that may be left out. */
export function recordAt(scope: Scope, value: unknown, path: Path): Record<string, unknown> {
  return isRecord(value) ? value : value === undefined ? {} : scope.attempt(() => failNeeding(path, NEED.record), {});
}
