// How numbers are written in braces. Each type and its function accept the same text.

export type IsWhole<Text> = Text extends `${infer Whole extends bigint}`
  ? bigint extends Whole
    ? false
    : Text extends `-${string}`
      ? false
      : true
  : false;

export function isWhole(text: string): boolean {
  return /^(0|[1-9]\d*)$/.test(text);
}

export type IsCount<Text> = Text extends "10000"
  ? true
  : Text extends `${infer _One}${infer _Two}${infer _Three}${infer _Four}${infer _Five}${string}`
    ? false
    : IsWhole<Text>;

export function isCount(text: string): boolean {
  return isWhole(text) && +text <= 10000;
}

export type IsBound<Text extends string> = Text extends `${number}`
  ? Lowercase<Text> extends `${string}${" " | "\t" | "\n" | "x" | "o" | "b"}${string}`
    ? false
    : true
  : false;

export function isBound(text: string): boolean {
  return /^[-+.\de]+$/i.test(text) && Number.isFinite(+text);
}

type WithoutZeros<Text> = Text extends `${infer Rest}0`
  ? WithoutZeros<Rest>
  : Text extends `${infer Rest}.`
    ? Rest
    : Text;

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

/** A number as JavaScript prints it, give or take trailing zeros: the compiler reads no other spelling as a literal. */
export function isPlainNumber(text: string): boolean {
  if (text.length > 99) return false;
  const trimmed = /^[^e]*\.[^e]*$/.test(text) ? text.replace(/\.?0*$/, "") : text;
  return Number.isFinite(+trimmed) && `${+trimmed}` === trimmed;
}
