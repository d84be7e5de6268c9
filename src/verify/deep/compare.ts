// Whether two showings of a value are the same, allowing for what a database does to it.

import { isRecord, readKey } from "../../model/records.js";
import type { Path } from "../../model/shape.js";

const INSTANT = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const DECIMAL = /^-?\d+(\.\d+)?$/;

export function isEmpty(value: unknown): boolean {
  return (
    value === undefined || value === null || value === "" || (typeof value === "object" && !Object.keys(value).length)
  );
}

/** A column may keep two decimals, or single precision. */
function areClose(one: number, other: number): boolean {
  return Math.abs(one - other) <= Math.max(0.0051, Number.isInteger(one) ? 0 : Math.abs(one) * 1e-6);
}

function areSameText(one: string, other: string): boolean {
  if (INSTANT.test(one) && INSTANT.test(other)) return !(Math.abs(Date.parse(one) - Date.parse(other)) > 1000);
  if (DECIMAL.test(one) && DECIMAL.test(other)) return areClose(Number(one), Number(other));
  const plain = (text: string): string => text.trim().normalize().toLowerCase();
  return plain(one) === plain(other);
}

/** Lists may come in any order, and either object may have keys that the other lacks. */
export function areSame(one: unknown, other: unknown): boolean {
  if (isEmpty(one) || isEmpty(other)) return isEmpty(one) && isEmpty(other);
  if (Array.isArray(one) && Array.isArray(other)) {
    const isIn =
      (list: unknown[]) =>
      (item: unknown): boolean =>
        list.some((candidate) => areSame(item, candidate));
    return one.every(isIn(other)) && other.every(isIn(one));
  }
  if (isRecord(one) && isRecord(other))
    return Object.keys(one).every((key) => !Object.hasOwn(other, key) || areSame(one[key], other[key]));
  if (typeof one === "number" && typeof other === "number") return areClose(one, other);
  return typeof one !== "object" && typeof other !== "object" && areSameText(`${one}`, `${other}`);
}

export function valueAt(whole: unknown, path: Path): unknown {
  return path.reduce<unknown>((holder, key) => {
    if (Array.isArray(holder)) return typeof key === "number" ? holder[key] : undefined;
    return isRecord(holder) ? readKey(holder, `${key}`) : undefined;
  }, whole);
}
