// For one shape, the values that just fit it and those that just don't. What is inside an array or object is not varied here.

import { formats } from "../../formats/table.js";
import { unhandled } from "../../model/kinds.js";
import type {
  ArrayShape,
  BigintShape,
  ConcreteShape,
  EnumShape,
  FileShape,
  NumberShape,
  StringShape,
} from "../../model/shape.js";

/**
 * What it means if a server takes the value.
 * - `valid`: nothing, since it fits.
 * - `wrong`: a fault.
 * - `mendable`: a fault, unless the answer shows that the server cut, clamped or replaced it.
 * - `doubtful`: worth a note, and a fault only if the answer shows it as it was sent.
 * - `tolerated`: nothing, since frameworks convert it. It is sent to see that the server stays up.
 */
export type Weight = "valid" | "wrong" | "mendable" | "doubtful" | "tolerated";

export interface Edge {
  value: unknown;
  /** Follows the name of the place: "as the empty string". */
  what: string;
  weight: Weight;
}

export interface Carrier {
  /** Whether values travel as text, which has no types to get wrong. */
  isText: boolean;
  isAscii: boolean;
  /** The longest string or array that hosts let through. */
  longest: number;
}

const MAX_ENUM_VALUES = 50;
const MAX_ITEMS = 1000;
const UNBOUNDED_LENGTH = 1000;
/** Where these are a shape's bounds, they stand for a width in bits, which no one meant as a rule. */
const WIDTHS = [2 ** 31 - 1, -(2 ** 31), 2 ** 32 - 1];

const edge = (value: unknown, what: string, weight: Weight = "valid"): Edge => ({ value, what, weight });
const asJson = (value: unknown, weight?: Weight): Edge =>
  edge(value, `as ${typeof value === "bigint" ? value : JSON.stringify(value)}`, weight);

function* textEdges({ min = 0, max, format, patterns }: StringShape, carrier: Carrier): Generator<Edge> {
  const ofLength = (length: number, weight?: Weight): Edge =>
    length ? edge("x".repeat(length), `with ${length} characters`, weight) : edge("", "as the empty string", weight);
  const padded = (text: string): string => [...text.padEnd(min + text.length, "x")].slice(0, max).join("");
  const longest = max ?? UNBOUNDED_LENGTH;
  yield ofLength(min);
  if (longest <= carrier.longest) yield ofLength(longest);
  if (!carrier.isAscii) yield* [edge(padded("Ж漢éعß"), "in other scripts"), edge(padded("🙂x🧪"), "with emoji")];
  yield edge(padded(`x'"\\(%[<*&`), "with quotes and brackets");
  // Many servers read a blank as no value.
  if (min > 0) yield ofLength(min - 1, min === 1 ? "doubtful" : "mendable");
  if (max !== undefined && max < carrier.longest) yield ofLength(max + 1, "mendable");
  if (patterns) yield edge(padded("!?"), "outside its pattern", "mendable");
  if (!format) return;
  // Every library has its own idea of a name, and of what is almost an address.
  yield edge(
    padded("1 not-valid!"),
    `that is not ${formats[format].expected}`,
    /name$/.test(format) ? "doubtful" : "mendable",
  );
  if (format === "yyyymmdd") yield* [asJson("2024-02-29"), asJson("2023-13-45", "mendable")];
}

function* numberEdges(shape: NumberShape, { isText }: Carrier): Generator<Edge> {
  const { min, max, gt, lt, multiplesOf: [multiple] = [] } = shape;
  const isWhole = shape.format === "int" || shape.format === "bigint";
  const step = multiple ?? 1;
  const lowest = min ?? (gt === undefined ? -step : gt + step);
  const highest = max ?? (lt === undefined ? 2 ** 31 : lt - step);
  for (const value of new Set([lowest, 0, highest, ...(isWhole ? [] : [lowest + 0.25])]))
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) yield asJson(value);
  const outside = [min === undefined ? gt : min - step, max === undefined ? lt : max + step];
  for (const [side, value] of outside.entries()) {
    if (value === undefined || Math.abs(value) > Number.MAX_SAFE_INTEGER) continue;
    yield asJson(value, WIDTHS.includes([min, max][side] ?? 0) ? "tolerated" : "mendable");
  }
  if (multiple) yield asJson(Math.max(lowest, 0) + multiple / 2, "doubtful");
  else if (isWhole) yield asJson(Math.max(lowest, 0) + 1.5, isText ? "tolerated" : "doubtful");
  yield asJson("abc", "wrong");
}

