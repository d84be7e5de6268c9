import { NOT_JSON } from "../http/json.js";
import type { Exchange } from "../model/route.js";
import type { Shape } from "../model/shape.js";
import type { Issue } from "../validate/issue.js";
import { validatorOfShape } from "../validate/validator.js";
import { ContractViolationError, NetworkError } from "./errors.js";

/** A response on its way to becoming a result. */
export interface Reading {
  route: Exchange;
  response: Response;
  validates: boolean;
  /** The caller's, which a stream goes on heeding after the call has resolved. */
  signal: AbortSignal | null | undefined;
}

export function hasType({ response }: Reading, pattern: RegExp): boolean {
  return pattern.test(response.headers.get("content-type") ?? "");
}

export function receive<Body>({ route }: Reading, body: Promise<Body>): Promise<Body> {
  return body.catch((cause) => {
    throw new NetworkError(route.key, cause);
  });
}

export function violate({ route, response }: Reading, issues: Issue[], text: string): never {
  throw new ContractViolationError(route.key, response, issues, text);
}

export function issuesOf({ validates }: Reading, shape: Shape, value: unknown): Issue[] {
  const result = validates && validatorOfShape(shape, "allow").validate(value);
  return result && !result.ok ? result.issues : [];
}

/** Returns the value read from `text`, if it fits. Even unvalidated, text that is not JSON is never passed off as data. */
export function checked(reading: Reading, shape: Shape, value: unknown, text: string): unknown {
  if (value === NOT_JSON) {
    return reading.validates || reading.response.ok
      ? violate(reading, [{ path: [], code: "type", message: "Expected JSON, got other text" }], text)
      : text;
  }
  const issues = issuesOf(reading, shape, value);
  return issues.length ? violate(reading, issues, text) : value;
}
