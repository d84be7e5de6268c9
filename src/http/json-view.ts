// A value as `JSON.stringify` sees it. No error here quotes a value: it may be a secret.

import { holdsBigint } from "../model/graph.js";
import { isBlob, writeKey } from "../model/records.js";
import { alternativesOf, type ConcreteShape, type Path, type Shape } from "../model/shape.js";
import { hasKind, membersUnder } from "./places.js";

/** A value that JSON would lose without a word, or cannot write. */
export class UnsendableError extends TypeError {
  /** Its place in the value that was given. */
  readonly path: Path = [];
}

/** How to send the classes whose contents are not in their keys, even if they have some keys. */
const FIXES: Record<string, string> = {
  Map: "use Object.fromEntries(map)",
  Set: "use [...set]",
  Error: "send its message",
  RegExp: "send its source",
  Promise: "await it",
  Blob: "declare a file, or send its text",
};

/** The built-in class of a value, such as "Date" or "Map". Unlike `instanceof`, it holds across realms. */
export function builtInTypeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** "a Date", "an Invoice". */
export function describeClass(value: object): string {
  const name = Object.getPrototypeOf(value)?.constructor?.name || builtInTypeOf(value);
  return `${/^[AEIO]/i.test(name) ? "an" : "a"} ${name}`;
}

function unsendable(what: string, fix: string): never {
  throw new UnsendableError(`JSON cannot hold ${what}: ${fix}`);
}

/** What `toJSON` gives, or what is in a box such as `new String()`. An invalid `Date` stays, where JSON has `null`. */
export function unwrapped(value: unknown, key: string | number = ""): unknown {
  if (value === null || (typeof value !== "object" && typeof value !== "bigint" && typeof value !== "function"))
    return value;
  // An object, a bigint or a function may have a `toJSON`.
  const { toJSON } = value as { toJSON?: unknown };
  const seen: unknown = typeof toJSON === "function" ? toJSON.call(value, `${key}`) : value;
  if (seen === null) return builtInTypeOf(value) === "Date" ? value : null;
  if (typeof seen !== "object" || isOrdinary(seen)) return seen;
  return /^(String|Number|Boolean|BigInt)$/.test(builtInTypeOf(seen)) ? seen.valueOf() : seen;
}

/** The quick test that most data passes. */
function isOrdinary(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

function instanceTagOf(value: object): string {
  // An ORM's query is no Promise, but is awaited like one.
  if ("then" in value && typeof value.then === "function") return "Promise";
  return isBlob(value) ? "Blob" : builtInTypeOf(value);
}

function checkInstance(value: object): void {
  const tag = instanceTagOf(value);
  if (tag === "Object") return;
  if (tag === "Date" && Number.isNaN(value.valueOf())) unsendable("an invalid Date", "send a valid one, or null");
  const fix = FIXES[tag];
  if (fix || !Object.keys(value).length) unsendable(describeClass(value), fix ?? "turn it into plain data");
}

/**
 * One level of the view: a scalar, `undefined` for what JSON leaves out, or an array or object whose members are yet
 * to be viewed. `key` is a number for an array's item. Throws an `UnsendableError`.
 */
export function viewOf(value: unknown, key: string | number = ""): unknown {
  return checkSeen(unwrapped(value, key), key);
}

function checkSeen(seen: unknown, key: string | number): unknown {
  if (typeof seen === "object") {
    if (seen && !isOrdinary(seen)) checkInstance(seen);
    return seen;
  }
  if (typeof seen === "string" || typeof seen === "boolean") return seen;
  if (typeof seen === "number") return Number.isFinite(seen) ? seen : unsendable(`${seen}`, "send a finite number");
  if (typeof seen === "bigint") unsendable("a BigInt", "send it as a string or a number");
  const isItem = typeof key === "number";
  if (seen === undefined) return isItem ? null : undefined;
  // A function or a symbol under a key is no data, and JSON leaves it out.
  return key === "" || isItem ? unsendable(`a ${typeof seen}`, "send plain data") : undefined;
}

/** `viewOf`, but a `bigint` stays as it is, for `settleBigints` to judge. */
export function exactViewOf(value: unknown, key: string | number = ""): unknown {
  if (typeof value === "bigint") return value;
  const seen = unwrapped(value, key);
  return typeof seen === "bigint" ? seen : checkSeen(seen, key);
}

/** Gives each `bigint` that has no place in these shapes the ordinary view. It changes `copy`, which is plain data. */
export function settleBigints(members: ConcreteShape[], copy: unknown, ownKey: string | number = ""): unknown {
  if (typeof copy === "bigint") return hasKind(members, "bigint") ? copy : copyOfView(viewOf(copy, ownKey));
  if (typeof copy !== "object" || !copy) return copy;
  for (const key of Array.isArray(copy) ? copy.keys() : Object.keys(copy)) {
    const item: unknown = Reflect.get(copy, key);
    if (typeof item !== "object" && typeof item !== "bigint") continue;
    try {
      Reflect.set(copy, key, settleBigints(membersUnder(members, key), item, key));
    } catch (error) {
      if (error instanceof UnsendableError) error.path.unshift(key);
      throw error;
    }
  }
  return copy;
}

/** A plain copy of what `viewOf` gave, viewed at every depth. `holders` are the arrays and objects around it. */
export function copyOfView(seen: unknown, see: typeof viewOf = viewOf, holders: object[] = []): unknown {
  if (typeof seen !== "object" || !seen || isRawJson(seen)) return seen;
  if (holders.includes(seen)) unsendable("a cycle", "leave out the reference back");
  holders.push(seen);
  let key: string | number = 0;
  try {
    if (Array.isArray(seen)) {
      const items: unknown[] = [];
      for (; key < seen.length; key++) items.push(copyOfView(see(seen[key], key), see, holders));
      return items;
    }
    const copy: Record<string, unknown> = {};
    for (key of Object.keys(seen)) writeKey(copy, key, copyOfView(see(Reflect.get(seen, key), key), see, holders));
    return copy;
  } catch (error) {
    if (error instanceof UnsendableError) error.path.unshift(key);
    throw error;
  } finally {
    holders.pop();
  }
}

function isRawJson(value: object): boolean {
  // Newer than the standard library that the project compiles with.
  return !!(JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON?.(value);
}

/** A value cannot travel in the place that it was given for. To users it is a `TypeError`. */
export class CannotSendError extends TypeError {}

export function refuse(name: string, reason: string): never {
  throw new CannotSendError(`Cannot send '${name}': ${reason}`);
}

/** The whole view of a value, as plain data. `name` is its place, for the error. A `bigint` passes where `shape` has one. */
export function jsonOf(name: string, value: unknown, shape?: Shape): unknown {
  try {
    if (!shape || !holdsBigint(shape)) return copyOfView(viewOf(value));
    return settleBigints(alternativesOf(shape), copyOfView(exactViewOf(value), exactViewOf));
  } catch (error) {
    if (error instanceof UnsendableError) refuse([name, ...error.path].join("."), error.message);
    throw error;
  }
}
