import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import {
  type BodyOf,
  type Contract,
  type ContractTypeError,
  type CookiesOf,
  defineContract,
  type HeadersOf,
  is,
  type ParamsOf,
  type PayloadOf,
  parse,
  type QueryOf,
  type ResponseOf,
  type RouteOf,
  type SerializerOf,
  validate,
} from "../src/core.js";

declare function of<Type>(): Type;

const contract = {
  $schema: "schema.json",
  "x-owner:team": "web",
  "GET:/users/:id": {
    params: { id: "number:int" },
    payload_shape: { user: "User" },
    responses: { 404: "Problem", "5XX": { payload_shape: { trace: "string" } } },
  },
  "POST:users": {
    query: { "dry_run?": "bool" },
    headers: { "X-Token": "string" },
    cookies: { session: "string:uuid" },
    body: "User:omit{id}",
    payload_shape: "User:optional",
    status: "201",
  },
  "DELETE:/users/:id": { status: 204, payload_shape: { ignored: "string" } },
  "HEAD:/files/:from-:to/{team-id}/:id.json/items:batch/*rest": {},
  "GET:/events": { payload_type: "text/event-stream", payload_shape: { at: "datetime" } },
  "GET:/logo": { payload_type: "image/png" },
  "GET:/null": { payload_shape: "null" },
  "GET:/none": { payload_shape: null, responses: { default: "string" } },
  "GET:/empty": { payload_shape: {} },
  config: {
    responses: { 401: "Problem", 404: null },
    serializers: {
      User: { id: "number:int", nickname: "string:optional" },
      Problem: { message: "string" },
      Node: { next: "Node|null" },
      Admin: { "...": "User", id: "string", "scopes?": ["string|number"] },
      Counts: { total: "string", "[string]": "number" },
      Color: { $shape: "string", enum: ["light blue", "red"], nullable: true },
    },
  },
} as const;
type Api = typeof contract;
type User = { id: number; nickname?: string | null };
type Problem = { message: string };
type Empty = { [key: string]: never };

expectType<{ user: User }>(of<PayloadOf<Api, "GET:/users/:id">>());
expectType<{ user: User }>(of<PayloadOf<Api, "GET:/users/:id", 200>>());
expectType<Problem>(of<PayloadOf<Api, "GET:/users/:id", 404>>());
expectType<Problem>(of<PayloadOf<Api, "GET:/users/:id", 401>>());
expectType<{ trace: string }>(of<PayloadOf<Api, "GET:/users/:id", 503>>());
expectType<undefined>(of<PayloadOf<Api, "POST:users", 404>>());
expectType<User | null | undefined>(of<PayloadOf<Api, "POST:users">>());
expectType<undefined>(of<PayloadOf<Api, "DELETE:/users/:id">>());
expectType<{ at: string }>(of<PayloadOf<Api, "GET:/events">>());
expectType<Blob>(of<PayloadOf<Api, "GET:/logo">>());
expectType<null>(of<PayloadOf<Api, "GET:/null">>());
expectType<undefined>(of<PayloadOf<Api, "GET:/none">>());
expectType<string>(of<PayloadOf<Api, "GET:/none", 302>>());
expectType<undefined>(of<PayloadOf<Api, "GET:/none", 304>>());
expectType<Blob | null>(of<PayloadOf<Api, "GET:/logo" | "GET:/null">>());
expectType<never>(of<PayloadOf<Api, never>>());
expectError(of<PayloadOf<Api, "GET:/nope">>());
expectError(of<PayloadOf<Api, "GET:/users/:id", 403>>());
expectError(of<PayloadOf<Api, "GET:/none", 201>>());
expectError(of<SerializerOf<Api, "Usr">>());
expectNotAssignable<RouteOf<Api>>(of<"config">());
expectNotAssignable<RouteOf<Api>>(of<"x-owner:team">());

expectType<
  { status: 204; payload: undefined } | { status: 401; payload: Problem } | { status: 404; payload: undefined }
>(of<ResponseOf<Api, "DELETE:/users/:id">>());

expectType<{ id: number }>(of<ParamsOf<Api, "GET:/users/:id">>());
expectType<{ from: string; to: string; "team-id": string; id: string; rest: string }>(
  of<ParamsOf<Api, "HEAD:/files/:from-:to/{team-id}/:id.json/items:batch/*rest">>(),
);
expectType<{ dry_run?: boolean }>(of<QueryOf<Api, "POST:users">>());
expectType<{ "X-Token": string }>(of<HeadersOf<Api, "POST:users">>());
expectType<{ session: string }>(of<CookiesOf<Api, "POST:users">>());
expectType<{ nickname?: string | null }>(of<BodyOf<Api, "POST:users">>());
expectType<undefined>(of<BodyOf<Api, "GET:/logo">>());

expectType<Empty>(of<QueryOf<Api, "GET:/logo">>());
expectAssignable<PayloadOf<Api, "GET:/empty">>({});
expectNotAssignable<PayloadOf<Api, "GET:/empty">>({ key: 1 });
expectNotAssignable<PayloadOf<Api, "GET:/empty">>("text");

expectAssignable<SerializerOf<Api, "Node">>({ next: { next: null } });
expectNotAssignable<SerializerOf<Api, "Node">>({ next: { next: 1 } });
expectType<{ id: string; nickname?: string | null; scopes?: (string | number)[] }>(of<SerializerOf<Api, "Admin">>());
expectType<{ total: string; [key: string]: string | number }>(of<SerializerOf<Api, "Counts">>());
expectType<"light blue" | "red" | null>(of<SerializerOf<Api, "Color">>());

// A wrong field string is a readable type, even without defineContract.
expectType<{ email: ContractTypeError<"Unknown decorator 'emial' for string"> }>(
  of<PayloadOf<{ "GET:/": { payload_shape: { email: "string:emial" } } }, "GET:/">>(),
);

declare const value: unknown;
expectType<User>(parse(contract, "User", value));
expectType<Problem>(parse(contract, "GET:/users/:id", value, { status: 404 }));
expectType<{ dry_run?: boolean }>(parse(contract, "POST:users", value, { part: "query", unknownKeys: "strip" }));
expectError(parse(contract, "GET:/users", value));
expectError(parse(contract, "GET:/users/:id", value, { status: 418 }));
if (is(contract, "GET:/users/:id", value)) expectType<{ user: User }>(value);
const result = validate(contract, "Problem", value);
if (result.ok) expectType<Problem>(result.value);

// A contract whose strings are not literal still validates, as unknown.
const widened = { "GET:/": { payload_shape: { a: { b: ["string"] } } }, "PUT:/": { status: 204 } };
type Widened =
  ContractTypeError<"The contract's strings were widened: add 'as const' to the literal, or run 'payloadof types' for a JSON file">;
expectType<Widened>(of<PayloadOf<typeof widened, "GET:/">>());
expectType<Widened>(of<PayloadOf<typeof widened, "PUT:/">>());
expectType<Widened>(of<PayloadOf<Contract, string>>());
expectType<unknown>(parse(widened, "GET:/", value));
expectType<unknown>(parse(of<Contract>(), "GET:/any", value, { status: 404 }));
expectType<unknown>(parse(of<object>(), "Any", value));
expectType<unknown>(parse(JSON.parse("{}"), "GET:/any", value));
expectType<typeof widened>(defineContract(widened));

expectType<Api>(defineContract(contract));
const part = defineContract({ "GET:/me": { payload_shape: "User" } }, { uses: [contract] });
expectType<"GET:/me">(of<RouteOf<typeof part>>());
expectError(defineContract({ "GET:/me": { payload_shape: "User" } }));
