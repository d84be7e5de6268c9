import { misfitOf } from "../model/misfit.js";
import { alternativesOf, type Shape } from "../model/shape.js";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** What text from a URL, header or form stands for: its value under the first member that it converts to and fits. */
export function scalarFromText(shape: Shape, text: string): string | number | boolean | undefined {
  const readings: (string | number | boolean)[] = [text];
  if (text === "true" || text === "false") readings.push(text === "true");
  // Adding zero turns -0, which JSON would not keep, into 0.
  else if (JSON_NUMBER.test(text)) readings.push(+text + 0);
  for (const member of alternativesOf(shape)) {
    const candidates = member.kind === "enum" ? member.values : readings;
    const value = candidates.find((candidate) => readings.some((one) => one === candidate && !misfitOf(member, one)));
    if (value !== undefined && value !== null) return value;
  }
  return undefined;
}
