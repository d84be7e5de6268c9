// Widens the shapes that no finite value fits, and those whose smallest value is too large to mock.
// It shares `neededBy` with the mocks' own estimate, but cannot call that: the estimate loads faker, and remembers
// shapes that are still changing here.

import { endlessCycles, neededBy, rankFinite, reachableFrom } from "../../../model/graph.js";
import { type Container, isContainer, type LeafKind, unhandled } from "../../../model/kinds.js";
import { sum } from "../../../model/lists.js";
import {
  type ArrayShape,
  alternativesOf,
  type Field,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../../model/shape.js";
import { isNever } from "../read/notes.js";
import type { Reader } from "../read/reader.js";

const MAX_REFERENCE_CHAIN = 100;
const MAX_HEIGHT = 200;
/** In values. It is far below what a mock may hold, which leaves room for optional fields and longer arrays. */
const MAX_SMALLEST_SIZE = 30_000;

/** Cuts the chains of references and unions that close on themselves, or run too long for the parser. */
function cutChains({ input, notes }: Reader, shapes: Set<Shape>): void {
  const lengths = new Map<Shape, number>();
  function measure(shape: Shape, depth: number): number {
    if (shape.kind !== "ref" && shape.kind !== "union") return 0;
    const known = lengths.get(shape);
    if (known !== undefined) return known;
    if (depth > MAX_REFERENCE_CHAIN) return Infinity;
    lengths.set(shape, Infinity);
    let length = 1 + neededBy(shape).reduce((most, child) => Math.max(most, measure(child, depth + 1)), 0);
    if (length > MAX_REFERENCE_CHAIN && shape.kind === "ref") {
      input.warn(notes.pointers.get(shape) ?? "", "These references loop or run too long, so this is any value");
      shape.target = { kind: "unknown" };
      length = 1;
    }
    lengths.set(shape, length);
    return length;
  }
  for (const shape of shapes) if (shape.kind === "ref") measure(shape, 0);
}

function warnAt({ input, notes }: Reader, place: Shape | Field, message: string): void {
  input.warn(notes.pointers.get(place) ?? "", message);
}

/** Lets an object or an array do without its endless children. */
function release(reader: Reader, shape: Container, finite: Map<Shape, number>): void {
  switch (shape.kind) {
    case "array":
      shape.min = undefined;
      warnAt(reader, shape, "No finite value fits this cycle, so this array may be empty");
      return;
    case "tuple":
      shape.items = shape.items.map((item) => (finite.has(item) ? item : { kind: "unknown" }));
      warnAt(reader, shape, "No finite value fits this cycle, so an item of this tuple may be any value");
      return;
    case "object":
      for (const field of shape.fields.values()) {
        if (field.optional || finite.has(field.shape)) continue;
        field.optional = true;
        warnAt(reader, field, "No finite value fits this cycle, so this field may be absent");
      }
      return;
    default:
      unhandled(shape);
  }
}

/** Of a shape's smallest value: how many values it holds in all, and how deep they nest. */
interface Measure {
  size: number;
  height: number;
}

type Measures = Map<Shape, Measure>;

const LEAF: Measure = { size: 1, height: 0 };

/** The measure of a holder once it has these copies of a child, unless that is too much. */
function withChild(holder: Measure, child: Measure, copies: number): Measure | undefined {
  const size = holder.size + copies * child.size;
  if (size > MAX_SMALLEST_SIZE || child.height >= MAX_HEIGHT) return undefined;
  return { size, height: Math.max(holder.height, child.height + 1) };
}

/** At most how many values fit a shape. */
function countValues(shape: Shape): number {
  const counts = alternativesOf(shape).map((member) => {
    if (member.kind === "enum") return member.values.length;
    if (member.kind === "number" && member.format === "int")
      return (member.max ?? Infinity) - (member.min ?? -Infinity) + 1;
    if (member.kind === "boolean") return 2;
    return member.kind === "null" ? 1 : Infinity;
  });
  return sum(counts);
}

function shrinkTuple(reader: Reader, shape: TupleShape, measures: Measures): Measure {
  let measure = LEAF;
  shape.items = shape.items.map((item) => {
    const grown = withChild(measure, measures.get(item) ?? LEAF, 1);
    if (grown) measure = grown;
    else warnAt(reader, shape, "The smallest value would be too large to mock, so an item may be any value");
    return grown ? item : { kind: "unknown" };
  });
  return measure;
}

function shrinkArray(reader: Reader, shape: ArrayShape, measures: Measures): Measure {
  if (!shape.min) return LEAF;
  if (shape.unique && countValues(shape.item) < shape.min) {
    shape.unique = false;
    warnAt(reader, shape, "There are fewer values than minItems, so uniqueItems is dropped");
  }
  const item = measures.get(shape.item) ?? LEAF;
  const measure = withChild(LEAF, item, shape.min);
  if (measure) return measure;
  if (item.height >= MAX_HEIGHT) shape.item = { kind: "unknown" };
  shape.min = undefined;
  warnAt(reader, shape, "The smallest value would be too large to mock, so this array may be empty");
  return LEAF;
}

function shrinkObject(reader: Reader, shape: ObjectShape, measures: Measures): Measure {
  let measure = LEAF;
  for (const field of shape.fields.values()) {
    if (field.optional) continue;
    const grown = withChild(measure, measures.get(field.shape) ?? LEAF, 1);
    if (grown) measure = grown;
    else {
      field.shape = { kind: "unknown" };
      warnAt(reader, field, "The smallest value would be too large to mock, so this field may be any value");
    }
  }
  return measure;
}

/** Widens a shape whose smallest value is too large, and measures what is left. `measures` has the children that it needs. */
function shrink(reader: Reader, shape: Shape, measures: Measures): Measure {
  switch (shape.kind) {
    case "array":
      return shrinkArray(reader, shape, measures);
    case "tuple":
      return shrinkTuple(reader, shape, measures);
    case "object":
      return shrinkObject(reader, shape, measures);
    case "ref":
    case "union":
      return neededBy(shape).flatMap((child) => measures.get(child) ?? [])[0] ?? LEAF;
    default:
      shape.kind satisfies LeafKind;
      return LEAF;
  }
}

export function loosen(reader: Reader, roots: Shape[]): void {
  for (const shape of reachableFrom(roots)) {
    if (!isNever(shape)) continue;
    warnAt(reader, shape, "No value fits this schema, so in the contract any does");
    Object.assign(shape, { kind: "unknown", members: undefined });
  }
  cutChains(reader, reachableFrom(roots));
  let shapes = reachableFrom(roots);
  let finite = rankFinite(shapes);
  while (finite.size < shapes.size) {
    for (const cycle of endlessCycles(shapes)) {
      const holder = cycle.reverse().find((shape) => shape.kind === "object") ?? cycle.find(isContainer);
      if (holder) release(reader, holder, finite);
    }
    // A tuple that was released has new items.
    shapes = reachableFrom(roots);
    finite = rankFinite(shapes);
  }
  const measures: Measures = new Map();
  for (const shape of finite.keys()) measures.set(shape, shrink(reader, shape, measures));
}
