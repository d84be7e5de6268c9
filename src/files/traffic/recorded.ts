import type { Exchange } from "../../infer/exchange.js";
import type { LeftOut } from "./left-out.js";
import { BrokenEntry } from "./message.js";

/** What became of one entry of a recording. A saved payload has no origin. */
export type Recorded =
  | { kind: "call"; origin?: string; exchange: Exchange; warnings?: string[] }
  | { kind: "left out"; as: LeftOut }
  | { kind: "broken"; place: string; reason: string };

/** `place` names the entry, should it be broken. */
export function readEntry(place: string, read: () => Recorded): Recorded {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BrokenEntry)) throw error;
    return { kind: "broken", place, reason: error.message };
  }
}

/** A 304 stands for the 200 that the caller had kept, and that is what the caller's code sees. */
export function statusSeen(status: number): number {
  return status === 304 ? 200 : status;
}
