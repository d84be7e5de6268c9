// From the evidence of bodies to a route's keys for them. JSON is shaped for the whole contract at once, so that
// routes share serializers: a body is planned first, and written once all are known.
import { CONTENT_KEYS, isMediaType } from "../grammar/route/content.js";
import { encodingOfType, isTextJson, type Side } from "../model/media.js";
import { holdsFile, writeForm } from "./form-evidence.js";
import { sortedEntries } from "./maps.js";
import type { BodyEvidence, VariantEvidence } from "./route-evidence.js";
import { type Place, type WrittenShape, type WrittenShapes, writeShapes } from "./shapes/write-shapes.js";

const JSON_TYPE = "application/json";
const BYTES_TYPE = "application/octet-stream";

export interface BodyPlace {
  side: Side;
  label: string;
  hint: string;
}

/** The keys of a route or of a response. There are none for a body that was always absent. */
export type BodyKeys = Record<string, unknown>;

export interface BodyWriter {
  /** The function that it gives may be called after `shapeAll`. */
  plan: (body: BodyEvidence, place: BodyPlace) => () => BodyKeys;
  shapeAll: () => Omit<WrittenShapes, "shapes">;
}

/** JSON first, and then the most frequent. */
function variantsInOrder({ variants }: BodyEvidence): [string, VariantEvidence | undefined][] {
  const known = sortedEntries(variants).filter(([type]) => isMediaType(type));
  known.sort(([a, left], [b, right]) => Number(b === JSON_TYPE) - Number(a === JSON_TYPE) || right.count - left.count);
  return known.length ? known : [[JSON_TYPE, undefined]];
}

function defaultTypeOf(shape: WrittenShape, variant: VariantEvidence | undefined): string {
  if (shape === "file") return BYTES_TYPE;
  return variant?.form && holdsFile(variant.form) ? "multipart/form-data" : JSON_TYPE;
}

export function createBodyWriter(): BodyWriter {
  const places: Place[] = [];
  let written: WrittenShapes = { shapes: [], serializers: {}, notes: [] };

  function planVariant(type: string, variant: VariantEvidence | undefined, place: BodyPlace): () => WrittenShape {
    const encoding = encodingOfType(type, place.side);
    if (encoding === "text") return () => "string";
    if (encoding === "binary") return () => "file";
    if (encoding === "form" || encoding === "multipart") return () => (variant?.form ? writeForm(variant.form) : {});
    if (!variant?.values.count) return () => "unknown";
    // Under this type, a string shape would stand for the whole text, quotes and all.
    if (isTextJson(type) && !variant.values.objects && !variant.values.arrays) return () => "unknown";
    const label = type === JSON_TYPE ? place.label : `${place.label} (${type})`;
    const index = places.push({ label, hint: place.hint, evidence: variant.values }) - 1;
    return () => written.shapes[index] ?? "unknown";
  }

  /** Only a field string can be optional, so any other shape needs a name. */
  function optional(shape: WrittenShape): string {
    if (typeof shape === "string") return `${shape}:optional`;
    let name = "OptionalBody";
    for (let number = 2; name in written.serializers; number++) name = `OptionalBody${number}`;
    written.serializers[name] = shape;
    return `${name}:optional`;
  }

  function plan(body: BodyEvidence, place: BodyPlace): () => BodyKeys {
    if (body.absent === body.count) return () => ({});
    const { shapeKey, typeKey, alternativesKey } = CONTENT_KEYS[place.side];
    const variants = variantsInOrder(body).map(([type, variant]) => ({
      type,
      variant,
      write: planVariant(type, variant, place),
    }));
    return () => {
      const keys: BodyKeys = {};
      const [main, ...others] = variants;
      if (!main) return keys;
      const shape = main.write();
      keys[shapeKey] = body.absent ? optional(shape) : shape;
      if (main.type !== defaultTypeOf(shape, main.variant)) keys[typeKey] = main.type;
      if (others.length) keys[alternativesKey] = Object.fromEntries(others.map(({ type, write }) => [type, write()]));
      return keys;
    };
  }

  return {
    plan,
    shapeAll() {
      written = writeShapes(places);
      return written;
    },
  };
}
