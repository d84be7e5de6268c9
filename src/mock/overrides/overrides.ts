import { unwrapped } from "../../http/json-view.js";
import { shapeUnder } from "../../http/places.js";
import { blobOf, isBuffer } from "../../http/write-bytes.js";
import { bestScoring, type Memo, resultsFor } from "../../model/choice.js";
import { MAX_VALUE_DEPTH } from "../../model/depth.js";
import { createNumbering, duplicatesIn } from "../../model/duplicates.js";
import { type Container, isContainer } from "../../model/kinds.js";
import { misfitOf } from "../../model/misfit.js";
import { isPlain, isRecord, readKey, remember, writeKey } from "../../model/records.js";
import {
  type ArrayShape,
  admits,
  type ConcreteShape,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../model/shape.js";
import { planOf } from "../../walker/plan.js";
import { estimateOf, isMockable } from "../size/size-estimate.js";
import { candidatesFor, fitsExactly } from "./candidates.js";

/** A deep partial. A file is given whole, and so is a branded value, which would pass for an object. */
export type Overrides<Value> = Value extends Blob | string | number | bigint
  ? Value
  : Value extends readonly (infer Item)[]
    ? number extends Value["length"]
      ? readonly Overrides<Item>[]
      : { readonly [Index in keyof Value]?: Overrides<Value[Index]> | undefined }
    : Value extends object
      ? { readonly [Key in keyof Value]?: Overrides<Value[Key]> | undefined }
      : Value;

const ANYTHING: Shape = { kind: "unknown" };

/** A value of the wrong type, or under an unknown key, speaks more against a member than one that breaks a rule. */
const WRONG_TYPE_FAULTS = 2;
const BROKEN_RULE_FAULTS = 1;

const COMPLETION_ATTEMPTS = 40;

/** A `bigint` stays one where the shape has it, though the program may have given it a `toJSON`. */
function seenAs(shape: Shape, given: unknown, key: string | number): unknown {
  return typeof given === "bigint" && admits(shape, "bigint") ? given : unwrapped(given, key);
}

function checkOverrideDepth(depth: number): void {
  if (depth >= MAX_VALUE_DEPTH) throw new TypeError(`overrides has a cycle, or more than ${MAX_VALUE_DEPTH} levels`);
}

/** Lays overrides, as JSON sees them, over a mock, which it may change. `make` mocks whatever they leave incomplete. */
export function applyOverrides(
  root: Shape,
  mock: unknown,
  overrides: unknown,
  make: (shape: Shape) => unknown,
): unknown {
  const faultCounts: Memo<number> = new Map();

  /** How many of an override's values break a shape. What the override leaves out is no fault. */
  function faultsOf(shape: ConcreteShape, override: unknown, depth: number): number {
    if (override === undefined) return 0;
    const misfit = misfitOf(shape, override);
    if (misfit === "type") return WRONG_TYPE_FAULTS;
    // An override may leave out the end of a tuple.
    const isUnfinished = shape.kind === "tuple" && misfit === "too_small";
    const ownFaults = misfit && !isUnfinished ? BROKEN_RULE_FAULTS : 0;
    if (!isContainer(shape)) return ownFaults;
    checkOverrideDepth(depth);
    const known = resultsFor(faultCounts, shape);
    let faults = known.get(override);
    if (faults !== undefined) return faults;
    faults = ownFaults;
    // `misfitOf` has just shown that it is an object or an array.
    for (const [key, given] of Object.entries(override as object)) {
      const inner = shapeUnder(shape, Array.isArray(override) ? Number(key) : key);
      const item = seenAs(inner ?? ANYTHING, given, key);
      let fewest = inner || item !== undefined ? WRONG_TYPE_FAULTS : 0;
      for (const member of inner ? planOf(inner).members : [])
        fewest = Math.min(fewest, faultsOf(member, item, depth + 1));
      faults += fewest;
    }
    return remember(known, override, faults);
  }

  /** The members that an override breaks least. Beside `unknown`, which nothing breaks, they must have no fault. */
  function closestMembers(shape: Shape, override: object, depth: number): Container[] {
    const faultsIn = (member: Container): number => faultsOf(member, override, depth);
    const closest = bestScoring(candidatesFor(shape, override), (member) => -faultsIn(member));
    return admits(shape, "unknown") ? closest.filter((member) => !faultsIn(member)) : closest;
  }

  function merge(shape: Shape, base: unknown, given: unknown, key: string | number, depth: number): unknown {
    const override = isBuffer(given) && admits(shape, "file") ? blobOf(given) : seenAs(shape, given, key);
    if (override === undefined) return base === undefined ? make(shape) : base;
    if (!Array.isArray(override) && !isPlain(override)) return override;
    checkOverrideDepth(depth);
    if (!planOf(shape).isAmbiguous) return mergeInto(candidatesFor(shape, override)[0], base, override, depth);
    const closest = closestMembers(shape, override, depth);
    const memberOfBase = closest.find((member) => fitsExactly(member, base));
    if (memberOfBase) return mergeInto(memberOfBase, base, override, depth);
    const mockable = closest.find((member) => isMockable(estimateOf(member)));
    return mergeInto(mockable ?? closest[0], undefined, override, depth);
  }

  /** `member` is one of the override's candidates, or nothing if the contract has no place for it. */
  function mergeInto(
    member: Container | undefined,
    base: unknown,
    override: unknown[] | Record<string, unknown>,
    depth: number,
  ): unknown[] | Record<string, unknown> {
    if (!member) {
      return Array.isArray(override)
        ? mergeItems(undefined, base, override, depth)
        : mergeFields(undefined, base, override, depth);
    }
    // `candidatesFor` pairs lists with arrays and objects with records, hence the casts.
    switch (member.kind) {
      case "array":
        return mergeItems(member, base, override as unknown[], depth);
      case "tuple":
        return mergePlaces(member, base, override as unknown[], depth);
      case "object":
        return mergeFields(member, base, override as Record<string, unknown>, depth);
    }
  }

  function mergeItems(shape: ArrayShape | undefined, base: unknown, override: unknown[], depth: number): unknown[] {
    const item = shape?.item ?? ANYTHING;
    let items: unknown = base;
    const isShort = !Array.isArray(base) || base.length < override.length;
    // The items are mocked as one array, so that their ids differ.
    if (shape && isShort && override.some(isPlain))
      items = make({ kind: "array", item, count: override.length, unique: shape.unique ?? false });
    const merged = Array.from(override, (partial, index) =>
      merge(item, Array.isArray(items) ? items[index] : undefined, partial, index, depth + 1),
    );
    return shape?.unique ? withoutRepeats(shape, merged, override, depth) : merged;
  }

  /** Completing items can make them alike. Those are completed anew, unless the override is whole as it stands. */
  function withoutRepeats(shape: ArrayShape, merged: unknown[], override: unknown[], depth: number): unknown[] {
    for (let attempt = 0; attempt < COMPLETION_ATTEMPTS; attempt++) {
      const repeats = [...duplicatesIn(merged, createNumbering())];
      if (!repeats.length) break;
      if (fitsExactly(shape, override))
        return Array.from(override, (item, index) => merge(ANYTHING, undefined, item, index, depth + 1));
      for (const [index] of repeats) merged[index] = merge(shape.item, undefined, override[index], index, depth + 1);
    }
    return merged;
  }

  function mergePlaces({ items }: TupleShape, base: unknown, override: unknown[], depth: number): unknown[] {
    const bases: unknown[] = Array.isArray(base) ? base : [];
    return Array.from({ length: Math.max(items.length, override.length) }, (_, index) =>
      merge(items[index] ?? ANYTHING, bases[index], override[index], index, depth + 1),
    );
  }

  function mergeFields(
    shape: ObjectShape | undefined,
    base: unknown,
    override: Record<string, unknown>,
    depth: number,
  ): Record<string, unknown> {
    const start = shape && (isPlain(base) ? base : make(shape));
    const record = isRecord(start) ? start : {};
    for (const [key, partial] of Object.entries(override)) {
      const field = shape?.fields.get(key);
      const inner = field?.shape ?? shape?.rest ?? ANYTHING;
      if (partial !== undefined) writeKey(record, key, merge(inner, readKey(record, key), partial, key, depth + 1));
      else if (!field || field.optional) delete record[key];
    }
    return record;
  }

  return merge(root, mock, overrides, "", 0);
}
