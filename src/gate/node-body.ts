// Reads a Node request's body and puts it back, so that the app's own parser finds the stream as it was.

import { BodyUsedError, joinBytes, tooLarge } from "../server/exchange/incoming.js";
import type { NodeStream } from "./node-types.js";

type Bytes = Uint8Array<ArrayBuffer>;
type Listener = (chunk: unknown) => void;

/** Node has no public way to tell that the last byte has come but is unread, or to mark a stream as unread. */
function stateOf(stream: NodeStream): { ended: boolean; dataEmitted: boolean } {
  return Reflect.get(stream, "_readableState");
}

/** `end` is emitted a tick after a read finds the stream empty, and only if it is still empty then. */
function peek(stream: NodeStream, limit: number): Promise<Bytes> {
  const state = stateOf(stream);
  const { dataEmitted } = state;
  const encoding = stream.readableEncoding ?? undefined;
  const chunks: Uint8Array[] = [];
  let length = 0;

  /** Gives nothing while there is more to wait for. */
  function take(): Bytes | undefined {
    while (stream.readableLength && length <= limit) {
      const read: Uint8Array | string = stream.read();
      const chunk = typeof read === "string" ? Buffer.from(read, encoding) : read;
      chunks.push(chunk);
      length += chunk.length;
    }
    if (length <= limit && !state.ended) return undefined;
    if (length) stream.unshift(encoding ? Buffer.concat(chunks).toString(encoding) : Buffer.concat(chunks), encoding);
    state.dataEmitted = dataEmitted;
    return joinBytes(chunks, length);
  }

  return new Promise((resolve, reject) => {
    if (stream.destroyed) return reject(stream.errored);
    // With a read under way, listening starts no other, which could come too late and end an empty stream.
    if (!state.ended) stream.read(0);
    const present = take();
    if (present) return resolve(present);
    function onReadable(): void {
      const bytes = take();
      if (!bytes) return;
      stream.off("readable", onReadable).off("error", reject).off("close", reject);
      // The stream notices only on the next tick that nobody listens.
      process.nextTick(resolve, bytes);
    }
    stream.on("readable", onReadable).on("error", reject).on("close", reject);
  });
}

function within(limit: number, bytes: Bytes): Bytes {
  if (bytes.length > limit) throw tooLarge(limit);
  return bytes;
}

export class BorrowedBody {
  private reading: Promise<Bytes> | undefined;
  private isReturned = false;
  /** Earlier middleware may be listening along. It must get each chunk once, and not before the app listens too. */
  private readonly listeners: Listener[] | undefined;

  constructor(private readonly stream: NodeStream) {
    if (!stream.readableFlowing) return;
    // `rawListeners` has forgotten the event's type.
    this.listeners = stream.pause().rawListeners("data") as Listener[];
    // After `removeAllListeners`, a stream still believes that it has some.
    for (const listener of this.listeners) stream.off("data", listener);
  }

  get wasRead(): boolean {
    return this.reading !== undefined;
  }

  async bytes(limit: number): Promise<Bytes> {
    if (this.isReturned && !this.reading) throw new BodyUsedError("The request's body has gone on to the app");
    // What was cut off at one limit must not pass for whole under a higher one.
    this.reading ??= peek(this.stream, limit).then((bytes) => within(limit, bytes));
    return within(limit, await this.reading);
  }

  /** The app must be called in the same tick. */
  giveBack(): void {
    this.isReturned = true;
    if (!this.listeners) return;
    for (const listener of this.listeners) this.stream.on("data", listener);
    this.stream.resume();
  }
}
