import { pipeline, type Transform } from "node:stream";
import zlib from "node:zlib";
import { codingsIn, hasZlibHeader } from "../http/codings.js";

type Chunks = AsyncIterable<Uint8Array>;
type CreateDecoder = (firstChunk: Uint8Array) => Transform;

/** Node has this from 22.15 on. */
const createZstdDecompress: (() => Transform) | undefined = Reflect.get(zlib, "createZstdDecompress");

const DECODERS = new Map<string, CreateDecoder | undefined>([
  ["gzip", () => zlib.createGunzip()],
  ["deflate", (firstChunk) => (hasZlibHeader(firstChunk) ? zlib.createInflate() : zlib.createInflateRaw())],
  ["br", () => zlib.createBrotliDecompress()],
  ["zstd", createZstdDecompress && (() => createZstdDecompress())],
]);

async function* undo(coding: string, chunks: Chunks): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const decoder = DECODERS.get(coding)?.(first.value);
  if (!decoder) throw new Error(`Node ${process.versions.node} has no decoder for ${coding}`);
  decoder.write(first.value);
  // A failure also destroys the decoder, so `yield*` throws it.
  pipeline({ [Symbol.asyncIterator]: () => iterator }, decoder, () => {});
  yield* decoder;
}

/** Undoes each coding that a `Content-Encoding` lists, as the bytes come. Reading throws if one cannot be undone. */
export function decodeContent(chunks: Chunks, contentEncoding: string | null): Chunks {
  return codingsIn(contentEncoding).reduceRight((rest, coding) => undo(coding, rest), chunks);
}
