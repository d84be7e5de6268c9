// The wording of what was expected and what came.
import { formats } from "../formats/table.js";
import type { ConcreteShape } from "../model/shape.js";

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

export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value === undefined) return "nothing";
  if (value === null || typeof value === "number" || typeof value === "boolean") return `${value}`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** Completes "expected …". */
export function describeShape(shape: ConcreteShape): string {
  const { kind } = shape;
  if (kind === "enum") return shorten(shape.values.slice(0, 50).map(describeValue).join(" or "), 200);
  if (kind === "null") return kind;
  if (kind === "absent") return "nothing";
  if (kind === "unknown") return "a value";
  let text = `${kind === "array" || kind === "object" ? "an" : "a"} ${kind}`;
  if (kind !== "string" && kind !== "number" && kind !== "array") return text;
  if (kind !== "array" && shape.format) text = formats[shape.format].expected;
  const bounds = [
    shape.min !== undefined && `at least ${shape.min}`,
    shape.max !== undefined && `at most ${shape.max}`,
  ];
  const range = bounds.filter(Boolean).join(" and ");
  if (range) text += ` of ${range}${kind === "string" ? " characters" : kind === "array" ? " items" : ""}`;
  return kind === "string" && shape.patterns ? `${text} that matches ${shape.patterns.join(" and ")}` : text;
}
