// What the `headers` and `body` of a call have to be.

import type { Holds } from "../types/holds.js";
import type { EncodingOfBody, EncodingOfType } from "../types/media.js";
import type { ObjectPartValue, RequestBodyValue } from "../types/request.js";
import type { Sending } from "../types/view.js";
import type { PlainJson } from "./plain-json.js";
import type { FieldOf, FitsList, ItemOf, NeededKeys, TextOf } from "./text.js";

/**
 * JSON text that remembers the type it was made from. `Stringify` returns it.
 *
 * @example
 * const body: JsonText<{ name: string }> = stringify({ name: "Ada" });
 */
export type JsonText<Value> = string & { readonly "~json": Value };

/**
 * The type of `JSON.stringify` for the bodies of `FetchOf`. It cannot write a `bigint`, so a body takes a number there.
 *
 * @example
 * const stringify = JSON.stringify as Stringify;
 * await typed("/users", { method: "POST", headers, body: stringify({ name: "Ada" }) });
 */
export type Stringify = <const Value>(value: Value, replacer?: null, space?: string | number) => JsonText<Value>;

type Fitted<Sent, Wanted> = Wanted extends unknown ? (Sent extends Wanted ? Wanted : never) : never;

/** The paths of the keys that the contract lacks. The compiler looks for those only in a literal written in place. */
type StrayKeys<Sent, Wanted, Path extends string = "", Seen = never> = unknown extends Wanted
  ? never
  : [Wanted] extends [Sent]
    ? never
    : Sent extends Seen | Date
      ? never
      : Sent extends readonly (infer Item)[]
        ? StrayKeys<Item, FieldOf<Fitted<Sent, Wanted>, number>, Path, Seen>
        : Sent extends object
          ? StrayFields<Sent, Fitted<Sent, Wanted>, Path, Seen | Sent, keyof Sent>
          : never;

type StrayFields<Sent, Wanted, Path extends string, Seen, Key extends keyof Sent> = Key extends string | number
  ? [Sent[Key]] extends [undefined]
    ? never
    : [FieldOf<Wanted, `${Key}`>] extends [never]
      ? `${Path}${Key}`
      : StrayKeys<Sent[Key], FieldOf<Wanted, `${Key}`>, `${Path}${Key}.`, Seen>
  : never;

type JsonBody<Wanted, Body> = [Body] extends [JsonText<infer Sent extends Wanted> | null | undefined]
  ? StrayKeys<Sent, Wanted> extends infer Stray extends string
    ? [Stray] extends [never]
      ? JsonText<unknown>
      : { "~error": `Unknown key '${Stray}' in the body` }
    : never
  : JsonText<Wanted>;

type EncodingOf<Definition, Wanted> = Definition extends { body_type: infer MediaType extends string }
  ? string extends MediaType
    ? "binary"
    : EncodingOfBody<MediaType, "request", PlainJson<Wanted>>
  : unknown extends Wanted
    ? "json"
    : [Extract<Wanted, Blob>] extends [never]
      ? Holds<Wanted, Blob> extends true
        ? "multipart"
        : "json"
      : "binary";

interface OtherBodies {
  multipart: FormData;
  form: URLSearchParams;
  text: string;
  binary: NonNullable<RequestInit["body"]>;
}

type Encoded<Encoding, Wanted, Body> = Encoding extends keyof OtherBodies
  ? OtherBodies[Encoding]
  : JsonBody<PlainJson<Wanted>, Body>;

interface WithAlternatives {
  body_alternatives: unknown;
}

/** Only forms, for which `fetch` sets the media type itself. Any other body could go out under the main one's. */
type AlternativeBodies<Definition> = Definition extends WithAlternatives
  ? FormBody<keyof Definition["body_alternatives"]>
  : never;

type FormBody<MediaType> = MediaType extends string
  ? OtherBodies[EncodingOfType<MediaType, "request"> & ("form" | "multipart")]
  : never;

interface NoBody {
  body?: null | undefined;
}

/** No shape gives a `symbol`, so that marks one which the compiler doesn't know. */
export type BodyNeeds<Definition, Serializers, Body> =
  RequestBodyValue<Definition, Serializers & Sending, symbol> extends infer Wanted
    ? [Extract<Wanted, symbol>] extends [never]
      ? KnownBodyNeeds<Definition, Wanted, Body>
      : unknown
    : never;

type KnownBodyNeeds<Definition, Wanted, Body> = [Wanted] extends [undefined]
  ? NoBody
  :
        | Encoded<EncodingOf<Definition, Wanted>, Exclude<Wanted, undefined>, Body>
        | AlternativeBodies<Definition> extends infer Sendable
    ? undefined extends Wanted
      ? { body?: Sendable | null | undefined }
      : { body: Sendable }
    : never;

type NamesIn<Given> = Given extends Headers | readonly unknown[] | undefined ? never : keyof Given & string;

/** A header keeps the spelling of the call if it has one, since names ignore case. */
type HeaderFaults<Wanted, Given> = {
  [Name in NeededKeys<Wanted> as Lowercase<Name> extends Lowercase<Sure<Given>> ? never : Name]: TextOf<
    ItemOf<FieldOf<Wanted, Name>>
  >;
} & {
  [Name in NamesIn<Given> as Misfits<FieldOf<Given, Name>, DeclaredAs<Wanted, Lowercase<Name>>> extends false
    ? never
    : Name]: TextOf<ItemOf<DeclaredAs<Wanted, Lowercase<Name>>>>;
};

type Sure<Given> = [NamesIn<Given>] extends [never] ? never : NeededKeys<Given>;

type DeclaredAs<Wanted, Lower> = {
  [Name in keyof Wanted]-?: Lowercase<Name & string> extends Lower ? Wanted[Name] : never;
}[keyof Wanted];

type Misfits<Text, Value> = [Value] extends [never]
  ? false
  : false extends (Text extends string ? FitsList<Text, Value> : never)
    ? true
    : false;

export type HeaderNeeds<Definition, Serializers, Given> = Definition extends { headers: unknown }
  ? HeaderFaults<ObjectPartValue<Definition, "headers", Serializers, unknown>, Given> extends infer Faults
    ? [keyof Faults] extends [never]
      ? unknown
      : { headers: { [Name in keyof Faults]: Faults[Name] } }
    : never
  : unknown;
