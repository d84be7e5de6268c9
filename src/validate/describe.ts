// The wording of what was expected and what came.
import { formats } from "../formats/table.js";
import { kindOf } from "../model/misfit.js";
import type { ConcreteShape, StringShape } from "../model/shape.js";

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Most text is short and needs no escape, and seeing that is quicker than `JSON.stringify`. */
function quote(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (at >= 40 || code < 35 || code === 92 || code > 126) return JSON.stringify(shorten(text, 40));
  }
  return `"${text}"`;
}

function describeKind(kind: string): string {
  if (kind === "absent") return "nothing";
  if (kind === "unknown") return "a value";
  return kind === "null" ? kind : `${kind === "array" || kind === "object" ? "an" : "a"} ${kind}`;
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  return Array.isArray(value) ? `an array of ${value.length}` : describeKind(kindOf(value));
}

/** Completes "expected …". */
export function describeShape(shape: ConcreteShape): string {
  if (shape.kind === "enum") return shorten(shape.values.slice(0, 50).map(describeValue).join(" or "), 200);
  // Read as one type, since a shape that takes none of these has none.
  const { kind, format, min, max, patterns } = shape as Omit<StringShape, "kind"> & { kind: string };
  let text = format ? formats[format].expected : describeKind(kind);
  const range = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`].filter(Boolean);
  if (range[0])
    text += ` of ${range.join(" and ")}${kind === "string" ? " characters" : kind === "array" ? " items" : ""}`;
  return patterns ? `${text} that matches ${patterns.join(" and ")}` : text;
}
