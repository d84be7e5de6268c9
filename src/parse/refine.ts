import { fail } from "../model/contract-error.js";
import { misfitOf } from "../model/misfit.js";
import { didYouMean } from "../model/nearest.js";
import type { ArrayShape, Bounds, ConcreteShape, ObjectShape, Path, Scalar, Shape } from "../model/shape.js";
import type { Decorators } from "./decorator.js";
import { type Recovery, refuse } from "./diagnosis.js";
import { conflict, NEED, needs, unknownKey } from "./messages.js";
import { BROKEN, resolve, type Scope, unionOf } from "./scope.js";

/** The object that a shape stands for; nothing if that shape's own fault has been reported. */
export function objectBehind(scope: Scope, shape: Shape, subject: string, path: Path): ObjectShape | undefined {
  const members = resolve(scope, shape);
  const [only] = members;
  if (only === BROKEN) return undefined;
  scope.diagnosis?.object(members, subject, path);
  return only?.kind === "object" ? only : refuse(path, "misplaced", subject);
}

export function checkObject([only, other]: ConcreteShape[], subject: string, path: Path): void {
  if (only?.kind !== "object" || other) fail(path, "misplaced", needs(subject, NEED.object));
}

/** Applies `partial`, `pick` and `omit`. */
export function derive(
  scope: Scope,
  shape: Shape,
  type: string,
  { partial, pick, omit }: Decorators,
  path: Path,
): Shape {
  const source = objectBehind(scope, shape, pick ? "pick" : omit ? "omit" : "partial", path);
  if (!source) return BROKEN;
  scope.diagnosis?.keys(source, [...(pick ?? []), ...(omit ?? [])], type, path);
  const derived: ObjectShape = { kind: "object", fields: new Map() };
  const kept = new Set(pick ?? source.fields.keys());
  for (const key of omit ?? []) kept.delete(key);
  for (const [key, field] of source.fields) {
    if (kept.has(key)) derived.fields.set(key, partial ? { ...field, optional: true } : field);
  }
  if (source.rest && !pick) derived.rest = source.rest;
  return derived;
}

export function checkListedKeys({ fields }: ObjectShape, keys: string[], type: string, path: Path): void {
  for (const key of keys) {
    if (!fields.has(key)) fail(path, "unknown_key", unknownKey(key, type) + didYouMean(key, fields.keys()));
  }
}

/** The shape with each of its arrays changed. `key` is what asks for the change. */
export function refineArrays(
  scope: Scope,
  shape: Shape,
  key: string,
  path: Path,
  change: (array: ArrayShape) => Shape,
): Shape {
  const members = resolve(scope, shape);
  if (members.includes(BROKEN)) return BROKEN;
  if (members.some(({ kind }) => kind === "array")) {
    return unionOf(members.map((member) => (member.kind === "array" ? change(member) : member)));
  }
  scope.diagnosis?.array(key, path);
  return shape;
}

export function noteNonArray({ warn }: Recovery, key: string, path: Path): void {
  if (key === "count") warn?.(path, "misplaced", `${needs(key, NEED.array)}, so it is ignored`);
  else fail(path, "misplaced", needs(key, NEED.array));
}

/** The shape with its bounds narrowed to these. */
export function bounded<Bounded extends Bounds>(
  scope: Scope,
  shape: Bounded,
  { min, max }: Bounds,
  path: Path,
): Bounded {
  const result = { ...shape };
  if (min !== undefined) result.min = Math.max(min, shape.min ?? min);
  if (max !== undefined) result.max = Math.min(max, shape.max ?? max);
  scope.diagnosis?.bounds(result, path);
  return result;
}

export function checkBounds({ min = -Infinity, max = Infinity }: Bounds, path: Path): void {
  if (min > max) fail(path, "conflict", conflict(`max ${max}`, `min ${min}`));
}

/** Narrows scalars to a list of values. A `null` that the shape admits stays, listed or not. */
export function enumerate(scope: Scope, shape: Shape, values: Scalar[], path: Path): Shape {
  const members = resolve(scope, shape);
  scope.diagnosis?.enum(members, values, path);
  const listed = [...new Set(values)].filter((value) => value !== null);
  const result: Shape[] = listed.length ? [{ kind: "enum", values: listed }] : [];
  if (values.includes(null) || members.some(({ kind }) => kind === "null")) result.push({ kind: "null" });
  return unionOf(result);
}

export function checkEnum(members: ConcreteShape[], values: unknown, path: Path): void {
  if (members.some(({ kind }) => kind === "array" || kind === "object" || kind === "file")) {
    fail(path, "misplaced", needs("enum", NEED.scalar));
  }
  const fits = (value: unknown): boolean =>
    (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) &&
    members.some((member) => !misfitOf(member, value));
  if (!Array.isArray(values) || !values.length || !values.every(fits)) {
    fail(path, "invalid_value", needs("enum", NEED.fitting));
  }
}
