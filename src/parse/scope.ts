import { alternativesOf, type ConcreteShape, type Path, type RefShape, type Shape } from "../model/shape.js";
import { type Diagnosis, type Recovery, refuse } from "./diagnosis.js";

/** Stands in for a shape whose fault has been reported, so that its users don't report it again. */
export const BROKEN: ConcreteShape = { kind: "unknown" };

/** The state of parsing one contract. */
export interface Scope extends Pick<Recovery, "attempt"> {
  serializers: Record<string, unknown>;
  /** The one reference to the serializer of this name. */
  serializer: (name: string) => RefShape;
  /** References whose targets are still to be built. Building later is what lets shapes recur. */
  pending: Map<RefShape, () => Shape>;
  diagnosis: Diagnosis | undefined;
}

export function defer(scope: Scope, path: Path, build: () => Shape): RefShape {
  const ref: RefShape = { kind: "ref", target: BROKEN, path };
  scope.pending.set(ref, build);
  return ref;
}

/** Builds the references at the top of a shape, down to its first objects and arrays. */
export function force(scope: Scope, shape: Shape): void {
  if (shape.kind === "union") for (const member of shape.members) force(scope, member);
  if (shape.kind !== "ref") return;
  const { pending, diagnosis } = scope;
  diagnosis?.ref(shape);
  const build = pending.get(shape);
  if (!build) return;
  const buildAll = (): Shape => {
    // To be needed again before it is built is a cycle.
    pending.set(shape, () => refuse(shape.path, "cycle", shape.path.at(-1)));
    const target = build();
    force(scope, target);
    return target;
  };
  try {
    shape.target = diagnosis?.build(shape, buildAll) ?? buildAll();
  } finally {
    pending.delete(shape);
  }
}

/** What a shape can be, for use while a deferred shape is being built. */
export function resolve(scope: Scope, shape: Shape): ConcreteShape[] {
  force(scope, shape);
  return alternativesOf(shape);
}

export function unionOf(members: Shape[]): Shape {
  return members.length === 1 && members[0] ? members[0] : { kind: "union", members };
}
