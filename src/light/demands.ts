// What the full client reads from the contract, a call of the light client has to say. What it can't do is refused.
import type { ResultOf } from "../client/result-types.js";
import type { RouteOf, SerializersOf } from "../types/contract.js";
import type { Container, Holds, Inside, ItemOrSelf } from "../types/holds.js";
import type { EncodingOfBody, EncodingOfType, IsTextJson } from "../types/media.js";
import type { BodyOf, CookiesOf, HeadersOf, ParamsOf, QueryOf, RequestBodyValue } from "../types/request.js";
import type { MainStatusOf, PayloadOf } from "../types/response.js";
import type { BodyTypes, BodyVariant, MainPayloadType, OtherPayloadTypes } from "../types/variants.js";
import type { Encoder } from "./encoder.js";
import type { NestedStyle, StylesOf } from "./styles.js";

/** An input that nothing fits, and whose error shows the sentence. */
type Refusal<Sentence extends string> = { [Key in Sentence]: never };

type FullClientOnly = { timeout?: never; retry?: never; validate?: never };

export type Demands<Contract, Route> =
  Route extends RouteOf<Contract>
    ? unknown extends Contract[Route]
      ? FullClientOnly & { encode?: Encoder }
      : Holds<Inside<Travelling<Contract, Route>>, bigint> extends true
        ? Refusal<"The light client cannot keep a bigint exact: use createClient for this route">
        : FullClientOnly &
            RedirectDemand<MainStatusOf<Contract[Route]>> &
            BodyChoices<Contract, Route, BodyTypes<Contract[Route], SerializersOf<Contract>>>
    : unknown;

interface Travelling<Contract, Route extends RouteOf<Contract>> {
  params: ParamsOf<Contract, Route>;
  query: QueryOf<Contract, Route>;
  headers: HeadersOf<Contract, Route>;
  cookies: CookiesOf<Contract, Route>;
  body: BodyOf<Contract, Route>;
  answers: BodiesIn<ResultOf<Contract, Route, OtherPayloadTypes<Contract[Route]> | undefined>>;
}
type BodiesIn<Result> = Result extends { data?: infer Data; error?: infer Failure } ? Inside<[Data, Failure]> : never;

/** `fetch` would follow the redirect that the route promises as its result. */
type RedirectDemand<Status> = [Status] extends [301 | 302 | 303 | 307 | 308]
  ? { init: { redirect: "manual" } }
  : unknown;

type BodyChoices<Contract, Route extends RouteOf<Contract>, Types> = [Types] extends [never]
  ? EncoderDemand<Contract, Route, unknown, false>
  : BodyChoice<Contract, Route, Types>;

type BodyChoice<Contract, Route extends RouteOf<Contract>, Type> = Type extends string
  ? (Type extends "application/json" ? { bodyType?: Type | undefined } : { bodyType: Type }) &
      BodyEncoding<Contract, Route, Type, BodyVariant<Contract[Route], Type>, EncodingOfType<Type, "request">>
  : never;

type BodyEncoding<Contract, Route extends RouteOf<Contract>, Type extends string, Variant, Encoding> =
  RequestBodyValue<Variant, SerializersOf<Contract>, unknown> extends infer Body
    ? Encoding extends "form" | "multipart"
      ? EncoderDemand<Contract, Route, StylesOf<Contract, Variant, "body", Body, Encoding>, true>
      : IsTextJson<Type> extends true
        ? TextJsonDemand<EncodingOfBody<Type, "request", Body>> & EncoderDemand<Contract, Route, unknown, true>
        : EncoderDemand<Contract, Route, unknown, IsPlainJson<Type, Encoding, Body> extends true ? false : true>
    : never;

/** `encoder` takes a string or `null` for the body's whole text, so JSON that may be one is limited to the rest. */
type TextJsonDemand<Encoding> = Encoding extends "json" ? { body?: object | number | boolean | undefined } : unknown;

/** A media type with a parameter is never plain, since the parameter may be a charset. */
type IsPlainJson<Type, Encoding, Body> = Type extends `${string};${string}`
  ? false
  : [Encoding, Extract<Body, Blob>] extends ["json", never]
    ? true
    : false;

type EncoderDemand<Contract, Route extends RouteOf<Contract>, BodyStyles, BodyNeedsIt> =
  StylesOf<Contract, Contract[Route], "query", QueryOf<Contract, Route>, "form"> extends infer QueryStyles
    ? NestedStyle extends Inside<QueryStyles> | Inside<BodyStyles>
      ? Refusal<"The light client takes styles for top-level keys only: use createClient for this route">
      : true extends BodyNeedsIt | IsNested<QueryOf<Contract, Route>> | HasKeys<QueryStyles>
        ? { encode: Encoder<Stated<"query", QueryStyles> & Stated<"body", BodyStyles>> }
        : Contract[Route] extends { cookies: unknown }
          ? { encode?: undefined; cookies?: undefined } | { encode: Encoder<NoStyles> }
          : { encode?: Encoder<NoStyles> | undefined }
    : never;

type HasKeys<Styles> = [keyof Styles] extends [never] ? false : true;
type Stated<Part extends string, Styles> =
  HasKeys<Styles> extends true ? { [Key in Part]: Styles } : { [Key in Part]?: never } & object;
type NoStyles = { query?: never; body?: never } & object;

/** Whether a query holds more than scalars and arrays of them. */
type IsNested<Query> = [Container<ItemOrSelf<Inside<Query>>>] extends [never] ? false : true;

/** A call names the main response's type, unless that is JSON or anything. */
export type AcceptDemand<Contract, Route> =
  Route extends RouteOf<Contract>
    ? MainPayloadType<Contract[Route], SerializersOf<Contract>> extends infer Type
      ? [Type] extends ["application/json"]
        ? { accept?: undefined }
        : Type extends "*/*"
          ? [Extract<PayloadOf<Contract, Route>, Blob>] extends [never]
            ? { accept?: undefined }
            : Refusal<"The light client cannot tell a file of any type from data: declare application/octet-stream">
          : { accept: Type }
      : never
    : unknown;
