import { formats, type StringFormat } from "../formats/table.js";
import { misfitOf } from "../model/misfit.js";
import type { ConcreteShape, NumberShape, Scalar, StringShape } from "../model/shape.js";

type Range = [min: number, max: number];

/** Every value of a shape that is a list of values. */
export function valuesOf(shape: ConcreteShape): Scalar[] | undefined {
  if (shape.kind === "enum") return shape.values;
  if (shape.kind === "boolean") return [true, false];
  if (shape.kind === "null") return [null];
  if (shape.kind === "number" && shape.min !== undefined && shape.min === shape.max) return [shape.min];
  return shape.kind === "string" && shape.max === 0 ? [""] : undefined;
}

/** Whether each value of a shape that is no object or array is sure to fit one of `members`. */
export function isScalarInside(shape: ConcreteShape, members: ConcreteShape[]): boolean {
  const values = valuesOf(shape);
  if (values) return values.every((value) => members.some((member) => !misfitOf(member, value)));
  if (shape.kind === "number") return isNumberInside(shape, members);
  if (shape.kind === "string") return isStringInside(shape, members);
  return members.some(({ kind }) => kind === shape.kind);
}

/** Whether `ranges` leave no gap in a range, of whole numbers or of all numbers. */
function isSpanned([min, max]: Range, ranges: Range[], isWhole: boolean): boolean {
  let next = min;
  for (const [from, to] of ranges.sort(([left], [right]) => left - right)) {
    if (from > next) return false;
    if (to >= max) return true;
    next = Math.max(next, isWhole ? Math.floor(to) + 1 : to);
  }
  return false;
}

function isWholeNumber({ format }: NumberShape): boolean {
  return format === "int" || format === "bigint";
}

function rangeOf(shape: NumberShape): Range {
  const limit = shape.format === "int" ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  const min = Math.max(shape.min ?? -limit, -limit);
  const max = Math.min(shape.max ?? limit, limit);
  return isWholeNumber(shape) ? [Math.ceil(min), Math.floor(max)] : [min, max];
}

function isNumberInside(shape: NumberShape, members: ConcreteShape[]): boolean {
  const isWhole = isWholeNumber(shape);
  const ranges = members.flatMap((member): Range[] => {
    if (member.kind === "number") return isWhole || !isWholeNumber(member) ? [rangeOf(member)] : [];
    if (member.kind !== "enum" || !isWhole) return [];
    return member.values.filter((value) => typeof value === "number").map((value) => [value, value]);
  });
  return isSpanned(rangeOf(shape), ranges, isWhole);
}

/** No text of the format is shorter or longer. */
function lengthsOfFormat(format: StringFormat): Range {
  if (format === "uuid") return [36, 36];
  if (format === "email") return ["a@b.c".length, Infinity];
  if (formats[format].type === "date") return format.includes("yyyy") ? [10, 10] : [8, 8];
  return [formats[format] === formats.rfc3339 ? "2006-01-22T15:04:05Z".length : 1, Infinity];
}

function isFormatInside(inner: StringFormat | undefined, outer: StringFormat | undefined): boolean {
  if (!outer || !inner) return !outer;
  // Names for one set of values share a row of the table.
  if (formats[inner] === formats[outer]) return true;
  // A name is any text with a letter, which a scheme, a month, "T" and "PM" all have.
  return formats[outer] === formats.name && (inner === "url" || formats[inner].type === "datetime");
}

function isStringInside(shape: StringShape, members: ConcreteShape[]): boolean {
  const [shortest, longest] = shape.format ? lengthsOfFormat(shape.format) : [0, Infinity];
  const patterns = new Set(shape.patterns?.map(({ source }) => source));
  const ranges = members.flatMap((member): Range[] => {
    if (member.kind === "enum") return member.values.includes("") ? [[0, 0]] : [];
    if (member.kind !== "string" || !isFormatInside(shape.format, member.format)) return [];
    const isImplied = (member.patterns ?? []).every(({ source }) => patterns.has(source));
    return isImplied ? [[member.min ?? 0, member.max ?? Infinity]] : [];
  });
  return isSpanned([Math.max(shape.min ?? 0, shortest), Math.min(shape.max ?? Infinity, longest)], ranges, true);
}
