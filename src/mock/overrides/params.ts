import { scalarFromText } from "../../http/scalar-text.js";
import { createNumbering, hasDuplicates } from "../../model/duplicates.js";
import { type Container, unhandled } from "../../model/kinds.js";
import { isRecord, readKey, writeKey } from "../../model/records.js";
import type { ObjectShape, Shape } from "../../model/shape.js";
import { planOf } from "../../walker/plan.js";
import { candidatesFor, fitsExactly } from "./candidates.js";

export type Params = Readonly<Record<string, string | number | bigint | boolean | undefined>>;

interface Surroundings {
  isInArray: boolean;
  /** The arrays around it whose items have to differ. */
  uniqueArrays: unknown[][];
}

/** An object of a mock, with the shape that it was made from. */
interface Holder extends Surroundings {
  shape: ObjectShape;
  record: Record<string, unknown>;
}

/**
 * Writes each parameter into the fields of its name at the shallowest depth that has one, where it is valid.
 * Only objects count as depth. An `id` names one thing, so it is never put into the items of an array.
 */
export function placeParams(shape: Shape, value: unknown, params: Params): void {
  const pending = new Map(Object.entries(params).filter(([, param]) => param !== undefined));
  let holders: Holder[] = [];
  collectHolders(shape, value, { isInArray: false, uniqueArrays: [] }, holders);
  while (holders.length) {
    for (const [name, param] of pending) {
      const takers = holders.filter((holder) => holder.shape.fields.has(name) && !(name === "id" && holder.isInArray));
      if (takers.length) pending.delete(name);
      writeParam(takers, name, `${param}`);
    }
    if (!pending.size) return;
    holders = holdersBelow(holders);
  }
}

/** Takes the value back from the items of an array that it would leave with two alike. */
function writeParam(holders: Holder[], name: string, text: string): void {
  const before = holders.map(({ record }) => readKey(record, name));
  for (const { shape, record } of holders) {
    const field = shape.fields.get(name);
    const converted = field && scalarFromText(field.shape, text);
    if (converted !== undefined) writeKey(record, name, converted);
  }
  const uniqueArrays = new Set(holders.flatMap((holder) => holder.uniqueArrays));
  if ([...uniqueArrays].every((items) => !hasDuplicates(items, createNumbering()))) return;
  for (const [index, holder] of holders.entries()) {
    if (!holder.uniqueArrays.length) continue;
    if (before[index] === undefined) delete holder.record[name];
    else writeKey(holder.record, name, before[index]);
  }
}

function holdersBelow(holders: Holder[]): Holder[] {
  const found: Holder[] = [];
  for (const { shape, record, ...around } of holders) {
    for (const field of shape.fields.values()) collectHolders(field.shape, readKey(record, field.key), around, found);
  }
  return found;
}

/** Adds the outermost objects of a value to `found`: itself, or those among its items. */
function collectHolders(shape: Shape, value: unknown, around: Surroundings, found: Holder[]): void {
  if (typeof value !== "object" || value === null) return;
  const member = containerOf(shape, value);
  if (!member) return;
  switch (member.kind) {
    case "array": {
      const items = Object.values(value);
      const uniqueArrays = member.unique ? [...around.uniqueArrays, items] : around.uniqueArrays;
      for (const item of items) collectHolders(member.item, item, { isInArray: true, uniqueArrays }, found);
      break;
    }
    case "tuple": {
      const items = Object.values(value);
      for (const [index, item] of member.items.entries())
        collectHolders(item, items[index], { ...around, isInArray: true }, found);
      break;
    }
    case "object":
      if (isRecord(value)) found.push({ shape: member, record: value, ...around });
      break;
    default:
      unhandled(member);
  }
}

function containerOf(shape: Shape, value: object): Container | undefined {
  const candidates = candidatesFor(shape, value);
  if (!planOf(shape).isAmbiguous) return candidates[0];
  return candidates.find((candidate) => fitsExactly(candidate, value));
}
