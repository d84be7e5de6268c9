// Choosing among the media types of a response, by `Accept`.

import { splitHeaderList } from "../../http/header-list.js";
import { parameterFit } from "../../http/variant-sent.js";
import { essenceOf, isInRange, mediaTypeOf, parametersOf, qualifiersOf, variantsOf } from "../../model/media.js";
import type { Content } from "../../model/route.js";

interface MediaRange {
  text: string;
  essence: string;
  qualifiers: string[];
  weight: number;
}

/** A range of `Accept` that covers a declared type. */
interface RangeMatch {
  range: MediaRange;
  /** 0 for any type, 1 for `text/*`, 2 for a whole type, and one more for each parameter that both have. */
  precision: number;
}

/** A range that asks for more than a type declares names it less precisely than the bare range does. */
const COST_OF_UNDECLARED = 0.5;

function precisionOf(essence: string): number {
  if (essence === "*/*") return 0;
  return essence.endsWith("/*") ? 1 : 2;
}

function parseRange(text: string): MediaRange {
  const weight = Number.parseFloat(parametersOf(text).get("q") ?? "");
  return {
    text,
    essence: essenceOf(text),
    qualifiers: qualifiersOf(text),
    weight: Number.isNaN(weight) ? 1 : Math.min(weight, 1),
  };
}

const byWeight = (left: RangeMatch, right: RangeMatch): number =>
  right.range.weight - left.range.weight || right.precision - left.precision;

const nameIn = (qualifier: string): string => qualifier.slice(0, qualifier.indexOf("="));

/** A parameter that the declared type lacks is passed over. One to which it gives another value rules it out. */
function matchOf(range: MediaRange, essence: string, declared: string[]): RangeMatch | undefined {
  if (!isInRange(essence, range.essence)) return undefined;
  const undeclared = range.qualifiers.filter((qualifier) => !declared.includes(qualifier));
  const precision = precisionOf(range.essence) + range.qualifiers.length - undeclared.length;
  if (!undeclared.length) return { range, precision };
  const declaredNames = declared.map(nameIn);
  const isContradicted = undeclared.some((qualifier) => declaredNames.includes(nameIn(qualifier)));
  // To refuse `text/csv;header=absent` is not to refuse `text/csv`.
  return isContradicted || range.weight <= 0 ? undefined : { range, precision: precision - COST_OF_UNDECLARED };
}

/** The match that gives a declared type its weight. */
function matchFor(mediaType: string, ranges: MediaRange[]): RangeMatch | undefined {
  const essence = essenceOf(mediaType);
  const declared = qualifiersOf(mediaType);
  const closest = ranges
    .flatMap((range) => matchOf(range, essence, declared) ?? [])
    .sort((left, right) => right.precision - left.precision || byWeight(left, right))
    .slice(0, 1);
  // A declared range, such as `image/*`, is also wanted by whoever wants one of its members.
  const members = essence.endsWith("/*") ? ranges.filter((range) => isInRange(range.essence, essence)) : [];
  // Those members count as no more precise than the range, so that a variant with the very type comes first.
  const asRange = members.map((range) => ({ range, precision: precisionOf(essence) }));
  return [...closest, ...asRange].sort(byWeight)[0];
}

/**
 * The variant of a response that suits an `Accept` header best (RFC 9110, 12.5.1), or else the main one. Of two with
 * the same weight, the one that is named more precisely wins, and then the one that is declared first.
 */
export function variantAccepted(response: Content, accept: string | null): Content {
  if (!response.alternatives || !accept) return response;
  const ranges = splitHeaderList(accept).map(parseRange);
  const wanted = variantsOf(response).flatMap((variant) => {
    const type = mediaTypeOf(variant, "response");
    const match = matchFor(type, ranges);
    return match && match.range.weight > 0 ? [{ ...match, variant, type }] : [];
  });
  const [best] = wanted.sort(byWeight);
  if (!best) return response;
  // A whole type covers each of its versions, and means the one that has no parameter beyond its own.
  const { range } = best;
  const versions = wanted.filter((each) => each.range === range && essenceOf(each.type) === range.essence);
  return (versions.find(({ type }) => parameterFit(range.text, type) > 0) ?? best).variant;
}
