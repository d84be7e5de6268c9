import { formats } from "../formats/table.js";
import { codePointLength } from "../formats/text.js";
import { type Misfit, misfitOf } from "../model/misfit.js";
import { isMultipleOf } from "../model/multiple.js";
import type { BigintShape, Bounds, ConcreteShape, NumberShape, Scalar, StringShape } from "../model/shape.js";
import { fastFormats } from "./fast-formats.js";

/** Hands a function, a regular expression, a set, a bigint or a shape to generated code, and returns the name it has there. */
export type Bind = (constant: unknown) => string;

/** The only way that text from a contract enters generated code. */
export function literal(value: Scalar): string {
  return JSON.stringify(value);
}

const MOST_COMPARISONS = 16;

export function isOneOf(name: string, values: Scalar[], bind: Bind): string {
  if (values.length > MOST_COMPARISONS) return `${bind(new Set(values))}.has(${name})`;
  return `(${values.map((value) => `${name}===${literal(value)}`).join("||") || "false"})`;
}

/** An expression that is true if a value keeps one rule, and the code of the issue if it doesn't. */
export type Rule = [test: string, code: Misfit];

function within(size: string, { min, max }: Bounds | BigintShape, bind: Bind): Rule[] {
  const spell = (bound: number | bigint): string => (typeof bound === "bigint" ? bind(bound) : literal(bound));
  const rules: Rule[] = [];
  if (min !== undefined) rules.push([`${size}>=${spell(min)}`, "too_small"]);
  if (max !== undefined) rules.push([`${size}<=${spell(max)}`, "too_big"]);
  return rules;
}

function stringRules(name: string, { format, min, max, patterns = [] }: StringShape, bind: Bind): Rule[] {
  const rules: Rule[] = [[`typeof ${name}==="string"`, "type"]];
  if (format) rules.push([`${bind(fastFormats[format] ?? formats[format].check)}(${name})`, "format"]);
  // A code point is one or two units, so the length mostly settles a bound without a count.
  if (min) rules.push([`(${name}.length>=${2 * min - 1}||${bind(codePointLength)}(${name})>=${min})`, "too_small"]);
  if (max !== undefined) rules.push([`(${name}.length<=${max}||${bind(codePointLength)}(${name})<=${max})`, "too_big"]);
  for (const pattern of patterns) rules.push([`${bind(pattern)}.test(${name})`, "pattern"]);
  return rules;
}

function numberRules(name: string, shape: NumberShape, bind: Bind): Rule[] {
  const { format = "float", gt, lt, multiplesOf = [] } = shape;
  const rules: Rule[] = [[`Number.isFinite(${name})`, "type"]];
  if (format !== "float") rules.push([`${bind(formats[format].check)}(${name})`, "format"]);
  if (gt !== undefined) rules.push([`${name}>${literal(gt)}`, "too_small"]);
  if (lt !== undefined) rules.push([`${name}<${literal(lt)}`, "too_big"]);
  rules.push(...within(name, shape, bind));
  for (const step of multiplesOf) rules.push([`${bind(isMultipleOf)}(${name},${literal(step)})`, "format"]);
  return rules;
}

/** The generated twin of `misfitOf`, in its order. A file's rules count as one, so only the walker has their codes. */
export function rulesOf(name: string, shape: ConcreteShape, bind: Bind): Rule[] {
  switch (shape.kind) {
    case "string":
      return stringRules(name, shape, bind);
    case "number":
      return numberRules(name, shape, bind);
    case "bigint":
      return [[`typeof ${name}==="bigint"`, "type"], ...within(name, shape, bind)];
    case "enum":
      return [[isOneOf(name, shape.values, bind), "enum"]];
    case "array":
      return [[`Array.isArray(${name})`, "type"], ...within(`${name}.length`, shape, bind)];
    case "tuple": {
      const { length } = shape.items;
      return [[`Array.isArray(${name})`, "type"], ...within(`${name}.length`, { min: length, max: length }, bind)];
    }
    case "object":
      return [[`typeof ${name}==="object"&&${name}!==null&&!Array.isArray(${name})`, "type"]];
    case "boolean":
      return [[`typeof ${name}==="boolean"`, "type"]];
    case "null":
      return [[`${name}===null`, "type"]];
    case "absent":
      return [[`${name}===undefined`, "type"]];
    case "file":
      return [[`!${bind(misfitOf)}(${bind(shape)},${name})`, "type"]];
    case "unknown":
      return [];
  }
}

/** An expression that is true if the variable fits, its items and fields aside. */
export function condition(name: string, shape: ConcreteShape, bind: Bind): string {
  const tests = rulesOf(name, shape, bind).map(([test]) => test);
  return tests.join("&&") || "true";
}

/** An expression for the value of a field, which is never what every object inherits. */
export function fieldAccess(name: string, key: string): string {
  const read = `${name}[${literal(key)}]`;
  return key in Object.prototype ? `Object.hasOwn(${name},${literal(key)})?${read}:undefined` : read;
}
