// The headers and the body of a recorded request or answer, as the readers of live ones take them.
import { decodedText, mediaTypeIn, withoutScriptGuard } from "../files/traffic/body.js";
import type { Content as Bytes, Capture, CapturedBody } from "../files/traffic/capture.js";
import { jsonIn, NOT_JSON } from "../http/json.js";
import type { HeaderSource } from "../http/read-text.js";
import { variantSent } from "../http/variant-sent.js";
import type { Pairs } from "../infer/exchange.js";
import { encodingOf, type Side, variantsOf, writtenTypeOf } from "../model/media.js";
import type { Content } from "../model/route.js";
import { admits } from "../model/shape.js";
import { validatorOfShape } from "../validator/validator.js";
import type { Issue } from "../walker/issue.js";

/** A body to judge. `bytes` is `undefined` if the recording has too little of it. */
export interface Sent {
  contentType: string;
  bytes: Bytes | undefined;
}

type BodyOfKind<Kind> = Extract<CapturedBody, { kind: Kind }>;

const CREDENTIAL = /^(authorization|cookie|set-cookie)$/i;

/** Not `Headers`, which is slow and throws on some of what recorders write. */
export function headersOf(pairs: Pairs, contentType: string): HeaderSource {
  const valuesOf = (wanted: string): string[] =>
    pairs.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value);
  return {
    get(anyCase) {
      const name = anyCase.toLowerCase();
      if (name === "content-type") return contentType || null;
      const values = valuesOf(name);
      return values.length ? values.join(name === "cookie" ? "; " : ", ") : null;
    },
    keys: () => new Set(pairs.map(([name]) => name.toLowerCase())),
    getSetCookie: () => valuesOf("set-cookie"),
  };
}

/** Whether an issue is only that of a header which the recorder may have dropped. */
export function isGapInRecord({ path, code }: Issue, mayLack: Capture["mayLack"], headers: HeaderSource): boolean {
  const [part, key] = path;
  if (code !== "missing" || mayLack === "no header") return false;
  if (part === "cookies") return headers.get("cookie") === null;
  return part === "headers" && (mayLack === "any header" || CREDENTIAL.test(`${key}`));
}

/** The media type of a body that was recorded without one. A logged string is taken for text where that is declared. */
function assumedType(declared: Content, side: Side, isText: boolean): string {
  const isLikely = (variant: Content): boolean => (encodingOf(variant, side) === "json") !== isText;
  return writtenTypeOf(variantsOf(declared).find(isLikely) ?? declared, side);
}

function formText(fields: object): string | undefined {
  const pairs = Object.entries(fields).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  // How a nested value was spelt is not known.
  return pairs.some(([, value]) => typeof value === "object") ? undefined : `${new URLSearchParams(pairs)}`;
}

function loggedBytes({ value, source }: BodyOfKind<"logged">, variant: Content, side: Side): string | undefined {
  const encoding = encodingOf(variant, side);
  if (value === null || value === "") {
    // Each is how some helper writes that there was no body.
    return encoding === "json" && validatorOfShape(variant.shape, "allow").is(value) ? source : "";
  }
  if (encoding === "json") return source;
  if (typeof value === "string") return value;
  if (encoding === "form" && typeof value === "object") return formText(value);
  // Text such as `42`, or NDJSON of one line, is JSON too.
  return encoding === "multipart" || encoding === "sse" ? undefined : source;
}

function recordedBytes(body: BodyOfKind<"content">, variant: Content, side: Side): Bytes | undefined {
  const { content, contentType, mayBeCut } = body;
  const encoding = encodingOf(variant, side);
  if (encoding === "json" && (side === "response" || mayBeCut)) {
    const text = withoutScriptGuard(decodedText(content, contentType));
    return mayBeCut && jsonIn(text) === NOT_JSON ? undefined : text;
  }
  if (encoding === "ndjson") {
    // A recording of a stream may end in the middle of a line.
    const text = decodedText(content, contentType);
    const lastLineAt = text.lastIndexOf("\n") + 1;
    return mayBeCut && jsonIn(text.slice(lastLineAt)) === NOT_JSON ? text.slice(0, lastLineAt) : text;
  }
  return mayBeCut && encoding === "form" ? undefined : content;
}

/** `sentType` is the `Content-Type` header, if the recording has it. */
export function sentBody(
  body: Exclude<CapturedBody, { kind: "form" }>,
  declared: Content,
  side: Side,
  sentType = "",
): Sent {
  if (body.kind === "absent") return { contentType: sentType, bytes: "" };
  if (body.kind === "content") {
    const { contentType } = body;
    return { contentType, bytes: recordedBytes(body, variantSent(declared, side, contentType), side) };
  }
  const isText = body.kind === "logged" && typeof body.value === "string";
  const contentType = mediaTypeIn(body.contentType) ? body.contentType : assumedType(declared, side, isText);
  if (body.kind === "unrecorded") return { contentType, bytes: undefined };
  const bytes = loggedBytes(body, variantSent(declared, side, contentType), side);
  const isRightlyEmpty = bytes === "" && admits(declared.shape, "absent");
  return { contentType: isRightlyEmpty ? body.contentType : contentType, bytes };
}
