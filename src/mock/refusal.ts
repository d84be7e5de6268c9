import { fail } from "../model/contract-error.js";
import { neededBy } from "../model/graph.js";
import type { Path, Shape } from "../model/shape.js";
import { describeShape } from "../walker/describe.js";
import { MAX_TEXT_LENGTH } from "./patterns/pattern.js";
import { isLeaf } from "./run/leaf.js";
import { estimateOf, hasExample, isMockable } from "./size/size-estimate.js";

/** Follows a shape that has no mock down to the cause, and throws an error at that place. */
export function failUnmockable(root: Shape, rootPath: Path): never {
  const seen = new Set<Shape>();
  let path = rootPath;
  let shape = root;
  for (;;) {
    if (shape.kind === "ref") path = shape.path;
    if (seen.has(shape)) {
      fail(path, "cycle", "No finite value fits this cycle: make a field in it optional, nullable or an array");
    }
    seen.add(shape);
    if (hasExample(shape)) {
      fail([...path, "example"], "unmockable", "The example is not JSON that fits its shape: correct or remove it");
    }
    if (shape.kind === "array" && estimateOf(shape).lacksItems && isMockable(estimateOf(shape.item))) {
      const fix = "lower min_items, allow more values, or give an example";
      fail(path, "unmockable", `Cannot find ${shape.min} different items for unique_items: ${fix}`);
    }
    const cause: Shape | undefined = neededBy(shape).find((child) => !isMockable(estimateOf(child)));
    if (!cause) break;
    path = [...path, ...stepsTo(cause, shape)];
    shape = cause;
  }
  const wanted = isLeaf(shape) ? describeShape(shape) : "this shape";
  if (shape.kind === "string" && (shape.min ?? 0) > MAX_TEXT_LENGTH) {
    fail(path, "too_large", `Cannot mock ${wanted}: lower min to ${MAX_TEXT_LENGTH}, or give an example`);
  }
  const hasPattern = shape.kind === "string" && shape.patterns;
  const fix = hasPattern ? 'give an "example" beside the pattern' : "widen the bounds";
  return fail(path, "unmockable", `Cannot mock ${wanted}: ${fix}`);
}

/** The keys under which the contract writes a child of a shape. */
function stepsTo(child: Shape, parent: Shape): Path {
  if (isLeaf(parent)) return [];
  switch (parent.kind) {
    case "array":
      return child.kind === "object" ? [0] : [];
    case "tuple":
      return [parent.items.indexOf(child)];
    case "object": {
      const field = [...parent.fields.values()].find(({ shape }) => shape === child);
      return field ? [field.key] : [];
    }
    case "union":
    case "ref":
      return [];
  }
}
