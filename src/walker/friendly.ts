// Sentences for the person who fills in a form. None quotes what was entered, or a pattern.
import { type FormatName, formats } from "../formats/table.js";
import { countOf } from "./describe.js";
import type { IssueCode } from "./issue.js";
import type { IssueRule } from "./rule.js";

const INVALID = "Enter a valid value";
const CHOOSE = "Choose one of the options";

/** Where the table's own words are a programmer's. */
const PLAIN_NAMES: Partial<Record<FormatName, string>> = {
  email: "a valid email address",
  url: "a full web address, like https://example.com",
  uuid: "a valid ID",
  base64: "valid Base64 text",
  decimal: "a number, like 12.50",
  time: "a time, like 09:30",
  int: "a whole number",
  bigint: "a whole number",
};

function describeFormat(format: FormatName): string {
  return PLAIN_NAMES[format] ?? formats[format].expected.replace("real datetime", "real date and time");
}

function describeBytes(bytes: number): string {
  const units = [
    [2 ** 30, "GB"],
    [1e9, "GB"],
    [2 ** 20, "MB"],
    [1e6, "MB"],
    [2 ** 10, "KB"],
    [1e3, "KB"],
  ] as const;
  const unit = bytes ? units.find(([size]) => bytes % size === 0) : undefined;
  return unit ? `${bytes / unit[0]} ${unit[1]}` : countOf(bytes, "byte");
}

function wrongType({ type, format }: IssueRule): string {
  if (format) return `Enter ${describeFormat(format)}`;
  const sentences: Record<NonNullable<IssueRule["type"]>, string> = {
    string: "Enter some text",
    number: "Enter a number",
    bigint: "Enter a whole number",
    boolean: "Choose yes or no",
    enum: CHOOSE,
    file: "Choose one file",
    array: "Enter a list of values",
    tuple: "Enter a list of values",
    null: "Leave this empty",
    absent: "Leave this empty",
    object: INVALID,
    unknown: INVALID,
  };
  return type ? sentences[type] : INVALID;
}

function wrongFormat({ type, format, multiplesOf, unique }: IssueRule): string {
  if (unique) return "This is already in the list";
  if (type === "file") return "Choose a file of another type";
  if (!multiplesOf) return format ? `Enter ${describeFormat(format)}` : INVALID;
  const multiple = `a multiple of ${multiplesOf.join(" and ")}`;
  const impliesFormat = !format || format === "float" || multiplesOf.some(Number.isInteger);
  return impliesFormat ? `Enter ${multiple}` : `Enter ${describeFormat(format)} that is ${multiple}`;
}

function outOfBounds({ type }: IssueRule, side: "at least" | "at most", bound: number | bigint | undefined): string {
  if (bound === undefined) return INVALID;
  if (type === "string") return `Enter ${side} ${countOf(Number(bound), "character")}`;
  if (type === "array") return `Choose ${side} ${countOf(Number(bound), "item")}`;
  if (type === "tuple") return `Enter exactly ${bound} values`;
  if (type === "file") return `Choose a file of ${side} ${describeBytes(Number(bound))}`;
  return `Enter a number of ${side} ${bound}`;
}

function tooSmall(rule: IssueRule): string {
  const { min = -Infinity, gt } = rule;
  return gt !== undefined && gt >= min ? `Enter a number above ${gt}` : outOfBounds(rule, "at least", rule.min);
}

function tooBig(rule: IssueRule): string {
  const { max = Infinity, lt } = rule;
  return lt !== undefined && lt <= max ? `Enter a number below ${lt}` : outOfBounds(rule, "at most", rule.max);
}

export function friendlyMessage(code: IssueCode, rule: IssueRule): string {
  switch (code) {
    case "missing":
      return "This field is required";
    case "type":
      return wrongType(rule);
    case "enum":
      return CHOOSE;
    case "format":
      return wrongFormat(rule);
    case "pattern":
      return "Enter this in the requested format";
    case "too_small":
      return tooSmall(rule);
    case "too_big":
      return tooBig(rule);
    case "unknown_key":
      return "This field is not allowed";
    case "too_deep":
      return "This is nested too deeply";
    case "unreadable":
      return "This could not be read";
  }
}
