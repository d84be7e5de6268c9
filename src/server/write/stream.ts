import { createPacer } from "../../http/turns.js";
import { isRecord } from "../../model/records.js";

const COMMENT = ":\n\n";
const KEEP_ALIVE_MILLISECONDS = 15_000;

type Events = AsyncIterable<unknown> | Iterable<unknown>;

export function isEvents(value: unknown): value is Events {
  return typeof value === "object" && value !== null && (Symbol.asyncIterator in value || Symbol.iterator in value);
}

export interface StreamHooks {
  /** The text of an event as it is sent. It throws for one that may not be. */
  write: (event: unknown) => string;
  onError: (error: unknown) => void;
  /** Called when the caller leaves, before the events are ended. */
  onLeave: () => void;
  /** Milliseconds of silence after which server-sent events get a comment, or 0 for none. */
  keepAlive?: number | undefined;
}

/** Asks for an event only when the host wants more bytes, which is what holds a fast producer back. */
export function eventBody(
  events: Events,
  encoding: "sse" | "ndjson",
  { write, onError, onLeave, keepAlive = KEEP_ALIVE_MILLISECONDS }: StreamHooks,
): ReadableStream<Uint8Array> {
  const iterator = Symbol.asyncIterator in events ? events[Symbol.asyncIterator]() : events[Symbol.iterator]();
  const encoder = new TextEncoder();
  const pace = createPacer();
  let hasLeft = false;
  let isAwaitingEvent = false;
  let silence: ReturnType<typeof setTimeout> | undefined;
  // A generator that is waiting ends only when it wakes, so nothing waits for it. The abort that wakes it is no fault.
  const end = (): void => void (async () => iterator.return?.())().catch(onError);

  async function sendNextEvent(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      isAwaitingEvent = true;
      const turn = pace();
      if (turn) await turn;
      if (hasLeft) return;
      const { done, value } = await iterator.next();
      isAwaitingEvent = false;
      clearTimeout(silence);
      if (hasLeft) return;
      if (done) return controller.close();
      controller.enqueue(encoder.encode(write(value)));
    } catch (error) {
      clearTimeout(silence);
      if (!(hasLeft && isRecord(error) && error.name === "AbortError")) onError(error);
      end();
      // The status has gone out, so a broken connection is the only way left to say that the stream failed.
      if (!hasLeft) controller.error(new Error("The stream failed"));
    }
  }

  return new ReadableStream(
    {
      // Hosts and proxies hold the headers back until the first bytes come, and the first event may be far off.
      // NDJSON has no comments, but an empty write is enough for a host.
      start: (controller) => controller.enqueue(encoder.encode(encoding === "sse" ? COMMENT : "")),
      // A read is answered by an event or by one comment, so a reader that has stalled costs no timer and no memory.
      pull(controller) {
        clearTimeout(silence);
        if (encoding === "sse" && keepAlive) {
          silence = setTimeout(() => controller.enqueue(encoder.encode(COMMENT)), keepAlive);
          // This timer must not keep the process running. Outside Node a timer is a number.
          silence.unref?.();
        }
        if (!isAwaitingEvent) void sendNextEvent(controller);
      },
      cancel() {
        hasLeft = true;
        clearTimeout(silence);
        onLeave();
        end();
      },
    },
    { highWaterMark: 0 },
  );
}
