import type { ResponseModel, Route } from "../model/route.js";
import {
  alternativesOf,
  type ConcreteShape,
  type ObjectShape,
  type Path,
  type RefShape,
  type Scalar,
  type Shape,
} from "../model/shape.js";
import { refuse, type Source } from "./diagnosis.js";

/** The objects at the top of a contract. One that was left out is empty. */
export interface Top {
  contract: Source;
  config: Source;
  serializers: Source;
}

/** The state of parsing one contract. */
export interface Scope extends Top {
  /** The one reference to each serializer that has been named. */
  named: Map<string, RefShape>;
  /** References whose targets are still to be built. Building later is what lets shapes recur. */
  pending: Map<Shape, () => Shape>;
  /** Those of `config.responses`, once a route has needed them. */
  shared?: Record<string, ResponseModel>;
  diagnosis: Diagnosis | undefined;
}

/** A shape, and whether it carried `optional`, which only its holder can act on. */
export interface Parsed {
  shape: Shape;
  optional?: boolean | undefined;
}

/** What decorators and long forms can ask of a shape that may be behind a reference. */
export interface Refinement {
  nullable?: boolean | undefined;
  count?: number | undefined;
  min_items?: number | undefined;
  max_items?: number | undefined;
  pattern?: string | undefined;
  enum?: Scalar[] | undefined;
  partial?: true;
  pick?: string[];
  omit?: string[];
}

/**
 * All that finds fault with a contract. The parser itself takes a contract to be sound, so that a production bundle
 * can leave this out. A hook throws at a fault, or notes it and goes on with a sound stand-in; on a sound contract, no
 * hook changes anything.
 */
export interface Diagnosis {
  top: (written: unknown) => Top;
  /** Called only with a name that the contract lacks. */
  target: (scope: Scope, name: string) => void;
  /** Called only when the part or status that was asked for does not exist. */
  part: (target: string, part: string, status: unknown, responses?: object) => void;

  // Each of these takes the place of a rule of the parser, and checks its input.
  route: (scope: Scope, key: string, source: Source) => Route;
  shape: (scope: Scope, source: unknown, path: Path, isBare?: boolean) => Parsed;
  refine: (scope: Scope, shape: Shape, refinement: Refinement, path: Path) => Shape;
  /** For `query`, `payload_headers` and the like. */
  object: typeof objectBehind;
  /** For each shape that `...` names. */
  base: typeof objectBehind;
  build: (scope: Scope, ref: RefShape, build: () => Shape) => () => Shape;

  /** The sound entries of `responses`. */
  responses: (source: unknown, path: Path) => Source;
}

/** Stands in for a shape whose fault has been reported, so that its users don't report it again. */
export const BROKEN: ConcreteShape = { kind: "unknown" };

/** `notes` are what the reference says of itself. */
export function defer(scope: Scope, path: Path, build: () => Shape, notes?: Partial<RefShape>): RefShape {
  const ref: RefShape = { ...notes, kind: "ref", target: BROKEN, path };
  scope.pending.set(ref, scope.diagnosis?.build(scope, ref, build) ?? build);
  return ref;
}

/** Builds the references at the top of a shape, down to its first objects and arrays. */
export function force(scope: Scope, shape: Shape): void {
  if (shape.kind === "union") for (const member of shape.members) force(scope, member);
  const build = scope.pending.get(shape);
  if (shape.kind === "ref" && build) {
    // To be needed again before it is built is a cycle.
    scope.pending.set(shape, () => refuse(shape.path, "cycle", shape.name));
    shape.target = build();
    force(scope, shape.target);
    scope.pending.delete(shape);
  }
}

/** What a shape can be, for use while a deferred shape is being built. */
export function resolve(scope: Scope, shape: Shape): ConcreteShape[] {
  force(scope, shape);
  return alternativesOf(shape);
}

/** The object that a shape stands for. */
export function objectBehind(scope: Scope, shape: Shape, path: Path): ObjectShape {
  const [only] = resolve(scope, shape);
  return only?.kind === "object" ? only : refuse(path, "misplaced", path.at(-1));
}

/** Parses, then builds all that was deferred. A fault leaves nothing half built for the next lookup to find. */
export function settle<Result>(scope: Scope, parse: () => Result): Result {
  const { size } = scope.named;
  try {
    const result = parse();
    for (const ref of scope.pending.keys()) force(scope, ref);
    return result;
  } catch (error) {
    scope.named = new Map([...scope.named].slice(0, size));
    scope.pending = new Map();
    throw error;
  }
}

export function unionOf(members: Shape[]): Shape {
  return members[0] && !members[1] ? members[0] : { kind: "union", members };
}
