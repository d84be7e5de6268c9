// The styles that a call has to give `encoder`: the compile-time twin of http/styles.ts, for top-level keys.
import type { DefaultStyle, StylesIn } from "../fetch-of/styles.js";
import type { ShapeIn, Table } from "../grammar/shape/object.js";
import type { SerializersOf } from "../types/contract.js";
import type { Container, Holds, Inside, ItemOrSelf } from "../types/holds.js";
import type { TableOf } from "../types/table.js";

/** Stands for a style that is given below a top-level key. */
export type NestedStyle = "nested";

type Or<First, Second> = [First] extends [never] ? Second : First;

/** The style of a shape itself, or of the serializer that it names. */
type OwnStyle<Shape, Serializers> = Shape extends { $shape: infer Inner }
  ? Shape extends { style: infer Style }
    ? Style
    : OwnStyle<Inner, Serializers>
  : Shape extends keyof Serializers
    ? OwnStyle<Serializers[Shape], Serializers>
    : never;

type FieldShape<Shape, Serializers, Key> = [StylesIn<Shape, Serializers>] extends [never]
  ? never
  : TableOf<Shape, Serializers> extends Table<infer Fields, infer Rest>
    ? ShapeIn<Key extends keyof Fields ? Fields[Key] : Rest>
    : never;

/** In a multipart form, an array or object that holds another is JSON, unless it has a style or nests a file. */
type PartStyle<Value, Encoding> = Encoding extends "multipart"
  ? [Container<Inside<Value>>] extends [never]
    ? never
    : Holds<Container<ItemOrSelf<Value>>, Blob> extends true
      ? never
      : "json-part"
  : never;

/** A scalar is written alike in every style but `json`. */
type IfTelling<Style, Value> = Style extends "repeat"
  ? never
  : Style extends "json"
    ? Style
    : unknown extends Value
      ? Style
      : [Container<Value>] extends [never]
        ? never
        : Style;

type FieldStyle<Field, Serializers, Fallback, Value, Encoding> = [
  Exclude<StylesIn<Field, Serializers>, OwnStyle<Field, Serializers>>,
] extends [never]
  ? IfTelling<Or<OwnStyle<Field, Serializers>, Or<PartStyle<Value, Encoding>, Fallback>>, Value>
  : NestedStyle;

type EachStyle<Shape, Serializers, Fallback, Values, Encoding> = {
  [Key in keyof Values]-?: FieldStyle<
    FieldShape<Shape, Serializers, Key>,
    Serializers,
    Fallback,
    Values[Key],
    Encoding
  >;
} extends infer All
  ? { [Key in keyof All as [All[Key]] extends [never] ? never : Key]: All[Key] }
  : never;

/** By key, each style of a route's query or form that is not the default. `Values` is the type of that part. */
export type StylesOf<Contract, Definition, Part, Values, Encoding> = Part extends keyof Definition
  ? EachStyle<
      Definition[Part],
      SerializersOf<Contract>,
      Or<OwnStyle<Definition[Part], SerializersOf<Contract>>, DefaultStyle<Contract>>,
      NonNullable<Values>,
      Encoding
    >
  : unknown;
