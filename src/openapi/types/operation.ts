// From an operation to the definition of its route: the compile-time twin of import/print/route.ts.

import type { Typed } from "../../types/typed.js";
import type { EMPTY_KEY, MESSAGES_KEY, OPTIONAL_KEY, STATUS_KEY } from "../extensions.js";
import type { Yes } from "../flags.js";
import type { BodyKeys } from "./content.js";
import type { RequestParts, ResponseHeaders } from "./parameters.js";
import type { Child, Follow } from "./pointer.js";
import type { SchemaValue } from "./schema.js";

type ContentOf<Holder> = Holder extends { content: infer Content }
  ? [keyof Content] extends [never]
    ? undefined
    : Content
  : undefined;

type RequestBody<Request, Document> =
  ContentOf<Request> extends undefined
    ? unknown
    : BodyKeys<ContentOf<Request>, Document, "request", Request extends { required: Yes } ? never : undefined>;

type Empty = Record<typeof EMPTY_KEY, true>;
type MayBeEmpty = Record<typeof OPTIONAL_KEY, true>;

/** Documents leave out the body of a success when they don't know it, too. */
interface UndeclaredBody {
  payload_shape: "unknown:optional";
  payload_type: "*/*";
}
interface NoBody {
  payload_shape: null;
}

type Reply<Response, Status, Document> = (ContentOf<Response> extends undefined
  ? Status extends "204" | "205"
    ? NoBody
    : Status extends `2${string}`
      ? Response extends Empty
        ? NoBody
        : UndeclaredBody
      : NoBody
  : BodyKeys<ContentOf<Response>, Document, "response", Response extends MayBeEmpty ? undefined : never>) &
  (Response extends { headers: infer Headers } ? { payload_headers: ResponseHeaders<Headers, Document> } : unknown);

type ReplyAt<Responses, Status, Document> = Reply<Follow<Document, Child<Responses, Status>>, Status, Document>;

type Digits = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

/** The lowest of some statuses that start with `Start`, or `never`. */
type Lowest<Statuses, Start extends string, Untried = Digits> = Start extends Statuses
  ? Start
  : Untried extends [infer Digit extends string, ...infer Rest]
    ? [Extract<Statuses, `${Start}${Digit}${string}`>] extends [never]
      ? Lowest<Statuses, Start, Rest>
      : Lowest<Statuses, `${Start}${Digit}`>
    : never;

type Or<First, Second> = [First] extends [never] ? Second : First;

/** The key of the main response, or `never`. */
type MainKey<Statuses> = "200" extends Statuses
  ? "200"
  : Or<Lowest<Statuses, "2">, Or<Statuses & ("2XX" | "2xx"), Or<Lowest<Statuses, "3">, Statuses & "default">>>;

type StatusKey = `${2 | 3 | 4 | 5}${string}` | "default";
type StatusesOf<Responses> = Extract<`${keyof Responses & (string | number)}`, StatusKey>;

type OtherReplies<Responses, Statuses extends string, Document> = [Statuses] extends [never]
  ? unknown
  : {
      responses: {
        [Status in Statuses as Status extends "default" ? Status : Uppercase<Status>]: ReplyAt<
          Responses,
          Status,
          Document
        >;
      };
    };

type Replies<Responses, Main, Document> = ([Main] extends [never]
  ? { payload_shape: "unknown:optional" }
  : ReplyAt<Responses, Main, Document> &
      (Main extends "200" ? unknown : Main extends `${infer Code extends number}` ? { status: Code } : unknown)) &
  OtherReplies<Responses, Exclude<StatusesOf<Responses>, Main & `${number}`>, Document>;

type WithStatus = Record<typeof STATUS_KEY, number>;
type Socket = Record<typeof MESSAGES_KEY, unknown>;

type Messages<Sides, Document> = {
  [Side in keyof Sides & string as `${Side}_messages`]: Typed<
    SchemaValue<Child<Sides[Side], "schema">, Document, Side extends "client" ? "request" : "response">
  >;
};

export type Definition<Key, Item, Operation, Document, Responses = Child<Operation, "responses">> = RequestParts<
  Key,
  Item,
  Operation,
  Document
> &
  (Operation extends Socket
    ? Messages<Operation[typeof MESSAGES_KEY], Document> & OtherReplies<Responses, StatusesOf<Responses>, Document>
    : RequestBody<Follow<Document, Child<Operation, "requestBody">>, Document> &
        Replies<
          Responses,
          Operation extends WithStatus ? `${Operation[typeof STATUS_KEY]}` : MainKey<StatusesOf<Responses>>,
          Document
        >);
