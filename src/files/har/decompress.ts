import zlib from "node:zlib";
import { codingsIn, hasZlibHeader, ZSTD_START } from "../../http/codings.js";
import { systemCodeOf } from "../finding.js";
import { MAX_BODY_MIB, UnreadBody } from "../traffic/message.js";

type Decoder = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

/** Node has this from 22.15 on. */
const zstdDecompressSync: Decoder | undefined = Reflect.get(zlib, "zstdDecompressSync");

const refuseZstd: Decoder = (bytes) => {
  if (ZSTD_START.some((byte, index) => bytes[index] !== byte)) return bytes;
  throw new UnreadBody("is compressed with zstd: run the command on Node 22.15 or later");
};

const DECODERS = new Map<string, Decoder>([
  ["gzip", zlib.gunzipSync],
  ["deflate", (bytes, options) => (hasZlibHeader(bytes) ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options)],
  ["br", zlib.brotliDecompressSync],
  ["zstd", zstdDecompressSync ?? refuseZstd],
]);

function undo(bytes: Uint8Array, coding: string): Uint8Array {
  try {
    const decoded = DECODERS.get(coding)?.(bytes, { maxOutputLength: MAX_BODY_MIB * 2 ** 20 });
    // An empty result proves nothing: the first byte of plain data can read as the end of a stream.
    if (decoded?.length) return decoded;
  } catch (error) {
    if (error instanceof UnreadBody) throw error;
    if (systemCodeOf(error) === "ERR_BUFFER_TOO_LARGE") throw new UnreadBody(`is larger than ${MAX_BODY_MIB} MiB`);
  }
  return bytes;
}

/** Undoes each coding of a `Content-Encoding` that the bytes are still in. */
export function decompress(bytes: Uint8Array, contentEncoding: string): Uint8Array {
  return codingsIn(contentEncoding).reduceRight(undo, bytes);
}
