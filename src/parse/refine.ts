import { fail } from "../model/contract-error.js";
import { misfitOf } from "../model/misfit.js";
import { didYouMean } from "../model/nearest.js";
import type { Bounds, ConcreteShape, ObjectShape, Path, Scalar, Shape } from "../model/shape.js";
import type { Decorators } from "./decorator.js";
import { conflict, NEED, needs, unknownKey } from "./messages.js";
import { BROKEN, resolve, type Scope, unionOf } from "./scope.js";

/** The object that a shape stands for; nothing if that shape's own fault has been reported. */
export function objectBehind(scope: Scope, shape: Shape, subject: string, path: Path): ObjectShape | undefined {
  const [only, other] = resolve(scope, shape);
  if (only === BROKEN) return undefined;
  return only?.kind === "object" && !other ? only : fail(path, "misplaced", needs(subject, NEED.object));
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
  for (const key of [...(pick ?? []), ...(omit ?? [])]) {
    if (!source.fields.has(key))
      fail(path, "unknown_key", unknownKey(key, type) + didYouMean(key, source.fields.keys()));
  }
  const derived: ObjectShape = { kind: "object", fields: new Map() };
  const kept = new Set(pick ?? source.fields.keys());
  for (const key of omit ?? []) kept.delete(key);
  for (const [key, field] of source.fields) {
    if (kept.has(key)) {
      derived.fields.set(key, partial ? { ...field, optional: true } : field);
    }
  }
  if (source.rest && !pick) derived.rest = source.rest;
  return derived;
}

/** The shape with each alternative of one kind changed, or nothing if it has none of that kind. */
export function refine<Kind extends ConcreteShape["kind"]>(
  scope: Scope,
  shape: Shape,
  kind: Kind,
  change: (member: Extract<ConcreteShape, { kind: Kind }>) => Shape,
): Shape | undefined {
  const members = resolve(scope, shape);
  const isOfKind = (member: ConcreteShape): member is Extract<ConcreteShape, { kind: Kind }> => member.kind === kind;
  if (members.includes(BROKEN)) return BROKEN;
  return members.some(isOfKind)
    ? unionOf(members.map((member) => (isOfKind(member) ? change(member) : member)))
    : undefined;
}

/** The shape with its bounds narrowed to these. */
export function bounded<Bounded extends Bounds>(shape: Bounded, { min, max }: Bounds, path: Path): Bounded {
  const result = { ...shape };
  if (min !== undefined) result.min = Math.max(min, shape.min ?? min);
  if (max !== undefined) result.max = Math.min(max, shape.max ?? max);
  if ((result.min ?? -Infinity) > (result.max ?? Infinity)) {
    fail(path, "conflict", conflict(`max ${result.max}`, `min ${result.min}`));
  }
  return result;
}

/** Narrows scalars to a list of values. A `null` that the shape admits stays, listed or not. */
export function enumerate(members: ConcreteShape[], values: unknown, path: Path): Shape {
  if (members.some(({ kind }) => kind === "array" || kind === "object" || kind === "file")) {
    fail(path, "misplaced", needs("enum", NEED.scalar));
  }
  const fits = (value: unknown): value is Scalar =>
    (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) &&
    members.some((member) => !misfitOf(member, value));
  if (!Array.isArray(values) || !values.length || !values.every(fits)) {
    fail(path, "invalid_value", needs("enum", NEED.fitting));
  }
  const listed = [...new Set(values)].filter((value) => value !== null);
  const result: Shape[] = listed.length ? [{ kind: "enum", values: listed }] : [];
  if (values.includes(null) || members.some(({ kind }) => kind === "null")) result.push({ kind: "null" });
  return unionOf(result);
}
