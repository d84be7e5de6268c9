// One event of a stream as the text that is sent.

import { jsonTextOf } from "../../http/write-exact.js";
import { isRecord } from "../../model/records.js";
import type { Content } from "../../model/route.js";
import type { Shape } from "../../model/shape.js";
import { violation } from "./prepare.js";

const ANYTHING: Shape = { kind: "unknown" };
/** A line break would start another field, readers ignore an ID with a NUL, and half a surrogate pair has no UTF-8. */
const UNSENDABLE = /[\r\n\0\p{Surrogate}]/u;

function isScalar(value: unknown): boolean {
  return ["string", "number", "bigint"].includes(typeof value);
}

/** An event's own `id` becomes its ID on the wire, which a reconnecting client sends back as `Last-Event-ID`. */
function unnamedEvent(event: unknown, json: string): string {
  const id = isRecord(event) ? event.id : undefined;
  const hasId = isScalar(id) && /^[!-~]+$/.test(`${id}`);
  return `${hasId ? `id: ${id}\n` : ""}data: ${json}\n\n`;
}

/** Checks the value even if validation is off, since a line break would corrupt the stream. */
function fieldLine(name: "event" | "id", value: unknown): string {
  if (isScalar(value) && !UNSENDABLE.test(`${value}`)) return `${name}: ${value}\n`;
  const message = `Expected an event's ${name} to be well-formed text with no line break and no NUL`;
  throw violation("payload", [{ path: [name], code: "format", message }]);
}

function namedEvent(shapes: Map<string, Shape>, given: unknown): string {
  const { event, data, id } = isRecord(given) ? given : {};
  const head = fieldLine("event", event) + (id === undefined ? "" : fieldLine("id", id));
  // Readers dispatch nothing without a data line, so an event with no data has an empty one.
  if (data === undefined) return `${head}data:\n\n`;
  return `${head}data: ${jsonTextOf(shapes.get(`${event}`) ?? ANYTHING, data)}\n\n`;
}

/** `event` has been prepared. Throws a `ValidationError` for a name or an ID that cannot be sent. */
export function eventText({ shape, events }: Content, encoding: "sse" | "ndjson", event: unknown): string {
  if (events) return namedEvent(events, event);
  const json = jsonTextOf(shape, event ?? null);
  return encoding === "sse" ? unnamedEvent(event, json) : `${json}\n`;
}
