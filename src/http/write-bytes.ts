// Files and bytes, of any realm, as a body that the host's `Request` and `Response` take.

import { isBlob } from "../model/records.js";
import { builtInTypeOf, refuse } from "./json-view.js";

/** What can be given for a `file`. */
export type Bytes = Blob | ArrayBuffer | ArrayBufferView | ReadableStream;

export function isBuffer(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || builtInTypeOf(value) === "ArrayBuffer";
}

export function isByteStream(value: unknown): value is ReadableStream {
  return builtInTypeOf(value) === "ReadableStream";
}

export function isBytes(value: unknown): value is Bytes {
  // Plain data has no tag, and so skips the slower tests.
  if (typeof value !== "object" || !value || !(Symbol.toStringTag in value)) return false;
  return isBlob(value) || isBuffer(value) || isByteStream(value);
}

function octetsOf(buffer: ArrayBuffer | ArrayBufferView): Uint8Array<ArrayBuffer> {
  if (!ArrayBuffer.isView(buffer)) return new Uint8Array(buffer);
  const octets = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
  // Hosts refuse shared memory, so that is copied. The cast is for the rest.
  return builtInTypeOf(buffer.buffer) === "ArrayBuffer" ? (octets as Uint8Array<ArrayBuffer>) : octets.slice();
}

export function blobOf(buffer: ArrayBuffer | ArrayBufferView): Blob {
  return new Blob([octetsOf(buffer)]);
}

/**
 * Whether the host's `fetch` would send "[object Blob]" for a file, as Node's does for one of jsdom. React Native's
 * files have no `stream` either, but its `fetch` knows them. A file's own type is in lower case, so it never matches.
 */
export function isForeign(file: Blob): boolean {
  return !file.stream && new Response(file).headers.get("content-type") === "text/plain;charset=UTF-8";
}

function readFile(file: Blob): Promise<ArrayBuffer> {
  if (file.arrayBuffer) return file.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    // `readAsArrayBuffer` gives no other type.
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(file);
  });
}

/** Texts and files one after another, with `Content-Length` set to match. */
export function streamOf(parts: (string | Blob)[], headers: Headers): ReadableStream<Uint8Array> {
  const pieces = parts.map((part) => (typeof part === "string" ? new TextEncoder().encode(part) : part));
  const length = pieces.reduce((sum, piece) => sum + (isBlob(piece) ? piece.size : piece.length), 0);
  headers.set("content-length", `${length}`);
  return new ReadableStream({
    async pull(controller) {
      const piece = pieces.shift();
      if (piece) controller.enqueue(isBlob(piece) ? new Uint8Array(await readFile(piece)) : piece);
      else controller.close();
    },
  });
}

export function writeBytes(bytes: Bytes, headers: Headers): BodyInit {
  if (isBlob(bytes)) return isForeign(bytes) ? streamOf([bytes], headers) : bytes;
  if (!isByteStream(bytes)) return octetsOf(bytes);
  return bytes.locked ? refuse("body", "a ReadableStream can be read only once, and this one has a reader") : bytes;
}
