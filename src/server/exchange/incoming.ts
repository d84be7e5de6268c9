import { isRecord } from "../../model/records.js";
import { Problem } from "./problem.js";

/**
 * A request as the server reads it. Making a `Request` and a `Response` costs Node more than all the rest of a call, so
 * its adapters supply this in place of one, and take a `PlainReply` where they can.
 */
export interface Incoming {
  method: string;
  /** Percent-encoded, with a leading slash. */
  path: string;
  /** Without the question mark. */
  query: string;
  /** Whether the body is JSON that earlier middleware parsed, and that was written again from its value. */
  isRewritten?: boolean;
  header: (name: string) => string | null;
  /** The whole body. Rejects with `tooLarge(limit)` as soon as it passes the limit, and with anything else if cut short. */
  bytes: (limit: number) => Promise<Uint8Array<ArrayBuffer>>;
  /** The same object at each call. Once `bytes` has resolved, one whose body holds those bytes again. */
  request: () => Request;
  /** A stand-in for `request()`, where the adapter can offer one. It is asked for once, before the body. */
  lazyRequest?: (() => Request | undefined) | undefined;
  /** Takes a header out of the host's own request, before any `Request` is made. Adapters that open WebSockets have it. */
  dropHeader?: ((name: string) => void) | undefined;
}

/** A response whose body is text or nothing. */
export interface PlainReply {
  status: number;
  contentType?: string | undefined;
  /** The others, by their names in lower case. None describes the body or the connection, or sets a cookie. */
  headers?: ReadonlyMap<string, string>;
  text?: string | undefined;
}

export function tooLarge(limit: number): Problem {
  return new Problem(413, `The body is larger than ${limit} bytes`);
}

const BODY_USED = "PAYLOADOF_BODY_USED";

/** The server's own fault, where any other failure to read a body is the caller's. */
export class BodyUsedError extends TypeError {
  readonly code = BODY_USED;

  constructor(message = "The request's body was read before its handler ran: read request.clone() instead") {
    super(message);
  }
}

/** An adapter of the other build has a class of its own, so `instanceof` can't tell. */
export function isBodyUsedError(error: unknown): boolean {
  return isRecord(error) && error.code === BODY_USED;
}

export function joinBytes(chunks: Uint8Array[], length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export function incomingOf(original: Request): Incoming {
  const { pathname, search } = new URL(original.url);
  let body: Uint8Array<ArrayBuffer> | undefined;
  let again: Request | undefined;
  return {
    method: original.method,
    path: pathname,
    query: search.slice(1),
    header: (name) => original.headers.get(name),
    async bytes(limit) {
      if (body) return body;
      if (original.bodyUsed || original.body?.locked) throw new BodyUsedError();
      const reader = original.body?.getReader();
      const chunks: Uint8Array[] = [];
      let length = 0;
      for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
        length += read.value.length;
        if (length > limit) {
          // Cancelling would make some hosts drop the connection before they send the answer.
          reader?.releaseLock();
          throw tooLarge(limit);
        }
        chunks.push(read.value);
      }
      body = joinBytes(chunks, length);
      return body;
    },
    request() {
      if (!body || !original.body) return original;
      const { url, method, headers, signal } = original;
      again ??= new Request(url, { method, headers, signal, body });
      return again;
    },
  };
}

export function toResponse(reply: PlainReply | Response): Response {
  if (isResponse(reply)) return reply;
  const { status, contentType, headers = [], text = null } = reply;
  const response = new Response(text, { status, headers: contentType ? { "content-type": contentType } : {} });
  for (const [name, value] of headers) response.headers.set(name, value);
  return response;
}

/** Some hosts replace the global `Response`, so `instanceof` can't tell. */
export function isResponse(reply: unknown): reply is Response {
  return typeof reply === "object" && reply !== null && "bodyUsed" in reply;
}
