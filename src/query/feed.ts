// The events of a streaming route, over any number of connections.
import { ContractViolationError } from "../client/errors.js";
import type { EventStream } from "../client/stream.js";
import type { LooseInput } from "../client/types.js";
import { sleep } from "../http/abort.js";
import { CLOSE_CODES } from "../http/close.js";
import { STABLE_MILLISECONDS } from "../socket/reconnect.js";
import { headerRecordOf, type Source } from "./keys.js";
import { isPassingStreamFault, type Reconnecting } from "./reconnect.js";
import { dataOf, ResponseError } from "./response-error.js";

/** Comes before the first event of a connection that had no ID to resume from, whose server therefore starts over. */
export const RESTART = /* @__PURE__ */ Symbol();

/** Where a feed has got to, across its connections. */
interface FeedProgress {
  /** Empty once the server has taken its ID back. */
  lastId: string | undefined;
  /** Without IDs, another connection after a clean end could only repeat the last. */
  hasSeenId: boolean;
  /** How many have been made since a connection last gave an event or stayed open. */
  tries: number;
}

function resumedAt({ lastId }: FeedProgress, input: LooseInput): LooseInput {
  if (lastId === undefined) return input;
  return { ...input, headers: { ...headerRecordOf(input.headers), "last-event-id": lastId || null } };
}

/** Gives no stream if the server has no more to send. */
async function open(source: Source, route: string, input: LooseInput): Promise<EventStream<unknown> | null> {
  try {
    const data = dataOf(route, await source.call(route, input));
    // `streamOptions` cannot tell beforehand for a client that was made by hand.
    if (data !== null && !(Symbol.asyncIterator in Object(data)))
      throw new TypeError(`${route} does not stream: use queryOptions`);
    return data as EventStream<unknown> | null;
  } catch (error) {
    if (error instanceof ContractViolationError && error.response.status === 204) return null;
    throw error;
  }
}

/** The events of one connection. It returns the fault that broke it, if another connection may do better. */
async function* eventsOf(
  stream: EventStream<unknown>,
  position: FeedProgress,
  startsOver: boolean,
): AsyncGenerator<unknown, Error | undefined> {
  const noteId = (): void => {
    position.lastId = stream.lastEventId ?? position.lastId;
    if (position.lastId) position.hasSeenId = true;
  };
  const openedAt = Date.now();
  let owesRestart = startsOver;
  try {
    for await (const event of stream) {
      noteId();
      position.tries = 0;
      if (owesRestart) yield RESTART;
      owesRestart = false;
      yield event;
    }
    return undefined;
  } catch (error) {
    if (isPassingStreamFault(error)) return error;
    throw error;
  } finally {
    // An ID can come after the last event.
    noteId();
    if (Date.now() - openedAt >= STABLE_MILLISECONDS) position.tries = 0;
  }
}

/** Opens the stream again after it broke with `fault` or ended cleanly. Gives no stream if the feed is over. */
async function reopen(
  call: () => Promise<EventStream<unknown> | null>,
  position: FeedProgress,
  fault: Error | undefined,
  { waitAfter, onDisconnect }: Reconnecting,
  signal: LooseInput["signal"],
): Promise<EventStream<unknown> | null> {
  let lastFault = fault;
  let wait = waitAfter(position.tries++, undefined);
  const close = { code: fault ? CLOSE_CODES.lost : CLOSE_CODES.normal, reason: fault?.message ?? "" };
  if (wait !== undefined) await onDisconnect?.(close);
  while (wait !== undefined) {
    await sleep(wait, signal);
    try {
      return await call();
    } catch (error) {
      if (!isPassingStreamFault(error)) throw error;
      lastFault = error;
      wait = waitAfter(position.tries++, error instanceof ResponseError ? error.response : undefined);
    }
  }
  if (lastFault) throw lastFault;
  return null;
}

/** The events of one connection after another, each resumed from the last ID. IDs need not be unique. */
export async function* feedOf(
  source: Source,
  route: string,
  input: LooseInput,
  reconnecting: Reconnecting,
): AsyncGenerator<unknown> {
  const position: FeedProgress = { lastId: undefined, hasSeenId: false, tries: 0 };
  const call = (): Promise<EventStream<unknown> | null> => open(source, route, resumedAt(position, input));
  let stream = await call();
  for (let isFirst = true; stream; isFirst = false) {
    try {
      if (!isFirst) await reconnecting.onReconnect?.();
    } catch (error) {
      // Nobody will read it, and only leaving its loop closes it.
      await stream[Symbol.asyncIterator]().return?.();
      throw error;
    }
    const fault = yield* eventsOf(stream, position, !isFirst && !position.lastId);
    if (!fault && !position.hasSeenId) return;
    stream = await reopen(call, position, fault, reconnecting, input.signal);
  }
}
