// One line of a log of calls, as a test suite in any language can write it. docs/audit.md has the format.
import { jsonIn, NOT_JSON } from "../../http/json.js";
import type { Pairs } from "../../infer/exchange.js";
import { isRecord } from "../../model/records.js";
import { mediaTypeIn } from "./body.js";
import type { Capture, CapturedBodies, CapturedBody } from "./capture.js";
import { BrokenEntry, headerIn } from "./message.js";

const URL_PARTS = /^(https?:\/\/[^/?#]*|(?=\/))([^?#]*)\??([^#]*)/i;

function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at;
}

/** The text of each value of a sound JSON object. `JSON.parse` alone would round a big integer. */
function sourcesIn(json: string): Map<string, string> {
  const sources = new Map<string, string>();
  let depth = 0;
  let keyAt = 0;
  let colonAt = 0;
  for (let at = 0; at < json.length; at++) {
    const mark = json[at];
    if (mark === '"') {
      if (!colonAt) keyAt = at;
      at = endOfString(json, at);
    } else if (depth === 1 && mark === ":") colonAt = at;
    else if (depth === 1 && colonAt && (mark === "," || mark === "}")) {
      sources.set(JSON.parse(json.slice(keyAt, colonAt)), json.slice(colonAt + 1, at).trim());
      colonAt = 0;
    } else if (mark === "{" || mark === "[") depth++;
    else if (mark === "}" || mark === "]") depth--;
  }
  return sources;
}

/** Go keeps a list of values under each name, and PHP writes an empty map as `[]`. */
function headersIn(written: unknown, key: string): Pairs {
  if (written === undefined || written === null || (Array.isArray(written) && !written.length)) return [];
  const broken = (): BrokenEntry => new BrokenEntry(`its "${key}" is not an object of strings, or of lists of them`);
  if (!isRecord(written)) throw broken();
  const pairs: [string, string][] = [];
  for (const [name, values] of Object.entries(written)) {
    for (const value of Array.isArray(values) ? values : [values]) {
      if (value === null) continue;
      if (typeof value === "object") throw broken();
      pairs.push([name, `${value}`]);
    }
  }
  return pairs;
}

/** Throws a `BrokenEntry` for a line that is no call. */
export function readLogLine(line: string): Capture {
  const call = jsonIn(line);
  if (call === NOT_JSON) throw new BrokenEntry("it is not valid JSON, or is cut short. Write each call on one line");
  if (!isRecord(call)) throw new BrokenEntry('it is not an object with "method", "url", "status" and "payload"');
  const { method, url, status } = call;
  if (typeof method !== "string" || !/^[\w-]+$/.test(method)) throw new BrokenEntry('it has no "method" such as "GET"');
  const [, origin, path, query = ""] = (typeof url === "string" && URL_PARTS.exec(url)) || [];
  if (path === undefined) throw new BrokenEntry('it has no "url" that starts with /, http:// or https://');
  if (typeof status !== "number" || !Number.isInteger(status)) {
    throw new BrokenEntry('it has no whole number as its "status"');
  }
  const requestHeaders = headersIn(call.headers, "headers");
  const responseHeaders = headersIn(call.payload_headers, "payload_headers");

  const bodies = (): CapturedBodies => {
    const sources = sourcesIn(line);
    const bodyAt = (key: string, headers: Pairs): CapturedBody => {
      const contentType = headerIn(headers, "content-type") ?? "";
      const source = sources.get(key);
      return source ? { kind: "logged", contentType, value: call[key], source } : { kind: "unrecorded", contentType };
    };
    return { request: bodyAt("body", requestHeaders), response: bodyAt("payload", responseHeaders) };
  };
  return {
    kind: "capture",
    origin: origin && URL.canParse(origin) ? new URL(origin).origin : undefined,
    method: method.toUpperCase(),
    path: path || "/",
    query,
    requestHeaders,
    status,
    responseHeaders,
    mediaType: mediaTypeIn(headerIn(responseHeaders, "content-type")),
    length: call.payload === "" ? 0 : undefined,
    mayLack: "any header",
    bodies,
  };
}
