// From a schema to the type of its values. As in types/value.ts, objects and arrays are written in place, so they are
// worked out on demand and may recur.

import type { No, Yes } from "../flags.js";
import type { Follow, ItemsAt, Reference, Target } from "./pointer.js";

/** Where a value travels. A `multipart` request has files in it, and a `component` has the fields of both directions. */
export type Place = "request" | "multipart" | "response" | "component";

interface HiddenIn {
  request: { readOnly: Yes };
  multipart: { readOnly: Yes };
  response: { writeOnly: Yes };
  component: never;
}

interface BytesIn {
  request: string;
  multipart: Blob;
  response: string;
  component: string | Blob;
}

interface Scalars {
  string: string;
  integer: number;
  number: number;
  boolean: boolean;
  null: null;
}

type Kind = "string" | "number" | "boolean" | "null" | "array" | "object";
type Composite = Reference | { allOf: unknown } | { oneOf: unknown } | { anyOf: unknown };
type Bytes = { format: "binary" } | { contentMediaType: "application/octet-stream"; contentEncoding?: never };

/** Most schemas are a bare scalar type, whose value is simply looked up in `Scalars`. */
interface PlainScalar {
  type: keyof Scalars;
  enum?: never;
  const?: never;
  nullable?: false;
}
interface Nullable {
  nullable: Yes;
}
interface WithType {
  type: unknown;
}
interface WithProperties {
  properties: object;
}

/** The keywords that make a `$ref` more than its target. */
type Constraint = "type" | "nullable" | "properties" | "required" | "enum" | "const" | "allOf" | "oneOf" | "anyOf";

export type SchemaValue<Schema, Document, At extends Place> = Schema extends Composite
  ? Schema extends Reference
    ? keyof Schema & Constraint extends never
      ? ReferredValue<Schema["$ref"], Document, At>
      : Combine<[Schema], Document, At>
    : Combine<[Schema], Document, At>
  : Schema extends Bytes
    ? BytesIn[At] | ("null" extends KindsOf<Schema> & (Schema extends WithType ? Kind : never) ? null : never)
    : Schema extends PlainScalar
      ? Scalars[Schema["type"]]
      : Schema extends No
        ? never
        : Merge<[Schema], Document, At>;

/** Keyed by the `$ref` and not by its holder, so the compiler works it out once for all its uses. */
type ReferredValue<Ref, Document, At extends Place> =
  Target<Document, Ref> extends infer Schema
    ? Schema extends Composite
      ? Combine<[Schema], Document, At, [], Ref>
      : SchemaValue<Schema, Document, At>
    : never;

/**
 * Flattens the schemas that one value has to fit into `Parts`. A choice waits in `Pending` as a union, so the result
 * has a member for each. `Seen` ends a cycle, such as a parent that is one of its own children.
 */
type Combine<Pending, Document, At extends Place, Parts extends unknown[] = [], Seen = never> = Pending extends [
  infer Next,
  ...infer Rest,
]
  ? Next extends Composite
    ? Next extends { $ref: Seen }
      ? Combine<Rest, Document, At, Parts, Seen>
      :
          | Combine<[...Inside<Next, Document, Seen>, ...Rest], Document, At, [...Parts, Next], Seen | RefOf<Next>>
          | (Next extends Nullable ? ("null" extends SharedKinds<Parts[number]> ? null : never) : never)
    : Next extends No
      ? never
      : Combine<Rest, Document, At, [...Parts, Next], Seen>
  : Merge<Parts, Document, At>;

type RefOf<Schema> = Schema extends Reference ? Schema["$ref"] : never;

type Inside<Schema, Document, Seen> = [
  ...(Schema extends Reference ? [Target<Document, Schema["$ref"]>] : []),
  ...(Schema extends { allOf: infer All extends readonly unknown[] } ? All : []),
  ...Choice<ItemsAt<Schema, "oneOf">, Seen>,
  ...Choice<ItemsAt<Schema, "anyOf">, Seen>,
  ...(Schema extends WithProperties ? [Extension<Schema["properties"]>] : []),
];

/** A schema stands before its bases among the parts, but its properties overrule theirs. This marks their turn. */
interface Extension<Properties> {
  extension: Properties;
}

