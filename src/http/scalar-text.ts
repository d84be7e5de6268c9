import { misfitOf } from "../model/misfit.js";
import { alternativesOf, type ConcreteShape, type Shape } from "../model/shape.js";
import { bigintFromText } from "./bigint-text.js";
import { inJsonSyntax, numberFromText } from "./number-text.js";

type TextValue = string | number | bigint | boolean;

/** Leniently, it also reads what checkboxes and other languages write. */
function flagFromText(text: string, isLenient: boolean): boolean | undefined {
  if (text === "true" || text === "false") return text === "true";
  if (!isLenient) return undefined;
  if (/^(true|t|yes|y|on|1)$/i.test(text)) return true;
  return /^(false|f|no|n|off|0)$/i.test(text) ? false : undefined;
}

/** Text as a value of one shape's type. Text that doesn't convert stays text, for the validator to report. */
export function convertText(shape: ConcreteShape, text: string, isLenient = false): TextValue {
  const digits = isLenient ? inJsonSyntax(text) : text;
  switch (shape.kind) {
    case "number":
      return numberFromText(digits) ?? text;
    case "bigint": {
      const whole = bigintFromText(digits);
      return typeof whole === "bigint" ? whole : text;
    }
    case "boolean":
      return flagFromText(text, isLenient) ?? text;
    case "enum": {
      const number = numberFromText(digits);
      const flag = flagFromText(text, isLenient);
      return shape.values.find((value) => value === text || value === number || value === flag) ?? text;
    }
    case "string":
    case "unknown":
    case "null":
    case "absent":
    case "file":
    case "array":
    case "tuple":
    case "object":
      return text;
  }
}

/** What text from a URL, header or form stands for: its value under the first member that it converts to and fits. */
export function scalarFromText(shape: Shape, text: string): TextValue | undefined {
  for (const member of alternativesOf(shape)) {
    const value = convertText(member, text);
    if (!misfitOf(member, value)) return value;
  }
  return undefined;
}
