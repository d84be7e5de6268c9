import { type BigintShape, MAX_BIGINT_DIGITS } from "../../model/shape.js";
import type { Generator } from "../run/run.js";
import { type BigRange, bigBetween, slideWithin } from "./big-range.js";
import { numberHintOf, USUAL_NUMBERS } from "./hints.js";

export function boundsOfBigint(shape: BigintShape): BigRange {
  const longest = 10n ** BigInt(MAX_BIGINT_DIGITS) - 1n;
  const { min = -longest, max = longest } = shape;
  return [min < -longest ? -longest : min, max > longest ? longest : max];
}

/** Half of the values are ones that a `number` would round and a 64-bit column holds, unless the key asks for less. */
export function bigintGenerator(shape: BigintShape, key: string): Generator {
  const [min, max] = boundsOfBigint(shape);
  const hint = numberHintOf(key);
  const [low, high] = hint ?? USUAL_NUMBERS;
  const natural = slideWithin([min, max], [BigInt(low), BigInt(high)]);
  const firstRounded = 2n ** 53n + 1n;
  const lastInt64 = 2n ** 63n - 1n;
  const huge: BigRange = [min > firstRounded ? min : firstRounded, max < lastInt64 ? max : lastInt64];
  const mayBeHuge = huge[0] <= huge[1] && (!hint || hint === numberHintOf("id"));
  return ({ random, prefersSafeIntegers }) =>
    bigBetween(random, mayBeHuge && !prefersSafeIntegers && random() < 0.5 ? huge : natural);
}
