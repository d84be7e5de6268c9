// From values to the pairs of a query or a form. It knows no shapes, only a style for each place.
import { isBlob } from "../model/records.js";
import type { Path, Style } from "../model/shape.js";
import { jsonOf, refuse, unwrapped } from "./json-view.js";
import { blobOf, isBuffer } from "./write-bytes.js";
import { stringifyExact } from "./write-exact.js";
import { isValues, textsOfScalar, type Values, wellFormed } from "./write-text.js";

export type Part = [name: string, value: string | Blob];

/** The style of the value at a path, whose first step is a key of the query or form. */
export type StyleAt = (path: Path) => Style;

export const SEPARATORS: { [Each in Style]?: string } = { comma: ",", pipe: "|", space: " " };

/** How many steps a name may have. Reading one takes far more of the stack than a level of JSON does. */
export const MAX_NAME_DEPTH = 200;

const USE_JSON = "give the field the style json";

export function checkNameDepth(path: Path): void {
  if (path.length >= MAX_NAME_DEPTH) refuse(`${path[0]}`, `it holds a cycle, or more than ${MAX_NAME_DEPTH} levels`);
}

export function checkUnseparated(name: string, text: string, separator: string): void {
  if (text.includes(separator)) refuse(name, `its style separates items with '${separator}', so none can hold that`);
}

function isNested(seen: unknown): boolean {
  return typeof seen === "object" && (Array.isArray(seen) || isValues(seen));
}

function holds(given: unknown, isWanted: (value: unknown) => boolean): boolean {
  const met = new Set([given]);
  for (const value of met) {
    if (isWanted(value)) return true;
    if (Array.isArray(value) || isValues(value)) for (const inner of Object.values(value)) met.add(inner);
  }
  return false;
}

export function holdsBlob(value: unknown): boolean {
  return holds(value, isBlob);
}

/** A field of a multipart form, with a `Blob` in the place of each buffer. */
export function withBlobs(given: unknown, path: Path): unknown {
  if (isBuffer(given)) return blobOf(given);
  const value = typeof given === "bigint" ? given : unwrapped(given, path.at(-1));
  if (!(Array.isArray(value) || isValues(value)) || !holds(value, isBuffer)) return value;
  checkNameDepth(path);
  if (Array.isArray(value)) return Array.from(value, (item, index) => withBlobs(item, [...path, index]));
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withBlobs(field, [...path, key])]));
}

/** Whether a value is a list of files and scalars, which repeats its name whatever the style. */
export function isListWithFiles(value: unknown): boolean {
  return Array.isArray(value) && value.some(isBlob) && !value.some(isNested);
}

/** Refuses the files, which only a multipart form carries. */
export function textPairsOf(parts: Part[]): [string, string][] {
  return parts.map(([name, value]) => [name, typeof value === "string" ? value : textsOfScalar(name, value).join()]);
}

export function partsOf(values: Values, styleAt: StyleAt = () => "repeat"): Part[] {
  const pairs: Part[] = [];

  function addLeaves(name: string, leaves: unknown[]): void {
    for (const leaf of leaves) {
      for (const value of isBlob(leaf) ? [leaf] : textsOfScalar(name, leaf))
        pairs.push([wellFormed(name, name), value]);
    }
  }

  function addIndexed(name: string, path: Path, items: unknown[]): void {
    for (const [index, item] of items.entries()) {
      const before = pairs.length;
      add(`${name}[${index}]`, [...path, index], item);
      if (pairs.length === before)
        refuse(`${name}[${index}]`, `an item that is null or empty has no text, so it would be lost: ${USE_JSON}`);
    }
  }

  function addArray(name: string, path: Path, given: unknown[], style: Style): void {
    const items = Array.from(given, (item, index) => unwrapped(item, index));
    const isItem = typeof path.at(-1) === "number";
    const hasFiles = isListWithFiles(items);
    const needsIndex = (item: unknown, index: number): boolean =>
      isNested(item) || styleAt([...path, index]) === "json";
    const separator = hasFiles ? undefined : SEPARATORS[style];
    if (isItem || (!hasFiles && items.some(needsIndex))) addIndexed(name, path, items);
    else if (!separator) addLeaves(style === "brackets" ? `${name}[]` : name, items);
    else {
      const texts = items.flatMap((item) => textsOfScalar(name, item));
      for (const text of texts) checkUnseparated(name, text, separator);
      if (texts.length) addLeaves(name, [texts.join(separator)]);
    }
  }

  function addObject(name: string, path: Path, fields: Values): void {
    for (const [key, given] of Object.entries(fields)) {
      const seen = unwrapped(given, key);
      // In an object of scalars, a receiver knows that no other key can follow.
      if (key.includes("][") && (path.length > 1 || isNested(seen)))
        refuse(name, `a key that holds '][' would be read as two: ${USE_JSON}`);
      add(`${name}[${key}]`, [...path, key], seen);
    }
  }

  function add(name: string, path: Path, seen: unknown): void {
    if (seen === undefined) return;
    const style = styleAt(path);
    if (isNested(seen)) checkNameDepth(path);
    // JSON cannot hold a file, so it starts at the levels that have none.
    if (style === "json" && !holdsBlob(seen)) addLeaves(name, [jsonTextAt(name, seen)]);
    else if (Array.isArray(seen)) addArray(name, path, seen, style);
    else if (isNested(seen) && isValues(seen)) addObject(name, path, seen);
    else addLeaves(name, [seen]);
  }

  for (const [key, given] of Object.entries(values)) add(key, [key], unwrapped(given, key));
  return pairs;
}

/** JSON that has been written already, by whoever knows where its shape has a `bigint`. */
export class WrittenJson {
  readonly text: string;

  constructor(data: unknown) {
    this.text = stringifyExact(data);
  }
}

function jsonTextAt(name: string, seen: unknown): string {
  if (seen instanceof WrittenJson) return seen.text;
  return JSON.stringify(jsonOf(name, seen)) ?? refuse(name, "JSON has no text for it");
}
