import { discard } from "../http/abort.js";
import { readHeaders } from "../http/read-text.js";
import { encodingOf } from "../model/media.js";
import { writeKey } from "../model/records.js";
import { type ResponseModel, type Route, responseFor } from "../model/route.js";
import { alternativesOf, type ObjectShape, type Shape } from "../model/shape.js";
import type { Issue } from "../validate/issue.js";
import { validatorOfShape } from "../validate/validator.js";
import { ContractViolationError, NetworkError } from "./errors.js";
import { readStream } from "./stream.js";

export interface LooseResult {
  ok: boolean;
  status: number;
  headers: Headers;
  response: Response;
  data?: unknown;
  error?: unknown;
}

const NOT_JSON = Symbol();

function parseJson(text: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch {
    return NOT_JSON;
  }
}

/** Browsers keep `Set-Cookie` from scripts, so it can't be required of a response. */
function visibleHeaders({ headers }: ResponseModel): ObjectShape {
  return { ...headers, fields: new Map([...headers.fields].filter(([name]) => !/^set-cookie$/i.test(name))) };
}
const visible = /* @__PURE__ */ new WeakMap<ObjectShape, ObjectShape>();

export async function readResult(
  route: Route,
  response: Response,
  validates: boolean,
  signal: AbortSignal | null | undefined,
): Promise<LooseResult> {
  const { ok, status } = response;
  const declared = responseFor(route, status);
  const encoding = declared && encodingOf(declared, "response");
  const onNetworkFault = (cause: unknown): never => {
    throw new NetworkError(route.key, cause);
  };
  const violate = (issues: Issue[], text: string): never => {
    throw new ContractViolationError(route.key, response, issues, text);
  };
  const issuesOf = (shape: Shape, value: unknown): Issue[] => {
    const result = validates && validatorOfShape(shape, "allow").validate(value);
    return result && !result.ok ? result.issues : [];
  };
  const checked = (shape: Shape, value: unknown, text: string): unknown => {
    if (value === NOT_JSON)
      return validates || ok
        ? violate([{ path: [], code: "type", message: "Expected JSON, got other text" }], text)
        : text;
    const issues = issuesOf(shape, value);
    return issues.length ? violate(issues, text) : value;
  };

  let { headers } = response;
  if (declared && (declared.headers.fields.size || declared.headers.rest)) {
    const shape = visible.get(declared.headers) ?? visibleHeaders(declared);
    visible.set(declared.headers, shape);
    const values = readHeaders(shape, headers);
    const issues = issuesOf(shape, values).map((issue) => ({ ...issue, path: ["headers", ...issue.path] }));
    if (issues.length) {
      const isEndless = encoding === "sse" || encoding === "ndjson";
      if (isEndless) discard(response.body);
      violate(issues, isEndless ? "" : await response.text().catch(onNetworkFault));
    }
    headers = new Headers(headers);
    // Headers is an ordinary object as well, and can carry the converted values as properties.
    for (const [name, value] of Object.entries(values))
      writeKey(headers as unknown as Record<string, unknown>, name, value);
  }

  let body: unknown;
  if (!declared) {
    const text = await response.text().catch(onNetworkFault);
    if (ok && validates) {
      const message = `Expected status ${Object.keys(route.responses).join(" or ")}, got ${status}`;
      violate([{ path: ["status"], code: "enum", message }], text);
    }
    const json = /json/i.test(response.headers.get("content-type") ?? "") || !text ? parseJson(text) : NOT_JSON;
    body = json === NOT_JSON ? text : json;
  } else if (encoding === "none") discard(response.body);
  else if (encoding === "sse" || encoding === "ndjson") {
    const takesText =
      encoding === "sse" && alternativesOf(declared.shape).some(({ kind }) => kind === "string" || kind === "enum");
    // Without this, a page or an error sent with the wrong status would read as a stream of no events.
    if (validates && encoding === "sse" && /html|json/i.test(response.headers.get("content-type") ?? "")) {
      const message = "Expected text/event-stream, got another type";
      violate(
        [{ path: ["headers", "content-type"], code: "enum", message }],
        await response.text().catch(onNetworkFault),
      );
    }
    body = readStream(route.key, response, encoding === "ndjson", signal, (text) => {
      const json = parseJson(text);
      // Many servers send a text event bare, not as a JSON string.
      const isBare = takesText && !validatorOfShape(declared.shape, "allow").is(json);
      return checked(declared.shape, isBare && typeof json !== "object" ? text : json, text);
    });
  } else {
    const raw = await (encoding === "binary" ? response.blob() : response.text()).catch(onNetworkFault);
    const isLeftOut =
      !(typeof raw === "string" ? raw : raw.size) &&
      alternativesOf(declared.shape).some(({ kind }) => kind === "absent");
    if (typeof raw !== "string") body = isLeftOut ? undefined : raw;
    else if (!isLeftOut) body = checked(declared.shape, encoding === "json" ? parseJson(raw) : raw, raw);
  }
  return ok ? { ok, status, data: body, headers, response } : { ok, status, error: body, headers, response };
}
