import { MAX_BIGINT_DIGITS } from "../model/shape.js";
import { mismatch } from "../walker/message.js";
import { withoutLastZeros } from "./number-text.js";

const JSON_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

export const TOO_LONG: unique symbol = Symbol();

export function tooManyDigits(): string {
  return mismatch(`a whole number of at most ${MAX_BIGINT_DIGITS} digits`, "a longer one");
}

/** The whole number that text in JSON's syntax stands for, as `12`, `1.0` and `1e3` do. */
export function bigintFromText(text: string): bigint | typeof TOO_LONG | undefined {
  const match = JSON_NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const written = `${whole}${fraction}`.replace(/^0+/, "");
  const significant = withoutLastZeros(written);
  if (!significant) return BigInt(0);
  const zeros = Number(exponent) - fraction.length + written.length - significant.length;
  if (zeros < 0) return undefined;
  return significant.length + zeros > MAX_BIGINT_DIGITS ? TOO_LONG : BigInt(sign + significant + "0".repeat(zeros));
}
