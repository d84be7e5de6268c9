import { discard, onAbort, throwIfAborted } from "../http/abort.js";
import type { Framing, Message } from "../http/framing.js";
import { type ResponseInHand, receive } from "./reading.js";

/**
 * The events of a streaming response, which can be read once. Leaving the loop closes the connection.
 *
 * @example
 * for await (const event of result.data) console.log(event, result.data.lastEventId);
 */
export interface EventStream<Event> extends AsyncIterable<Event> {
  /** The last ID that the loop has reached, to send as `Last-Event-ID` when reconnecting. Empty if the server reset it. */
  readonly lastEventId: string | undefined;
}

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** Makes a function that gives the next piece of a body's text. */
function pieceReader(response: Response, reader: Reader | undefined): () => Promise<{ text: string; isLast: boolean }> {
  // React Native's responses have no `body`, and come only once they are whole.
  if (!reader) return async () => ({ text: await response.text(), isLast: true });
  const decoder = new TextDecoder();
  return async () => {
    const { value, done } = await reader.read();
    return { text: decoder.decode(value, { stream: !done }), isLast: done };
  };
}

/** Reads only as far as the loop asks. `toEvent` gives `undefined` for a message that holds no event. */
export function readStream(
  reading: ResponseInHand,
  framing: Framing,
  toEvent: (message: Message) => unknown,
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
    const readPiece = pieceReader(response, reader);
    try {
      for (let isOpen = true; isOpen; ) {
        const { text, isLast } = await receive(reading, readPiece());
        if (isClosed) return;
        throwIfAborted(signal);
        isOpen = !isLast;
        feed(text, isLast);
        for (const message of messages.splice(0)) {
          throwIfAborted(signal);
          const event = toEvent(message);
          stream.lastEventId = message.id ?? stream.lastEventId;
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
