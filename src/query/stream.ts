import type { QueryFunctionContext } from "@tanstack/query-core";
import { ContractViolationError, NetworkError, TimeoutError } from "../client/errors.js";
import type { EventStream } from "../client/stream.js";
import type { LooseInput } from "../client/types.js";
import { sleep } from "../http/abort.js";
import type { Source } from "./keys.js";
import { dataOf, ResponseError } from "./response-error.js";

export interface StreamSettings<Mode = "latest" | "all"> {
  /** Whether `data` is the latest event, or an array of all so far. Default: `"latest"`. */
  mode?: Mode | undefined;
  /** In `"all"` mode, how many of the latest events are kept. Default: all. */
  maxEvents?: number | undefined;
  /** Milliseconds before reconnecting, doubled after each failure up to 30 seconds; or `false` for never. Default: 1,000. */
  reconnect?: number | false | undefined;
}

const LONGEST_WAIT = 30_000;

const isPassing = (error: unknown): boolean =>
  error instanceof NetworkError ||
  error instanceof TimeoutError ||
  (error instanceof ResponseError && error.status >= 500);

/** The events of one connection after another, each resumed from the last event's ID. */
async function* eventsOf(
  source: Source,
  route: string,
  input: LooseInput,
  reconnect: number | false,
): AsyncGenerator<unknown> {
  let firstId: string | undefined;
  let lastId: string | undefined;
  let hasConnected = false;
  for (let failures = 0; ; failures++) {
    const headers = input.headers instanceof Headers ? Object.fromEntries(input.headers) : input.headers;
    let isReplay: boolean | undefined;
    let isNews = false;
    try {
      const result = await source.call(route, {
        ...input,
        headers: { ...headers, ...(lastId && { "last-event-id": lastId }) },
      });
      // The route streams, which `streamOptions` has made sure of.
      const stream = dataOf(route, result) as EventStream<unknown> | null;
      if (!stream) return;
      hasConnected = true;
      let isSkipping = false;
      for await (const event of stream) {
        // A server that ignores Last-Event-ID starts over, and what was seen before is passed by.
        if (isReplay === undefined) isSkipping = isReplay = firstId !== undefined && stream.lastEventId === firstId;
        if (isSkipping) {
          isSkipping = stream.lastEventId !== lastId;
          continue;
        }
        firstId ??= stream.lastEventId;
        lastId = stream.lastEventId ?? lastId;
        isNews = true;
        failures = 0;
        yield event;
      }
      // Without IDs, or with nothing but a replay, another connection could only repeat this one.
      if (reconnect === false || !lastId || (isReplay && !isNews)) return;
    } catch (error) {
      if (error instanceof ContractViolationError && error.response.status === 204) return;
      if (reconnect === false || !hasConnected || !isPassing(error)) throw error;
    }
    await sleep(Math.min(reconnect * 2 ** failures, Math.max(reconnect, LONGEST_WAIT)), input.signal);
  }
}

/** Writes each event to the cache as it comes. The query stays fetching for as long as the stream is open. */
export async function followStream(
  source: Source,
  route: string,
  input: LooseInput,
  { mode, maxEvents = Infinity, reconnect = 1000 }: StreamSettings,
  { client, queryKey }: QueryFunctionContext,
): Promise<unknown> {
  let all: unknown[] = [];
  let latest: unknown = null;
  for await (const event of eventsOf(source, route, input, reconnect)) {
    latest = event;
    if (mode === "all") all = [...all, event].slice(-maxEvents);
    client.setQueryData(queryKey, mode === "all" ? all : latest);
  }
  return mode === "all" ? all : latest;
}
