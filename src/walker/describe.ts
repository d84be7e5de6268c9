// The wording of what was expected and what came.
import { formats } from "../formats/table.js";
import { isRecord } from "../model/records.js";
import type { BigintShape, Bounds, ConcreteShape, FileShape, NumberShape } from "../model/shape.js";

const MOST_QUOTED_CHARACTERS = 40;
const MOST_LISTED_VALUES = 50;
const MOST_LISTED_CHARACTERS = 200;

const DOUBLE_QUOTE = 0x22;
const BACKSLASH = 0x5c;
const TILDE = 0x7e;

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Most text is short and needs no escape, and seeing that is quicker than `JSON.stringify`. */
function quote(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const mayNeedEscape = code <= DOUBLE_QUOTE || code === BACKSLASH || code > TILDE;
    if (mayNeedEscape || at >= MOST_QUOTED_CHARACTERS) return JSON.stringify(shorten(text, MOST_QUOTED_CHARACTERS));
  }
  return `"${text}"`;
}

function describeType(value: unknown): string {
  if (value === undefined) return "nothing";
  if (value === null) return "null";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** The name of the class that made an object, unless it is a plain one. */
function classOf(value: object): string | undefined {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "Object" ? shorten(name, MOST_QUOTED_CHARACTERS) : undefined;
}

/**
 * Completes "got …".
 *
 * @example
 * describeValue([1, 2]); // "an array of 2"
 */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  if (typeof value === "bigint" && Math.abs(Number(value)) < 10 ** MOST_QUOTED_CHARACTERS) return `${value}n`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const className = isRecord(value) && classOf(value);
  return className ? `an instance of ${className}` : describeType(value);
}

export function describeFile({ size, type }: Blob): string {
  return `a file of ${countOf(size, "byte")} with ${type ? `the type ${quote(type)}` : "no type"}`;
}

export function countOf(count: number, unit: string): string {
  return count === 1 ? `1 ${unit}` : `${count} ${unit}s`;
}

/**
 * Says what came without quoting it. An empty string gives nothing away, and saying so helps.
 *
 * @example
 * describeSecret("hunter2"); // "text that is not shown"
 */
export function describeSecret(value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return "a number that is not shown";
  return typeof value === "string" && value ? "text that is not shown" : describeValue(value);
}

/** Such as " of at least 2 items", or nothing if there are no bounds. */
function describeBounds({ min, max }: Bounds | BigintShape, unit?: "character" | "item"): string {
  const limits: string[] = [];
  if (min !== undefined) limits.push(`at least ${min}`);
  if (max !== undefined) limits.push(`at most ${max}`);
  if (limits.length === 0) return "";
  const range = ` of ${limits.join(" and ")}`;
  if (!unit) return range;
  return (max ?? min) === 1 ? `${range} ${unit}` : `${range} ${unit}s`;
}

function describeNumber(shape: NumberShape): string {
  const { format, gt, lt, multiplesOf = [] } = shape;
  const rules: string[] = [];
  if (gt !== undefined) rules.push(`above ${gt}`);
  if (lt !== undefined) rules.push(`below ${lt}`);
  for (const step of multiplesOf) rules.push(`a multiple of ${step}`);
  const text = (format ? formats[format].expected : "a number") + describeBounds(shape);
  return rules.length ? `${text} that is ${rules.join(" and ")}` : text;
}

function describeFileShape({ max, accept }: FileShape): string {
  const text = max === undefined ? "a file" : `a file of at most ${countOf(max, "byte")}`;
  return accept ? `${text} with the type ${accept.join(" or ")}` : text;
}

/** Completes "expected …". */
export function describeShape(shape: ConcreteShape): string {
  switch (shape.kind) {
    case "string": {
      const text = (shape.format ? formats[shape.format].expected : "a string") + describeBounds(shape, "character");
      return shape.patterns ? `${text} that matches ${shape.patterns.join(" and ")}` : text;
    }
    case "number":
      return describeNumber(shape);
    case "bigint":
      return `a bigint${describeBounds(shape)}`;
    case "tuple":
      return `an array of exactly ${shape.items.length} items`;
    case "enum":
      return shorten(shape.values.slice(0, MOST_LISTED_VALUES).map(describeValue).join(" or "), MOST_LISTED_CHARACTERS);
    case "array":
      return `an array${describeBounds(shape, "item")}`;
    case "object":
      return "an object";
    case "boolean":
      return "a boolean";
    case "file":
      return describeFileShape(shape);
    case "null":
      return "null";
    case "absent":
      return "nothing";
    case "unknown":
      return "a value";
  }
}
