import { alternativesOf, type Shape } from "../../model/shape.js";
import { fitsShape } from "../values.js";

/** Near the end of 32 bits: past any table's IDs, and within every database's integers. */
export const FAR_NUMBER = 2_147_000_000;

/** An ID that fits the shape and that no record has. There is none where the shape leaves too few to be sure. */
export function unknownIdFor(shape: Shape, index: number): unknown {
  if (alternativesOf(shape).some(({ kind }) => kind === "enum")) return undefined;
  const number = FAR_NUMBER + index;
  const hex = number.toString(16);
  // Digits come first for a string too, since they are what a parameter without a declared shape most often holds.
  const candidates = [
    number,
    BigInt(number),
    `${number}`,
    `${hex}-0000-4000-8000-000000000000`,
    hex.padEnd(24, "0"),
    `none-${hex}`,
  ];
  return candidates.find((candidate) => fitsShape(shape, candidate));
}
