import { discard } from "../http/abort.js";
import { readHeaders } from "../http/read-text.js";
import { encodingOf } from "../model/media.js";
import { writeKey } from "../model/records.js";
import { responseFor } from "../model/route.js";
import type { ObjectShape } from "../model/shape.js";
import type { Issue } from "../validate/issue.js";
import { readDeclaredBody, readUndeclaredBody } from "./read-body.js";
import { hasType, issuesOf, type Reading, receive, violate } from "./reading.js";

export interface LooseResult {
  ok: boolean;
  status: number;
  headers: Headers;
  response: Response;
  data?: unknown;
  error?: unknown;
}

export async function readResult(reading: Reading): Promise<LooseResult> {
  const { route, response, validates } = reading;
  const { ok, status } = response;
  const declared = responseFor(route, status);
  const encoding = declared ? encodingOf(declared, "response") : "none";
  const issues: Issue[] = [];
  const headers = declared ? convertHeaders(reading, declared.headers, issues) : response.headers;
  if (validates && ok && !declared) {
    const message = `Expected status ${Object.keys(route.responses).join(" or ")}, got ${status}`;
    issues.push({ path: ["status"], code: "enum", message });
  }
  // Without this, a page or an error sent with the wrong status would read as a stream of no events.
  if (validates && encoding === "sse" && hasType(reading, /html|json/i)) {
    const message = "Expected text/event-stream, got another type";
    issues.push({ path: ["headers", "content-type"], code: "enum", message });
  }
  if (issues.length) violate(reading, issues, await textAtFault(reading, encoding === "sse" || encoding === "ndjson"));
  const body = await (declared ? readDeclaredBody(reading, declared.shape, encoding) : readUndeclaredBody(reading));
  return ok ? { ok, status, data: body, headers, response } : { ok, status, error: body, headers, response };
}

/** The headers, with the declared ones as converted properties. Adds their faults to `issues`. */
function convertHeaders(reading: Reading, shape: ObjectShape, issues: Issue[]): Headers {
  if (!shape.fields.size && !shape.rest) return reading.response.headers;
  const headers = new Headers(reading.response.headers);
  const values = readHeaders(shape, headers);
  // Browsers keep `Set-Cookie` from scripts, so it can't be required of a response.
  const isVisible = (name: unknown): boolean => !/^set-cookie$/i.test(`${name}`);
  for (const issue of issuesOf(reading, shape, values)) {
    if (isVisible(issue.path[0])) issues.push({ ...issue, path: ["headers", ...issue.path] });
  }
  for (const [name, value] of Object.entries(values)) {
    // Under `[string]` the server picks the names, and one such as `get` must not hide a method.
    const isSafe = shape.fields.has(name) || !(name in headers);
    // Headers is an ordinary object as well, and can carry properties.
    if (isSafe && isVisible(name)) writeKey(headers as unknown as Record<string, unknown>, name, value);
  }
  return headers;
}

/** The body of a response whose status or headers are wrong. A stream may never end, so it is closed unread. */
function textAtFault(reading: Reading, expectsStream: boolean): Promise<string> | string {
  const { response } = reading;
  const isStream = hasType(reading, /event-stream|ndjson/i) || (expectsStream && !hasType(reading, /html|json/i));
  if (!isStream) return receive(reading, response.text());
  discard(response.body);
  return "";
}
