import { createParser } from "eventsource-parser";
import { discard, onAbort } from "../http/abort.js";
import { NetworkError } from "./errors.js";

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

interface Message {
  data: string;
  id?: string | undefined;
}

/** Takes text in pieces of any size, and hands on each line that isn't blank. */
function lineParser(onLine: (message: Message) => void): (text: string) => void {
  let rest = "";
  return (text) => {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const data of lines) if (data.trim()) onLine({ data });
  };
}

export function readStream(
  route: string,
  response: Response,
  isLines: boolean,
  signal: AbortSignal | null | undefined,
  toEvent: (text: string) => unknown,
): EventStream<unknown> {
  const reader = response.body?.getReader();
  // A stream that is never read must still close on an abort.
  const release = onAbort(signal, () => discard(reader));

  async function* events(): AsyncGenerator<unknown> {
    const messages: Message[] = [];
    const onEvent = (message: Message): unknown => messages.push(message);
    const feed = isLines ? lineParser(onEvent) : createParser({ onEvent }).feed;
    const decoder = new TextDecoder();
    try {
      for (let isOpen = true; reader && isOpen; ) {
        const { value } = await reader.read().catch((cause) => {
          signal?.throwIfAborted();
          throw new NetworkError(route, cause);
        });
        signal?.throwIfAborted();
        isOpen = !!value;
        // A last line needs no line break. An event that the server never ended is dropped, as browsers drop it.
        feed(decoder.decode(value, { stream: isOpen }) + (isLines && !isOpen ? "\n" : ""));
        for (const { data, id } of messages.splice(0)) {
          signal?.throwIfAborted();
          const event = toEvent(data);
          stream.lastEventId = id ?? stream.lastEventId;
          yield event;
        }
      }
    } finally {
      release();
      discard(reader);
    }
  }

  const iterator = events();
  const stream: { lastEventId: string | undefined } & AsyncIterable<unknown> = {
    lastEventId: undefined,
    [Symbol.asyncIterator]: () => iterator,
  };
  return stream;
}
