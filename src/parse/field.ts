import { formatNamed, formats } from "../formats/table.js";
import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import type { ConcreteShape, Path, Shape } from "../model/shape.js";
import { checkDepth } from "./chains.js";
import {
  BUILT_IN_TYPES,
  type BuiltInType,
  checkDecorator,
  type Decorator,
  type Decorators,
  isBuiltIn,
  type ParseDecorator,
  parseDecorator,
} from "./decorator.js";
import { type Recovery, refuse, type Source } from "./diagnosis.js";
import {
  type Conflict,
  conflict,
  type Fault,
  NEED,
  type Need,
  type Needs,
  needs,
  type UnknownType,
  unknownType,
} from "./messages.js";
import { bounded, derive, enumerate, refineArrays } from "./refine.js";
import { defer, type Scope, unionOf } from "./scope.js";
import { type Split, split, type TrimEnd, type TrimStart } from "./split.js";

/** A shape, and whether it carried `optional`, which only its holder can act on. */
export interface Parsed {
  shape: Shape;
  optional?: boolean | undefined;
}

/** One alternative at compile time. `Brackets` is its run of `[]`, and `Found` a union of its decorators. */
export interface Alternative<Type = string, Brackets = string, Found = Decorator> {
  type: Type;
  brackets: Brackets;
  decorators: Found;
}

/** A tuple of alternatives, or the first fault. */
export type ParseField<Text, Serializers> = ParseAlternatives<Split<Text, "|">, Serializers, []>;

type ParseAlternatives<Texts, Serializers, Done extends unknown[]> = Texts extends [infer Text, ...infer Rest]
  ? ParseAlternative<Trim<Text, Done, Rest>, Serializers> extends infer Result
    ? Result extends Fault
      ? Result
      : ParseAlternatives<Rest, Serializers, [...Done, Result]>
    : never
  : Done;

/** Spaces are dropped only beside a `|`. */
type Trim<Text, Before, After> = (Before extends [] ? Text : TrimStart<Text>) extends infer Started
  ? After extends []
    ? Started
    : TrimEnd<Started>
  : never;

export function parseField(scope: Scope, text: string, path: Path, depth: number): Parsed {
  const alternatives = split(text, "|").map((alternative, index, { length }) => {
    const started = index ? alternative.replace(/^ +/, "") : alternative;
    // The lookbehind keeps a long run of spaces from taking quadratic time.
    return parseAlternative(scope, index < length - 1 ? started.replace(/(?<! ) +$/, "") : started, path, depth);
  });
  const optional = alternatives.some((alternative) => alternative.optional);
  const members = alternatives.map((alternative) => alternative.shape);
  return { shape: unionOf(optional ? [...members, { kind: "null" }] : members), optional };
}

export function failOptional(path: Path): never {
  return fail(path, "misplaced", needs("optional", NEED.field));
}

type CutBrackets<Text, Brackets extends string = ""> = Text extends `${infer Word}[]`
  ? CutBrackets<Word, `${Brackets}[]`>
  : [Text, Brackets];

/** The words of an alternative without its one run of `[]`, and the length of that run. */
function cutBrackets(parts: string[]): [words: string[], dimensions: number] {
  let dimensions = 0;
  const words = parts.map((part) => {
    let word = part;
    if (!dimensions) for (; word.endsWith("[]"); dimensions++) word = word.slice(0, -2);
    return word;
  });
  return [words, dimensions];
}

type ParseAlternative<Text, Serializers> =
  Split<Text, ":"> extends [infer First, ...infer Parts]
    ? CutBrackets<First> extends [infer Type extends string, infer Brackets]
      ? Type extends BuiltInType | keyof Serializers
        ? ParseParts<Parts, Type, Brackets, never>
        : Fault<UnknownType<Type>>
      : never
    : never;

