import type { ROUTE_KEYS } from "../check/keys.js";
import type { BodilessStatus } from "../model/route.js";
import type { Fault, Need, Needs, UnknownKey, UnknownParam } from "../parse/messages.js";
import type { RESPONSE_PLACE, RESPONSES_PLACE } from "../parse/responses.js";
import type { ParseRouteKey } from "../parse/route-key.js";
import type { PayloadShapeOf, RouteWithPayload } from "../types/response.js";
import type { FailureStatus, StatusRanges, SuccessStatus } from "../types/status-codes.js";
import type { FieldName, Table, TableOf } from "../types/table.js";
import type { SentenceOf } from "./field.js";
import type { CheckNeed, IsRecord, KeyText } from "./need.js";
import type { CheckShape } from "./shape.js";
import type { CheckContent, CheckTextPart } from "./wire.js";

type Status = SuccessStatus | FailureStatus;
type Read<Holder, Key> = Key extends keyof Holder ? Holder[Key] : undefined;

export type CheckRoute<Key extends string, Definition, Serializers> =
  ParseRouteKey<Key> extends Fault
    ? SentenceOf<ParseRouteKey<Key>>
    : Definition extends RouteWithPayload
      ? keyof Definition extends "payload_shape"
        ? Definition["payload_shape"] extends null
          ? unknown
          : { payload_shape: CheckShape<Definition["payload_shape"], Serializers> }
        : CheckRouteKeys<Key, Definition, Serializers>
      : IsRecord<Definition> extends false
        ? Needs<Key, Need["record"]>
        : MayLackPayload<Key, Definition> extends true
          ? CheckRouteKeys<Key, Definition, Serializers>
          : Needs<Key, Need["payload"]>;

type IsBodiless<Key, Definition> = Key extends `HEAD:${string}`
  ? true
  : Definition extends { status: BodilessStatus | `${BodilessStatus}` }
    ? true
    : false;

/** A misspelt key is the likelier cause of a missing `payload_shape`, so it takes the blame. So does a wrong status. */
type MayLackPayload<Key, Definition> = true extends
  | IsBodiless<Key, Definition>
  | (PayloadShapeOf<Definition> extends null ? false : true)
  | (keyof Definition extends keyof typeof ROUTE_KEYS | `x-${string}` ? false : true)
  | (Read<Definition, "status"> extends Status | `${Status}` | undefined ? false : true)
  ? true
  : false;

type CheckRouteKeys<Route, Definition, Serializers> = {
  [Key in keyof Definition]: Key extends "payload_shape"
    ? CheckContent<
        Definition[Key],
        IsBodiless<Route, Definition> extends true ? undefined : Read<Definition, "payload_type">,
        "response",
        Serializers
      >
    : Key extends "body"
      ? CheckContent<Definition[Key], Read<Definition, "body_type">, "request", Serializers>
      : Key extends "params"
        ? CheckParams<Definition[Key], ParseRouteKey<Route>, Serializers>
        : CheckRouteKey<Key, Definition[Key], Serializers>;
};

type CheckRouteKey<Key, Given, Serializers> = Key extends "query" | "headers" | "cookies" | "payload_headers"
  ? CheckTextPart<Given, Key, Serializers>
  : Key extends "responses"
    ? CheckResponses<Given, Serializers>
    : Key extends "status"
      ? CheckStatus<Given>
      : Key extends "payload_type" | "body_type"
        ? CheckNeed<Given, Key, Need["text"]>
        : CheckListedKey<Key, Given, typeof ROUTE_KEYS, "a route">;

export type CheckListedKey<Key, Given, Known, Place extends string> = Key extends keyof Known & string
  ? CheckNeed<Given, Key, Known[Key] & string>
  : Key extends `x-${string}`
    ? unknown
    : UnknownKey<KeyText<Key>, Place>;

type CheckStatus<Given> = Given extends Status | `${Status}`
  ? unknown
  : string extends Given
    ? unknown
    : number extends Given
      ? unknown
      : Needs<"status", Need["status"]>;

type CheckParams<Shape, InPath, Serializers> = [InPath, TableOf<Shape, Serializers>] extends [
  [infer Names],
  Table<infer Fields>,
]
  ? Exclude<keyof Fields, Names> extends infer Strays extends string
    ? [Strays] extends [never]
      ? CheckTextPart<Shape, "params", Serializers>
      : [Strays] extends [Shape extends string ? never : FieldName<keyof Shape>]
        ? { [Key in keyof Shape]: [Strays & FieldName<Key>] extends [never] ? unknown : UnknownParam<FieldName<Key>> }
        : UnknownParam<Strays>
    : never
  : CheckTextPart<Shape, "params", Serializers>;

export type CheckResponses<Responses, Serializers> =
  IsRecord<Responses> extends true
    ? {
        [Key in keyof Responses]: KeyText<Key> extends `${Status}` | keyof StatusRanges | "default"
          ? CheckResponse<KeyText<Key>, Responses[Key], Serializers>
          : Key extends `x-${string}`
            ? unknown
            : UnknownKey<KeyText<Key>, typeof RESPONSES_PLACE>;
      }
    : Needs<"responses", Need["record"]>;

type CheckResponse<Name extends string, Response, Serializers> = Response extends string | null
  ? CheckContent<Response, undefined, "response", Serializers>
  : IsRecord<Response> extends true
    ? {
        [Key in keyof Response]: Key extends "payload_shape"
          ? CheckContent<Response[Key], Read<Response, "payload_type">, "response", Serializers>
          : Key extends "payload_type" | "payload_headers"
            ? CheckRouteKey<Key, Response[Key], Serializers>
            : CheckListedKey<Key, Response[Key], { description: Need["text"] }, typeof RESPONSE_PLACE>;
      }
    : Needs<Name, Need["response"]>;
