// What the mocks were asked. A request only leaves references here; wording and hiding wait until someone looks.

import type { Incoming } from "../server/exchange/incoming.js";
import type { RequestParts } from "../server/read/request.js";
import type { Served, Service } from "../server/service.js";
import type { Issue } from "../walker/issue.js";
import type { AnswerSource } from "./types.js";

const MAX_ENTRIES = 1000;
const MAX_BYTES = 16 * 2 ** 20;
/** A larger body is kept only as it was read by the contract. */
const MAX_RAW_BODY_BYTES = 64 * 2 ** 10;

/** One request. Whoever learns something of it while it is served writes that here. */
export interface LogEntry extends Pick<Incoming, "method" | "path" | "query"> {
  id: number;
  time: number;
  /** Names and values by turns, where the host has them at no cost. */
  rawHeaders: readonly string[];
  rawBody?: Uint8Array | undefined;
  bodyBytes: number;
  /** What it counts for against the log's bound. */
  weight: number;
  route?: string | undefined;
  /** Set if the request fits its route. */
  parts?: RequestParts | undefined;
  /** How the request breaks the contract. */
  issues: Issue[];
  /** What else went wrong, such as an answer that breaks the contract. */
  faults: string[];
  source: AnswerSource;
  status?: number | undefined;
  milliseconds?: number | undefined;
}

export interface Logged extends Served {
  entry?: LogEntry | undefined;
}

export interface RequestLog {
  /** Oldest first. */
  entries: () => readonly LogEntry[];
  /** For hooks, which are given only a `Request`. */
  entryOf: (request: Request) => LogEntry | undefined;
  around: (service: Service) => Service;
  clear: () => void;
}

/** About how many bytes a value that was read from a request holds. */
function approximateBytesOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || !value) return 8;
  if (value instanceof Blob) return value.size;
  let weight = 0;
  const pending: object[] = [value];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    for (const [key, item] of Object.entries(holder)) {
      const isHolder = typeof item === "object" && item && !(item instanceof Blob);
      if (isHolder) pending.push(item);
      weight += key.length + (isHolder ? 16 : approximateBytesOf(item));
    }
  }
  return weight;
}

export function createRequestLog(rawHeadersOf?: (host: unknown) => readonly string[]): RequestLog {
  let entries: LogEntry[] = [];
  let totalWeight = 0;
  let lastId = 0;
  const byRequest = new WeakMap<Request, LogEntry>();

  function charge(entry: LogEntry, weight: number): void {
    const isForgotten = entry.id < (entries[0]?.id ?? Infinity);
    if (isForgotten) return;
    entry.weight += weight;
    totalWeight += weight;
    while (entries.length > MAX_ENTRIES || totalWeight > MAX_BYTES) totalWeight -= entries.shift()?.weight ?? 0;
  }

  function begin({ method, path, query, upgrade }: Served, host: unknown): LogEntry {
    const rawHeaders = rawHeadersOf?.(host) ?? [];
    const entry: LogEntry = {
      id: ++lastId,
      time: Date.now(),
      method: upgrade ? "WS" : method,
      path,
      query,
      rawHeaders,
      bodyBytes: 0,
      weight: 0,
      issues: [],
      faults: [],
      source: "generated",
    };
    entries.push(entry);
    charge(
      entry,
      rawHeaders.reduce((sum, text) => sum + text.length, path.length + query.length),
    );
    return entry;
  }

  function logged(incoming: Served, entry: LogEntry): Logged {
    return {
      ...incoming,
      entry,
      async bytes(limit) {
        const bytes = await incoming.bytes(limit);
        entry.bodyBytes = bytes.length;
        if (rawHeadersOf && bytes.length <= MAX_RAW_BODY_BYTES) entry.rawBody = bytes;
        return bytes;
      },
      request() {
        const request = incoming.request();
        byRequest.set(request, entry);
        return request;
      },
    };
  }

  function finish(entry: LogEntry, incoming: Incoming, status: number): void {
    const { parts, rawBody, bodyBytes, issues } = entry;
    // A WebSocket that was accepted has its 101 already.
    entry.status ??= status;
    entry.milliseconds = Date.now() - entry.time;
    // Only a compressed body has to be measured.
    const body = parts && (incoming.header("content-encoding") ? approximateBytesOf(parts.body) : bodyBytes);
    const others = approximateBytesOf(parts?.headers) + approximateBytesOf(parts?.cookies) + approximateBytesOf(issues);
    charge(entry, (rawBody?.length ?? 0) + (body ?? 0) + others);
  }

  return {
    entries: () => entries,
    entryOf: (request) => byRequest.get(request),
    around: (service) => ({
      knows: service.knows,
      async serve(incoming, host) {
        const entry = begin(incoming, host);
        const reply = await service.serve(logged(incoming, entry), host);
        finish(entry, incoming, reply.status);
        return reply;
      },
    }),
    clear() {
      entries = [];
      totalWeight = 0;
    },
  };
}

/** Without the rest of a handler's input, which would keep the connection alive. */
export function partsOf({ params, query, headers, cookies, body }: RequestParts): RequestParts {
  return { params, query, headers, cookies, body };
}
