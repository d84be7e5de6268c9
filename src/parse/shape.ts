import { fail } from "../model/contract-error.js";
import { isRecord } from "../model/records.js";
import type { Field, ObjectShape, Path, Shape } from "../model/shape.js";
import { type Parsed, parseField } from "./field.js";
import { failNeeding } from "./keys.js";
import { parseLongForm } from "./long-form.js";
import { conflict, NEED, NOT_A_SHAPE, needs } from "./messages.js";
import { objectBehind } from "./refine.js";
import { BROKEN, checkDepth, defer, type Scope } from "./scope.js";

/** Parses a shape that a field or a whole body holds. `depth` counts the objects and arrays around it. */
export function parseShape(scope: Scope, source: unknown, path: Path, depth = 0, isField = true): Parsed {
  return scope.attempt<Parsed>(
    () => {
      if (typeof source === "string") {
        const parsed = parseField(scope, source, path, depth);
        return parsed.optional && !isField ? fail(path, "misplaced", needs("optional", NEED.field)) : parsed;
      }
      // Long forms add no depth, so the path's length is what stops one that holds itself.
      checkDepth(path, (path.length - 5) / 2);
      if (isRecord(source) && Object.hasOwn(source, "$shape")) {
        const { shape, optional } = parseShape(scope, source.$shape, [...path, "$shape"], depth, isField);
        return { shape: parseLongForm(scope, source, shape, path), optional };
      }
      checkDepth(path, depth + 1);
      if (isRecord(source)) return { shape: parseObject(scope, source, path, depth + 1) };
      if (!Array.isArray(source) || source.length !== 1) fail(path, "invalid_value", NOT_A_SHAPE);
      return { shape: { kind: "array", item: parseBareShape(scope, source[0], [...path, 0], depth + 1) } };
    },
    { shape: BROKEN },
  );
}

/** Parses a shape that no field holds, where `optional` would mean nothing. */
export function parseBareShape(scope: Scope, source: unknown, path: Path, depth = 0): Shape {
  return parseShape(scope, source, path, depth, false).shape;
}

function parseObject(scope: Scope, source: Record<string, unknown>, path: Path, depth: number): Shape {
  const own: ObjectShape = { kind: "object", fields: new Map() };
  const spelling = new Map<string, string>();
  for (const [written, value] of Object.entries(source)) {
    if (written === "...") continue;
    const place = [...path, written];
    const { shape, optional } = parseShape(scope, value, place, depth);
    if (written === "[string]") {
      own.rest = shape;
      continue;
    }
    const isEscaped = written[0] === "\\";
    const isMarked = !isEscaped && written.endsWith("?");
    const key = written.slice(+isEscaped, written.length - +isMarked);
    const earlier = spelling.get(key);
    if (earlier !== undefined) scope.attempt(() => fail(place, "conflict", conflict(written, earlier)), 0);
    spelling.set(key, written);
    own.fields.set(key, { key, shape, optional: isMarked || !!optional });
  }
  return Object.hasOwn(source, "...") ? parseSpread(scope, source["..."], own, path) : own;
}

function parseSpread(scope: Scope, source: unknown, own: ObjectShape, objectPath: Path): Shape {
  const path = [...objectPath, "..."];
  const bases = [source].flat().map((name, index) => {
    const place = Array.isArray(source) ? [...path, index] : path;
    return {
      place,
      shape: typeof name === "string" ? parseBareShape(scope, name, place) : failNeeding(path, NEED.names),
    };
  });
  return defer(scope, objectPath, () => {
    const merged: ObjectShape = { kind: "object", fields: new Map<string, Field>() };
    for (const part of [...bases.map(({ shape, place }) => objectBehind(scope, shape, "...", place)), own]) {
      if (!part) return BROKEN;
      for (const [key, field] of part.fields) merged.fields.set(key, field);
      if (part.rest) merged.rest = part.rest;
    }
    return merged;
  });
}
