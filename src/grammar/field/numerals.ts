// How numbers are written in braces. Each type and its function accept the same text.
import { MAX_BIGINT_DIGITS } from "../../model/shape.js";

export function isWhole(text: string): boolean {
  return /^(0|[1-9]\d*)$/.test(text);
}

export type IsWhole<Text> = Text extends `${infer Whole extends bigint}`
  ? bigint extends Whole
    ? false
    : Text extends `-${string}`
      ? false
      : true
  : false;

/** A whole number that may be negative. Reading one of more digits than a value may have would only waste time. */
export function isInteger(text: string): boolean {
  return /^(0|-?[1-9]\d*)$/.test(text) && text.replace("-", "").length <= MAX_BIGINT_DIGITS;
}

export type IsInteger<Text> = Text extends "-0" ? false : IsWhole<Text extends `-${infer Digits}` ? Digits : Text>;

/** Any finite number in decimal digits, with or without an exponent. */
export function isDecimalNumeral(text: string): boolean {
  return /^[-+.\de]+$/i.test(text) && Number.isFinite(Number(text));
}

export type IsDecimal<Text extends string> = Text extends `${number}`
  ? Lowercase<Text> extends `${string}${" " | "\t" | "\n" | "x" | "o" | "b"}${string}`
    ? false
    : true
  : false;

/** Longer than any number that JavaScript prints, and short enough to keep the search for zeros quick. */
const MAX_PLAIN_LENGTH = 99;

/** A number as JavaScript prints it, give or take trailing zeros: the compiler reads no other spelling as a literal. */
export function isPlainNumber(text: string): boolean {
  if (text.length > MAX_PLAIN_LENGTH) return false;
  const hasFraction = text.includes(".") && !text.includes("e");
  const trimmed = hasFraction ? text.replace(/\.?0*$/, "") : text;
  const value = Number(trimmed);
  return Number.isFinite(value) && `${value}` === trimmed;
}

/** The literal, or `undefined` if the text is not a plain number. */
export type PlainNumber<Text> = (
  Text extends `${string}e${string}`
    ? Text
    : Text extends `${string}.${string}`
      ? WithoutZeros<Text>
      : Text
) extends `${infer Value extends number}`
  ? number extends Value
    ? undefined
    : Value
  : undefined;

type WithoutZeros<Text> = Text extends `${infer Rest}0`
  ? WithoutZeros<Rest>
  : Text extends `${infer Rest}.`
    ? Rest
    : Text;
