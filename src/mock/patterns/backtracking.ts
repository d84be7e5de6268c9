// A pattern can take exponential time to refuse text, so it matters which text it is shown.
import { type PatternPart, parsePattern } from "./pattern-syntax.js";

/** Up to this many repeats, the ways to share a short text among them are few. */
const FEW_REPEATS = 8;

/** A repeated group can take time that is exponential in the length of the text. */
export function mayBacktrack({ source }: RegExp): boolean {
  return /\)[*+{]/.test(source);
}

function partsWithin(part: PatternPart): PatternPart[] {
  if (part.kind === "character") return [part];
  return [part, ...("parts" in part ? part.parts : [part.part]).flatMap(partsWithin)];
}

/** The parts of a group in order, or the group itself if it has branches. */
function partsInSequence(group: PatternPart): PatternPart[] {
  if (group.kind === "capture") return partsInSequence(group.part);
  if (group.kind === "sequence") return group.parts;
  const [only, other] = group.kind === "choice" ? group.parts : [];
  return only && !other ? partsInSequence(only) : [group];
}

/** Whether a group has a mark that nothing else in it matches, as the dot of `(\w+\.)`. Text splits there in one way. */
function isDelimited(group: PatternPart): boolean {
  return partsInSequence(group).some((step) => {
    const mark = step.kind === "character" && /^(?:\\[./]|[:@_-])$/.exec(step.source)?.[0].at(-1);
    const matchesMark = (part: PatternPart): boolean =>
      part.kind === "character" && new RegExp(part.source, "u").test(`${mark}`);
    return mark && partsWithin(group).filter(matchesMark).length === 1;
  });
}

/** One character, or a group of a fixed length with no branches, such as `([a-z]{4})`. */
function isRun(group: PatternPart): boolean {
  return group.min === group.max && partsWithin(group).every((part) => part.kind !== "choice" || part.parts.length < 2);
}

function splitsInManyWays(part: PatternPart): part is PatternPart & { kind: "repeat" } {
  return part.kind === "repeat" && part.most > 1 && !isRun(part.part) && !isDelimited(part.part);
}

/** Whether a pattern is quick to judge text of the length of an address or a date, even text that it refuses. */
export function isQuickOnShortText(pattern: RegExp): boolean {
  if (!mayBacktrack(pattern)) return true;
  const whole = parsePattern(pattern.source);
  // The parser skips what is in a lookaround, and a backreference may match anything.
  if (!whole || /\(\?<?[=!][^)]*\(|\\[1-9k]/.test(pattern.source)) return false;
  return partsWithin(whole)
    .filter(splitsInManyWays)
    .every(({ most, part }) => most <= FEW_REPEATS && !partsWithin(part).some(splitsInManyWays));
}
