import { codingNamed, hasZlibHeader } from "../../http/codings.js";
import { readKey } from "../../model/records.js";
import { mismatch } from "../../walker/message.js";
import { joinBytes, tooLarge } from "../exchange/incoming.js";
import { isProblem, malformed, Problem } from "../exchange/problem.js";

type Bytes = Uint8Array<ArrayBuffer>;
/** Rejects with `tooLarge(limit)` as soon as its output passes the limit. */
type Inflater = (bytes: Bytes, limit: number) => Promise<Bytes>;

/** The most that one byte of a deflate stream can stand for. */
const MAX_DEFLATE_RATIO = 1032;
const MAX_ZLIB_OUTPUT = 2 ** 31 - 1;
const GZIP_MAGIC = 0x1f8b08;
/** A header, an empty block and a trailer. */
const MIN_MEMBER_LENGTH = 20;
/** Where each member needs a stream of its own, which is dear to make. */
const MAX_MEMBERS = 1000;

/**
 * Some hosts inflate all that they are given at once, however little has been read. So no piece may be able to pass the
 * limit alone, and the reader has a turn between two.
 */
function inPieces(bytes: Bytes, limit: number): ReadableStream<BufferSource> {
  const size = Math.max(Math.floor(limit / MAX_DEFLATE_RATIO), 1);
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      if (at) await new Promise((resolve) => setTimeout(resolve));
      controller.enqueue(bytes.subarray(at, at + size));
      at += size;
      if (at >= bytes.length) controller.close();
    },
  });
}

async function inflateStream(format: CompressionFormat, bytes: Bytes, limit: number): Promise<Bytes> {
  const reader = inPieces(bytes, limit).pipeThrough(new DecompressionStream(format)).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let read = await reader.read(); read.value; read = await reader.read()) {
    length += read.value.length;
    if (length > limit) {
      reader.cancel().catch(() => {});
      throw tooLarge(limit);
    }
    chunks.push(read.value);
  }
  return joinBytes(chunks, length);
}

/** A member of gzip data starts with a magic number, and the one before ends with the size of its content. */
function splitMembers(bytes: Bytes, limit: number): Bytes[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A larger member passes the limit a whole piece before its end, so where that is doesn't matter.
  const maxSize = 2 * limit;
  const starts = [0];
  for (let at = MIN_MEMBER_LENGTH; at <= bytes.length - MIN_MEMBER_LENGTH; at++) {
    if (view.getUint32(at) >>> 8 === GZIP_MAGIC && view.getUint32(at - 4, true) <= maxSize) starts.push(at);
  }
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}

/** Gzip data may be several members in a row (RFC 1952), and a `DecompressionStream` takes only one. */
async function inflateGzipStream(bytes: Bytes, limit: number): Promise<Bytes> {
  try {
    return await inflateStream("gzip", bytes, limit);
  } catch (error) {
    if (isProblem(error)) throw error;
  }
  const members = splitMembers(bytes, limit);
  if (members.length > MAX_MEMBERS) throw new Problem(413, `The body's gzip data has more than ${MAX_MEMBERS} members`);
  const outputs: Bytes[] = [];
  let length = 0;
  for (const member of members) {
    const output = await inflateStream("gzip", member, limit);
    length += output.length;
    if (length > limit) throw tooLarge(limit);
    outputs.push(output);
  }
  return joinBytes(outputs, length);
}

/** What zlib gives in place of a buffer under the option `info`. Node's types leave it out. */
interface ZlibInfo {
  buffer: Uint8Array;
  engine: { bytesWritten: number };
}

type ZlibMethod = (
  bytes: Bytes,
  options: { maxOutputLength: number; info: true },
  done: (error: Error | null, result: unknown) => void,
) => void;

async function inflateByZlib(method: ZlibMethod, bytes: Bytes, limit: number): Promise<Bytes> {
  // Not every host's zlib minds data that ends early or late. So a byte is added: whole data leaves exactly that one unread.
  const padded = joinBytes([bytes], bytes.length + 1);
  // Some hosts stop on reaching this length, and others on passing it.
  const maxOutputLength = Math.min(Math.floor(limit) + 1, MAX_ZLIB_OUTPUT);
  const { buffer, engine } = await new Promise<ZlibInfo>((resolve, reject) => {
    method(padded, { maxOutputLength, info: true }, (error, result) => {
      if (!error) resolve(result as ZlibInfo);
      // The error's code differs by host.
      else reject(error.name === "RangeError" ? tooLarge(limit) : error);
    });
  });
  if (buffer.length > limit) throw tooLarge(limit);
  if (engine.bytesWritten !== bytes.length) throw new Error("The data does not end where the body does");
  return new Uint8Array(buffer);
}

/**
 * The codings that this host can undo. Hosts' streams differ in what they refuse and cannot stop Brotli at a limit, so
 * zlib comes first. It is asked of the host, since an import would not load everywhere.
 */
function inflaters(): Record<string, Inflater> {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib?.brotliDecompress) {
    return {
      gzip: (bytes, limit) => inflateByZlib(zlib.gunzip, bytes, limit),
      deflate: (bytes, limit) => inflateByZlib(hasZlibHeader(bytes) ? zlib.inflate : zlib.inflateRaw, bytes, limit),
      br: (bytes, limit) => inflateByZlib(zlib.brotliDecompress, bytes, limit),
    };
  }
  if (typeof DecompressionStream !== "function") return {};
  return {
    gzip: inflateGzipStream,
    deflate: (bytes, limit) => inflateStream(hasZlibHeader(bytes) ? "deflate" : "deflate-raw", bytes, limit),
  };
}

/** Undoes a body's `Content-Encoding`. Layers of codings are refused, since each would multiply the work. */
export async function inflate(bytes: Bytes, contentEncoding: string, limit: number): Promise<Bytes> {
  const coding = codingNamed(contentEncoding);
  if (coding === "identity") return bytes;
  const known = inflaters();
  const inflater = readKey(known, coding);
  if (!inflater) {
    const accepted = [...Object.keys(known), "identity"].join(", ");
    throw new Problem(415, `The body's Content-Encoding must be one of ${accepted}`, [], {
      "accept-encoding": accepted,
    });
  }
  return inflater(bytes, limit).catch((error: unknown) => {
    if (isProblem(error)) throw error;
    return malformed(["body"], mismatch(`${coding} data`, "some that is broken or cut short"));
  });
}
