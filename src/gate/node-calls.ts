// What the calls of `writeHead`, `write` and `end` on a Node response say.

import { isRecord } from "../model/records.js";
import type { Head } from "./answers.js";
import type { HeaderValues, NodeResponse } from "./node-types.js";

/** `writeHead` takes an object, a list of pairs, or a list of names and values in turn. */
export function headersGiven([, reason, afterReason]: unknown[]): HeaderValues {
  const given = afterReason ?? reason;
  const values: Record<string, string[]> = Object.create(null);
  let pairs: unknown[][] = isRecord(given) ? Object.entries(given) : [];
  if (Array.isArray(given))
    pairs = Array.isArray(given[0]) ? given : given.flatMap((name, at) => (at % 2 ? [] : [[name, given[at + 1]]]));
  for (const [name, value] of pairs) {
    const key = `${name}`.toLowerCase();
    values[key] = [...(values[key] ?? []), ...[value].flat().map(String)];
  }
  return values;
}

/** A copy, since middleware nearer to the socket goes on to change the headers, as when it compresses. */
export function headOf(response: NodeResponse, writeHeadArgs: unknown[] = []): Head {
  const values: HeaderValues = response.getHeaders();
  if (writeHeadArgs.length > 1) Object.assign(values, headersGiven(writeHeadArgs));
  return {
    status: Number(writeHeadArgs[0] ?? response.statusCode),
    headers: {
      get(name) {
        const value = values[name.toLowerCase()];
        if (value === undefined) return null;
        return Array.isArray(value) ? value.join(", ") : `${value}`;
      },
      keys: () => Object.keys(values),
      getSetCookie: () => [values["set-cookie"] ?? []].flat().map(String),
    },
  };
}

/** The chunks of a body, for as long as they stay within a limit. */
export class BodyCopy {
  private readonly chunks: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly limit: number) {}

  /** Takes the arguments of `write` or `end`. It keeps nothing, and says so, if they would pass the limit. */
  add([chunk, encoding]: unknown[], call: "write" | "end"): boolean {
    const isText = typeof chunk === "string";
    if (!isText && !ArrayBuffer.isView(chunk)) return true;
    const charset = typeof encoding === "string" && Buffer.isEncoding(encoding) ? encoding : undefined;
    const length = this.length + (isText ? Buffer.byteLength(chunk, charset) : chunk.byteLength);
    if (length > this.limit) return false;
    this.length = length;
    const bytes = isText ? Buffer.from(chunk, charset) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    // Between two writes, the app may use its buffer again.
    this.chunks.push(call === "write" && !isText ? Buffer.from(bytes) : bytes);
    return true;
  }

  get bytes(): Uint8Array {
    return (this.chunks.length === 1 && this.chunks[0]) || Buffer.concat(this.chunks, this.length);
  }
}