type ParseParts<Parts, Type extends string, Brackets, Found extends Decorator> = Parts extends [
  infer Part,
  ...infer Rest,
]
  ? (Brackets extends "" ? CutBrackets<Part> : [Part, Brackets]) extends [infer Word extends string, infer BracketsNow]
    ? ParseDecorator<Word, Type> extends infer Next extends Decorator
      ? Next[0] extends Found[0]
        ? Fault<Conflict<Word, Extract<Found, Decorator<Next[0]>>[1]>>
        : [Brackets, Next[0]] extends ["", unknown] | [unknown, "optional" | "count"]
          ? ParseParts<Rest, Type, BracketsNow, Found | Next>
          : Fault<Needs<Word, Need["beforeBrackets"]>>
      : ParseDecorator<Word, Type>
    : never
  : Alternative<Type, Brackets, Found>;

export function checkAlternative(
  recovery: Recovery,
  parts: string[],
  serializers: Source,
  path: Path,
  depth: number,
  mayHint: () => boolean,
): void {
  const [words, dimensions] = cutBrackets(parts);
  const [type = ""] = words;
  const written: Record<string, string> = {};
  let followsBrackets = false;
  for (const [at, word] of words.entries()) {
    const hasBrackets = word !== parts[at];
    if (hasBrackets) checkDepth(path, depth + dimensions);
    if (at) {
      checkDecorator(recovery, word, type, path);
      const [slot = ""] = Object.keys(parseDecorator(word, type, path));
      const earlier = written[slot];
      if (earlier) fail(path, "conflict", conflict(word, earlier));
      if (followsBrackets && slot !== "optional" && slot !== "count")
        fail(path, "misplaced", needs(word, NEED.beforeBrackets));
      written[slot] = word;
    } else if (!isBuiltIn(type) && !Object.hasOwn(serializers, type)) {
      const known = mayHint() ? [...BUILT_IN_TYPES, ...Object.keys(serializers)] : [];
      fail(path, "unknown_type", unknownType(type) + didYouMean(type, meantBy(type) ?? known));
    }
    followsBrackets ||= hasBrackets;
  }
}

function parseAlternative(scope: Scope, text: string, path: Path, depth: number): Parsed {
  const parts = split(text, ":");
  scope.diagnosis?.field(parts, scope.serializers, path, depth);
  const [[type = "", ...words], dimensions] = cutBrackets(parts);
  if (!isBuiltIn(type) && !Object.hasOwn(scope.serializers, type)) refuse(path, "unknown_type", type);
  const decorators: Decorators = {};
  for (const word of words) Object.assign(decorators, parseDecorator(word, type, path));

  let shape = baseShape(scope, type, decorators, path);
  for (let level = 0; level < dimensions; level++) shape = { kind: "array", item: shape };
  const { count, optional } = decorators;
  if (count === undefined) return { shape, optional };
  const counted = (): Shape => refineArrays(scope, shape, "count", path, (array) => ({ ...array, count }));
  return { shape: defer(scope, path, counted), optional };
}

function baseShape(scope: Scope, type: string, decorators: Decorators, path: Path): Shape {
  if (!isBuiltIn(type)) {
    const named = scope.serializer(type);
    const isDerived = decorators.partial ?? decorators.pick ?? decorators.omit;
    return isDerived ? defer(scope, path, () => derive(scope, named, type, decorators, path)) : named;
  }
  const format = decorators.format ?? (type === "date" ? "yyyymmdd" : type === "datetime" ? "iso861" : undefined);
  const kind = type.startsWith("date") ? "string" : type === "bool" ? "boolean" : type;
  // Every other built-in type is named like its kind, and `parseDecorator` admits only the formats of this type.
  const shape = bounded<Decorators & { kind: string }>(
    scope,
    format ? { kind, format } : { kind },
    decorators,
    path,
  ) as ConcreteShape;
  return decorators.enum ? enumerate(scope, shape, decorators.enum, path) : shape;
}

/** What someone means who writes a format as a type, or marks a type optional as TypeScript marks a key. */
function meantBy(type: string): string[] | undefined {
  const format = formatNamed(type.replace(/^integer$/, "int"));
  if (format) return [`${formats[format].type}:${format}`];
  return type.endsWith("?") ? [`${type.slice(0, -1)}:optional`] : undefined;
}
