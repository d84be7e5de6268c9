// Makes the examples of responses their mocks.
import { holdsBigint } from "../../../model/graph.js";
import { admits } from "../../../model/shape.js";
import { fromContract } from "../../../validator/from-contract.js";
import { createValidator } from "../../../validator/validator.js";
import type { Media } from "../read/bodies.js";
import type { Reader } from "../read/reader.js";

/** The examples that fit, without the keys that the schema lacks, since a mock may have none. */
function fittingExamples({ shape, examples }: Media): unknown[] {
  // A stripped copy would hold `bigint`s, which a contract cannot.
  const isExact = holdsBigint(shape);
  const validator = createValidator(shape, isExact ? "reject" : "strip");
  return examples.flatMap((example) => {
    const result = validator.validate(fromContract(shape, example));
    if (!result.ok) return [];
    return [isExact ? example : result.value];
  });
}

export function keepExample({ input, notes }: Reader, media: Media): void {
  if (!media.examples.length || admits(media.shape, "file")) return;
  const { pointer } = media.declared;
  const [example] = fittingExamples(media);
  if (example === undefined) {
    input.warn(pointer, "No example of this response fits its schema, so its mock is generated");
    return;
  }
  media.shape = { kind: "ref", path: [], target: media.shape, example };
  notes.pointers.set(media.shape, pointer);
}
