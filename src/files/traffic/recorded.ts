import type { Body, Exchange } from "../../infer/exchange.js";
import type { Side } from "../../model/media.js";
import { bodyOf, unrecorded } from "./body.js";
import { type Captured, type CapturedBody, orBroken } from "./capture.js";
import { type LeftOut, leftOutAs } from "./left-out.js";

/** What `infer` makes of one entry of a recording. A saved payload has no origin. */
export type Recorded =
  | { kind: "call"; origin?: string | undefined; exchange: Exchange; warnings?: string[] }
  | { kind: "left out"; as: LeftOut }
  | { kind: "broken"; place: string; reason: string };

/** `place` names the entry, should it be broken. */
export function readEntry(place: string, read: () => Recorded): Recorded {
  const entry = orBroken(read);
  return entry.kind === "broken" ? { ...entry, place } : entry;
}

function parsedBodyOf(body: CapturedBody, side: Side): Body {
  if (body.kind === "absent" || body.kind === "form") return body;
  if (body.kind === "unrecorded") return unrecorded(body.contentType);
  return bodyOf(body.kind === "logged" ? body.source : body.content, body.contentType, side);
}

export function recordedOf(captured: Captured, place: string): Recorded {
  if (captured.kind === "left out") return captured;
  if (captured.kind === "broken") return { ...captured, place };
  // A 304 stands for the 200 that the caller had kept, and that is what the caller's code sees.
  const status = captured.status === 304 ? 200 : captured.status;
  const as = leftOutAs({ ...captured, status });
  if (as) return { kind: "left out", as };

  const { origin, method, path, query, requestHeaders, responseHeaders } = captured;
  // With an origin, a path that starts with two slashes stays a path.
  const url = `${origin ?? "http://localhost"}${path}${query && `?${query}`}`;
  return readEntry(place, () => {
    const { request, response, warnings = [] } = captured.bodies();
    const requestBody = parsedBodyOf(request, "request");
    const responseBody = parsedBodyOf(response, "response");
    const exchange = { method, url, requestHeaders, requestBody, status, responseHeaders, responseBody };
    return { kind: "call", origin, exchange, warnings: warnings.map((warning) => `In ${place}, ${warning}`) };
  });
}
