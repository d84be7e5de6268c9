import { fail } from "../model/contract-error.js";
import type { Path, RefShape } from "../model/shape.js";
import type { Diagnosis, Recovery } from "./diagnosis.js";
import { NEED, needs } from "./messages.js";
import { BROKEN } from "./scope.js";

const MAX_SHAPE_DEPTH = 200;

export function checkDepth(path: Path, depth: number): void {
  if (depth > MAX_SHAPE_DEPTH) fail(path, "too_deep", `Shapes are nested more than ${MAX_SHAPE_DEPTH} deep`);
}

/** Finds chains of references that close on themselves or run too long. */
export function createChainChecks({ attempt }: Recovery): Pick<Diagnosis, "ref" | "build"> {
  const building = new Set<RefShape>();
  /** The length of the chain at the top of each reference built, and the longest met in the current build. */
  const heights = new WeakMap<RefShape, number>();
  let tallest = 0;
  return {
    ref(ref) {
      if (building.has(ref)) fail(ref.path, "cycle", needs(`${ref.path.at(-1)}`, NEED.guard));
      tallest = Math.max(tallest, heights.get(ref) ?? 0);
    },
    build(ref, build) {
      const outer = tallest;
      building.add(ref);
      tallest = 0;
      try {
        return attempt(() => {
          // A long form takes a reference of its own, so one level of a contract can take two.
          checkDepth(ref.path, building.size / 2);
          const target = build();
          // Links that were built earlier count too, or the limit would depend on which target is used first.
          checkDepth(ref.path, ++tallest / 2);
          heights.set(ref, tallest);
          return target;
        }, BROKEN);
      } finally {
        building.delete(ref);
        tallest = Math.max(outer, heights.get(ref) ?? 0);
      }
    },
  };
}
