import type { BuiltInType, Decorator, DecoratorsOf, FormatsOf } from "../parse/decorator.js";
import type { Alternative, ParseField } from "../parse/field.js";
import type { Fault, UnknownDecorator, UnknownType } from "../parse/messages.js";
import type { Derive, Deriving } from "../types/table.js";
import type { CommonField, UnusualEnum } from "../types/value.js";

/** The sentence for a wrong field string, or `never`. */
export type FieldFault<Text, Serializers> = Text extends CommonField
  ? never
  : Text extends UnusualEnum
    ? ParsedFault<ParseField<Text, Serializers>, Serializers>
    : Text extends `string:enum{${string}}` | keyof Serializers
      ? never
      : string extends Text
        ? never
        : ParsedFault<ParseField<Text, Serializers>, Serializers>;

type ParsedFault<Parsed, Serializers> = Parsed extends (infer Each)[]
  ? DerivedFault<Each, Serializers>
  : SentenceOf<Parsed>;

type DerivedFault<Parsed, Serializers> =
  Parsed extends Alternative<infer Type extends keyof Serializers, string, infer Found>
    ? [Extract<Found, Decorator<Deriving>>] extends [never]
      ? never
      : SentenceOf<Derive<Type, Found, Serializers>>
    : never;

export type SentenceOf<Result> = Result extends Fault<infer Sentence> ? Sentence : never;

/** If the fault is only an unfinished last word, the ways to finish the text, which the editor offers; else the sentence. */
export type CompleteOr<Sentence, Text, Serializers> = (
  Sentence extends UnknownType<infer Word>
    ? Finish<Text, Word, BuiltInType | keyof Serializers>
    : Sentence extends UnknownDecorator<infer Word, infer Type>
      ? Finish<Text, Word, FormatsOf<Type> | Opened<DecoratorsOf<Type>>>
      : never
) extends infer Completions
  ? [Completions] extends [never]
    ? Sentence
    : Completions
  : never;

type Opened<Name extends string> = Name extends "optional" | "partial" ? Name : `${Name}{`;

type Finish<Text, Word extends string, Names> = Text extends `${infer Start}${Word}`
  ? Start extends "" | `${string}${":" | "|" | " "}`
    ? `${Start}${Extract<Names, `${Word}${string}`>}`
    : never
  : never;
