import { isRecord, readKey } from "../model/records.js";

export type Json = Record<string, unknown>;

/** An object of the document, with its JSON pointer. */
export interface Located {
  value: Json;
  pointer: string;
}

export function pointerTo(base: string, ...keys: (string | number)[]): string {
  return base + keys.map((key) => `/${`${key}`.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

export function keysOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

export function valueAt(root: unknown, keys: (string | number)[]): unknown {
  let value = root;
  for (const key of keys) {
    if (typeof value !== "object" || !value || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

/** The `$ref` to a place in the same document. */
export function referenceTo(pointer: string): string {
  return `#${pointer.replaceAll("%", "%25")}`;
}

/** The object under a key, if it is one. */
export function childOf({ value, pointer }: Located, key: string): Located | undefined {
  const child = readKey(value, key);
  return isRecord(child) ? { value: child, pointer: pointerTo(pointer, key) } : undefined;
}

/** The objects in the list or the map under a key, each with its own key. */
export function entriesAt(holder: Located | undefined, key: string): [string, Located][] {
  const children = holder?.value[key];
  if (!holder || typeof children !== "object" || !children) return [];
  return Object.entries(children).flatMap(([name, value]): [string, Located][] =>
    isRecord(value) ? [[name, { value, pointer: pointerTo(holder.pointer, key, name) }]] : [],
  );
}

export function nonEmptyText(value: unknown): string | undefined {
  return typeof value === "string" && value ? value : undefined;
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Without the keys whose value is `undefined`, and nothing if that leaves none. */
export function compact(record: Json): Json | undefined {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}
