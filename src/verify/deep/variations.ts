// Every way to change one thing in a valid value, at any depth.

import { isContainer, itemShapeAt } from "../../model/kinds.js";
import { isRecord, readKey } from "../../model/records.js";
import {
  admits,
  alternativesOf,
  type ConcreteShape,
  type Field,
  type ObjectShape,
  type Path,
  type Shape,
} from "../../model/shape.js";
import { fitsShape } from "../values.js";
import { type Carrier, type Edge, edgesOf, type Weight } from "./edges.js";
import { unknownIdFor } from "./unknown-ids.js";

export interface Variation extends Edge {
  /** Where `value` stands. */
  path: Path;
  /** The whole, with that one change. */
  whole: unknown;
  /** Whether `value` is just some value that fits, for which any other would do. */
  isMock?: boolean;
}

export interface Varier extends Carrier {
  /** Gives nothing for a shape that has no mock. */
  mock: (shape: Shape, key?: string) => unknown;
  /** Whether a field of a write says which record is meant, or which other one it refers to. */
  roleOf: (holder: ObjectShape, field: Field) => "id" | "reference" | undefined;
}

const MAX_DEPTH = 8;
const OTHER_KEY = "other";

/** Go and Java can't tell an absent key from `null`, `false` or an empty list, and forms don't send them. */
function weightOfAbsence({ shape, optional }: Field): Weight {
  if (optional) return "valid";
  return admits(shape, "null", "boolean", "array", "unknown") ? "doubtful" : "wrong";
}

function* inFields(
  shape: ObjectShape,
  record: Record<string, unknown>,
  varier: Varier,
  holders: ConcreteShape[],
): Generator<Variation> {
  const others = shape.rest ? [{ key: OTHER_KEY, shape: shape.rest, optional: true }] : [];
  for (const field of [...shape.fields.values(), ...others]) {
    const { key } = field;
    const within = (value: unknown): unknown =>
      Object.fromEntries(Object.entries({ ...record, [key]: value }).filter(([, item]) => item !== undefined));
    const given = readKey(record, key);
    const value = given ?? varier.mock(field.shape, key);
    if (given === undefined)
      yield { path: [key], what: "present", weight: "valid", value, whole: within(value), isMock: true };
    else
      yield {
        path: [key],
        what: "left out",
        weight: weightOfAbsence(field),
        value: undefined,
        whole: within(undefined),
      };
    const role = varier.roleOf(shape, field);
    const unknownId = role === "reference" ? unknownIdFor(field.shape, 0) : undefined;
    if (unknownId !== undefined)
      yield {
        path: [key],
        what: "as an ID that no record has",
        weight: "valid",
        value: unknownId,
        whole: within(unknownId),
      };
    for (const inner of variationsOf(field.shape, value, varier, holders)) {
      // Anything that a server can read as an ID may be that of somebody's record.
      if (role && inner.weight !== "wrong" && inner.value !== null) continue;
      yield { ...inner, path: [key, ...inner.path], whole: within(inner.whole) };
    }
  }
}

function* inside(shape: ConcreteShape, value: unknown, varier: Varier, holders: ConcreteShape[]): Generator<Variation> {
  if (shape.kind === "object" && isRecord(value)) return yield* inFields(shape, value, varier, holders);
  if ((shape.kind !== "array" && shape.kind !== "tuple") || !Array.isArray(value)) return;
  // The last item of an array, since a server that checks only one checks the first.
  const indexes = shape.kind === "tuple" ? [...value.keys()] : [Math.max(value.length - 1, 0)];
  for (const index of indexes) {
    const item = itemShapeAt(shape, index);
    if (!item) continue;
    for (const inner of variationsOf(item, value[index] ?? varier.mock(item), varier, holders))
      yield { ...inner, path: [index, ...inner.path], whole: value.toSpliced(index, 1, inner.whole) };
  }
}

/** `holders` are the shapes around this one. One that recurs is varied where it first stands. */
export function* variationsOf(
  shape: Shape,
  value: unknown,
  varier: Varier,
  holders: ConcreteShape[] = [],
): Generator<Variation> {
  const members = alternativesOf(shape);
  const isMixed =
    new Set(members.map(({ kind }) => kind).filter((kind) => kind !== "null" && kind !== "absent")).size > 1;
  const here = (edge: Edge): Variation => ({ ...edge, path: [], whole: edge.value });
  if (!varier.isText && !admits(shape, "null", "unknown"))
    yield here({ value: null, what: "as null", weight: "tolerated" });
  for (const [index, member] of members.entries()) {
    const isCurrent = fitsShape(member, value);
    const sample = isCurrent ? value : varier.mock(member);
    if (!isCurrent && sample !== undefined && sample !== null)
      yield { ...here({ value: sample, what: `as member ${index + 1} of its union`, weight: "valid" }), isMock: true };
    for (const edge of edgesOf(member, varier, varier.mock)) {
      const isValid = edge.weight === "valid";
      if (isValid !== fitsShape(shape, edge.value)) continue;
      // A framework may convert a value for one member of a union to another.
      const weight = !isValid && isMixed && edge.weight !== "tolerated" ? "doubtful" : edge.weight;
      yield here({ ...edge, weight });
    }
    if (isContainer(member) && !holders.includes(member) && holders.length < MAX_DEPTH)
      yield* inside(member, sample, varier, [...holders, member]);
  }
}
