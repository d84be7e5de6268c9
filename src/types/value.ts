// From a shape to the type of its values. Objects and arrays are written in place, not through aliases: the compiler
// then works out their members only on demand, which lets serializers recur, and a hover shows no helper's name.
import type { FormatsByType } from "../formats/table.js";
import type { BuiltInType, Decorator } from "../parse/decorator.js";
import type { Alternative, ParseField } from "../parse/field.js";
import type { Fault, NOT_A_SHAPE } from "../parse/messages.js";
import type { Words } from "../parse/split.js";
import type { ContractTypeError, WidenedError } from "./error.js";
import type { IsOptional, MaybeOptional } from "./optional.js";
import type { Derive, Deriving, Listed, MarkedKey, ShapeIn, Table, TableOf } from "./table.js";

type StringField = "string" | "date" | "datetime" | `string:${FormatsByType["string"]}`;
type NumberField = "number" | `number:${FormatsByType["number"]}`;
type BooleanField = "bool" | "boolean";
type Nullable<Field extends string> = `${Field}:optional` | `${Field}|null`;

/** The field strings that most contracts are made of, which are looked up and never parsed. */
export interface CommonFields
  extends Record<StringField, string>,
    Record<NumberField, number>,
    Record<BooleanField, boolean>,
    Record<Nullable<StringField>, string | null>,
    Record<Nullable<NumberField>, number | null>,
    Record<Nullable<BooleanField>, boolean | null> {
  "string[]": string[];
  "number[]": number[];
  null: null;
  unknown: unknown;
  file: Blob;
}
export type CommonField = keyof CommonFields;

export type Value<Shape, Serializers> = Shape extends CommonField
  ? CommonFields[Shape]
  : Shape extends string
    ? FieldValue<Shape, Serializers>
    : [keyof Shape & MarkedKey] extends [never]
      ? Shape extends readonly unknown[]
        ? Shape extends readonly [infer Item]
          ? Value<Item, Serializers>[]
          : number extends Shape["length"]
            ? WidenedError
            : ContractTypeError<typeof NOT_A_SHAPE>
        : Shape extends object
          ? PlainObject<Shape, RequiredKeys<Shape>, Serializers>
          : ContractTypeError<typeof NOT_A_SHAPE>
      : Shape extends { $shape: infer Inner }
        ? LongFormValue<Shape, Inner, Value<Inner, Serializers>>
        : TableValue<TableOf<Shape, Serializers>, Serializers>;

type RequiredKeys<Shape> = {
  [Key in keyof Shape]: Shape[Key] extends MaybeOptional ? (IsOptional<Shape[Key]> extends true ? never : Key) : Key;
}[keyof Shape];

// A key of an intersection is optional only if it is optional in each member, and a mapped type keeps that.
type Marks<Shape, Required extends PropertyKey> = { [Key in keyof Shape]?: 0 } & { [Key in Required]: 0 };

type PlainObject<Shape, Required extends PropertyKey, Serializers> = keyof Shape extends Required
  ? [Required] extends [never]
    ? { [key: string]: never }
    : { -readonly [Key in keyof Shape]: Value<Shape[Key], Serializers> }
  : { -readonly [Key in keyof Marks<Shape, Required>]: Value<Shape[Key & keyof Shape], Serializers> };

export type TableValue<Source, Serializers> =
  Source extends Table<infer Fields, infer Rest>
    ? RequiredFields<Fields> extends infer Required extends PropertyKey
      ? Rest extends [infer Other]
        ? {
            [Key in keyof (Marks<Fields, Required> & { [key: string]: 0 })]: Key extends keyof Fields
              ? Value<ShapeIn<Fields[Key]>, Serializers>
              :
                  | Value<Other | ShapeIn<Fields[keyof Fields]>, Serializers>
                  | (keyof Fields extends Required ? never : undefined);
          }
        : [keyof Fields] extends [never]
          ? { [key: string]: never }
          : { [Key in keyof Marks<Fields, Required>]: Value<ShapeIn<Fields[Key & keyof Fields]>, Serializers> }
      : never
    : ErrorOf<Source>;

type RequiredFields<Fields> = {
  [Key in keyof Fields]: Fields[Key] extends [unknown, true] ? never : Key;
}[keyof Fields];

export type ErrorOf<Failed> =
  Failed extends Fault<infer Message> ? ContractTypeError<Message> : ContractTypeError<typeof NOT_A_SHAPE>;

type LongFormValue<Form, Inner, InnerValue> = Form extends { nullable: true }
  ? EnumValue<Form, Inner, InnerValue> | null
  : EnumValue<Form, Inner, InnerValue>;

/** A `null` that the shape admits stays, listed or not. `unknown` hides its own, so there the text is read. */
type EnumValue<Form, Inner, InnerValue> = Form extends { enum: readonly (infer Member)[] }
  ? unknown extends InnerValue
    ? Member | (IsOptional<Inner> extends true ? null : Inner extends `${string}null${string}` ? null : never)
    : Member | Extract<InnerValue, null | ContractTypeError<unknown>>
  : InnerValue;

type FieldValue<Text extends string, Serializers> = Text extends `string:enum{${infer Members}}`
  ? Members extends NotJustWords
    ? ParsedValue<Text, Serializers>
    : Words<Members>
  : Text extends keyof Serializers
    ? Value<Serializers[Text], Serializers>
    : Text extends `${infer Item extends keyof Serializers & string}[]`
      ? Value<Item, Serializers>[]
      : string extends Text
        ? WidenedError
        : ParsedValue<Text, Serializers>;

/** What keeps the inside of `string:enum{…}` off the fast path: it may be blank, or end before the last brace. */
export type NotJustWords = "" | ` ${string}` | `${string}}${string}`;

type ParsedValue<Text, Serializers> =
  ParseField<Text, Serializers> extends (infer Parsed)[]
    ? AlternativeValue<Parsed, Serializers>
    : ErrorOf<ParseField<Text, Serializers>>;

type AlternativeValue<Parsed, Serializers> =
  Parsed extends Alternative<infer Type, infer Brackets, infer Found>
    ? ItemsValue<Type, Brackets, Found, Serializers> | (Found extends Decorator<"optional"> ? null : never)
    : never;

type ItemsValue<Type, Brackets, Found, Serializers> = Type extends BuiltInType
  ? InBrackets<[Listed<Found, "enum">] extends [never] ? CommonFields[Type] : Listed<Found, "enum">, Brackets>
  : Brackets extends `[]${infer Inner}`
    ? ItemsValue<Type, Inner, Found, Serializers>[]
    : Type extends keyof Serializers
      ? [Extract<Found, Decorator<Deriving>>] extends [never]
        ? Value<Type, Serializers>
        : TableValue<Derive<Type, Found, Serializers>, Serializers>
      : never;

type InBrackets<Item, Brackets> = Brackets extends `[]${infer Inner}` ? InBrackets<Item[], Inner> : Item;

/** Whether a shape has lost its literal strings, as those of an imported JSON file have. */
export type IsWidened<Shape> = string extends Shape
  ? // The shape `{}` admits `string` too.
    unknown extends Shape
    ? true
    : string extends Extract<Shape, string>
      ? true
      : false
  : [Shape] extends [object]
    ? IsWidened<Inside<Shape>>
    : false;

type Inside<Shape> = Shape extends { $shape: infer Inner }
  ? Inner
  : Shape extends readonly unknown[]
    ? Shape[number]
    : [keyof Shape] extends [never]
      ? "null"
      : Shape[keyof Shape];
