import { fail } from "../model/contract-error.js";
import type { ConcreteShape, Path, RefShape, Shape } from "../model/shape.js";
import type { Recovery } from "./diagnosis.js";
import { NEED, needs } from "./messages.js";
import { BROKEN, type Diagnosis, force, resolve, type Scope } from "./scope.js";

const MAX_SHAPE_DEPTH = 200;

export function checkDepth(path: Path, depth: number): void {
  if (depth > MAX_SHAPE_DEPTH) fail(path, "too_deep", `Shapes are nested more than ${MAX_SHAPE_DEPTH} deep`);
}

export interface ChainChecks extends Pick<Diagnosis, "build"> {
  /** Resolves a shape that the reference being built is made from, and counts it as a link of that chain. */
  follow: (scope: Scope, shape: Shape) => ConcreteShape[];
}

/** Finds chains of references that close on themselves or run too long. */
export function createChainChecks({ attempt }: Recovery): ChainChecks {
  /** The length of the chain at the top of each reference built, and the longest met in the current build. */
  const heights = new WeakMap<RefShape, number>();
  let tallest = 0;
  let building = 0;

  function measure(shape: Shape): void {
    if (shape.kind === "union") for (const member of shape.members) measure(member);
    else if (shape.kind === "ref") tallest = Math.max(tallest, heights.get(shape) ?? 0);
  }

  return {
    follow(scope, shape) {
      const members = resolve(scope, shape);
      measure(shape);
      return members;
    },
    build: (scope, ref, build) => () => {
      const outer = tallest;
      tallest = 0;
      building++;
      scope.pending.set(ref, () => fail(ref.path, "cycle", needs(`${ref.path.at(-1)}`, NEED.guard)));
      try {
        return attempt(() => {
          // A long form takes a reference of its own, so one level of a contract can take two.
          checkDepth(ref.path, building / 2);
          const target = build();
          force(scope, target);
          measure(target);
          // Links that were built earlier count too, or the limit would depend on which target is used first.
          checkDepth(ref.path, ++tallest / 2);
          heights.set(ref, tallest);
          return target;
        }, BROKEN);
      } finally {
        scope.pending.delete(ref);
        building--;
        tallest = outer;
      }
    },
  };
}
