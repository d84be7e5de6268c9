import { type Container, isList, type ListShape } from "../model/kinds.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { describeShape } from "../walker/describe.js";
import { type ChangeCode, codeOfChange, senderFirst } from "./change.js";
import { type Comparison, compareValues, type Level } from "./compare-values.js";
import { defaultTextOf } from "./defaults.js";
import { describeOutline } from "./describe.js";
import { UNKNOWN } from "./inclusion.js";
import { isAlwaysEmpty, isOutlineInside, itemPairs } from "./lists.js";

export const OTHER_KEYS = "[string]";

/** How two objects, or two lists, differ in their own keys or bounds. */
export function compareContainers(comparison: Comparison, before: Container, after: Container): Level {
  switch (before.kind) {
    case "array":
    case "tuple":
      return isList(after) ? compareLists(comparison, before, after) : changeOfKind(before, after);
    case "object":
      return after.kind === "object" ? compareObjects(comparison, before, after) : changeOfKind(before, after);
  }
}

function changeOfKind(before: Container, after: Container): Level {
  const message = `Changed from ${describeShape(before)} to ${describeShape(after)}`;
  return { changes: [{ path: [], code: "type_changed", message, breaking: true }], deeper: [] };
}

function compareObjects(comparison: Comparison, before: ObjectShape, after: ObjectShape): Level {
  const level: Level = { changes: [], deeper: [] };
  const keys = new Set([...before.fields.keys(), ...after.fields.keys()]);
  for (const key of [...keys].sort()) compareField(comparison, level, key, before, after);
  compareOtherKeys(comparison, level, before.rest, after.rest);
  if (comparison.side === "request") compareClosed(level, before, after);
  return level;
}

function compareClosed(
  level: Level,
  { closed: wasClosed = false }: ObjectShape,
  { closed = false }: ObjectShape,
): void {
  if (wasClosed === closed) return;
  const message = `Other keys are ${closed ? "now" : "no longer"} refused`;
  level.changes.push({ path: [], code: codeOfChange(closed, wasClosed), message, breaking: closed });
}

function compareDefaults(level: Level, before: Field | undefined, after: Field): void {
  const [old, now] = [defaultTextOf(before), defaultTextOf(after)];
  if (old === now) return;
  const message = old ? `The default changed from ${old} to ${now ?? "none"}` : `Now defaults to ${now}`;
  level.changes.push({ path: [after.key], code: codeOfChange(!!old, !!now), message, breaking: !!old });
}

function compareLists(comparison: Comparison, before: ListShape, after: ListShape): Level {
  const level: Level = { changes: [], deeper: [] };
  const keepsAll = isOutlineInside(before, after);
  const addsNone = isOutlineInside(after, before);
  const [sent, accepted] = senderFirst(comparison.side, before, after);
  if (!keepsAll || !addsNone) {
    level.changes.push({
      path: [],
      code: codeOfChange(!keepsAll, !addsNone),
      message: `Changed from ${describeOutline(before)} to ${describeOutline(after)}`,
      breaking: !isOutlineInside(sent, accepted),
    });
  }
  if (isAlwaysEmpty(sent)) return level;
  for (const [index, [old, now]] of itemPairs(before, after).entries())
    compareValues(comparison, level, [index], old, now);
  return level;
}

function compareField(
  comparison: Comparison,
  level: Level,
  key: string,
  before: ObjectShape,
  after: ObjectShape,
): void {
  const old = before.fields.get(key);
  const now = after.fields.get(key);
  const oldShape = old?.shape ?? before.rest;
  const newShape = now?.shape ?? after.rest;
  const wasRequired = old?.optional === false;
  const isRequired = now?.optional === false;
  const [isAlwaysSent, isNeeded] = senderFirst(comparison.side, wasRequired, isRequired);
  const isRequest = comparison.side === "request";
  const isRefused = isRequest && !now && after.closed === true;
  const report = (code: ChangeCode, message: string): void => {
    level.changes.push({ path: [key], code, message, breaking: isRefused || (isNeeded && !isAlwaysSent) });
  };
  // An optional field that `[string]` covers on the other side has only changed its values, if anything.
  if (!old && (isRequired || !oldShape)) report("field_added", `Added as ${isRequired ? "required" : "optional"}`);
  else if (!now && (wasRequired || !newShape || (isRequest && old?.default)))
    report("field_removed", `Removed, and was ${wasRequired ? "required" : "optional"}`);
  else if (isRequired && !wasRequired) report("now_required", "Is now required");
  else if (wasRequired && !isRequired) report("now_optional", "Is now optional");
  else if (isRequest && now) compareDefaults(level, old, now);
  if (oldShape && newShape) compareValues(comparison, level, [key], oldShape, newShape);
}

function compareOtherKeys(comparison: Comparison, level: Level, before?: Shape, after?: Shape): void {
  const path = [OTHER_KEYS];
  if (before && after) compareValues(comparison, level, path, before, after);
  else if (!comparison.isSame(before ?? UNKNOWN, after ?? UNKNOWN)) {
    // One side sends no other keys, or else ignores them.
    const message = `Other keys are ${after ? "now" : "no longer"} declared`;
    level.changes.push({ path, code: after ? "field_added" : "field_removed", message, breaking: false });
  }
}
