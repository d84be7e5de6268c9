import { type ContractIssueCode, fail } from "../model/contract-error.js";
import type { RouteKey } from "../model/route.js";
import type { Bounds, ConcreteShape, ObjectShape, Path, RefShape, Shape } from "../model/shape.js";

export type Source = Record<string, unknown>;

/** What becomes of a fault. */
export interface Recovery {
  /** A point of recovery: `checkContract` notes a fault here and goes on with the fallback; others let it throw. */
  attempt: <Result>(work: () => Result, fallback: Result) => Result;
  warn?: (path: Path, code: ContractIssueCode, message: string) => void;
}

export const NO_RECOVERY: Recovery = { attempt: (work) => work() };

/** The parts of a route that say how to read the rest. After a fault in the key, `path` is empty. */
export interface RouteHead extends RouteKey {
  status: number;
}

/**
 * All that finds fault with a contract, kept apart from reading it so that a production bundle can leave it out. The
 * parser shows each hook what it is about to use. A hook throws at a fault, or notes it and returns a sound stand-in;
 * on a sound contract, no hook changes anything.
 */
export interface Diagnosis extends Pick<Recovery, "attempt"> {
  /** An object that may be left out, unless it is the contract itself. */
  record: (value: unknown, path: Path) => Source;
  /** Called only with a name that the contract lacks. */
  target: (name: string, ...known: string[][]) => void;
  /** Called only when the part or status that was asked for does not exist. */
  part: (target: string, part: string, status: unknown, responses?: object) => void;

  route: (key: string, source: unknown) => RouteHead;
  payload: (key: string, source: Source) => void;
  params: (key: string, declared: ObjectShape, names: string[]) => void;
  responses: (key: string, source: unknown, path: Path) => void;
  mediaType: (written: unknown, path: Path) => unknown;

  shape: (source: unknown, path: Path, depth: number) => void;
  key: (holder: ObjectShape, key: string, written: string, path: Path) => void;
  base: (name: unknown, path: Path) => void;
  longForm: (source: Source, path: Path) => Source;
  /** One alternative of a field string, split at its colons. */
  field: (parts: string[], serializers: Source, path: Path, depth: number) => void;
  /** Called only with an `optional` that no field holds. */
  optional: (path: Path) => void;

  object: (members: ConcreteShape[], subject: string, path: Path) => void;
  /** Called only when a key that needs an array stands on something else. */
  array: (key: string, path: Path) => void;
  keys: (source: ObjectShape, keys: string[], type: string, path: Path) => void;
  bounds: (bounds: Bounds, path: Path) => void;
  enum: (members: ConcreteShape[], values: unknown, path: Path) => void;
  pattern: (pattern: string, members: () => ConcreteShape[], path: Path) => void;

  /** Each reference met at the top of a shape, built or not. */
  ref: (ref: RefShape) => void;
  /** Runs the building of a reference's target. */
  build: (ref: RefShape, build: () => Shape) => Shape;
}

/** Stops at what cannot be read. A diagnosis, if there is one, has already thrown something more helpful. */
export function refuse(path: Path, code: ContractIssueCode, subject: unknown): never {
  return fail(path, code, `Cannot use '${subject}': a development build or payloadof check says why`);
}
