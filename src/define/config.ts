import type { CONFIG_KEYS, DocNeed } from "../check/keys.js";
import type { Alternative, ParseField } from "../parse/field.js";
import type { Need, Needs } from "../parse/messages.js";
import type { CommonField } from "../types/value.js";
import type { IsRecord, KeyText } from "./need.js";
import type { CheckListedKey, CheckResponses } from "./route.js";
import type { CheckShape } from "./shape.js";

export type CheckConfig<Config, Serializers> =
  IsRecord<Config> extends true
    ? {
        [Key in keyof Config]: Key extends "serializers"
          ? CheckSerializers<Config[Key], Serializers>
          : Key extends "responses"
            ? CheckResponses<Config[Key], Serializers>
            : CheckListedKey<Key, Config[Key], typeof CONFIG_KEYS, "config">;
      }
    : Needs<"config", Need["record"]>;

type CheckSerializers<Own, Serializers> =
  IsRecord<Own> extends true
    ? {
        [Name in keyof Own]: Name extends `x-${string}`
          ? unknown
          : IsPascalCase<KeyText<Name>> extends false
            ? Needs<KeyText<Name>, DocNeed["name"]>
            : Reaches<NamesAtTop<Own[Name], Serializers>, Name, Serializers, never> extends true
              ? Needs<KeyText<Name>, Need["guard"]>
              : CheckShape<Own[Name], Serializers, false>;
      }
    : Needs<"serializers", Need["record"]>;

// biome-ignore format: one line reads better than one per character
type Punctuation = " " | "!" | '"' | "#" | "$" | "%" | "&" | "'" | "(" | ")" | "*" | "+" | "," | "-" | "." | "/" | ":" | ";" | "<" | "=" | ">" | "?" | "@" | "[" | "\\" | "]" | "^" | "`" | "{" | "|" | "}" | "~";

type IsPascalCase<Name extends string> = Name extends Uncapitalize<Name> | `${string}${Punctuation}${string}`
  ? false
  : true;

/** The serializers that a shape stands for directly, with no object or array between. */
type NamesAtTop<Shape, Serializers> = Shape extends string
  ? Shape extends CommonField
    ? never
    : ParseField<Shape, Serializers> extends (infer Parsed)[]
      ? Parsed extends Alternative<infer Type extends keyof Serializers, "", unknown>
        ? Type
        : never
      : never
  : Shape extends { $shape: infer Inner } | { "...": infer Inner }
    ? NamesAtTop<
        Inner extends readonly unknown[] ? (Shape extends { $shape: unknown } ? never : Inner[number]) : Inner,
        Serializers
      >
    : never;

type Reaches<Names, Goal, Serializers, Seen> = [Names] extends [never]
  ? false
  : Goal extends Names
    ? true
    : Reaches<
        Exclude<NamesAtTop<Serializers[Names & keyof Serializers], Serializers>, Seen>,
        Goal,
        Serializers,
        Seen | Names
      >;
