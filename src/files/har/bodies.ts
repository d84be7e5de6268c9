import type { FormEntry, Pairs } from "../../infer/exchange.js";
import { encodingOfType, type Side } from "../../model/media.js";
import { decodeOrKeep } from "../../model/path.js";
import { isRecord } from "../../model/records.js";
import { mediaTypeIn, multipartEntries } from "../traffic/body.js";
import { type CapturedBody, type Content, NO_BODY } from "../traffic/capture.js";
import { headerIn, UnreadBody } from "../traffic/message.js";
import { contentOf } from "./content.js";

type Fields = Record<string, unknown>;

/** The header comes first, since `mimeType` may be the browser's guess. A 304 has only `mimeType`. */
export function contentTypeOf(holder: unknown, headers: Pairs): string {
  const mimeType = isRecord(holder) && typeof holder.mimeType === "string" ? holder.mimeType : "";
  return headerIn(headers, "content-type") || mimeType;
}

/** The HAR that an entry is in. */
export interface HarSource {
  /** Its real folder, unless it came through a pipe. */
  folder: string | undefined;
  warn: (message: string) => void;
}

/** Firefox keeps the first megabyte of a body, and the size of the whole. */
function isShorter(content: Content, size: unknown): boolean {
  return typeof size === "number" && Buffer.byteLength(content) < size;
}

/** `undefined` if the entry holds no content. `size` is that of the whole body. */
function recordedBody(
  holder: unknown,
  size: unknown,
  headers: Pairs,
  side: Side,
  { folder, warn }: HarSource,
): CapturedBody | undefined {
  if (!isRecord(holder)) return undefined;
  const contentType = contentTypeOf(holder, headers);
  try {
    const content = contentOf(holder, headerIn(headers, "content-encoding") ?? "", folder);
    if (content === undefined) return undefined;
    return { kind: "content", contentType, content, mayBeCut: isShorter(content, size) };
  } catch (error) {
    if (!(error instanceof UnreadBody)) throw error;
    warn(`its ${side} body ${error.message}`);
    return { kind: "unrecorded", contentType };
  }
}

function entriesOf(params: unknown[], isMultipart: boolean): FormEntry[] {
  return params.filter(isRecord).flatMap(({ name, value, fileName }): FormEntry[] => {
    if (typeof name !== "string") return [];
    const text = typeof value === "string" ? value : "";
    // Chrome writes "(binary)" in the place of a file.
    if (isMultipart) return [fileName || text === "(binary)" ? { name, file: true } : { name, text }];
    // Chrome leaves the escapes of a form in, and Firefox undoes them.
    return [{ name: decodeOrKeep(name), text: decodeOrKeep(text) }];
  });
}

export function requestBodyOf({ postData, bodySize }: Fields, headers: Pairs, source: HarSource): CapturedBody {
  const contentType = contentTypeOf(postData, headers);
  const posted = isRecord(postData) ? postData : {};
  const body = recordedBody(postData, bodySize, headers, "request", source);
  const mediaType = mediaTypeIn(contentType) ?? "application/x-www-form-urlencoded";
  const encoding = encodingOfType(mediaType, "request");
  const isMultipart = encoding === "multipart";
  // Browsers leave the bytes of files out of a form's text, and not always so that the rest can be read.
  if (body?.kind === "content" && !isMultipart) return body;
  const entries = body?.kind === "content" && multipartEntries(body.content, contentType);
  if (entries) return { kind: "form", mediaType, entries };
  if ((isMultipart || encoding === "form") && Array.isArray(posted.params) && posted.params.length) {
    return { kind: "form", mediaType, entries: entriesOf(posted.params, isMultipart) };
  }
  const sizes = [bodySize, Number(headerIn(headers, "content-length"))];
  const wasSent = isMultipart || sizes.some((size) => typeof size === "number" && size > 0);
  return body || wasSent ? { kind: "unrecorded", contentType } : NO_BODY;
}

export function responseBodyOf({ content: holder, status }: Fields, headers: Pairs, source: HarSource): CapturedBody {
  const contentType = contentTypeOf(holder, headers);
  const size = isRecord(holder) ? holder.size : undefined;
  const body = recordedBody(holder, size, headers, "response", source);
  if (body) return body;
  if (status === 304) return { kind: "unrecorded", contentType };
  const length = headerIn(headers, "content-length");
  if (length === "0") return NO_BODY;
  // A size of 0 proves nothing: browsers also write it for a body that they have dropped.
  const hasSize = Number(length) > 0 || (typeof size === "number" && size > 0);
  return hasSize || mediaTypeIn(headerIn(headers, "content-type")) ? { kind: "unrecorded", contentType } : NO_BODY;
}

/** The length of a response's body, where the entry leaves no doubt of it. */
export function responseLengthOf(
  { content, status }: Fields,
  headers: Pairs,
  mayBeDropped: boolean,
): number | undefined {
  if (status === 304) return undefined;
  const length = headerIn(headers, "content-length");
  if (length !== undefined) return Number(length);
  const isEmpty = isRecord(content) && content.size === 0 && !content.text;
  return isEmpty && !mayBeDropped ? 0 : undefined;
}
