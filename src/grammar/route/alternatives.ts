// `body_alternatives` and `payload_alternatives`: the same body in other media types.
import { fail } from "../../model/contract-error.js";
import { identityOf, mediaTypeOf, type Side } from "../../model/media.js";
import type { Content } from "../../model/route.js";
import type { Path } from "../../model/shape.js";
import { conflict, NOT_A_SHAPE, needs } from "../faults.js";
import type { KeyText } from "../keys.js";
import { type IsRecord, type NeedsRecord, readPlain, type Written } from "../plain.js";
import type { Recovery } from "../recovery.js";
import type { Scope } from "../scope.js";
import { type CheckContent, CONTENT_KEYS, checkContent, parseBody } from "./content.js";

/** `holder` is a route or a response, and `main` its body in the main media type. */
export function withAlternatives(scope: Scope, main: Content, holder: Written, side: Side, holderPath: Path): Content {
  const { shapeKey, alternativesKey } = CONTENT_KEYS[side];
  const path = [...holderPath, alternativesKey];
  const written = readPlain(scope, holder[alternativesKey], "record", path) ?? {};
  const mediaTypes = Object.keys(written).filter((key) => !isExtension(key));
  if (!mediaTypes.length) return main;
  if (main.shape.kind === "absent") {
    scope.report(path, "missing", needs(alternativesKey, `a ${shapeKey} beside it, for the main media type`));
    return main;
  }
  const alternatives = mediaTypes.flatMap((mediaType) =>
    scope.attempt(() => {
      const place = [...path, mediaType];
      if (written[mediaType] === null || written[mediaType] === undefined) fail(place, "invalid_value", NOT_A_SHAPE);
      return [{ shape: parseBody(scope, written[mediaType], place).shape, mediaType }];
    }, []),
  );
  return { ...main, alternatives };
}

/** A media type may start with `x-` too, but has a slash. */
function isExtension(key: string): boolean {
  return key.startsWith("x-") && !key.includes("/");
}

/** Checks that a body suits each of its media types, and that no two of those are the same. */
export function checkVariants(recovery: Recovery, content: Content, side: Side, holderPath: Path): void {
  const { shapeKey, typeKey, alternativesKey } = CONTENT_KEYS[side];
  checkContent(recovery, content, side, [...holderPath, shapeKey], [...holderPath, typeKey]);
  if (!content.alternatives) return;
  const mainType = mediaTypeOf(content, side);
  const spellings = new Map([[identityOf(mainType), mainType]]);
  for (const alternative of content.alternatives) {
    const { mediaType } = alternative;
    const path = [...holderPath, alternativesKey, mediaType];
    const earlier = spellings.get(identityOf(mediaType));
    if (earlier) recovery.report(path, "conflict", conflict(mediaType, earlier));
    spellings.set(identityOf(mediaType), mediaType);
    checkContent(recovery, alternative, side, path, path);
  }
}

export type CheckAlternatives<Given, Key extends string, On extends Side, Serializers> =
  IsRecord<Given> extends true
    ? {
        [MediaType in keyof Given]: MediaType extends Exclude<MediaType & `x-${string}`, `${string}/${string}`>
          ? unknown
          : Given[MediaType] extends null
            ? typeof NOT_A_SHAPE
            : CheckContent<Given[MediaType], KeyText<MediaType>, On, Serializers>;
      }
    : NeedsRecord<Key>;
