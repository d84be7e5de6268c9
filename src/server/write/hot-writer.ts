import { settings } from "../../jit/settings.js";
import { attempt } from "../../jit/try-generate.js";
import { remember } from "../../model/records.js";
import type { Shape } from "../../model/shape.js";
import { generateWriter, needsWalker, type Writer } from "./generate-writer.js";

const HOT_AFTER_CALLS = 20;

const uses = /* @__PURE__ */ new WeakMap<Shape, { calls: number; writer?: Writer | undefined }>();

/** The generated writer of a shape that has been asked for often, if it can have one. */
export function hotWriterOf(shape: Shape): Writer | undefined {
  const use = uses.get(shape) ?? remember(uses, shape, { calls: 0 });
  if (use.calls++ === HOT_AFTER_CALLS && settings.generate && !needsWalker(shape))
    use.writer = attempt(shape, () => generateWriter(shape));
  return use.writer;
}
