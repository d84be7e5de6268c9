import { admitsContainer, childrenOf, takes } from "../model/kinds.js";
import { type Encoding, encodingOf, type Side, writtenTypeOf } from "../model/media.js";
import { kindOf } from "../model/misfit.js";
import { isBlob } from "../model/records.js";
import type { Content } from "../model/route.js";
import { admits, alternativesOf, type ConcreteShape, type Shape, type Style, unionOf } from "../model/shape.js";
import { fitForText } from "./fit-text.js";
import { jsonOf, refuse, unwrapped } from "./json-view.js";
import { membersUnder } from "./places.js";
import { ownStyleUnder, placeOf, placeUnder } from "./styles.js";
import { type Bytes, blobOf, isBuffer, isBytes, writeBytes } from "./write-bytes.js";
import { charsetOf, writeInCharset } from "./write-charset.js";
import { jsonTextOf } from "./write-exact.js";
import { type Part, writeMultipart } from "./write-multipart.js";
import { styledPairsOf, writeUrlEncoded } from "./write-styled.js";
import { type HeaderValues, plainValues, textsOf, wellFormed, writeHeaders } from "./write-text.js";

/** Whether an array or object holds more than scalars and files, which makes it JSON text in a multipart form. */
export function isDeep(shape: ConcreteShape): boolean {
  return childrenOf(shape).some(admitsContainer);
}

function partsOf(shape: Shape, key: string, given: unknown, style: Style): Part[] {
  const name = wellFormed(key, key);
  const members = membersUnder(alternativesOf(shape), key);
  const field = unionOf(members);
  const value = isBuffer(given) || typeof given === "bigint" ? given : unwrapped(given, key);
  const items = [value].flat().map((item) => (isBuffer(item) ? blobOf(item) : item));
  if (items.some(isBlob)) {
    const isBracketed = Array.isArray(value) && placeUnder(placeOf(shape, style), key).style === "brackets";
    return fitForText(field, name, items).flatMap((item) =>
      (isBlob(item) ? [item] : textsOf(name, item)).map((part): Part => [isBracketed ? `${name}[]` : name, part]),
    );
  }
  const isJson = items.length > 0 && members.some((member) => takes(member, kindOf(value)) && isDeep(member));
  if (isJson && !ownStyleUnder(alternativesOf(shape), key))
    return [[name, jsonTextOf(field, jsonOf(name, value, field))]];
  return styledPairsOf(shape, "body", { [key]: value }, style);
}

/** Whether a value is a body's very bytes, and not data to encode. */
export function isRawBody({ shape }: Content, encoding: Encoding, value: unknown): value is Bytes {
  return isBytes(value) && (encoding === "text" || encoding === "binary" || admits(shape, "file"));
}

export function contentTypeOf(mediaType: string, encoding: Encoding, side: Side, value: unknown): string {
  const ownType = isBlob(value) ? value.type : "";
  const plainType = encoding === "text" ? "text/plain" : "application/octet-stream";
  // A type such as image/* is a range, of which only the file knows its own member.
  const type = mediaType.includes("*") ? ownType || plainType : mediaType;
  if (encoding !== "text" || charsetOf(type) !== undefined) return type;
  // Browsers guess at a response whose text names no charset. That of bytes is known only if they say it.
  const charset = side === "response" && typeof value === "string" ? "utf-8" : charsetOf(ownType);
  return charset ? `${type}; charset=${charset}` : type;
}

/**
 * Encodes a body as its content asks, and sets or removes `Content-Type` to match. `own` are the headers that the user
 * gave with it: they have the last word, except on a boundary or a charset that would be false. `style` is
 * the route's, for a form.
 */
export function writeBody(
  content: Content,
  side: Side,
  given: unknown,
  headers: Headers,
  own?: HeaderValues,
  style: Style = "repeat",
): BodyInit | null {
  const mediaType = writtenTypeOf(content, side);
  const encoding = encodingOf(content, side);
  const isRaw = isRawBody(content, encoding, given);
  const value = isRaw || encoding === "json" ? given : unwrapped(given);
  const isAbsent = value === undefined || encoding === "none" || (value === null && encoding !== "json");
  if (isAbsent) headers.delete("content-type");
  else headers.set("content-type", contentTypeOf(mediaType, encoding, side, value));
  writeHeaders(headers, own);
  if (isAbsent) return null;
  if (isRaw) return writeBytes(given, headers);
  if (encoding === "multipart") {
    const fields = Object.entries(plainValues("body", value));
    return writeMultipart(
      fields.flatMap(([key, field]) => partsOf(content.shape, key, field, style)),
      headers,
    );
  }
  if (encoding === "form") return writeInCharset(writeUrlEncoded(content.shape, "body", value, style), headers, true);
  // A response's payload has been through the view already.
  if (encoding === "json") {
    const data = side === "request" ? jsonOf("body", value, content.shape) : value;
    return writeInCharset(jsonTextOf(content.shape, data), headers, true);
  }
  return writeTextBody(mediaType, value, headers);
}

export function writeTextBody(mediaType: string, value: unknown, headers: Headers): BodyInit {
  if (typeof value !== "string") refuse("body", `${mediaType} takes a string, a Blob, bytes or a ReadableStream`);
  return writeInCharset(wellFormed("body", value), headers, false);
}
