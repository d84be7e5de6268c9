import { MAX_VALUE_DEPTH } from "../model/depth.js";
import { reachableFrom } from "../model/graph.js";
import type { Path, Shape } from "../model/shape.js";
import { mismatch } from "../walker/message.js";
import { exactValueOf } from "./read-exact.js";
import { unreadable } from "./unreadable.js";

const namesProto = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** The key is harmless here, but not in a handler's `Object.assign`. So it passes only where the contract names it. */
export function refuseProto(shape: Shape, path: Path): void {
  const isNamed =
    namesProto.get(shape) ??
    [...reachableFrom([shape])].some((inner) => inner.kind === "object" && inner.fields.has("__proto__"));
  namesProto.set(shape, isNamed);
  if (!isNamed) unreadable(path, mismatch("no key named __proto__", "one"), "unknown_key");
}

/** Only the position is taken from the engine's message, whose other words may quote a password. */
function describePosition(syntaxError: unknown): string {
  const position = / at position (\d+)( \(line \d+ column \d+\))?$/.exec(`${syntaxError}`)?.[1];
  return position ? ` (at position ${position})` : "";
}

/** `whole` is the shape of the body, where the text is just one field of a form. */
export function readJson(text: string, shape: Shape, path: Path, whole: Shape = shape): unknown {
  const { value, issue } = exactValueOf(shape, parseSafely(text, whole, path), text);
  return issue ? unreadable([...path, ...issue.path], issue.message, issue.code) : value;
}

/** The validator doesn't look inside `unknown` or an undeclared key, so depth and `__proto__` are checked here. */
function parseSafely(text: string, shape: Shape, path: Path): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    unreadable(path, mismatch("JSON", `other text${describePosition(error)}`));
  }
  // Short text can't be deep, and a key can hide only behind an escape.
  if (text.length <= 2 * MAX_VALUE_DEPTH && !/__proto__|\\u/.test(text)) return value;
  let level = [value];
  for (let depth = 0; level.length; depth++) {
    const below: unknown[] = [];
    for (const holder of level) {
      if (typeof holder !== "object" || !holder) continue;
      if (depth >= MAX_VALUE_DEPTH) unreadable(path, mismatch(`at most ${MAX_VALUE_DEPTH} levels`, "more"), "too_deep");
      if (Object.hasOwn(holder, "__proto__")) refuseProto(shape, path);
      for (const item of Object.values(holder)) if (typeof item === "object") below.push(item);
    }
    level = below;
  }
  return value;
}
