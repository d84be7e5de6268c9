// `min{1}` and `max{9}`, and the exclusive `gt{0}` and `lt{1}`: bounds on a number, a string's length or a file's size.
import { fail } from "../../model/contract-error.js";
import type { Path } from "../../model/shape.js";
import { conflict } from "../faults.js";
import {
  type IsDecimal,
  type IsInteger,
  type IsWhole,
  isDecimalNumeral,
  isInteger,
  isWhole,
} from "../field/numerals.js";
import { type Decorator, type Decorators, type Insist, insist, type Word } from "../field/word.js";

const A_WHOLE_NUMBER = "a whole number in braces";
const A_NUMBER = "a number in braces";

export function parseBound(word: Word): number | bigint {
  if (word.type === "number") insist(isDecimalNumeral(word.argument), word, A_NUMBER);
  else insist((word.type === "bigint" ? isInteger : isWhole)(word.argument), word, A_WHOLE_NUMBER);
  return word.type === "bigint" ? BigInt(word.argument) : Number(word.argument);
}

export type ParseBound<Slot, Text extends string, Type, Argument extends string> = Type extends "number"
  ? Insist<IsDecimal<Argument>, Text, typeof A_NUMBER, Decorator<Slot, Text>>
  : Insist<
      Type extends "bigint" ? IsInteger<Argument> : IsWhole<Argument>,
      Text,
      typeof A_WHOLE_NUMBER,
      Decorator<Slot, Text>
    >;

/** Refuses bounds that leave no room. It has no twin, since the compiler can't compare numbers cheaply. */
export function checkBounds(bounds: Pick<Decorators, "min" | "max" | "gt" | "lt">, path: Path): void {
  for (const lowerName of ["min", "gt"] as const) {
    for (const upperName of ["max", "lt"] as const) {
      const { [lowerName]: lower = -Infinity, [upperName]: upper = Infinity } = bounds;
      const mayMeet = lowerName === "min" && upperName === "max";
      const leavesRoom = mayMeet ? lower <= upper : lower < upper;
      if (!leavesRoom) fail(path, "conflict", conflict(`${upperName} ${upper}`, `${lowerName} ${lower}`));
    }
  }
}
