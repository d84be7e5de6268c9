import type { ConcreteShape, ObjectShape, Path, RefShape, Scalar, Shape } from "../model/shape.js";
import { defer, objectBehind, type Refinement, resolve, type Scope, unionOf } from "./scope.js";

/** Refines a shape once the references in it can be built. */
export function refineLater(
  scope: Scope,
  shape: Shape,
  refinement: Refinement,
  path: Path,
  notes?: Partial<RefShape>,
): Shape {
  return defer(scope, path, () => (scope.diagnosis?.refine ?? refine)(scope, shape, refinement, path), notes);
}

export function refine(scope: Scope, written: Shape, refinement: Refinement, path: Path): Shape {
  const { nullable, count, min_items, max_items, pattern, partial, pick, omit } = refinement;
  if (partial || pick || omit) return derive(objectBehind(scope, written, path), refinement);
  let shape = nullable ? unionOf([written, { kind: "null" }]) : written;

  /** Changes the members of one kind. With none, the shape keeps its references, and so its names. */
  function change<Kind extends ConcreteShape["kind"]>(
    kind: Kind,
    changesTo: (member: Extract<ConcreteShape, { kind: Kind }>) => Partial<typeof member>,
  ): void {
    const members = resolve(scope, shape);
    const isOfKind = (member: ConcreteShape): member is Extract<ConcreteShape, { kind: Kind }> => member.kind === kind;
    if (members.some(isOfKind))
      shape = unionOf(members.map((member) => (isOfKind(member) ? { ...member, ...changesTo(member) } : member)));
  }

  if (count !== undefined) change("array", () => ({ count }));
  if (min_items !== undefined) change("array", ({ min = min_items }) => ({ min: Math.max(min, min_items) }));
  if (max_items !== undefined) change("array", ({ max = max_items }) => ({ max: Math.min(max, max_items) }));
  if (pattern !== undefined)
    change("string", ({ patterns = [] }) => ({ patterns: [...patterns, new RegExp(pattern, "u")] }));
  return refinement.enum ? enumerate(resolve(scope, shape), refinement.enum) : shape;
}

function derive(source: ObjectShape, { partial, pick, omit }: Refinement): ObjectShape {
  const fields: ObjectShape["fields"] = new Map();
  const kept = new Set(pick ?? source.fields.keys());
  for (const key of omit ?? []) kept.delete(key);
  for (const [key, field] of source.fields)
    if (kept.has(key)) fields.set(key, partial ? { ...field, optional: true } : field);
  return { kind: "object", fields, rest: pick ? undefined : source.rest };
}

/** Narrows scalars to a list of values. A `null` that they admit stays, listed or not. */
function enumerate(members: ConcreteShape[], listed: Scalar[]): Shape {
  const values = new Set(listed);
  const isNullable = values.delete(null) || members.some(({ kind }) => kind === "null");
  const result: Shape[] = values.size ? [{ kind: "enum", values: [...values] }] : [];
  return unionOf(isNullable ? [...result, { kind: "null" }] : result);
}
