// The content of a body, from each of the ways in which recorders store it.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { jsonIn } from "../../http/json.js";
import { realPathOf } from "../real-path.js";
import type { Content } from "../traffic/capture.js";
import { BrokenEntry, MAX_BODY_MIB, UnreadBody } from "../traffic/message.js";
import { decompress } from "./decompress.js";

/** A request's `postData`, or a response's `content`. */
type RecordedContent = Record<string, unknown>;

/** A stranger's HAR must not copy other files into a contract, so neither a path nor a link may leave its folder. */
function readAttached(name: string, folder: string | undefined): Buffer {
  if (folder === undefined) throw new UnreadBody("is in a file beside the HAR: name the HAR's file, and not a pipe");
  const file = basename(name) === name ? realPathOf(join(folder, name)) : undefined;
  if (!file || dirname(file) !== folder) {
    throw new UnreadBody("is in a _file that is not beside the HAR: put it in the same folder, under a plain name");
  }
  try {
    if (statSync(file).size <= MAX_BODY_MIB * 2 ** 20) return readFileSync(file);
  } catch {
    throw new UnreadBody("is in a _file that cannot be read: check its permissions");
  }
  throw new UnreadBody(`is larger than ${MAX_BODY_MIB} MiB`);
}

/** Polly.js keeps a compressed body as a JSON list of its chunks. */
function chunksIn(text: string): string[] {
  const list = text.startsWith('["') ? jsonIn(text) : undefined;
  return Array.isArray(list) && list.every((chunk) => typeof chunk === "string") ? list : [text];
}

function storedContent(
  { text, encoding, _isBinary, _file }: RecordedContent,
  folder: string | undefined,
): Content | undefined {
  if (text === undefined || text === null || text === "") {
    return typeof _file === "string" && _file ? readAttached(_file, folder) : undefined;
  }
  if (typeof text !== "string") throw new BrokenEntry("the text of a body is not a string");
  // Before version 6, Polly.js wrote bytes in hex.
  if (encoding !== "base64" && _isBinary !== true) return text;
  return Buffer.concat(chunksIn(text).map((chunk) => Buffer.from(chunk, encoding === "base64" ? "base64" : "hex")));
}

function looksLikeText(bytes: Uint8Array): boolean {
  const isControl = (byte: number): boolean => byte < "\t".charCodeAt(0);
  return isUtf8(bytes) && !bytes.some(isControl);
}

/** `folder` is the HAR's own, unless it came through a pipe. */
export function contentOf(
  holder: RecordedContent,
  contentEncoding: string,
  folder: string | undefined,
): Content | undefined {
  const stored = storedContent(holder, folder);
  // Most recorders decompress a body and keep its header, and some text would pass for Brotli or deflate.
  if (stored === undefined || typeof stored === "string" || looksLikeText(stored)) return stored;
  return decompress(stored, contentEncoding);
}
