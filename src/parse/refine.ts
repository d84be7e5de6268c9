import type { ConcreteShape, Path, RefShape, Scalar, Shape } from "../model/shape.js";
import { defer, type Refinement, resolve, type Scope, unionOf } from "./scope.js";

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

export function refine(scope: Scope, written: Shape, refinement: Refinement): Shape {
  const { nullable, count, min_items, max_items, pattern, partial, pick, omit } = refinement;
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
  if (partial || pick || omit) {
    const listed = new Set(pick);
    const omitted = new Set(omit);
    change("object", ({ fields, rest }) => ({
      fields: new Map(
        [...fields]
          .filter(([key]) => (!pick || listed.has(key)) && !omitted.has(key))
          .map(([key, field]) => [key, partial ? { ...field, optional: true } : field]),
      ),
      rest: pick ? undefined : rest,
    }));
  }
  return refinement.enum ? enumerate(resolve(scope, shape), refinement.enum) : shape;
}

/** Narrows scalars to a list of values. A `null` that they admit stays, listed or not. */
function enumerate(members: ConcreteShape[], listed: Scalar[]): Shape {
  const values = new Set(listed);
  const isNullable = values.delete(null) || members.some(({ kind }) => kind === "null");
  const result: Shape[] = values.size ? [{ kind: "enum", values: [...values] }] : [];
  return unionOf(isNullable ? [...result, { kind: "null" }] : result);
}
