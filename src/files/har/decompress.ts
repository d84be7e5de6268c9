import zlib from "node:zlib";
import { systemCodeOf } from "../finding.js";
import { MAX_BODY_MIB, UnreadBody } from "../traffic/message.js";

type Decoder = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

/** Node has this from 22.15 on. */
const zstdDecompressSync: Decoder | undefined = Reflect.get(zlib, "zstdDecompressSync");
const ZSTD_START = Buffer.from("28b52ffd", "hex");

const refuseZstd: Decoder = (bytes) => {
  if (!ZSTD_START.equals(bytes.subarray(0, ZSTD_START.length))) return bytes;
  throw new UnreadBody("is compressed with zstd: run the command on Node 22.15 or later");
};

/** The decoders to try for each coding. Some servers send `deflate` without the zlib header. */
const DECODERS = new Map<string, Decoder[]>([
  ["gzip", [zlib.gunzipSync]],
  ["x-gzip", [zlib.gunzipSync]],
  ["deflate", [zlib.inflateSync, zlib.inflateRawSync]],
  ["br", [zlib.brotliDecompressSync]],
  ["zstd", [zstdDecompressSync ?? refuseZstd]],
]);

function undo(bytes: Uint8Array, coding: string): Uint8Array {
  for (const decode of DECODERS.get(coding) ?? []) {
    try {
      const decoded = decode(bytes, { maxOutputLength: MAX_BODY_MIB * 2 ** 20 });
      // A decoder may find the end of a stream in the first byte of anything.
      if (decoded.length) return decoded;
    } catch (error) {
      if (error instanceof UnreadBody) throw error;
      if (systemCodeOf(error) === "ERR_BUFFER_TOO_LARGE") throw new UnreadBody(`is larger than ${MAX_BODY_MIB} MiB`);
    }
  }
  return bytes;
}

/** Undoes each coding of a `Content-Encoding` that the bytes are still in. */
export function decompress(bytes: Uint8Array, contentEncoding: string): Uint8Array {
  const codings = contentEncoding.split(",").map((coding) => coding.trim().toLowerCase());
  return codings.reduceRight(undo, bytes);
}
