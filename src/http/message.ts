// One WebSocket message: JSON in a text frame, or a `file` in a binary one.
import { isBlob } from "../model/records.js";
import { admits, type Shape } from "../model/shape.js";
import { ValidationError, type ValidationResult } from "../walker/issue.js";
import { mismatch } from "../walker/message.js";
import { jsonIn, NOT_JSON } from "./json.js";
import { jsonOf, refuse } from "./json-view.js";
import { exactValueOf } from "./read-exact.js";
import { unreadable } from "./unreadable.js";
import { blobOf, isBuffer } from "./write-bytes.js";
import { jsonTextOf } from "./write-exact.js";

export type Frame = string | Blob | ArrayBuffer | ArrayBufferView;

export function isBinary(value: unknown): value is Exclude<Frame, string> {
  // Plain data has no tag, and so skips the slower tests.
  return typeof value === "object" && !!value && Symbol.toStringTag in value && (isBlob(value) || isBuffer(value));
}

export function sizeOf(frame: Frame): number {
  if (typeof frame === "string") return frame.length;
  return "size" in frame ? frame.size : frame.byteLength;
}

/** The frame of a message that has been through the JSON view already, as a server's and a mock's have. */
export function frameOf(shape: Shape, message: unknown): Frame {
  return isBinary(message) ? message : jsonTextOf(shape, message);
}

/** The frame of a message as a user gave it. Throws a `TypeError` for one that cannot travel. */
export function writeMessage(shape: Shape, given: unknown): Frame {
  if (shape.kind === "absent") refuse("message", "the route declares none from this side");
  if (isBinary(given) && admits(shape, "file")) return given;
  const data = jsonOf("message", given, shape);
  return data === undefined ? refuse("message", "JSON cannot hold undefined") : jsonTextOf(shape, data);
}

function readTrustedJson(text: string, shape: Shape): unknown {
  const json = jsonIn(text);
  if (json === NOT_JSON || json === undefined) unreadable([], mismatch("JSON", "other text"));
  const { value, issue } = exactValueOf(shape, json, text);
  return issue ? unreadable(issue.path, issue.message, issue.code) : value;
}

/**
 * Reads a frame, and gives its message or its issues. A binary frame becomes a `Blob`. A server passes the `validate`
 * of `fillingValidator(shape)`, and `readJson`, which guards against deep values and `__proto__`.
 */
export function readMessage(
  shape: Shape,
  frame: Frame,
  validate: (value: unknown) => ValidationResult<unknown>,
  readText: (text: string, shape: Shape, path: []) => unknown = readTrustedJson,
): ValidationResult<unknown> {
  try {
    if (shape.kind === "absent") unreadable([], mismatch("no message", "one"), "type");
    if (typeof frame === "string") return validate(readText(frame, shape, []));
    if (!admits(shape, "file")) unreadable([], mismatch("a text frame", "a binary one"), "type");
    return validate(isBuffer(frame) ? blobOf(frame) : frame);
  } catch (error) {
    if (error instanceof ValidationError) return { ok: false, issues: error.issues, truncated: false };
    throw error;
  }
}