/** A choice is already made if one of its members is among the parts. */
type Choice<Members, Seen> = [Members] extends [never] ? [] : [RefOf<Members> & Seen] extends [never] ? [Members] : [];

type KindNamed<Name> = Name extends Kind ? Name : Name extends "integer" ? "number" : Name extends null ? "null" : Kind;

type KindsOf<Schema> = Schema extends WithType
  ?
      | KindNamed<Schema["type"] extends readonly unknown[] ? Schema["type"][number] : Schema["type"]>
      | (Schema extends Nullable ? "null" : never)
  : Kind;

type RefusedKinds<Part> = Part extends WithType ? Exclude<Kind, KindsOf<Part>> : never;
type SharedKinds<Part> = Exclude<Kind, RefusedKinds<Part>>;

/** A schema with no `type` takes it from its keywords, as in the import. */
type ImpliedKind<Part> = Part extends WithProperties | { additionalProperties: unknown }
  ? "object"
  : Part extends { items: unknown } | { prefixItems: unknown }
    ? "array"
    : never;

type Enumerated = { enum: readonly unknown[] } | { const: unknown };

/** The values that every part with an `enum` or a `const` lists. */
type Listed<Parts> = Parts extends [infer Part, ...infer Rest]
  ? (Part extends { const: infer Only } ? Only : Part extends Enumerated ? ItemsAt<Part, "enum"> : unknown) &
      Listed<Rest>
  : unknown;

type NullIn<Part> = Part extends Nullable ? null : never;

/** Types that contradict are a slip, so any value goes, as in the import. In a choice they only rule a member out. */
type Contradiction<Part> = [ItemsAt<Part, "oneOf" | "anyOf">] extends [never] ? unknown : never;

type Merge<Parts extends unknown[], Document, At extends Place, Part = Parts[number]> = [
  Extract<Part, Enumerated>,
] extends [never]
  ? [RefusedKinds<Part>] extends [never]
    ? [ImpliedKind<Part>] extends [never]
      ? unknown
      : KindValue<ImpliedKind<Part>, Parts, Document, At> | NullIn<Part>
    : [SharedKinds<Part>] extends [never]
      ? Contradiction<Part>
      : KindValue<SharedKinds<Part>, Parts, Document, At>
  : Listed<Parts> | ("null" extends SharedKinds<Part> ? NullIn<Part> : never);

type KindValue<Kinds, Parts extends unknown[], Document, At extends Place> = Kinds extends "object"
  ? ObjectValue<Parts, Document, At>
  : Kinds extends "array"
    ? ArrayValue<Parts, Document, At>
    : Kinds extends "string"
      ? [Extract<Parts[number], Bytes>] extends [never]
        ? string
        : BytesIn[At]
      : Scalars[Kinds & keyof Scalars];

/** What each of some objects has under a key, as a list. */
type Collect<Holders, Key> = Holders extends [infer Holder, ...infer Rest]
  ? Key extends keyof Holder
    ? [Holder[Key], ...Collect<Rest, Key>]
    : Collect<Rest, Key>
  : [];

/** The values that fit each schema of a list. */
type AllValue<Schemas, Document, At extends Place> = Schemas extends [infer Only]
  ? SchemaValue<Only, Document, At>
  : Combine<Schemas, Document, At>;

type ArrayValue<Parts extends unknown[], Document, At extends Place> =
  Collect<Parts, "prefixItems"> extends [infer Prefix extends readonly unknown[], ...unknown[]]
    ? TupleValue<Prefix, Parts, Document, At>
    : AllValue<Collect<Parts, "items">, Document, At>[];

type Count<List extends readonly unknown[]> = List["length"] | `${List["length"]}`;

/** A tuple that may end early or go on is an array of any of its members. */
type TupleValue<Prefix extends readonly unknown[], Parts extends unknown[], Document, At extends Place> = [
  Extract<Parts[number], { minItems: Count<Prefix> } & ({ maxItems: Count<Prefix> } | { items: No })>,
] extends [never]
  ? (SchemaValue<Prefix[number], Document, At> | AllValue<Collect<Parts, "items">, Document, At>)[]
  : Prefix extends readonly [infer First, infer Second]
    ? [SchemaValue<First, Document, At>, SchemaValue<Second, Document, At>]
    : { -readonly [Index in keyof Prefix]: SchemaValue<Prefix[Index], Document, At> };

