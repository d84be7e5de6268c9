import { readHeaders } from "../http/read-text.js";
import { writeBody } from "../http/write-body.js";
import { type HeaderValues, writeHeaders } from "../http/write-text.js";
import { encodingOf, mediaTypeOf } from "../model/media.js";
import { hasNoBody, isStatus, type ResponseModel, type Route, responseFor } from "../model/route.js";
import type { Shape } from "../model/shape.js";
import { type Issue, issuesUnder, ValidationError } from "../validate/issue.js";
import { strip } from "../validate/strip.js";
import { validatorOfShape } from "../validate/validator.js";
import type { PlainReply } from "./incoming.js";
import { eventBody, isEvents, type StreamHooks } from "./write-stream.js";

/** What a handler returns. */
export interface Answer {
  status?: number | undefined;
  payload?: unknown;
  headers?: HeaderValues | undefined;
}

/** How an answer is held to the contract. `"none"` sends it as it is, undeclared fields and all. */
export type Scrutiny = "validate" | "strip" | "none";

function violation(part: string, issues: Issue[], truncated = false): ValidationError {
  return new ValidationError(issuesUnder([part], issues), truncated);
}

function prepared(part: string, shape: Shape, value: unknown, scrutiny: Scrutiny): unknown {
  if (scrutiny !== "validate") return scrutiny === "strip" ? strip(shape, value) : value;
  const result = validatorOfShape(shape, "strip").validate(value);
  if (result.ok) return result.value;
  throw violation(part, result.issues, result.truncated);
}

function declaredFor(route: Route, status: number, scrutiny: Scrutiny): ResponseModel {
  const declared = responseFor(route, status);
  if (declared) return declared;
  if (scrutiny !== "validate" && isStatus(status)) {
    const kind = hasNoBody(route.method, status) ? "absent" : "unknown";
    return { shape: { kind }, headers: { kind: "object", fields: new Map() } };
  }
  const message = `Expected ${Object.keys(route.responses).join(" or ")}, got ${status}`;
  throw violation("status", [{ path: [], code: "enum", message }]);
}

/** Throws a `ValidationError` if the answer breaks the contract. */
export function writeResponse(
  route: Route,
  { status = route.status, payload, headers: given }: Answer,
  scrutiny: Scrutiny,
  hooks: Omit<StreamHooks, "prepare">,
): PlainReply | Response {
  const declared = declaredFor(route, status, scrutiny);
  const encoding = encodingOf(declared, "response");
  const isStream = encoding === "sse" || encoding === "ndjson";
  const value = isStream || encoding === "none" ? undefined : prepared("payload", declared.shape, payload, scrutiny);
  if (!given && !declared.headers.fields.size && (encoding === "json" || encoding === "none")) {
    return value === undefined
      ? { status }
      : { status, contentType: mediaTypeOf(declared, "response"), text: JSON.stringify(value) };
  }

  const headers = new Headers();
  let body: BodyInit | null = null;
  if (isStream)
    writeHeaders(headers, {
      "content-type": declared.mediaType,
      "cache-control": "no-cache",
      "x-accel-buffering": "no",
    });
  else body = writeBody(declared, "response", value, headers);
  const contentType = headers.get("content-type");
  // Browsers guess at text that names no charset.
  if (encoding === "text" && contentType && !/charset=/i.test(contentType))
    headers.set("content-type", `${contentType}; charset=utf-8`);
  writeHeaders(headers, given);
  // What is checked is what the caller will read.
  if (scrutiny === "validate") prepared("headers", declared.headers, readHeaders(declared.headers, headers), scrutiny);
  if (isStream) {
    if (!isEvents(payload))
      throw violation("payload", [
        { path: [], code: "type", message: "Expected an async iterable of events, got none" },
      ]);
    body = eventBody(payload, encoding, {
      ...hooks,
      prepare: (event) => prepared("payload", declared.shape, event, scrutiny),
    });
  }
  return new Response(body, { status, headers });
}
