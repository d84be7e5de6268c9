// The compile-time twin of `ObjectShape`, for the objects that need more than one mapped type: those with marked keys,
// a spread, or `partial`, `pick` and `omit`. Shapes stay unparsed in it, which is what lets serializers recur.
import type { Decorator } from "../parse/decorator.js";
import type { Alternative, ParseField } from "../parse/field.js";
import type { Fault, Need, Needs, UnknownKey } from "../parse/messages.js";
import type { IsOptional } from "./optional.js";

/** `Rest` is `[shape]` for the shape of every other key, or `[]`. */
export interface Table<Fields = unknown, Rest = unknown> {
  fields: Fields;
  rest: Rest;
}

export type FieldName<Key> = Key extends "..." | "[string]"
  ? never
  : Key extends `\\${infer Name}`
    ? Name
    : Key extends `${infer Name}?`
      ? Name
      : `${Key & (string | number)}`;

/** The table of a shape, a fault inside it, or `false` if it is no object. `Seen` stops a cycle of names. */
export type TableOf<Shape, Serializers, Seen = never> = Shape extends string
  ? Shape extends Seen
    ? false
    : Shape extends keyof Serializers
      ? TableOf<Serializers[Shape], Serializers, Seen | Shape>
      : ParseField<Shape, Serializers> extends [Alternative<infer Type extends keyof Serializers, "", infer Found>]
        ? [Extract<Found, Decorator<"optional">>] extends [never]
          ? Derive<Type, Found, Serializers, Seen | Shape>
          : false
        : ParseField<Shape, Serializers> extends Fault
          ? ParseField<Shape, Serializers>
          : false
  : Shape extends readonly unknown[] | { $shape: unknown; nullable: true }
    ? false
    : Shape extends { $shape: infer Inner }
      ? TableOf<Inner, Serializers, Seen>
      : Shape extends { "...": infer Bases }
        ? Spread<Bases extends readonly unknown[] ? Bases : [Bases], OwnTable<Shape>, Serializers, Seen>
        : Shape extends object
          ? OwnTable<Shape>
          : false;

type OwnTable<Shape> = Table<
  {
    -readonly [Key in keyof Shape as FieldName<Key>]: [
      Shape[Key],
      Key extends `\\${string}` ? IsOptional<Shape[Key]> : Key extends `${string}?` ? true : IsOptional<Shape[Key]>,
    ];
  },
  Shape extends { "[string]": infer Rest } ? [Rest] : []
>;

/** Later tables win, so the list is folded from its end. */
type Spread<Bases, Later extends Table, Serializers, Seen> = Bases extends readonly [...infer Earlier, infer Last]
  ? TableOf<Last, Serializers, Seen> extends infer Base
    ? Base extends Table<infer Fields, infer Rest>
      ? Spread<
          Earlier,
          Table<Omit<Fields, keyof Later["fields"]> & Later["fields"], Later["rest"] extends [] ? Rest : Later["rest"]>,
          Serializers,
          Seen
        >
      : Base extends Fault
        ? Base
        : Fault<Needs<"...", Need["object"]>>
    : never
  : Later;

export type Listed<Found, Slot> = Found extends [Slot, unknown, infer Members] ? Members : never;
export type Deriving = "partial" | "pick" | "omit";
type SlotOf<Found> = Found extends [infer Slot, ...unknown[]] ? Slot : never;

/** Applies `partial`, `pick` and `omit` to a serializer. */
export type Derive<Type extends keyof Serializers, Found, Serializers, Seen = never> =
  TableOf<Type, Serializers, Seen> extends infer Source
    ? Source extends Table<infer Fields, infer Rest>
      ? Exclude<Listed<Found, "pick" | "omit">, keyof Fields> extends infer Lacking extends string
        ? [Lacking] extends [never]
          ? Table<
              KeepFields<
                Fields,
                "pick" extends SlotOf<Found> ? Listed<Found, "pick"> : keyof Fields,
                Listed<Found, "omit">,
                SlotOf<Found>
              >,
              "pick" extends SlotOf<Found> ? [] : Rest
            >
          : Fault<UnknownKey<Lacking, Type & string>>
        : never
      : Source extends Fault
        ? Source
        : [SlotOf<Found> & Deriving] extends [never]
          ? false
          : Fault<
              Needs<
                "pick" extends SlotOf<Found> ? "pick" : "omit" extends SlotOf<Found> ? "omit" : "partial",
                Need["object"]
              >
            >
    : never;

type KeepFields<Fields, Picked, Omitted, Slots> = {
  [Key in keyof Fields as Key extends Omitted ? never : Key & Picked]: "partial" extends Slots
    ? [ShapeIn<Fields[Key]>, true]
    : Fields[Key];
};

export type ShapeIn<Field> = Field extends [infer Shape, ...unknown[]] ? Shape : never;
