import { isRecord, readKey, writeKey } from "../model/records.js";
import type { ConcreteShape, Shape } from "../model/shape.js";
import { type Plan, planOf } from "./plan.js";
import { fits, type Walk } from "./walk.js";

/** A copy, and how many keys it kept at all depths. */
type Stripped = [value: unknown, kept: number];

/** Copies a valid value without the keys that its shape lacks. */
export function strip(shape: Shape, valid: unknown): unknown {
  const walk: Walk = { rejectsUnknownKeys: false, path: [] };
  const choices = new Map<Plan, Map<unknown, Stripped>>();

  function stripShape(current: Shape, value: unknown): Stripped {
    if (typeof value !== "object" || !value) return [value, 0];
    const plan = planOf(current);
    const known = choices.get(plan) ?? new Map<unknown, Stripped>();
    let best = known.get(value);
    if (best) return best;
    for (const member of plan.members) {
      if (plan.isAmbiguous ? !fits(walk, member, value) : member.kind !== (Array.isArray(value) ? "array" : "object"))
        continue;
      const stripped = stripMember(member, value);
      if (!best || stripped[1] > best[1]) best = stripped;
    }
    best ??= [value, 0];
    if (plan.isAmbiguous) choices.set(plan, known.set(value, best));
    return best;
  }

  function stripMember(member: ConcreteShape, value: object): Stripped {
    let kept = 0;
    if (member.kind === "array" && Array.isArray(value)) {
      const items: unknown[] = [];
      for (const item of value) {
        const stripped = stripShape(member.item, item);
        items.push(stripped[0]);
        kept += stripped[1];
      }
      return [items, kept];
    }
    // What is left is `unknown` or a file, which keeps everything.
    if (member.kind !== "object" || !isRecord(value)) return [value, Infinity];
    const copy: Record<string, unknown> = {};
    for (const key of member.rest ? new Set([...member.fields.keys(), ...Object.keys(value)]) : member.fields.keys()) {
      const item = readKey(value, key);
      const itemShape = member.fields.get(key)?.shape ?? member.rest;
      if (item === undefined || !itemShape) continue;
      const stripped = stripShape(itemShape, item);
      writeKey(copy, key, stripped[0]);
      kept += stripped[1] + 1;
    }
    return [copy, kept];
  }

  return stripShape(shape, valid)[0];
}
