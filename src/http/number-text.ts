const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
/** A double keeps any 15 digits, and 17 tell each double from the next. */
const SURE_DIGITS = 15;
const DOUBLE_DIGITS = 17;
/** `toExponential` gives no more. */
const MAX_DIGITS = 100;

/** The digits of a number's text, without its exponent and leading zeros. */
function digitsOf(text: string): string {
  return text.replace(/e.*|\D/gi, "").replace(/^0+/, "");
}

export function withoutLastZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** Whether the text is the number as some program prints it: as briefly as can be, or rounded to a fixed length. */
function isPrintedAs(number: number, text: string): boolean {
  const written = digitsOf(text);
  const significant = withoutLastZeros(written);
  if (significant === digitsOf(number.toExponential())) return true;
  // A whole number may be an ID. Its last zeros count, and a longer one would be printed back as another ID.
  const isWhole = !/[.e]/i.test(text);
  const digits = isWhole ? written : significant;
  if (digits.length > (isWhole ? DOUBLE_DIGITS : MAX_DIGITS)) return false;
  const roundedTo = (length: number): string => digitsOf(number.toExponential(length - 1));
  // JavaScript rounds a tie up, where C may round it down.
  return digits === roundedTo(digits.length) || `${digits}5` === roundedTo(digits.length + 1);
}

/** What people and number inputs write, `07` or `.5`, in JSON's syntax. Other text is no more a number than before. */
export function inJsonSyntax(text: string): string {
  return text.replace(/^(-?)(?:0+(?=\d)|(\.))/, (_, sign: string, point?: string) => (point ? `${sign}0.` : sign));
}

/** The number that text in JSON's syntax stands for, unless a double would lose some of its digits. */
export function numberFromText(text: string): number | undefined {
  const match = JSON_NUMBER.exec(text);
  if (!match) return undefined;
  // Adding zero turns -0, which JSON would not keep, into 0.
  const number = Number(text) + 0;
  const [, , , exponent] = match;
  if (!exponent && text.length <= SURE_DIGITS) return number;
  return Number.isFinite(number) && isPrintedAs(number, text) ? number : undefined;
}
