// What becomes of an input that was left blank, or of a group of inputs that all were.
import { isBlob, isPlain } from "../../model/records.js";
import { admits, alternativesOf, type Shape } from "../../model/shape.js";
import { fitsAlone, type Judge } from "../read-text.js";

export interface BlankOptions {
  /** Whether a blank in an optional field is absent even where it would fit. */
  dropsBlanks?: boolean;
  /** With "clear", a blank is the first of `null`, `""` and `[]` that fits. */
  blank?: "clear" | undefined;
}

export function checkBlankOption({ blank }: BlankOptions): void {
  if (blank !== undefined && blank !== "clear") throw new TypeError(`blank is "clear" or left out, not "${blank}"`);
}

/** A place where nothing but blanks were sent. */
interface Blank {
  shape: Shape;
  optional: boolean;
  hasDefault: boolean;
  /** What the blanks were read as. */
  value: unknown;
  isLenient: boolean;
}

/** A file input that was left empty gives a file with no name and no bytes. */
export function isNoFile(value: unknown): boolean {
  return isBlob(value) && !value.size && "name" in value && value.name === "";
}

export const isGroup = (value: unknown): value is object => Array.isArray(value) || isPlain(value);

/** Whether reading left anything of the blanks. The groups inside have been settled, so it need look no deeper. */
function keepsBlanks(value: unknown, keepsNull: boolean): boolean {
  const isKept = (inner: unknown): boolean =>
    isGroup(inner) ? Object.keys(inner).length > 0 : inner === "" || (keepsNull && inner === null);
  return isGroup(value) ? Object.values(value).some(isKept) : isKept(value);
}

/** A browser can't show the file that is stored, so an empty file input doesn't ask for it to be removed. */
function clearedValue(shape: Shape): unknown {
  const members = alternativesOf(shape);
  if (members.some((member) => admits(member.kind === "array" ? member.item : member, "file"))) return undefined;
  return [null, "", []].find((empty) => members.some((member) => fitsAlone(member, empty)));
}

/** The value of such a place, or `undefined` to leave it unset. */
export function settleBlank(blank: Blank, options: BlankOptions, judge: Judge): unknown {
  const { shape, optional, hasDefault, value, isLenient } = blank;
  const hasRows = Array.isArray(value) && value.length > 1 && !admits(shape, "tuple");
  if (hasRows) return value;
  const clears = options.blank === "clear";
  const cleared = clears ? clearedValue(shape) : undefined;
  if (cleared !== undefined) return cleared;
  const fits = alternativesOf(shape).some((member) => judge(member, value));
  // Another member of a union around this place may take the blanks exactly.
  if (!fits && !isLenient) return value;
  const dropsBlanks = options.dropsBlanks && !clears;
  const isOneBlankItem = Array.isArray(value) && value[0] === "" && admits(shape, "array");
  // An input that was left empty takes its default, even where a blank would fit.
  const isDropped = (dropsBlanks && (optional || isOneBlankItem)) || (hasDefault && value === "");
  if (fits && !isDropped && keepsBlanks(value, clears)) return value;
  if (optional) return undefined;
  if (admits(shape, "null")) return null;
  return isOneBlankItem ? [] : value;
}

/** The same for an item of a list, which has to keep its position. */
export function settleBlankItem(shape: Shape, value: unknown, isLenient: boolean, judge: Judge): unknown {
  return admits(shape, "null")
    ? settleBlank({ shape, optional: false, hasDefault: false, value, isLenient }, {}, judge)
    : value;
}
