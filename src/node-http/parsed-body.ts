import type { IncomingMessage } from "node:http";
import { isUint8Array } from "node:util/types";
import { unwrapped } from "../http/json-view.js";
import { encodingOfType, isTextJson } from "../model/media.js";
import { isRecord } from "../model/records.js";

type Parsed = IncomingMessage & { body?: unknown; rawBody?: unknown };

function keptBytesOf({ rawBody, body }: Parsed): Uint8Array | undefined {
  return [rawBody, body].find(isUint8Array);
}

/** Whether the middleware that read the body left too little to make it from. A multipart parser takes the files out. */
export function isBodyLost(message: Parsed): boolean {
  if (!message.readableDidRead || keptBytesOf(message)) return false;
  return message.body === undefined || encodingOfType(message.headers["content-type"] ?? "", "request") === "multipart";
}

/** Whether middleware kept only what it made of the body, in which a long number has been rounded. */
export function isBodyRewritten(message: Parsed): boolean {
  const isJson = encodingOfType(message.headers["content-type"] ?? "", "request") === "json";
  return isJson && !keptBytesOf(message);
}

/**
 * The body as bytes again, if middleware such as `express.json()` has read it already. They are the very bytes that
 * came only if it kept them, as `body` or as `rawBody`.
 */
export function parsedBodyOf(message: Parsed): Uint8Array<ArrayBuffer> | undefined {
  if (!message.readableEnded) return undefined;
  const { headers, body } = message;
  // What is left has been inflated and decoded, so the headers that said how no longer hold.
  delete headers["content-encoding"];
  const bytes = keptBytesOf(message);
  if (bytes) return new Uint8Array(bytes);
  const contentType = headers["content-type"]?.replace(/;\s*charset=[^;]*/i, "") ?? "";
  if (contentType) headers["content-type"] = contentType;
  return new TextEncoder().encode(
    body === undefined || headers["content-length"] === "0" ? "" : rewrittenBody(body, contentType),
  );
}

/** Undoes a form parser. Unlike a sender it refuses nothing, since all of this has travelled as text already. */
function appendParsed(form: URLSearchParams, name: string, parsed: unknown): void {
  const value = unwrapped(parsed);
  if (Array.isArray(value)) {
    const isIndexed = value.some((item) => typeof item === "object");
    for (const [index, item] of value.entries()) appendParsed(form, isIndexed ? `${name}[${index}]` : name, item);
  } else if (isRecord(value)) {
    // Past its limit on depth, `qs` leaves the rest of a name as one key, with its brackets.
    for (const [key, field] of Object.entries(value))
      appendParsed(form, /^\[.*\]$/s.test(key) ? name + key : `${name}[${key}]`, field);
  } else if (value !== null && value !== undefined) form.append(name, `${value}`);
}

function formTextOf(body: Record<string, unknown>): string {
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(body)) appendParsed(form, name, value);
  return `${form}`;
}

function rewrittenBody(body: unknown, contentType: string): string {
  const encoding = encodingOfType(contentType, "request");
  try {
    if (encoding === "form" && isRecord(body)) return formTextOf(body);
    const mayBeText = encoding !== "json" || isTextJson(contentType);
    return typeof body === "string" && mayBeText ? body : JSON.stringify(body);
  } catch {
    // The body is nested too deep to write. This text is neither JSON nor a form, so the request gets its 400.
    return "%";
  }
}
