// A call as it was recorded, before any body is parsed. `infer` and `audit` each read it in their own way.
import type { FormEntry, Pairs } from "../../infer/exchange.js";
import type { Head, LeftOut } from "./left-out.js";
import { BrokenEntry } from "./message.js";

export type Content = string | Uint8Array;

/** A `contentType` is as it was sent, or empty if it is not known. */
export type CapturedBody =
  | { kind: "absent" }
  /** There may have been a body, but the recording doesn't hold it. */
  | { kind: "unrecorded"; contentType: string }
  /** Decompressed. `mayBeCut` is set if the recorder may have kept only its start. */
  | { kind: "content"; contentType: string; content: Content; mayBeCut?: boolean }
  /** A form of which only the fields were kept. */
  | { kind: "form"; mediaType: string; entries: FormEntry[] }
  /** From a log: the body's JSON, or else its text as a string. `source` is the value as the line spells it. */
  | { kind: "logged"; contentType: string; value: unknown; source: string };

export const NO_BODY: { kind: "absent" } = { kind: "absent" };

export interface CapturedBodies {
  request: CapturedBody;
  response: CapturedBody;
  warnings?: string[];
}

export interface Capture extends Head {
  kind: "capture";
  /** A call through the proxy has none, and nor has one that was logged by its path. */
  origin?: string | undefined;
  /** Without the question mark. */
  query: string;
  responseHeaders: Pairs;
  /** Which headers the recorder may have dropped. Chrome's sanitized HAR lacks the credentials. */
  mayLack: "no header" | "credentials" | "any header";
  /** Called only for a call that matters, since it may read a file or decompress. It may throw a `BrokenEntry`. */
  bodies: () => CapturedBodies;
}

export interface Broken {
  kind: "broken";
  reason: string;
}

/** What one entry of a recording holds. */
export type Captured = Capture | { kind: "left out"; as: LeftOut } | Broken;

export function orBroken<Result>(read: () => Result): Result | Broken {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BrokenEntry)) throw error;
    return { kind: "broken", reason: error.message };
  }
}
