import { codePointLength } from "../../formats/text.js";
import type { Bounds } from "../../model/shape.js";
import { between, pick, type Random } from "../run/random.js";
import { mayBacktrack } from "./backtracking.js";
import { type PatternPart, parsePattern } from "./pattern-syntax.js";

export const MAX_TEXT_LENGTH = 1_000_000;

/** How far text may run past its least length, and the same for a pattern that may backtrack. */
const SLACK = 60;
const BACKTRACKING_SLACK = 10;
const MAX_EXTRA_REPEATS = 8;

/** Where to look, in order, for a class with no printable ASCII. Control characters come last, and surrogates never. */
const OTHER_RANGES = [
  [0xa1, 0xd7ff],
  [0xe000, 0x323af],
  [0, 0xa0],
  [0x323b0, 0x10ffff],
] as const;
const ENOUGH_CHARACTERS = 32;
const FACES = [0x1f600, 0x1f637] as const;

/** Keeps to letters and digits where it can, unless `usesSymbols`. The result is likely to match, not sure to. */
type PatternWriter = (random: Random, bounds: Bounds, usesSymbols: boolean) => string;

interface Alphabet {
  plain: string[];
  all: string[];
}

/** Asks the engine itself which characters a class, an escape or a dot stands for. */
function alphabetOf(source: string): Alphabet {
  if (!/^[.[\\]/.test(source)) return { plain: [source], all: [source] };
  const matcher = new RegExp(`^${source}$`, "u");
  const all: string[] = [];
  const scan = (from: number, to: number, enough: number): void => {
    for (let point = from; point <= to && all.length < enough; point++) {
      const character = String.fromCodePoint(point);
      if (matcher.test(character)) all.push(character);
    }
  };
  scan(0x20, 0x7e, Infinity);
  for (const [from, to] of OTHER_RANGES) if (!all.length) scan(from, to, ENOUGH_CHARACTERS);
  const letters = all.filter((character) => /[\p{L}\p{N}]/u.test(character));
  const plain = letters.length ? letters : [...all];
  // The classes of emoji hold the digits too, and a pattern may ask for more than those.
  if (/\\p\{(Emoji|Extended_Pictographic)/.test(source)) scan(...FACES, Infinity);
  return { plain, all };
}

export function patternWriter(pattern: RegExp): PatternWriter {
  const whole = parsePattern(pattern.source);
  if (!whole || whole.min > MAX_TEXT_LENGTH) return () => "";
  const slack = mayBacktrack(pattern) ? BACKTRACKING_SLACK : SLACK;
  const alphabets = new Map<string, Alphabet>();

  return (random, { min = 1, max = Infinity }, usesSymbols) => {
    const captured = new Map<PatternPart, string>();

    /** Aims at a length from `low` to `high`. */
    function write(part: PatternPart, low: number, high: number): string {
      if (part.max === 0 || (high <= 0 && part.min === 0)) return "";
      switch (part.kind) {
        case "character": {
          const alphabet = alphabets.get(part.source) ?? alphabetOf(part.source);
          alphabets.set(part.source, alphabet);
          return alphabet.all.length ? pick(random, usesSymbols ? alphabet.all : alphabet.plain) : "";
        }
        case "sequence":
          return writeAll(part.parts, low, high);
        case "choice": {
          const fitting = part.parts.filter((branch) => branch.min <= high && branch.max >= low);
          const short = fitting.length
            ? fitting
            : part.parts.filter((branch) => branch.min <= Math.max(high, part.min));
          return write(pick(random, short), low, high);
        }
        case "repeat": {
          const inner = part.part;
          const needed = low > 0 ? Math.max(1, Math.ceil(low / inner.max)) : 0;
          const least = Math.min(part.most, Math.max(part.least, needed));
          const most = Math.min(
            part.most,
            least + MAX_EXTRA_REPEATS,
            Math.max(least, Math.floor(high / (inner.min || 1))),
          );
          return writeAll(Array(between(random, least, most)).fill(inner), low, high);
        }
        case "capture": {
          const text = write(part.part, low, high);
          captured.set(part.part, text);
          return text;
        }
        case "backreference":
          return captured.get(part.part) ?? "";
      }
    }

    /** Each part leaves room for the least that follows it, and makes up for what cannot follow. */
    function writeAll(parts: PatternPart[], low: number, high: number): string {
      const capped = (part: PatternPart): number => Math.min(part.max, MAX_TEXT_LENGTH);
      let leastLeft = parts.reduce((sum, part) => sum + part.min, 0);
      let mostLeft = parts.reduce((sum, part) => sum + capped(part), 0);
      let text = "";
      let length = 0;
      for (const part of parts) {
        leastLeft -= part.min;
        mostLeft -= capped(part);
        const piece = write(part, low - length - mostLeft, high - length - leastLeft);
        text += piece;
        length += codePointLength(piece);
      }
      return text;
    }

    return write(whole, Math.min(min, max), Math.min(max, Math.max(min, whole.min) + slack));
  };
}
