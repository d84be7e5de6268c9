import { type ContractIssueCode, fail } from "../model/contract-error.js";
import { alternativesOf, type ConcreteShape, type Path, type RefShape, type Shape } from "../model/shape.js";
import { NEED, needs } from "./messages.js";

export const MAX_SHAPE_DEPTH = 200;

/** Stands in for a shape whose fault has been reported, so that its users don't report it again. */
export const BROKEN: ConcreteShape = { kind: "unknown" };

/** The state of parsing one contract. */
export interface Scope {
  serializers: Record<string, unknown>;
  /** The one reference to the serializer of this name. */
  serializer: (name: string) => RefShape;
  /** References whose targets are still to be built. Building later is what lets shapes recur. */
  pending: Map<RefShape, () => Shape>;
  building: Set<RefShape>;
  /** The length of the chain of references at the top of each one built, and the longest met in the current build. */
  heights: WeakMap<RefShape, number>;
  tallest: number;
  /** How many more unknown types `checkContract` will find the nearest name for. */
  hintsLeft: number;
  /** A point of recovery: `checkContract` notes a fault here and goes on with the fallback; others let it throw. */
  attempt: <Result>(work: () => Result, fallback: Result) => Result;
  warn?: (path: Path, code: ContractIssueCode, message: string) => void;
}

export function defer(scope: Scope, path: Path, build: () => Shape): RefShape {
  const ref: RefShape = { kind: "ref", target: BROKEN, path };
  scope.pending.set(ref, build);
  return ref;
}

export function checkDepth(path: Path, depth: number): void {
  if (depth > MAX_SHAPE_DEPTH) fail(path, "too_deep", `Shapes are nested more than ${MAX_SHAPE_DEPTH} deep`);
}

/** Builds the references at the top of a shape, down to its first objects and arrays. */
export function force(scope: Scope, shape: Shape): void {
  if (shape.kind === "union") for (const member of shape.members) force(scope, member);
  if (shape.kind !== "ref") return;
  if (scope.building.has(shape)) fail(shape.path, "cycle", needs(`${shape.path.at(-1)}`, NEED.guard));
  const build = scope.pending.get(shape);
  const { tallest } = scope;
  if (build) {
    scope.pending.delete(shape);
    scope.building.add(shape);
    scope.tallest = 0;
    try {
      shape.target = scope.attempt(() => {
        // A long form takes a reference of its own, so one level of a contract can take two.
        checkDepth(shape.path, scope.building.size / 2);
        const target = build();
        force(scope, target);
        // Links that were built earlier count too, or the limit would depend on which target is used first.
        checkDepth(shape.path, ++scope.tallest / 2);
        scope.heights.set(shape, scope.tallest);
        return target;
      }, BROKEN);
    } finally {
      scope.building.delete(shape);
    }
  }
  scope.tallest = Math.max(tallest, scope.heights.get(shape) ?? 0);
}

/** What a shape can be, for use while a deferred shape is being built. */
export function resolve(scope: Scope, shape: Shape): ConcreteShape[] {
  force(scope, shape);
  return alternativesOf(shape);
}

export function unionOf(members: Shape[]): Shape {
  return members.length === 1 && members[0] ? members[0] : { kind: "union", members };
}