type PropertyNames<Part> = Part extends WithProperties ? keyof Part["properties"] : never;

/** The twin of `onlySideOf`. */
type HiddenNames<Parts extends unknown[], Document, At extends Place> = Parts extends [infer Only]
  ? NamesWith<PropertiesOf<Only>, Document, HiddenIn[At]>
  : At extends "component"
    ? never
    : Exclude<MarkedNames<Parts, Document, HiddenIn[At]>, AskedNames<Parts[number], Document, HiddenIn[At]>>;

type PropertiesOf<Part> = Part extends WithProperties ? Part["properties"] : unknown;

type DeclaredBy<Part> =
  Part extends Extension<infer Properties> ? Properties : Part extends Composite ? unknown : PropertiesOf<Part>;

/** A declaration that gives a property its type anew replaces the marks before it. */
type MarkedNames<Parts, Document, Mark, Marked = never> = Parts extends [infer Part, ...infer Rest]
  ? MarkedNames<
      Rest,
      Document,
      Mark,
      | ([Marked] extends [never] ? never : Exclude<Marked, NamesWith<DeclaredBy<Part>, Document, WithType>>)
      | NamesWith<DeclaredBy<Part>, Document, Mark>
    >
  : Marked;

/** Before OpenAPI 3.1, the keywords beside a `$ref` don't count. */
type Ignored<Document> = Document extends { openapi: `3.0${string}` } ? Reference : never;

/** What a part requires, but leaves to another to define. */
type AskedNames<Part, Document, Mark> = Part extends { required: readonly (infer Name)[] }
  ? Part extends Ignored<Document>
    ? never
    : Exclude<Name, NamesWith<PropertiesOf<Part>, Document, WithType | Mark>>
  : never;

/** The properties whose schemas have a keyword, themselves or in what they refer to. */
type NamesWith<Properties, Document, Mark, Name extends keyof Properties = keyof Properties> = Name extends unknown
  ? Properties[Name] extends Mark
    ? Name
    : Properties[Name] extends Composite
      ? [Extract<Follow<Document, Properties[Name] | ItemsAt<Properties[Name], "allOf">>, Mark>] extends [never]
        ? never
        : Name
      : never
  : never;

/** The schemas of the keys that `properties` doesn't name. */
type OtherSchemas<Part> =
  | (Part extends { additionalProperties: infer Schema } ? Exclude<Schema, No> : never)
  | (Part extends { patternProperties: infer Patterns } ? Patterns[keyof Patterns] : never);

/** An object's keys, each marked optional or not. A mapped type over it keeps the marks. */
type Outline<Names, Required, Hidden> = Record<Exclude<Required, Hidden> & PropertyKey, 0> &
  Partial<Record<Exclude<Names, Required | Hidden> & PropertyKey, 0>>;

type ObjectValue<Parts extends unknown[], Document, At extends Place, Part = Parts[number]> = [
  PropertyNames<Part> | ItemsAt<Part, "required">,
] extends [never]
  ? [OtherSchemas<Part>] extends [never]
    ? [Extract<Part, { additionalProperties: No }>] extends [never]
      ? { [key: string]: unknown }
      : { [key: string]: never }
    : { [key: string]: SchemaValue<OtherSchemas<Part>, Document, At> }
  : Fields<
      Outline<PropertyNames<Part>, ItemsAt<Part, "required">, HiddenNames<Parts, Document, At>>,
      Collect<Parts, "properties">,
      OtherSchemas<Part>,
      Document,
      At
    >;

type Fields<Keys, Properties, Others, Document, At extends Place> = [Others] extends [never]
  ? Properties extends [infer Only]
    ? { [Key in keyof Keys]: Key extends keyof Only ? SchemaValue<Only[Key], Document, At> : unknown }
    : { [Key in keyof Keys]: AllValue<Collect<Properties, Key>, Document, At> }
  : Fields<Keys, Properties, never, Document, At> & {
      // An index signature binds the named keys too, so it has to admit their values.
      [key: string]: SchemaValue<Others, Document, At> | Fields<Keys, Properties, never, Document, At>[keyof Keys];
    };
