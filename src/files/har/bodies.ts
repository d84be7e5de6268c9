import type { Body, FormEntry, Pairs } from "../../infer/exchange.js";
import { encodingOfType, type Side } from "../../model/media.js";
import { decodeOrKeep } from "../../model/path.js";
import { isRecord } from "../../model/records.js";
import { ABSENT, bodyOf, mediaTypeIn, unrecorded } from "../traffic/body.js";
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

/** `undefined` if the entry holds no content. */
function recordedBody(holder: unknown, headers: Pairs, side: Side, { folder, warn }: HarSource): Body | undefined {
  if (!isRecord(holder)) return undefined;
  const contentType = contentTypeOf(holder, headers);
  try {
    const content = contentOf(holder, headerIn(headers, "content-encoding") ?? "", folder);
    return content === undefined ? undefined : bodyOf(content, contentType, side);
  } catch (error) {
    if (!(error instanceof UnreadBody)) throw error;
    warn(`its ${side} body ${error.message}`);
    return unrecorded(contentType);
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

export function requestBodyOf({ postData, bodySize }: Fields, headers: Pairs, source: HarSource): Body {
  const contentType = contentTypeOf(postData, headers);
  const posted = isRecord(postData) ? postData : {};
  const body = recordedBody(postData, headers, "request", source);
  if (body && body.kind !== "unrecorded") return body;

  const mediaType = mediaTypeIn(contentType) ?? "application/x-www-form-urlencoded";
  const encoding = encodingOfType(mediaType, "request");
  const isMultipart = encoding === "multipart";
  if ((isMultipart || encoding === "form") && Array.isArray(posted.params) && posted.params.length) {
    return { kind: "form", mediaType, entries: entriesOf(posted.params, isMultipart) };
  }
  const sizes = [bodySize, Number(headerIn(headers, "content-length"))];
  const wasSent = isMultipart || sizes.some((size) => typeof size === "number" && size > 0);
  return body || wasSent ? unrecorded(contentType) : ABSENT;
}

export function responseBodyOf({ content: holder, status }: Fields, headers: Pairs, source: HarSource): Body {
  const contentType = contentTypeOf(holder, headers);
  const body = recordedBody(holder, headers, "response", source);
  if (body) return body;
  if (status === 304) return unrecorded(contentType);
  const length = headerIn(headers, "content-length");
  if (length === "0") return ABSENT;
  // A size of 0 proves nothing: browsers also write it for a body that they have dropped.
  const hasSize = Number(length) > 0 || (isRecord(holder) && typeof holder.size === "number" && holder.size > 0);
  return hasSize || mediaTypeIn(headerIn(headers, "content-type")) ? unrecorded(contentType) : ABSENT;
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
