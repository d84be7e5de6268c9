import type { Random } from "../run/random.js";

/** Both ends are included. */
export type BigRange = [low: bigint, high: bigint];

export function bigBetween(random: Random, [low, high]: BigRange): bigint {
  const choices = high - low + 1n;
  let bits = 0n;
  // One more draw than the range needs keeps the remainder from favouring low values.
  for (let left = choices << 32n; left > 0n; left >>= 32n) bits = (bits << 32n) | BigInt(random() * 2 ** 32);
  return low + (bits % choices);
}

/** A range, slid to lie within the bounds; or all of the bounds, if they are narrower. */
export function slideWithin([min, max]: BigRange, [low, high]: BigRange): BigRange {
  const width = high - low;
  if (width >= max - min) return [min, max];
  if (low < min) return [min, min + width];
  return high > max ? [max - width, max] : [low, high];
}

/** Each whole number of a range: upward from the one nearest to 1, then downward. */
export function* outwardFromOne([low, high]: BigRange): Iterable<bigint> {
  if (low > high) return;
  const [start] = slideWithin([low, high], [1n, 1n]);
  for (let value = start; value <= high; value++) yield value;
  for (let value = start - 1n; value >= low; value--) yield value;
}
