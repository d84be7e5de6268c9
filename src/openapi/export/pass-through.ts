import { isRecord, readKey, writeKey } from "../../model/records.js";
import type { Node } from "./context.js";

function mergeParameters(written: unknown[], added: unknown[]): unknown[] {
  const merged = [...written];
  for (const parameter of added) {
    const at = merged.findIndex(
      (known) =>
        isRecord(known) &&
        isRecord(parameter) &&
        known.name &&
        known.name === parameter.name &&
        known.in === parameter.in,
    );
    if (at < 0) merged.push(parameter);
    else merged[at] = mergeValues(merged[at], parameter, "");
  }
  return merged;
}

function mergeValues(written: unknown, added: unknown, key: string): unknown {
  if (key === "parameters" && Array.isArray(written) && Array.isArray(added)) return mergeParameters(written, added);
  return isRecord(written) && isRecord(added) ? passThrough(written, added) : added;
}

/** Lays an `openapi` key over what was written. Objects merge, parameters merge by name, and all else is replaced. */
export function passThrough(written: Node, added: unknown): Node {
  if (!isRecord(added)) return written;
  const merged = { ...written };
  for (const [key, value] of Object.entries(added)) {
    if (value !== undefined) writeKey(merged, key, mergeValues(readKey(written, key), value, key));
  }
  return merged;
}
