// From the text of a path, query, header, cookie or form to values. Nothing here refuses: what doesn't convert is
// passed on as it came, and the validator reports it.
//
// A reading is exact or lenient. The lenient one takes `on` or `1` for a boolean, `07` or `.5` for a number, and a blank
// that doesn't fit for absent. It is tried only once every member of a union has failed the exact one, so it takes no
// text from any of them.

import { formats } from "../formats/table.js";
import { isList, itemShapeAt, type ListShape } from "../model/kinds.js";
import { writeKey } from "../model/records.js";
import { isSetCookie } from "../model/route.js";
import { admits, alternativesOf, type ConcreteShape, type ObjectShape, type Shape } from "../model/shape.js";
import { fits } from "../walker/walk.js";
import { splitHeaderList } from "./header-list.js";
import { convertText } from "./scalar-text.js";

type MemberReader = (member: ConcreteShape, isLenient: boolean) => unknown;

/** Says whether a value fits one member of a shape. */
export type Judge = (member: ConcreteShape, value: unknown) => boolean;

export const fitsAlone: Judge = (member, value) => fits({ path: [] }, member, value);

/** The reading under the first member that it fits, else under the first member that gives one. */
export function readUnion(shape: Shape, read: MemberReader, mayBeLenient = true, judge: Judge = fitsAlone): unknown {
  const members = alternativesOf(shape);
  for (let isLenient = false; ; isLenient = true) {
    let first: unknown;
    for (const member of members) {
      const value = member.kind === "null" ? undefined : read(member, isLenient);
      if (value !== undefined && judge(member, value)) return value;
      first ??= value;
    }
    if (first === undefined || isLenient || !mayBeLenient) return first;
  }
}

/** A form sends an input that was left empty as a blank, which is no email, say. */
export function isUnfitBlank(shape: Shape, value: unknown): boolean {
  return value === "" && !fits({ path: [] }, shape, value);
}

/** An item is never read as an array itself, which in a shape that recurs would have no end. */
export function readItem(shape: Shape, item: unknown, isLenient: boolean): unknown {
  const value = readUnion(shape, (member, leniently) => readMember(member, [item], [], leniently), isLenient);
  return value ?? (item || undefined);
}

/** Items keep their positions: a blank that doesn't fit is `null` if it can be, and otherwise stays to be reported. */
export function readList(
  list: ListShape,
  items: unknown[],
  isLenient: boolean,
  read: (shape: Shape, index: number) => unknown,
): unknown[] | undefined {
  const values: unknown[] = [];
  for (const [index, item] of items.entries()) {
    const shape = itemShapeAt(list, index);
    const found = shape ? read(shape, index) : item;
    const value = found === undefined ? "" : found;
    if (!shape || !isUnfitBlank(shape, value)) values.push(value);
    else if (list.kind === "array" && items.length === 1) return isLenient || found === undefined ? undefined : [value];
    else if (admits(shape, "null")) values.push(null);
    // A form may offer more file inputs than are used.
    else if (list.kind === "tuple" || !admits(shape, "file")) values.push(value);
  }
  return values.length ? values : undefined;
}

/** Reads what was sent under one key as a scalar, or as an array whose items are `items`. */
export function readMember(
  member: ConcreteShape,
  sent: unknown[],
  items: unknown[] = sent,
  isLenient = false,
): unknown {
  if (isList(member)) return readList(member, items, isLenient, (shape, at) => readItem(shape, items[at], isLenient));
  const [text] = sent;
  if (sent.length > 1) return sent;
  if (typeof text !== "string") return text;
  return text || takesEmptyText(member) ? convertText(member, text, isLenient) : undefined;
}

/** Whether a blank is a value of this shape, and not an input that was left empty. */
function takesEmptyText(shape: ConcreteShape): boolean {
  switch (shape.kind) {
    case "unknown":
      return true;
    case "enum":
      return shape.values.includes("");
    case "string":
      return !shape.format || formats[shape.format].type === "string";
    case "number":
    case "bigint":
    case "boolean":
    case "null":
    case "absent":
    case "file":
    case "array":
    case "tuple":
    case "object":
      return false;
  }
}

/** The value of one key, or `undefined` to leave it unset. */
export function readField(
  shape: Shape,
  optional: boolean,
  read: MemberReader,
  mayBeLenient = true,
  judge?: Judge,
): unknown {
  const value = readUnion(shape, read, mayBeLenient, judge);
  const isAbsent = value === undefined || (mayBeLenient && isUnfitBlank(shape, value));
  if (!isAbsent) return value;
  return optional ? undefined : whenAbsent(shape, value);
}

/** Reads each declared field, and each of `keys` that a `[string]` entry covers. `read` gives `undefined` for absent. */
export function readObject(
  { fields, rest }: ObjectShape,
  keys: Iterable<string>,
  read: (member: ConcreteShape, key: string, isLenient: boolean) => unknown,
): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  const put = (key: string, shape: Shape, optional: boolean): void => {
    const value = readField(shape, optional, (member, isLenient) => read(member, key, isLenient));
    if (value !== undefined) writeKey(result, key, value);
  };
  for (const { key, shape, optional } of fields.values()) put(key, shape, optional);
  if (rest) for (const key of keys) if (!fields.has(key)) put(key, rest, true);
  return result;
}

/**
 * `null` and `[]` send nothing, so that is what a required field with no text was. Any other field keeps its blank, so
 * that its issue says what it should hold.
 */
function whenAbsent(shape: Shape, blank: unknown): unknown {
  if (admits(shape, "null")) return null;
  return admits(shape, "array") ? [] : blank;
}

export interface HeaderSource {
  get: (name: string) => string | null;
  keys: () => Iterable<string>;
  /** React Native's `Headers` lacks it. */
  getSetCookie?: () => string[];
}

export function readHeaders(shape: ObjectShape, headers: HeaderSource): Record<string, unknown> {
  const declared = shape.rest ? [...shape.fields.keys()].map((name) => name.toLowerCase()) : [];
  const others = shape.rest ? [...headers.keys()].filter((name) => !declared.includes(name)) : [];
  return readObject(shape, others, (member, name, isLenient) => {
    const text = headers.get(name);
    if (text === null) return undefined;
    const items = isSetCookie(name) ? (headers.getSetCookie?.() ?? [text]) : splitHeaderList(text);
    return readMember(member, [text], text ? items : [], isLenient);
  });
}
