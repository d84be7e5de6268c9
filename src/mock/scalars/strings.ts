import { codePointLength } from "../../formats/text.js";
import { misfitOf } from "../../model/misfit.js";
import type { StringShape } from "../../model/shape.js";
import { isQuickOnShortText, mayBacktrack } from "../patterns/backtracking.js";
import { MAX_TEXT_LENGTH, patternWriter } from "../patterns/pattern.js";
import { canBeJoined, separatorOf } from "../run/as-text.js";
import { between, characters, createRandom, DIGITS, LETTERS } from "../run/random.js";
import { type Generator, type ScalarContext, spendOnText, type TextMaker } from "../run/run.js";
import { atLength, makerOf } from "./formats.js";
import { textHintOf } from "./hints.js";
import { spellingOf } from "./spellings.js";
import { resize, word } from "./words.js";

/** How often natural text is drawn in the hope of a length that fits, before it is cut or padded. */
const NATURAL_ATTEMPTS = 8;
/** How far past `min` padded text may go. */
const MAX_PADDING = 8;
/** How often text is drawn for one value, and how many of those draws are in the user's locale. */
const ATTEMPTS = 40;
const LOCALE_ATTEMPTS = 8;
/** The attempts that each maker gets in each round of a proof, and the characters after which it is given up. */
const PROOF_ROUNDS = [4, 40, 400];
const MAX_PROOF_CHARACTERS = 100_000;

/** Whether text arrives unchanged as a header, a cookie or a path parameter, or as an item of one. */
export function travels(text: string): boolean {
  return /^[ -~]+$/.test(text) && !/^ | $|[,;]|^\.\.?$/.test(text);
}

/** Text in the shape's format, or else as its key suggests, brought within its bounds. */
export function naturalMaker(shape: StringShape, key: string): TextMaker {
  const hint = shape.format ?? textHintOf(key) ?? word;
  const make = spellingOf(shape) ?? (typeof hint === "string" ? makerOf(hint) : hint);
  const { min = 0, max = Infinity } = shape;
  if (min === 0 && max === Infinity) return make;
  return (context) => {
    let text = "";
    let length = 0;
    for (let attempt = 0; attempt < NATURAL_ATTEMPTS; attempt++) {
      text = make(context);
      length = codePointLength(text);
      if (length >= min && length <= max) return text;
    }
    length = length < min ? between(context.random, min, Math.min(max, min + MAX_PADDING)) : max;
    if (hint === "uuid") return characters(context.random, LETTERS + DIGITS, length);
    const inFormat = typeof hint === "string" ? atLength(context, hint, length) : undefined;
    return inFormat ?? resize(context, text, length);
  };
}

/** Ways to make text that may fit, the best-looking first. */
function makersOf(shape: StringShape, key: string): TextMaker[] {
  const natural = naturalMaker(shape, key);
  const { patterns = [] } = shape;
  if (!patterns.length) return [natural];
  const writers = patterns.map(patternWriter);
  const written = [false, true].flatMap((usesSymbols) =>
    writers.map((write) => (context: ScalarContext) => write(context.random, shape, usesSymbols)),
  );
  // A pattern that is open at an end leaves the rest to the format, the bounds or another pattern.
  const piece: TextMaker = ({ random }) =>
    (random() < 0.5 ? writers : [...writers].reverse()).map((write) => write(random, {}, random() < 0.5)).join("");
  const spliced = (join: (own: string, other: string[], cut: number) => string): TextMaker => {
    return (context) => {
      const other = [...natural(context)];
      return join(piece(context), other, between(context.random, 0, other.length));
    };
  };
  const mixed = [
    spliced((own, other) => own + other.slice(codePointLength(own)).join("")),
    spliced((own, other) => other.slice(0, -codePointLength(own)).join("") + own),
    spliced((own, other, cut) => other.slice(0, cut).join("") + own),
    spliced((own, other, cut) => own + other.slice(cut).join("")),
    piece,
  ];
  // Refusing text is what takes longest, so such a pattern is first given text that was written for it.
  const isShort = shape.format !== undefined || spellingOf(shape) !== undefined;
  const mayStall = isShort ? !patterns.every(isQuickOnShortText) : patterns.some(mayBacktrack);
  return mayStall ? [...written, natural, ...mixed] : [natural, ...written, ...mixed];
}

/** A maker that is known to succeed, and one of its results for the seeds under which it doesn't. */
interface Proof {
  make: TextMaker;
  spare: string;
}

/** Searches under a fixed seed, so whether a string can be mocked never depends on the user's. */
function prove(shape: StringShape, makers: TextMaker[]): Proof | undefined {
  const context = { random: createRandom(0) };
  let proof: Proof | undefined;
  // A maker that fits often is preferred to one that looks better but seldom fits.
  for (const attempts of PROOF_ROUNDS) {
    for (const make of makers) {
      for (let attempt = 0, effort = 0; attempt < attempts && effort < MAX_PROOF_CHARACTERS; attempt++) {
        const spare = make(context);
        effort += spare.length;
        if (misfitOf(shape, spare)) continue;
        if (travels(spare)) return { make, spare };
        proof ??= { make, spare };
      }
      if (proof) return proof;
    }
  }
  return undefined;
}

export function isConstrained({ min, max, patterns }: StringShape): boolean {
  return (min ?? max ?? patterns) !== undefined;
}

const proofs = /* @__PURE__ */ new WeakMap<StringShape, Proof | undefined>();

function proofOf(shape: StringShape): Proof | undefined {
  if ((shape.min ?? 0) > MAX_TEXT_LENGTH) return undefined;
  if (!proofs.has(shape)) proofs.set(shape, prove(shape, makersOf(shape, "")));
  return proofs.get(shape);
}

export function canMockString(shape: StringShape): boolean {
  return !isConstrained(shape) || proofOf(shape) !== undefined;
}

/** A maker for a shape that can be mocked. Not all of its text need fit. */
export function provenMaker(shape: StringShape): TextMaker {
  return proofOf(shape)?.make ?? naturalMaker(shape, "");
}

/** Puts hyphens in place of a separator, if the shape allows that. */
function withoutSeparator(shape: StringShape, text: string, separator: string): string {
  const hyphenated = text.replaceAll(separator, "-");
  return misfitOf(shape, hyphenated) ? text : hyphenated;
}

export function stringGenerator(shape: StringShape, key: string): Generator {
  const natural = naturalMaker(shape, key);
  const proof = isConstrained(shape) ? proofOf(shape) : undefined;
  const isHinted = proof !== undefined && !shape.format && textHintOf(key) !== undefined;
  const hintedProof = isHinted ? prove(shape, makersOf(shape, key).slice(0, 1)) : undefined;
  const make = (hintedProof ?? proof)?.make ?? natural;
  return (run) => {
    const separator = separatorOf(run);
    if (!proof && !run.isOnWire && !run.locale && !separator) return make(run);
    let valid: string | undefined;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      // English is the way out for a locale whose words don't fit.
      const drawn = make(attempt < LOCALE_ATTEMPTS ? run : { random: run.random });
      const text = separator ? withoutSeparator(shape, drawn, separator) : drawn;
      if (misfitOf(shape, text)) continue;
      valid = text;
      if ((!run.isOnWire || travels(text)) && canBeJoined(text, separator)) break;
    }
    if (valid === undefined || (run.isOnWire && proof && !travels(valid) && travels(proof.spare)))
      valid = proof?.spare ?? make({ random: run.random });
    spendOnText(run, valid);
    return valid;
  };
}
