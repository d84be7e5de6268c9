import type { NumberFormat } from "../../../formats/table.js";
import { isInteger } from "../../../grammar/field/numerals.js";
import { BIGINT_KEY } from "../../../json-schema/extensions.js";
import { numberMaker } from "../../../mock/scalars/numbers.js";
import { isRecord } from "../../../model/records.js";
import type { BigintShape, NumberShape, Shape } from "../../../model/shape.js";
import type { Located } from "../../pointer.js";
import { brandOf, lastOf, numbersOf } from "./conjunction.js";
import type { Reader } from "./reader.js";
import { CONTRADICTION, ourFormat } from "./scalars.js";

export const NO_BIGINT_STEP = "A bigint takes no multipleOf, so it is dropped";

/** What the limits of 64-bit integers have become by the time that JSON is parsed. */
const LIMITS_OF_64_BITS = new Map([
  [-(2 ** 63), -(2n ** 63n)],
  [2 ** 63, 2n ** 63n - 1n],
  [2 ** 64, 2n ** 64n - 1n],
]);

export function isHuge(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/** The tightest bound on one side. `sign` is 1 for the lower and -1 for the upper. */
function boundOf(schemas: Located[], key: string, exclusiveKey: string, sign: number): [number, isOpen: boolean] {
  const closed = Math.max(...numbersOf(schemas, key).map((bound) => bound * sign));
  // OpenAPI 3.0 has a flag where 3.1 has a number.
  const flagged = schemas.filter(({ value }) => value[exclusiveKey] === true);
  const open = Math.max(...[...numbersOf(schemas, exclusiveKey), ...numbersOf(flagged, key)].map((one) => one * sign));
  return [Math.max(closed, open) * sign, open >= closed && open > -Infinity];
}

/** The inclusive bounds on a whole number. */
function wholeBounds(schemas: Located[]): [min: number, max: number] {
  const [min, isMinOpen] = boundOf(schemas, "minimum", "exclusiveMinimum", 1);
  const [max, isMaxOpen] = boundOf(schemas, "maximum", "exclusiveMaximum", -1);
  return [isMinOpen ? Math.floor(min) + 1 : min, isMaxOpen ? Math.ceil(max) - 1 : max];
}

function stepsOf(schemas: Located[]): number[] {
  return [...new Set(numbersOf(schemas, "multipleOf"))].filter((step) => step > 0);
}

function readBigint({ input }: Reader, schemas: Located[], pointer: string): BigintShape {
  const exported = lastOf(schemas, (schema) => schema[BIGINT_KEY]);
  function exactBound(name: "min" | "max", parsed: number): bigint | undefined {
    const digits = isRecord(exported) ? exported[name] : undefined;
    if (typeof digits === "string" && isInteger(digits)) return BigInt(digits);
    if (Number.isSafeInteger(parsed)) return BigInt(parsed);
    if (isHuge(parsed) && !LIMITS_OF_64_BITS.has(parsed))
      input.warn(pointer, "A bound past 2^53 cannot be read with every digit, so it is dropped");
    return LIMITS_OF_64_BITS.get(parsed);
  }

  if (stepsOf(schemas).some((step) => step !== 1)) input.warn(pointer, NO_BIGINT_STEP);
  const [lower, upper] = wholeBounds(schemas);
  const [min, max] = [exactBound("min", Math.ceil(lower)), exactBound("max", Math.floor(upper))];
  const plain: BigintShape = { kind: "bigint", ...brandOf(schemas) };
  if ((min ?? -Infinity) <= (max ?? Infinity)) return { ...plain, min, max };
  input.warn(pointer, CONTRADICTION);
  return plain;
}

/** Gives nothing for a bound that says nothing. Adding zero turns -0 into 0. */
function boundWithin(limit: number, bound: number, sign: number): number | undefined {
  return bound * sign > -limit ? bound + 0 : undefined;
}

/** Narrows a number by each of the limits in turn, while some value is left. */
function limited(
  { input }: Reader,
  plain: NumberShape,
  bounds: Partial<NumberShape>,
  steps: number[],
  pointer: string,
): Shape {
  const bounded = { ...plain, ...bounds };
  const { min = -Infinity, max = Infinity, gt = -Infinity, lt = Infinity } = bounded;
  const hasRoom = min <= max && Math.max(min, gt) < lt && gt < max && numberMaker(bounded, "");
  if (!hasRoom) input.warn(pointer, CONTRADICTION);
  const shape = hasRoom ? bounded : plain;
  if (!steps.length) return shape;
  const stepped = { ...shape, multiplesOf: steps };
  if (numberMaker(stepped, "")) return stepped;
  input.warn(pointer, "No multiple lies within the bounds, so multipleOf is dropped");
  return shape;
}

function readInteger(reader: Reader, schemas: Located[], pointer: string): Shape {
  const [min, max] = wholeBounds(schemas);
  const written = lastOf(schemas, (schema) => schema.format);
  const has64Bits = written === "int64" || written === "uint64";
  const hasHugeBound = isHuge(min) || isHuge(max);
  const isSafe = Number.isSafeInteger(Math.ceil(min)) && Number.isSafeInteger(Math.floor(max));
  const isRounded = ourFormat(schemas) === "bigint";
  const wantsExact = reader.input.options.int64 === "bigint" && !isRounded && !isSafe && (has64Bits || hasHugeBound);
  if (wantsExact || schemas.some(({ value }) => BIGINT_KEY in value)) return readBigint(reader, schemas, pointer);

  const hasNoSafeValue = min > Number.MAX_SAFE_INTEGER || max < Number.MIN_SAFE_INTEGER;
  const format: NumberFormat = isRounded || hasNoSafeValue || (hasHugeBound && !has64Bits) ? "bigint" : "int";
  const limit = format === "int" ? Number.MAX_SAFE_INTEGER : Infinity;
  const bounds = { min: boundWithin(limit, min, 1), max: boundWithin(limit, max, -1) };
  const steps = stepsOf(schemas).filter((step) => step !== 1);
  return limited(reader, { kind: "number", format, ...brandOf(schemas) }, bounds, steps, pointer);
}

export function readNumber(reader: Reader, schemas: Located[], pointer: string, isWhole: boolean): Shape {
  if (isWhole) return readInteger(reader, schemas, pointer);
  const [min, isMinOpen] = boundOf(schemas, "minimum", "exclusiveMinimum", 1);
  const [max, isMaxOpen] = boundOf(schemas, "maximum", "exclusiveMaximum", -1);
  const bounds = {
    [isMinOpen ? "gt" : "min"]: boundWithin(Infinity, min, 1),
    [isMaxOpen ? "lt" : "max"]: boundWithin(Infinity, max, -1),
  };
  const isFloat = ourFormat(schemas) === "float" || lastOf(schemas, (schema) => schema.format) === "float";
  const plain: NumberShape = { kind: "number", ...(isFloat && { format: "float" }), ...brandOf(schemas) };
  return limited(reader, plain, bounds, stepsOf(schemas), pointer);
}