function* bigintEdges({ min, max }: BigintShape): Generator<Edge> {
  for (const value of new Set([min ?? -1n, 0n, max ?? 2n ** 53n + 1n])) yield asJson(value);
  if (min !== undefined) yield asJson(min - 1n, "doubtful");
  if (max !== undefined) yield asJson(max + 1n, "doubtful");
  yield asJson("abc", "wrong");
}

function* enumEdges({ values }: EnumShape): Generator<Edge> {
  for (const value of values.slice(0, MAX_ENUM_VALUES)) yield asJson(value);
  const numbers = values.filter((value) => typeof value === "number");
  yield asJson(numbers.length ? Math.max(...numbers) + 1 : "not-listed", "mendable");
}

function* fileEdges({ max, accept }: FileShape, sample: unknown): Generator<Edge> {
  if (!(sample instanceof Blob)) return;
  const file = (parts: BlobPart[], type = sample.type): File => new File(parts, "sample", { type });
  yield edge(file([]), "as an empty file");
  if (max !== undefined && max < 2 ** 20)
    yield edge(file([sample, new Uint8Array(max + 1 - sample.size)]), `with ${max + 1} bytes`, "wrong");
  if (accept) yield edge(file(["text"], "application/x-other"), "as a file of another type", "wrong");
}

function* arrayEdges(
  shape: ArrayShape,
  { isText, longest }: Carrier,
  itemsOf: (count: number) => unknown[],
): Generator<Edge> {
  const { min = 0, max, unique } = shape;
  const ofLength = (count: number, weight?: Weight): Edge => edge(itemsOf(count), `with ${count} items`, weight);
  yield ofLength(min);
  if (min > 0) yield ofLength(min - 1, "mendable");
  if (max !== undefined && max < Math.min(MAX_ITEMS, longest / 20))
    yield* [ofLength(max), ofLength(max + 1, "mendable")];
  const items = itemsOf(Math.max(min, 2));
  if (unique) yield edge(items.with(1, items[0]), "with an item twice", "doubtful");
  // Some frameworks make a list of a lone item, so this is nothing like one.
  if (!isText) yield asJson(typeof items[0] === "object" ? "abc" : { a: 1 }, "wrong");
}

/** Some of these may not be what their weight says, as where another member of a union takes them. */
export function* edgesOf(
  shape: ConcreteShape,
  carrier: Carrier,
  mock: (shape: ConcreteShape) => unknown,
): Generator<Edge> {
  const { isText } = carrier;
  switch (shape.kind) {
    case "string":
      yield* textEdges(shape, carrier);
      yield asJson(12, "tolerated");
      if (isText) yield edge(["a", "b"], "twice", "tolerated");
      return yield asJson({ a: 1 }, isText ? "tolerated" : "wrong");
    case "number":
      return yield* numberEdges(shape, carrier);
    case "bigint":
      return yield* bigintEdges(shape);
    case "enum":
      return yield* enumEdges(shape);
    case "boolean":
      // In text, most servers read whatever is not true as false.
      return yield* [asJson(true), asJson(false), isText ? asJson("maybe", "doubtful") : asJson({ a: 1 }, "wrong")];
    case "null":
      return yield asJson(null);
    case "file":
      return yield* fileEdges(shape, mock(shape));
    case "array":
      return yield* arrayEdges(shape, carrier, (count) => {
        const items = mock({ ...shape, min: count, max: count, count });
        return Array.isArray(items) ? items : [];
      });
    case "tuple":
    case "object":
      if (!isText) yield asJson("abc", "wrong");
      return;
    case "unknown":
    case "absent":
      return;
    default:
      return unhandled(shape);
  }
}
