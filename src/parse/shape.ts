import { fail } from "../model/contract-error.js";
import { isRecord } from "../model/records.js";
import type { Field, ObjectShape, Path, Shape } from "../model/shape.js";
import { checkDepth } from "./chains.js";
import { type Diagnosis, type Recovery, refuse, type Source } from "./diagnosis.js";
import { type Parsed, parseField } from "./field.js";
import { failNeeding } from "./keys.js";
import { parseLongForm } from "./long-form.js";
import { conflict, NEED, NOT_A_SHAPE } from "./messages.js";
import { objectBehind } from "./refine.js";
import { BROKEN, defer, type Scope } from "./scope.js";

/** Parses a shape that a field or a whole body holds. `depth` counts the objects and arrays around it. */
export function parseShape(scope: Scope, source: unknown, path: Path, depth = 0, isField = true): Parsed {
  return scope.attempt<Parsed>(
    () => {
      if (typeof source === "string") {
        const parsed = parseField(scope, source, path, depth);
        if (parsed.optional && !isField) scope.diagnosis?.optional(path);
        return parsed;
      }
      scope.diagnosis?.shape(source, path, depth);
      if (Array.isArray(source)) {
        return { shape: { kind: "array", item: parseBareShape(scope, source[0], [...path, 0], depth + 1) } };
      }
      if (!isRecord(source)) refuse(path, "invalid_value", source);
      if (!Object.hasOwn(source, "$shape")) return { shape: parseObject(scope, source, path, depth + 1) };
      const { shape, optional } = parseShape(scope, source.$shape, [...path, "$shape"], depth, isField);
      return { shape: parseLongForm(scope, source, shape, path), optional };
    },
    { shape: BROKEN },
  );
}

/** Checks the top of a shape that is not a field string. */
export function checkShape(source: unknown, path: Path, depth: number): void {
  // Long forms add no depth, so the path's length is what stops one that holds itself.
  checkDepth(path, (path.length - 5) / 2);
  if (isRecord(source) && Object.hasOwn(source, "$shape")) return;
  checkDepth(path, depth + 1);
  if (!isRecord(source) && !(Array.isArray(source) && source.length === 1)) fail(path, "invalid_value", NOT_A_SHAPE);
}

/** Parses a shape that no field holds, where `optional` would mean nothing. */
export function parseBareShape(scope: Scope, source: unknown, path: Path, depth = 0): Shape {
  return parseShape(scope, source, path, depth, false).shape;
}

function parseObject(scope: Scope, source: Source, path: Path, depth: number): Shape {
  const own: ObjectShape = { kind: "object", fields: new Map() };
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
    scope.diagnosis?.key(own, key, written, place);
    own.fields.set(key, { key, shape, optional: isMarked || !!optional });
  }
  return Object.hasOwn(source, "...") ? parseSpread(scope, source["..."], own, path) : own;
}

/** Finds two spellings of one key, such as `a` and `a?`. */
export function createSpellingCheck({ attempt }: Recovery): Diagnosis["key"] {
  const spellings = new WeakMap<ObjectShape, Map<string, string>>();
  return (holder, key, written, path) => {
    const spelling = spellings.get(holder) ?? new Map<string, string>();
    const earlier = spelling.get(key);
    if (earlier !== undefined) attempt(() => fail(path, "conflict", conflict(written, earlier)), 0);
    spellings.set(holder, spelling.set(key, written));
  };
}

export function checkBase(name: unknown, path: Path): void {
  if (typeof name !== "string") failNeeding(path, NEED.names);
}

function parseSpread(scope: Scope, source: unknown, own: ObjectShape, objectPath: Path): Shape {
  const path = [...objectPath, "..."];
  const bases = [source].flat().map((name, index) => {
    scope.diagnosis?.base(name, path);
    const place = Array.isArray(source) ? [...path, index] : path;
    const shape = parseBareShape(scope, name, place);
    return () => objectBehind(scope, shape, "...", place);
  });
  return defer(scope, objectPath, () => {
    const merged: ObjectShape = { kind: "object", fields: new Map<string, Field>() };
    for (const part of [...bases.map((base) => base()), own]) {
      if (!part) return BROKEN;
      for (const [key, field] of part.fields) merged.fields.set(key, field);
      if (part.rest) merged.rest = part.rest;
    }
    return merged;
  });
}
