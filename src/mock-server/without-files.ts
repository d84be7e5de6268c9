// An upload is no part of a JSON answer, even where the answer's shape takes anything.
import { isBlob, isPlain } from "../model/records.js";

function isUpload(value: unknown): boolean {
  return isBlob(value) || (Array.isArray(value) && value.some(isUpload));
}

function insideWithoutFiles(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(insideWithoutFiles);
  return isPlain(value) ? withoutFiles(value) : value;
}

/** A request's fields, at every depth, but for those that are files or lists of them. */
export function withoutFiles(fields: Record<string, unknown>): Record<string, unknown> {
  const kept = Object.entries(fields).filter(([, value]) => !isUpload(value));
  return Object.fromEntries(kept.map(([key, value]) => [key, insideWithoutFiles(value)]));
}
