import { scalarFromText } from "../http/scalar-text.js";
import { isRecord, readKey, writeKey } from "../model/records.js";
import type { ObjectShape, Shape } from "../model/shape.js";
import { planOf } from "../validate/plan.js";
import { fits, type Walk } from "../validate/walk.js";

export type Params = Readonly<Record<string, string | number | boolean | undefined>>;

/** An object of a mock, with the shape that it was made from. */
interface Holder {
  shape: ObjectShape;
  record: Record<string, unknown>;
  isInArray: boolean;
}

/**
 * Writes each parameter into the fields of its name at the shallowest depth that has one, where it is valid.
 * Only objects count as depth. An `id` names one thing, so it is never put into the items of an array.
 */
export function placeParams(shape: Shape, value: unknown, params: Params): void {
  const pending = new Map(Object.entries(params).filter(([, param]) => param !== undefined));
  const walk: Walk = { rejectsUnknownKeys: true, path: [] };
  let level: Holder[] = [];

  function collect(current: Shape, item: unknown, isInArray: boolean): void {
    if (typeof item !== "object" || !item) return;
    const candidates = planOf(current).members.filter(({ kind }) => kind === (isRecord(item) ? "object" : "array"));
    const member = planOf(current).isAmbiguous ? candidates.find((one) => fits(walk, one, item)) : candidates[0];
    if (member?.kind === "array") for (const inner of Object.values(item)) collect(member.item, inner, true);
    else if (member?.kind === "object" && isRecord(item)) level.push({ shape: member, record: item, isInArray });
  }

  collect(shape, value, false);
  while (level.length && pending.size) {
    const holders = level;
    for (const [name, param] of pending) {
      for (const holder of holders) {
        const field = holder.shape.fields.get(name);
        if (!field || (name === "id" && holder.isInArray)) continue;
        pending.delete(name);
        const converted = scalarFromText(field.shape, `${param}`);
        if (converted !== undefined) writeKey(holder.record, name, converted);
      }
    }
    level = [];
    for (const { shape: object, record, isInArray } of pending.size ? holders : []) {
      for (const field of object.fields.values()) collect(field.shape, readKey(record, field.key), isInArray);
    }
  }
}
