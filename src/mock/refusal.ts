import { fail } from "../model/contract-error.js";
import { neededBy } from "../model/graph.js";
import type { Path, Shape } from "../model/shape.js";
import { describeShape } from "../validate/describe.js";
import { MAX_TEXT_LENGTH } from "./pattern.js";
import { hasExample, isMockable, surveyOf } from "./survey.js";

/** Follows a shape that has no mock down to the cause, and throws an error at that place. */
export function refuse(root: Shape, rootPath: Path): never {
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
    const cause: Shape | undefined = neededBy(shape).find((child) => !isMockable(surveyOf(child)));
    if (!cause) break;
    if (shape.kind === "array" && cause.kind === "object") path = [...path, 0];
    const field = shape.kind === "object" && [...shape.fields.values()].find((one) => one.shape === cause);
    if (field) path = [...path, field.key];
    shape = cause;
  }
  const wanted = shape.kind === "string" || shape.kind === "number" ? describeShape(shape) : "this shape";
  if (shape.kind === "string" && (shape.min ?? 0) > MAX_TEXT_LENGTH) {
    fail(path, "too_large", `Cannot mock ${wanted}: lower min to ${MAX_TEXT_LENGTH}, or give an example`);
  }
  const hasPattern = shape.kind === "string" && shape.patterns;
  const fix = hasPattern ? 'give an "example" beside the pattern' : "widen the bounds";
  return fail(path, "unmockable", `Cannot mock ${wanted}: ${fix}`);
}
