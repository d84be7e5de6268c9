import { fail } from "../../model/contract-error.js";
import type { Field, Path, Shape, Style } from "../../model/shape.js";
import type { Locale } from "./locale.js";
import type { Random } from "./random.js";

export const MAX_VALUES = 1_000_000;
/** What a mock stays within, unless its required fields or a `count` ask for more. */
export const MAX_DEFAULT_VALUES = 5000;

/** The usual length of an array, and of one inside another. */
export const ARRAY_LENGTH = 6;
export const INNER_ARRAY_LENGTH = 2;

/** How many keys a mock adds to an object whose keys are free. */
export const REST_KEYS = 2;

const CHARACTERS_PER_VALUE = 128;

export type Optionals = "always" | "sometimes" | "never";

/** A point in the life of a record. */
export interface Moment {
  /** When that life begins, in days since 1970. */
  firstDay: number;
  daysLater: number;
  /** The minute of the day. */
  minute: number;
}

/** All that a scalar is made from. */
export interface ScalarContext {
  random: Random;
  /** English without it. */
  locale?: Locale | undefined;
  /** What a date or a time shows. Any moment without it. */
  moment?: Moment | undefined;
}

export type TextMaker = (context: ScalarContext) => string;

interface ArrayInProgress {
  /** That of its items. */
  depth: number;
  /** The ids used in its items, by field for nested objects. */
  ids?: Map<Field | undefined, Set<unknown>>;
  /** The same ids in order, each with its set. */
  taken?: [used: Set<unknown>, id: unknown][];
}

/** Ends a try that has passed its `limit`. It never reaches a user, so it is no `Error` and costs no stack trace. */
export class OverTarget {}

/** The state of making one mock. */
export interface Run extends ScalarContext {
  optionals: Optionals;
  /** Whether to do without the heavy fields and members that it can, after a try with them grew too large. */
  isSparing: boolean;
  /** Whether strings have to travel in a header, a cookie or a path. */
  isOnWire: boolean;
  /** Whether the keys are the names of headers. */
  isHeader: boolean;
  /** Whether a `bigint` stays within 2^53 if its bounds allow. */
  prefersSafeIntegers: boolean;
  /** Where the contract has the shape, for errors. */
  path: Path;
  /** In a query or a form, the style of the field being made. */
  style: Style | undefined;
  /** The most items of an array without a `count`, and the most free keys of an object. */
  longestList: number;
  values: number;
  /** The number of values past which this try is given up for a smaller one. */
  limit: number;
  /** The values that were thrown away because they fit two members of a union. */
  discarded: number;
  /** The unions for which no value was found that fits just one member. */
  ambiguous: Shape[];
  /** The shapes around the value being made that are on their second try, after one that text could not carry. */
  refilling: Shape[];
  depth: number;
  /** What the facts of the innermost object follow from, and the depth of its fields. */
  recordSeed: number;
  recordDepth: number;
  /** The depth of the items of the innermost array or tuple. */
  listDepth: number;
  /** The heavy objects and arrays around the value being made. */
  open: Set<Shape>;
  /** The innermost array around it. */
  array?: ArrayInProgress | undefined;
}

/** `budget` is the depth budget: how many more times the value may branch into a heavy shape that it could do without. */
export type Generator = (run: Run, budget: number) => unknown;

export function failTooLarge(path: Path): never {
  const fix = "lower a count or min_items, or give an example";
  return fail(path, "too_large", `A mock would have more than 1,000,000 values: ${fix}`);
}

/** Long text counts as several values, or a mock of it could fill the memory. */
export function spendOnText(run: Run, text: string): void {
  const values = Math.floor(text.length / CHARACTERS_PER_VALUE);
  run.limit += values;
  spend(run, values);
}

export function spend(run: Run, values: number): void {
  run.values += values;
  if (run.values > MAX_VALUES) failTooLarge(run.path);
  if (run.values > run.limit) throw new OverTarget();
}
