import { type Container, unhandled } from "../model/kinds.js";
import { isInRange } from "../model/media.js";
import { misfitOf } from "../model/misfit.js";
import type { ConcreteShape, FileShape, Scalar, StringShape } from "../model/shape.js";
import { isFormatInside, type Range, STRING_FACTS } from "./formats.js";
import { asNumber, isBigintInside, isNumberInside } from "./numbers.js";
import { isSpanned } from "./ranges.js";

/** Every value of a shape that is a list of values. */
export function listedValuesOf(shape: ConcreteShape): Scalar[] | undefined {
  switch (shape.kind) {
    case "enum":
      return shape.values;
    case "boolean":
      return [true, false];
    case "null":
      return [null];
    case "number":
      return shape.min !== undefined && shape.min === shape.max ? [shape.min] : undefined;
    case "string":
      return shape.max === 0 ? [""] : undefined;
    case "unknown":
    case "file":
    case "absent":
    case "bigint":
    case "array":
    case "tuple":
    case "object":
      return undefined;
    default:
      return unhandled(shape);
  }
}

/** Whether each value of a shape that is no object or array is sure to fit one of `members`. */
export function isScalarInside(shape: Exclude<ConcreteShape, Container>, members: ConcreteShape[]): boolean {
  const values = listedValuesOf(shape);
  const areValuesInside = values?.every((value) => members.some((member) => !misfitOf(asNumber(member), value)));
  switch (shape.kind) {
    case "enum":
    case "boolean":
    case "null":
      return areValuesInside === true;
    case "number":
      return areValuesInside ?? isNumberInside(shape, members);
    case "string":
      return areValuesInside ?? isStringInside(shape, members);
    case "bigint":
      return isBigintInside(shape, members);
    case "file":
      return isFileInside(shape, members);
    case "unknown":
    case "absent":
      return members.some(({ kind }) => kind === shape.kind);
  }
}

function isFileInside({ max = Infinity, accept }: FileShape, members: ConcreteShape[]): boolean {
  return members.some((member) => {
    if (member.kind !== "file" || max > (member.max ?? Infinity)) return false;
    const ranges = member.accept;
    return !ranges || (accept ?? ["*/*"]).every((type) => ranges.some((range) => isInRange(type, range)));
  });
}

function isStringInside(shape: StringShape, members: ConcreteShape[]): boolean {
  const [shortest, longest] = shape.format ? STRING_FACTS[shape.format].lengths : [0, Infinity];
  const patterns = new Set(shape.patterns?.map(({ source }) => source));
  const ranges = members.flatMap((member): Range[] => {
    if (member.kind === "enum") return member.values.includes("") ? [[0, 0]] : [];
    if (member.kind !== "string" || !isFormatInside(shape.format, member.format)) return [];
    const isImplied = (member.patterns ?? []).every(({ source }) => patterns.has(source));
    return isImplied ? [[member.min ?? 0, member.max ?? Infinity]] : [];
  });
  return isSpanned([Math.max(shape.min ?? 0, shortest), Math.min(shape.max ?? Infinity, longest)], ranges, true);
}
