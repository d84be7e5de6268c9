import type { NumberFormat } from "../../formats/table.js";
import { nextAbove } from "../../model/next-above.js";
import type { NumberShape } from "../../model/shape.js";
import { between } from "../run/random.js";
import type { ScalarContext } from "../run/run.js";
import { bigBetween, outwardFromOne, slideWithin } from "./big-range.js";
import { type NumberHint, numberHintOf, USUAL_NUMBERS } from "./hints.js";
import { multipleNear, multiplesOf, type Range } from "./multiples.js";

type NumberMaker = (context: ScalarContext) => number;

/** How many multiples there are to draw from, at the least, when the step is large for the natural range. */
const FEWEST_MULTIPLES = 10n;
/** How many multiples in a row may have too many digits before a list of them ends. */
const MAX_SKIPPED = 1000;

/** Each gives nothing if no number of its format lies within the bounds. */
const MAKERS: Record<NumberFormat, (bounds: Range, hint?: NumberHint) => NumberMaker | undefined> = {
  int: (bounds, hint = USUAL_NUMBERS) => whole(bounds, hint),
  bigint: (bounds) => whole(bounds, [1e14, 999_999_999_999_999]),
  float: (bounds, hint = [1, 999]) => fractional(bounds, hint),
};

export function numberMaker(shape: NumberShape, key: string): NumberMaker | undefined {
  const { format } = shape;
  const [min, max] = boundsOf(shape);
  const hint = numberHintOf(key);
  if (min > max) return undefined;
  const usual = hint ?? USUAL_NUMBERS;
  if (shape.multiplesOf) return stepped(shape, usual);
  if (format) return MAKERS[format]([min, max], hint);
  const [, , hasDecimals = false] = usual;
  const needsDecimals = hasDecimals || max - min <= 1;
  const wholeMaker = needsDecimals ? undefined : whole([min, max], usual);
  return wholeMaker ?? MAKERS.float([min, max], hint);
}

/** The lowest and the highest value that a shape's bounds and format allow. */
function boundsOf({ format, min = -Infinity, max = Infinity, gt = -Infinity, lt = Infinity }: NumberShape): Range {
  const limit = format === "int" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  return [Math.max(-limit, min, nextAbove(gt)), Math.min(limit, max, -nextAbove(-lt))];
}

function stepsOf({ format, multiplesOf: steps = [] }: NumberShape): number[] {
  return format === "int" || format === "bigint" ? [...steps, 1] : steps;
}

function stepped(shape: NumberShape, hint: NumberHint): NumberMaker | undefined {
  const multiples = multiplesOf(shape, stepsOf(shape));
  const bounds = boundsOf(shape);
  const [first, last] = multiples.indexesIn(bounds);
  if (first > last) return undefined;
  const [low, high] = multiples.indexesIn(rangeWithin(bounds, hint));
  const natural = slideWithin([first, last], [low, high - low < FEWEST_MULTIPLES ? low + FEWEST_MULTIPLES - 1n : high]);
  const spare = multipleNear(multiples, natural[0]) ?? multipleNear(multiples, natural[1]);
  if (spare === undefined) return undefined;
  return ({ random }) => multipleNear(multiples, bigBetween(random, natural)) ?? spare;
}

/** The numbers of a shape that can be mocked, each once. With no step of its own: whole ones, then ever finer ones. */
export function* eachNumber(shape: NumberShape): Iterable<number> {
  const steps = stepsOf(shape);
  const decimalSteps = Array.from({ length: 324 }, (_, places) => [Number(`1e-${places}`)]);
  const seen = new Set<number>();
  for (const grid of steps.length ? [steps] : decimalSteps) {
    const multiples = multiplesOf(shape, grid);
    let skipped = 0;
    for (const index of outwardFromOne(multiples.indexesIn(boundsOf(shape)))) {
      const value = multiples.at(index);
      if (value !== undefined && !seen.has(value)) {
        seen.add(value);
        skipped = 0;
        yield value;
      } else if (++skipped > MAX_SKIPPED) return;
    }
  }
}

/** The natural range, slid to lie within the bounds; or all of the bounds, if they are narrower. */
function rangeWithin([min, max]: Range, [low, high]: NumberHint): Range {
  if (low < min) return [min, Math.min(max, min + (high - low))];
  return high > max ? [Math.max(min, max - (high - low)), max] : [low, high];
}

// Adding zero turns -0, which JSON would not keep, into 0.

function whole([min, max]: Range, hint: NumberHint): NumberMaker | undefined {
  if (Math.ceil(min) > Math.floor(max)) return undefined;
  const [low, high] = rangeWithin([Math.ceil(min), Math.floor(max)], hint);
  return ({ random }) => between(random, low, high) + 0;
}

function fractional(bounds: Range, hint: NumberHint): NumberMaker {
  const [low, high] = rangeWithin(bounds, hint);
  return ({ random }) => {
    const cents = between(random, Math.round(low * 100), Math.round(high * 100));
    for (const step of [0, 1, -1, 2, -2, 50, -50]) {
      const value = (cents + step) / 100;
      if (value >= low && value <= high && !Number.isInteger(value)) return value;
    }
    // The bounds leave no room for two decimals, and being valid matters more than the look.
    return Math.min(high, low + (high - low) * random()) + 0;
  };
}
