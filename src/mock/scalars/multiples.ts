// Multiples are counted in whole steps and written as decimals, since 7 * 0.01 is not 0.07 in floating point.
import { misfitOf } from "../../model/misfit.js";
import { decimalOf } from "../../model/multiple.js";
import type { NumberShape } from "../../model/shape.js";
import type { BigRange } from "./big-range.js";

export type Range = [low: number, high: number];

/** The numbers that are a multiple of each step of a shape, by their index: 0 is at 0. */
export interface Multiples {
  indexesIn: (range: Range) => BigRange;
  /** Nothing if that number doesn't fit the shape, as when it has more digits than a `number` keeps. */
  at: (index: bigint) => number | undefined;
}

function leastCommonMultiple(first: bigint, second: bigint): bigint {
  let [divisor, rest] = [first, second];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return (first / divisor) * second;
}

export function multiplesOf(shape: NumberShape, steps: number[]): Multiples {
  const decimals = steps.map(decimalOf);
  const exponent = Math.min(...decimals.map((step) => step.exponent));
  const digits = decimals
    .map((step) => step.digits * 10n ** BigInt(step.exponent - exponent))
    .reduce(leastCommonMultiple);

  function indexAtOrBelow(value: number): bigint {
    const bound = decimalOf(value);
    const shift = bound.exponent - exponent;
    const dividend = bound.digits * 10n ** BigInt(Math.max(shift, 0));
    const divisor = digits * 10n ** BigInt(Math.max(-shift, 0));
    const quotient = dividend / divisor;
    return quotient * divisor > dividend ? quotient - 1n : quotient;
  }

  return {
    indexesIn: ([low, high]) => [-indexAtOrBelow(-low), indexAtOrBelow(high)],
    at(index) {
      const value = Number(`${index * digits}e${exponent}`);
      return misfitOf(shape, value) ? undefined : value;
    },
  };
}

/** The multiple at an index, or else at a rounder one, which has fewer digits to lose. */
export function multipleNear({ at }: Multiples, index: bigint): number | undefined {
  const sign = index < 0n ? -1n : 1n;
  for (let unit = 1n; ; unit *= 10n) {
    const rounded = index - (index % unit);
    const value = at(rounded) ?? at(rounded + sign * unit);
    if (value !== undefined || rounded === 0n) return value;
  }
}
