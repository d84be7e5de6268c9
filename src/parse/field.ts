import type { ConcreteShape, Path, Shape } from "../model/shape.js";
import {
  type BuiltInType,
  type Decorator,
  type Decorators,
  isBuiltIn,
  type ParseDecorator,
  parseDecorator,
} from "./decorator.js";
import { refuse } from "./diagnosis.js";
import type { Conflict, Fault, Need, Needs, UnknownType } from "./messages.js";
import { refine, refineLater } from "./refine.js";
import { type Parsed, type Scope, unionOf } from "./scope.js";
import { type Split, split, type TrimEnd, type TrimStart } from "./split.js";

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

/** `serializerNamed` gives nothing for a name that the contract lacks. */
export function parseField(
  scope: Scope,
  text: string,
  path: Path,
  serializerNamed: (scope: Scope, name: string) => Shape | undefined,
): Parsed {
  let optional: boolean | undefined;
  const members = split(text, "|").map((alternative) => {
    const [[type = "", ...words], dimensions] = cutBrackets(split(alternative.trim(), ":"));
    const named = !isBuiltIn(type) && (serializerNamed(scope, type) ?? refuse(path, "unknown_type", type));
    const { count, ...decorators }: Decorators = Object.assign(
      {},
      ...words.map((word) => parseDecorator(word, type, path)),
    );
    optional ||= decorators.optional;
    let shape = named || refine(scope, builtInShape(type, decorators), decorators, path);
    if (decorators.partial || decorators.pick || decorators.omit) shape = refineLater(scope, shape, decorators, path);
    for (let level = 0; level < dimensions; level++) shape = { kind: "array", item: shape };
    return count === undefined ? shape : refineLater(scope, shape, { count }, path);
  });
  return { shape: unionOf(optional ? [...members, { kind: "null" }] : members), optional };
}

type CutBrackets<Text, Brackets extends string = ""> = Text extends `${infer Word}[]`
  ? CutBrackets<Word, `${Brackets}[]`>
  : [Text, Brackets];

/** The words of an alternative without its one run of `[]`, and the length of that run. */
export function cutBrackets(parts: string[]): [words: string[], dimensions: number] {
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

export function builtInShape(type: string, { format, min, max }: Decorators): ConcreteShape {
  format ??= type === "date" ? "yyyymmdd" : type === "datetime" ? "iso861" : undefined;
  const kind = type.startsWith("date") ? "string" : type === "bool" ? "boolean" : type;
  // Every other built-in type is named like its kind, and `parseDecorator` admits only the formats of this type.
  return { kind, format, min, max } as ConcreteShape;
}
