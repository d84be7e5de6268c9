// Keeps the mocks of queries and forms to values that text can carry.
import { SEPARATORS } from "../../http/write-pairs.js";
import { encodingOf, nestsFile, variantNamed } from "../../model/media.js";
import { isPlain } from "../../model/records.js";
import type { Part, Route } from "../../model/route.js";
import type { Shape, Style } from "../../model/shape.js";
import { styleOf } from "../../model/style.js";
import type { Generator, Run } from "./run.js";

/** The style of the fields of a query or a form that have none of their own. Other parts have no style. */
export function textStyleOf(route: Route, part: Part | undefined, mediaType?: string): Style | undefined {
  if (part === "query") return route.style;
  if (part !== "body") return undefined;
  const variant = mediaType === undefined ? undefined : variantNamed(route.body, "request", mediaType);
  const encoding = encodingOf(variant ?? route.body, "request");
  if (encoding === "multipart") return "json";
  return encoding === "form" ? route.style : undefined;
}

/** What the value being made must not hold, if it is an item of a list that is joined. */
export function separatorOf({ style, listDepth, depth }: Run): string | undefined {
  return style && listDepth === depth ? SEPARATORS[style] : undefined;
}

export function canBeJoined(text: string, separator: string | undefined): boolean {
  return separator === undefined || (text !== "" && !text.includes(separator));
}

/** Keys and brackets have no way to write `null` or an empty container. */
function isCarried(value: unknown): boolean {
  if (!Array.isArray(value) && !isPlain(value)) return value !== null;
  const inner = Object.values(value);
  return inner.length > 0 && inner.every(isCarried);
}

/** Whether a value would be read back as it is, in the style of the field that it is in. */
export function survives(run: Run, value: unknown): boolean {
  return run.style === undefined || run.style === "json" || isCarried(value);
}

function hasJoinableItems(value: unknown, separator: string): boolean {
  if (!Array.isArray(value) && !isPlain(value)) return true;
  return Object.values(value).every((item) =>
    typeof item === "string" && Array.isArray(value) ? canBeJoined(item, separator) : hasJoinableItems(item, separator),
  );
}

/** An example is written with no style in mind. */
export function canSendExample(run: Run, example: unknown): boolean {
  if (run.style === undefined) return true;
  if (typeof example === "string") return canBeJoined(example, separatorOf(run));
  const separator = SEPARATORS[run.style];
  return survives(run, example) && (separator === undefined || hasJoinableItems(example, separator));
}

/** Makes a value that would be lost again, with something in it. */
export function filled(shape: Shape, generate: Generator): Generator {
  return (run, budget) => {
    const { optionals, values } = run;
    const value = generate(run, budget);
    if (survives(run, value) || run.refilling.includes(shape)) return value;
    Object.assign(run, { optionals: "always", values });
    run.refilling.push(shape);
    const refilled = generate(run, Math.max(1, budget));
    run.refilling.pop();
    run.optionals = optionals;
    return refilled;
  };
}

/** Makes a field of a query or a form in its style. One that is optional is left out if it would be lost. */
export function textFieldGenerator(shape: Shape, isOptional: boolean, generate: Generator): Generator {
  const own = styleOf(shape);
  const hasNestedFile = nestsFile(shape);
  const make = isOptional ? generate : filled(shape, generate);
  return (run, budget) => {
    const outer = run.style;
    const isInsideJson = outer === "json" && run.depth > 1;
    if (own && !isInsideJson) run.style = own;
    // Whatever the style, what is around a file travels as names with brackets.
    if (hasNestedFile && run.style === "json") run.style = "repeat";
    const value = make(run, budget);
    const isLost = isOptional && !survives(run, value);
    run.style = outer;
    return isLost ? undefined : value;
  };
}
