import type { QueryFunctionContext } from "@tanstack/query-core";
import type { LooseInput } from "../client/types.js";
import { writerFor } from "./cache.js";
import { feedOf, RESTART } from "./feed.js";
import type { Source } from "./keys.js";
import type { Reconnect, Reconnecting } from "./reconnect.js";

export interface StreamSettings<Mode = "latest" | "all"> {
  /** Whether `data` is the latest event, or an array of all so far. Default: `"latest"`. */
  mode?: Mode | undefined;
  /** In `"all"` mode, how many of the latest events are kept. Default: all. */
  maxEvents?: number | undefined;
  /** What `connect` takes, or the milliseconds before reconnecting, doubled after each failure. Default: 1,000. */
  reconnect?: Reconnect | undefined;
}

export interface Reducing<Data = unknown, Event = unknown> {
  /** Folds each event into `data`, in place of `mode`. It must be pure. */
  reduce: (data: Data, event: Event) => Data;
  /** What each fetch starts from. It is part of the key. */
  initialValue: Data;
}

export type LooseStreamSettings = StreamSettings & Partial<Reducing>;

function reducingOf({ mode, maxEvents = Infinity, reduce, initialValue }: LooseStreamSettings): Reducing {
  if (reduce) return { reduce, initialValue };
  if (mode !== "all") return { reduce: (_, event) => event, initialValue: null };
  // The cast holds because `all` starts as `initialValue`, and each step returns a list.
  return { reduce: (all, event) => [...(all as unknown[]), event].slice(-maxEvents), initialValue: [] };
}

/** Writes each event to the cache as it comes. The query stays fetching for as long as the stream is open. */
export async function followStream(
  source: Source,
  route: string,
  input: LooseInput,
  settings: LooseStreamSettings,
  reconnecting: Reconnecting,
  context: QueryFunctionContext,
): Promise<unknown> {
  const { reduce, initialValue } = reducingOf(settings);
  const write = writerFor(context);
  let data = initialValue;
  for await (const event of feedOf(source, route, input, reconnecting)) {
    if (event !== RESTART) {
      data = reduce(data, event);
      write(data);
    } else if (settings.reduce) data = initialValue;
  }
  return data;
}
