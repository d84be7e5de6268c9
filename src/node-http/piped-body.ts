import type { IncomingMessage } from "node:http";
import { PassThrough, type Readable } from "node:stream";

/** A decoding stream counts its input: in `receivedEncodedLength`, as Fastify asks, or in zlib's `bytesWritten`. */
export function isDecoding(payload: Readable): boolean {
  return "receivedEncodedLength" in payload || "bytesWritten" in payload;
}

/**
 * The body as it comes out of a stream that a hook has put in the message's place. It waits for its reader, and fails
 * when either of the two does, which `pipe` alone would pass over.
 */
export function pipedBodyOf(message: IncomingMessage, payload: Readable): Readable {
  if (isDecoding(payload)) delete message.headers["content-encoding"];
  // A failure is kept in the stream until it is read, and must not end the process meanwhile.
  const body = new PassThrough().on("error", () => {});
  payload.on("error", (error) => body.destroy(error));
  if (payload.errored) body.destroy(payload.errored);
  message.once("close", () => {
    if (!message.readableEnded) body.destroy();
  });
  return payload.pipe(body);
}

/** Unlike `Readable.toWeb`, it reads nothing until it is asked to, and a cancel leaves the connection open. */
export function webStreamOf(body: Readable): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> = body[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
}
