import { misfitOf } from "../model/misfit.js";
import { alternativesOf, type ConcreteShape, type Shape } from "../model/shape.js";

type TextValue = string | number | boolean;

/** Text as a value of one shape's type. Text that doesn't convert stays text, for the validator to report. */
export function convertText(shape: ConcreteShape, text: string): TextValue {
  // Adding zero turns -0, which JSON would not keep, into 0.
  const number = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? +text + 0 : text;
  const flag = text === "true" || (text === "false" ? false : text);
  if (shape.kind === "enum")
    return shape.values.find((value) => value === text || value === number || value === flag) ?? text;
  return shape.kind === "number" ? number : shape.kind === "boolean" ? flag : text;
}

/** What text from a URL, header or form stands for: its value under the first member that it converts to and fits. */
export function scalarFromText(shape: Shape, text: string): TextValue | undefined {
  for (const member of alternativesOf(shape)) {
    const value = convertText(member, text);
    if (!misfitOf(member, value)) return value;
  }
  return undefined;
}
