import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import { ABSENT, bodyOf, mediaTypeIn, unrecorded } from "../../files/traffic/body.js";
import { leftOutAs } from "../../files/traffic/left-out.js";
import { type Recorded, readEntry, statusSeen } from "../../files/traffic/recorded.js";
import type { Body } from "../../infer/exchange.js";
import { encodingOfType, type Side } from "../../model/media.js";
import { hasNoBody } from "../../model/route.js";
import { pairsOf } from "../back-end.js";
import { decodeContent } from "../content-coding.js";
import { splitTarget } from "../incoming.js";

const MAX_COPIED_BYTES = 64 * 2 ** 20;

/** A message, with as much of its body as has passed. */
export interface Copy {
  message: IncomingMessage;
  chunks: Uint8Array[];
  size: number;
}

export function startCopying(message: IncomingMessage): Copy {
  const copy: Copy = { message, chunks: [], size: 0 };
  message.on("data", (chunk: Uint8Array) => {
    copy.size += chunk.length;
    if (copy.size <= MAX_COPIED_BYTES) copy.chunks.push(chunk);
  });
  return copy;
}

async function decodedBytesOf({ message, chunks, size }: Copy): Promise<{ bytes: Buffer; isWhole: boolean }> {
  const pieces: Uint8Array[] = [];
  let room = MAX_COPIED_BYTES;
  let isWhole = message.complete && size <= MAX_COPIED_BYTES;
  try {
    for await (const piece of decodeContent(Readable.from(chunks), message.headers["content-encoding"] ?? null)) {
      room -= piece.length;
      if (room < 0) break;
      pieces.push(piece);
    }
  } catch {
    isWhole = false;
  }
  return { bytes: Buffer.concat(pieces), isWhole: isWhole && room >= 0 };
}

/** Resolves to a function, since parsing is what may find the entry broken. */
async function deferredBodyOf(copy: Copy, side: Side): Promise<() => Body> {
  const contentType = copy.message.headers["content-type"] ?? "";
  const { bytes, isWhole } = await decodedBytesOf(copy);
  const encoding = encodingOfType(contentType, side);
  const isUsefulInPart = bytes.length > 0 && (encoding === "sse" || encoding === "ndjson");
  return () => (isWhole || isUsefulInPart ? bodyOf(bytes, contentType, side) : unrecorded(contentType));
}

/** What the copies of a request and its answer come to. `place` names the exchange, should it be broken. */
export async function recordOf(request: Copy, answer: Copy, place: string): Promise<Recorded> {
  const { method = "GET", url: target = "/" } = request.message;
  const { statusCode = 0, headers } = answer.message;
  const [path, query] = splitTarget(target);
  const status = statusSeen(statusCode);
  const requestHeaders = pairsOf(request.message);
  const length = statusCode === 304 ? undefined : Number(headers["content-length"] ?? answer.size);
  const mediaType = mediaTypeIn(headers["content-type"]);
  const as = leftOutAs({ method, path, requestHeaders, status, mediaType, length });
  if (as) return { kind: "left out", as };

  const readRequest = await deferredBodyOf(request, "request");
  const readAnswer = await deferredBodyOf(answer, "response");
  function responseBody(): Body {
    if (hasNoBody(method, status)) return ABSENT;
    return statusCode === 304 ? unrecorded(headers["content-type"]) : readAnswer();
  }
  return readEntry(place, () => ({
    kind: "call",
    exchange: {
      method,
      // With an origin, a path that starts with two slashes stays a path.
      url: `http://localhost${path}${query && `?${query}`}`,
      requestHeaders,
      requestBody: readRequest(),
      status,
      responseHeaders: pairsOf(answer.message),
      responseBody: responseBody(),
    },
  }));
}
