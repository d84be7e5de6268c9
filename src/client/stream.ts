import { discard, onAbort } from "../http/abort.js";
import type { Framing, Message } from "./framing.js";
import { type Reading, receive } from "./reading.js";

/**
 * The events of a streaming response, which can be read once. Leaving the loop closes the connection.
 *
 * @example
 * for await (const event of result.data) console.log(event, result.data.lastEventId);
 */
export interface EventStream<Event> extends AsyncIterable<Event> {
  /** The server's ID for the latest event read, to send as `Last-Event-ID` when reconnecting. */
  readonly lastEventId: string | undefined;
}

/** Reads only as far as the loop asks. `toEvent` gives `undefined` for a message that holds no event. */
export function readStream(
  reading: Reading,
  framing: Framing,
  toEvent: (text: string) => unknown,
): EventStream<unknown> {
  const { response, signal } = reading;
  const reader = response.body?.getReader();
  // A stream that is never read must still close on an abort.
  const release = onAbort(signal, () => discard(reader));
  let isClosed = false;

  function close(): void {
    isClosed = true;
    release();
    discard(reader);
  }

  async function* events(): AsyncGenerator<unknown> {
    const messages: Message[] = [];
    const feed = framing((message) => messages.push(message));
    const decoder = new TextDecoder();
    try {
      for (let isOpen = true; reader && isOpen; ) {
        const { value } = await receive(reading, reader.read());
        if (isClosed) return;
        signal?.throwIfAborted();
        isOpen = !!value;
        feed(decoder.decode(value, { stream: isOpen }), !isOpen);
        for (const { data, id } of messages.splice(0)) {
          signal?.throwIfAborted();
          const event = toEvent(data);
          stream.lastEventId = id ?? stream.lastEventId;
          if (event !== undefined) yield event;
        }
      }
    } finally {
      close();
    }
  }

  const iterator = events();
  const stream: { lastEventId: string | undefined } & AsyncIterableIterator<unknown> = {
    lastEventId: undefined,
    [Symbol.asyncIterator]: () => stream,
    next: () => iterator.next(),
    // A generator's own `return` skips `finally` before the first read, and waits for a read that has stalled.
    return(value) {
      close();
      return iterator.return(value);
    },
  };
  return stream;
}
