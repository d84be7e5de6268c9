// Reads a regular expression that is known to be valid under the u flag.

/** `min` and `max` are the lengths, in code points, that the part can match. */
export type PatternPart = { min: number; max: number } & (
  | { kind: "character"; source: string }
  | { kind: "sequence" | "choice"; parts: PatternPart[] }
  | { kind: "repeat"; part: PatternPart; least: number; most: number }
  | { kind: "capture" | "backreference"; part: PatternPart }
);

const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?|\[(?:\\.|[^\]\\])*\]|[*+?]\??|\{\d+,?\d*\}\??|\\(?:[pPu]\{[^}]+\}|k<[^>]+>|[1-9]\d*|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|.)|./gsu;

const MAX_GROUP_DEPTH = 200;

function sequence(parts: PatternPart[]): PatternPart {
  const total = (side: "min" | "max"): number => parts.reduce((sum, part) => sum + part[side], 0);
  return { kind: "sequence", parts, min: total("min"), max: total("max") };
}

function countsOf(quantifier: string): [least: number, most: number] {
  if (quantifier.startsWith("?")) return [0, 1];
  if (quantifier.startsWith("*")) return [0, Infinity];
  if (quantifier.startsWith("+")) return [1, Infinity];
  const [from, to = from] = quantifier.slice(1, quantifier.indexOf("}")).split(",");
  return [Number(from), to === "" ? Infinity : Number(to)];
}

function repeat(part: PatternPart, quantifier: string): PatternPart {
  const [asked, most] = countsOf(quantifier);
  // What can be empty needs no repeats, however many the pattern asks for.
  const least = part.min === 0 ? 0 : asked;
  const isAlwaysEmpty = most === 0 || part.max === 0;
  return { kind: "repeat", part, least, most, min: least * part.min, max: isAlwaysEmpty ? 0 : most * part.max };
}

/** Anchors and lookarounds are read as empty: the real expression judges the result. Nothing if groups nest too deep. */
export function parsePattern(source: string): PatternPart | undefined {
  const tokens = (source.match(TOKEN) ?? []).reverse();
  const captures = new Map<string, PatternPart>();
  let opened = 0;
  let isTooDeep = false;

  function readChoice(depth: number): PatternPart {
    const branches: PatternPart[] = [];
    let parts: PatternPart[] = [];
    isTooDeep ||= depth > MAX_GROUP_DEPTH;
    for (let token = tokens.pop(); token && token !== ")" && !isTooDeep; token = tokens.pop()) {
      if (token === "|") {
        branches.push(sequence(parts));
        parts = [];
      } else if (/^[*+?{]/.test(token)) parts.push(repeat(parts.pop() ?? sequence([]), token));
      else parts.push(token[0] === "(" ? readGroup(token, depth) : readAtom(token));
    }
    branches.push(sequence(parts));
    const min = branches.reduce((least, branch) => Math.min(least, branch.min), Infinity);
    const max = branches.reduce((most, branch) => Math.max(most, branch.max), 0);
    return { kind: "choice", parts: branches, min, max };
  }

  function readGroup(opening: string, depth: number): PatternPart {
    const number = opening === "(" || opening.endsWith(">") ? ++opened : 0;
    const part = readChoice(depth + 1);
    if (!number) return opening.endsWith(":") ? part : sequence([]);
    captures.set(`\\${number}`, part).set(`\\k${opening.slice(2)}`, part);
    return { kind: "capture", part, min: part.min, max: part.max };
  }

  function readAtom(token: string): PatternPart {
    const part = captures.get(token);
    if (part) return { kind: "backreference", part, min: part.min, max: part.max };
    return /^(?:[$^]|\\[bBk1-9])/.test(token) ? sequence([]) : { kind: "character", source: token, min: 1, max: 1 };
  }

  const whole = readChoice(0);
  return isTooDeep ? undefined : whole;
}
