import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import type { ConcreteShape, Path, Shape } from "../model/shape.js";
import {
  BUILT_IN_TYPES,
  type BuiltInType,
  type Decorator,
  type Decorators,
  isBuiltIn,
  type ParseDecorator,
  parseDecorator,
} from "./decorator.js";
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
import { bounded, derive, enumerate, refine } from "./refine.js";
import { checkDepth, defer, type Scope, unionOf } from "./scope.js";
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
    let start = 0;
    let end = alternative.length;
    while (index > 0 && alternative[start] === " ") start++;
    while (index < length - 1 && alternative[end - 1] === " ") end--;
    return parseAlternative(scope, alternative.slice(start, end), path, depth);
  });
  const optional = alternatives.some((alternative) => alternative.optional);
  const members = alternatives.map((alternative) => alternative.shape);
  return { shape: unionOf(optional ? [...members, { kind: "null" }] : members), optional };
}

type CutBrackets<Text, Brackets extends string = ""> = Text extends `${infer Word}[]`
  ? CutBrackets<Word, `${Brackets}[]`>
  : [Text, Brackets];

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

function parseAlternative(scope: Scope, text: string, path: Path, depth: number): Parsed {
  const decorators: Decorators = {};
  const written: Record<string, string> = {};
  let type: string | undefined;
  let dimensions = 0;
  for (const part of split(text, ":")) {
    let word = part;
    const followsBrackets = dimensions > 0;
    while (!followsBrackets && word.endsWith("[]")) {
      word = word.slice(0, -2);
      checkDepth(path, depth + ++dimensions);
    }
    if (type === undefined) {
      type = word;
      if (isBuiltIn(type) || Object.hasOwn(scope.serializers, type)) continue;
      // Each hint reads every name, so thousands of faults in a huge contract would take quadratic time.
      const isHinted = !scope.warn || scope.hintsLeft-- > 0;
      const known = isHinted ? [...BUILT_IN_TYPES, ...Object.keys(scope.serializers)] : [];
      fail(path, "unknown_type", unknownType(type) + didYouMean(type, known));
    }
    const decorator = parseDecorator(word, type, path);
    const [slot = ""] = Object.keys(decorator);
    const earlier = written[slot];
    if (earlier) fail(path, "conflict", conflict(word, earlier));
    if (followsBrackets && slot !== "optional" && slot !== "count")
      fail(path, "misplaced", needs(word, NEED.beforeBrackets));
    written[slot] = word;
    Object.assign(decorators, decorator);
  }

  let shape = baseShape(scope, type ?? "", decorators, path);
  for (let level = 0; level < dimensions; level++) shape = { kind: "array", item: shape };
  const { count, optional } = decorators;
  if (count === undefined) return { shape, optional };
  const counted = defer(scope, path, () => {
    const result = refine(scope, shape, "array", (array) => ({ ...array, count }));
    if (!result) scope.warn?.(path, "misplaced", `${needs("count", NEED.array)}, so it is ignored`);
    return result ?? shape;
  });
  return { shape: counted, optional };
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
    format ? { kind, format } : { kind },
    decorators,
    path,
  ) as ConcreteShape;
  return decorators.enum ? enumerate([shape], decorators.enum, path) : shape;
}
