// Which of a body's media types it came in, by its `Content-Type`. Clients, servers and checkers all ask here.
import {
  encodingOf,
  essenceOf,
  fitsMediaType,
  isInRange,
  isJsonType,
  mediaTypeOf,
  qualifiersOf,
  type Side,
  variantsOf,
} from "../model/media.js";
import type { Content } from "../model/route.js";

/** How closely a declaration names the type that was sent. */
const [NOT_AT_ALL, AS_BYTES, AS_ANYTHING, BY_RANGE, AS_JSON, BY_NAME] = [0, 1, 2, 3, 4, 5];

/** Whether a body of the type that was sent can be read as this variant. Any JSON type stands for any other. */
export function isReadableAs(sent: string, variant: Content, side: Side): boolean {
  const declared = mediaTypeOf(variant, side);
  const takesJson = isJsonType(declared) && encodingOf(variant, side) === "json";
  return (takesJson && isJsonType(sent)) || fitsMediaType(essenceOf(sent), essenceOf(declared));
}

/** 0 if the declared type has a parameter that the given one lacks. Otherwise it grows with those that they share. */
export function parameterFit(given: string, declared: string): number {
  const [offered, needed] = [qualifiersOf(given), qualifiersOf(declared)];
  return needed.every((qualifier) => offered.includes(qualifier)) ? needed.length + 1 : 0;
}

function closeness(sent: string, variant: Content, side: Side): number {
  if (!isReadableAs(sent, variant, side)) return NOT_AT_ALL;
  const declared = mediaTypeOf(variant, side);
  const essence = essenceOf(declared);
  if (essence === essenceOf(sent)) return BY_NAME + parameterFit(sent, declared);
  if (isJsonType(essence)) return AS_JSON;
  if (essence === "*/*") return AS_ANYTHING;
  return essence.endsWith("/*") ? BY_RANGE : AS_BYTES;
}

/**
 * The variant that a `Content-Type` names most closely, or else the main one. The one that the caller `wanted` wins a
 * tie, and stands in where the type is merely mislabelled.
 */
export function variantSent(content: Content, side: Side, contentType: string | null, wanted?: Content): Content {
  let best = wanted ?? content;
  if (!content.alternatives || !contentType) return best;
  const wantedEssence = wanted && essenceOf(mediaTypeOf(wanted, side));
  if (wantedEssence?.endsWith("/*") && isInRange(essenceOf(contentType), wantedEssence)) return best;
  let bestScore = Math.max(closeness(contentType, best, side), wanted ? AS_BYTES : NOT_AT_ALL);
  for (const variant of variantsOf(content)) {
    const score = closeness(contentType, variant, side);
    if (score > bestScore) [best, bestScore] = [variant, score];
  }
  return best;
}
