// From the pairs of a query or a form to values, by the shape and its styles.

import { type Memo, resultsFor } from "../../model/choice.js";
import { admitsContainer, admitsList, isList, itemShapeAt, type ListShape } from "../../model/kinds.js";
import { holdsFile } from "../../model/media.js";
import { remember, writeKey } from "../../model/records.js";
import {
  admits,
  alternativesOf,
  type ConcreteShape,
  type Field,
  type ObjectShape,
  type Shape,
  type Style,
} from "../../model/shape.js";
import { styleOf } from "../../model/style.js";
import { jsonIn, NOT_JSON } from "../json.js";
import { membersUnder } from "../places.js";
import { readJson } from "../read-json.js";
import { isUnfitBlank, type Judge, readField, readItem, readList, readMember, readUnion } from "../read-text.js";
import { mayBeList, placeOf, placeUnder, type StyledPlace } from "../styles.js";
import { isDeep } from "../write-body.js";
import { SEPARATORS } from "../write-pairs.js";
import { type BlankOptions, settleBlank, settleBlankItem } from "./blanks.js";
import { holdsBareObjects, type Pair } from "./brackets.js";
import { checkboxState } from "./checkbox.js";
import { createJudge } from "./judge.js";
import {
  BETWEEN_KEYS,
  barePartOf,
  childIn,
  childrenOf,
  emptySent,
  groupsOf,
  indexedChildrenOf,
  isBlank,
  isIndex,
  pathOf,
  type Sent,
} from "./sent.js";
import { topKeysOf } from "./top-keys.js";

export interface FormOptions extends BlankOptions {
  /** Default: "body". */
  part?: "query" | "body";
  /** For the fields that have none of their own. */
  style: Style;
  /** A multipart form takes JSON text for its deeper fields, whatever their style. */
  isMultipart?: boolean;
  /** Where the pairs stand, if they are a part of something larger. */
  place?: StyledPlace;
  /** Whether every object is given the keys that it lacks, as a closed one is. */
  keepsUnknownKeys?: boolean;
}

/** The state of reading one query or form. */
interface FormReading {
  whole: Shape;
  isMultipart: boolean;
  options: FormOptions;
  judge: Judge;
  known?: [exact: Memo<unknown>, lenient: Memo<unknown>];
  /** The objects that are being made from no text, which in a shape that recurs would have no end. */
  unsent: ObjectShape[];
}

/** What was sent at one place, and how it is meant. */
interface SentSlot {
  sent: Sent;
  shape: Shape;
  place: StyledPlace;
}

const ANY_OBJECT: ObjectShape = { kind: "object", fields: /* @__PURE__ */ new Map(), rest: { kind: "unknown" } };
const ANY_ITEM: Shape = { kind: "unknown" };
const ANY_LIST: ListShape = { kind: "array", item: ANY_ITEM };

const mayNest = (shape: Shape): boolean => admitsContainer(shape) || admits(shape, "unknown");

function onlyTextOf({ values }: Sent): string | undefined {
  return values.length === 1 && typeof values[0] === "string" ? values[0] : undefined;
}

/** Whether the text of a multipart field is JSON for this member of its shape. */
function isJsonPart(member: ConcreteShape, shape: Shape, text: string): boolean {
  if (!/^\s*[[{]/.test(text)) return false;
  const members = alternativesOf(shape);
  // If any member of the union is deep, senders write all of its lists as JSON.
  const isWrittenAsJson = member.kind === "object" || (isList(member) && members.some(isDeep));
  // Text that merely starts like JSON may be a string member's.
  return isWrittenAsJson && (!admits(shape, "string") || jsonIn(text) !== NOT_JSON);
}

/** The value of a place in the style `json`. Text that is no JSON of its shape, such as a bare word, is left to be text. */
function readAsJson(reading: FormReading, { sent, shape, place }: SentSlot): unknown {
  const text = place.style === "json" && !sent.inner.length && onlyTextOf(sent);
  if (!text) return undefined;
  const mustBeJson = /^\s*[[{]/.test(text) && admitsContainer(shape) && !admits(shape, "string");
  const parsed = jsonIn(text);
  if (!mustBeJson && (parsed === NOT_JSON || parsed === undefined)) return undefined;
  const value = readJson(text, shape, pathOf(sent), reading.whole);
  // The quotes of a string that doesn't fit must not become a part of one that does.
  const isMeant = mustBeJson || typeof value === "string";
  return isMeant || alternativesOf(shape).some((member) => reading.judge(member, value)) ? value : undefined;
}

/** The values of the name itself, as the items of a list. */
function ownItemsOf({ sent, place }: SentSlot): Pair[1][] {
  const separator = SEPARATORS[place.style];
  if (!separator) return sent.values;
  return sent.values.flatMap((value): Pair[1][] => (typeof value === "string" ? value.split(separator) : [value]));
}

/** Rails starts the values of `ids[]` with a blank, so that a select with nothing chosen is sent too. */
function withoutLeadingBlank(list: ConcreteShape, values: Pair[1][]): Pair[1][] {
  const isMarker = list.kind === "array" && isUnfitBlank(list.item, values[0]) && !admits(list.item, "null");
  return isMarker ? values.slice(1) : values;
}

function readOwnValues(member: ConcreteShape, slot: SentSlot, isLenient: boolean): unknown {
  const isChecked = isLenient ? checkboxState(member, slot.sent.values) : undefined;
  if (isChecked !== undefined) return isChecked;
  if (member.kind === "file") return readMember(member, slot.sent.values.filter(Boolean));
  const items = ownItemsOf(slot);
  if (isLenient && isList(member) && `${slot.sent.key}`.endsWith("[]"))
    return readMember(member, withoutLeadingBlank(member, items), undefined, true);
  const isSeparated = items.length > slot.sent.values.length && mayBeList(alternativesOf(slot.shape));
  return readMember(member, isSeparated ? items : slot.sent.values, items, isLenient);
}

/** A blank beside longer names is a hidden input that stands in for them when they send nothing. */
const hasOwnValue = ({ values }: Sent): boolean => values.some(Boolean);

/** Whether `key[field]` names items of this list. Beside other items, it has to be a field that they may have. */
function hasBareItems(list: ListShape, sent: Sent, hasOthers: boolean): boolean {
  if (list.kind !== "array" || !holdsBareObjects(list)) return false;
  const isField = (key: string): boolean => !isIndex(key) && membersUnder(alternativesOf(list.item), key).length > 0;
  return !hasOthers || [...childrenOf(sent).keys()].some(isField);
}

function readNestedList(reading: FormReading, member: ListShape, slot: SentSlot, isLenient: boolean): unknown {
  const { sent, place } = slot;
  const items: unknown[] = hasOwnValue(sent) ? [...ownItemsOf(slot)] : [];
  const nested = new Map<number, SentSlot>();
  let isTooDeep = false;
  function addItem(child: Sent): void {
    const shape = itemShapeAt(member, items.length) ?? ANY_ITEM;
    const item = { sent: child, shape, place: placeUnder(place, items.length) };
    const isJson = item.place.style === "json" && child.values.length === 1;
    const isCheckbox = alternativesOf(shape).some((each) => checkboxState(each, child.values) !== undefined);
    if (child.inner.length || isJson || isCheckbox || alternativesOf(shape).every(isList)) {
      isTooDeep ||= child.inner.length > 0 && !mayNest(shape);
      nested.set(items.length, item);
      items.push("");
    } else for (const value of child.values) items.push(value);
  }
  indexedChildrenOf(sent).forEach(addItem);
  const unindexed = childrenOf(sent).get("");
  const appended = unindexed?.values ?? [];
  for (const value of isLenient && !items.length ? withoutLeadingBlank(member, appended) : appended) items.push(value);
  if (unindexed) groupsOf(unindexed).forEach(addItem);
  if (hasBareItems(member, sent, items.length > 0)) groupsOf(barePartOf(sent)).forEach(addItem);
  // The validator reports this as an object where a list should be.
  if (isTooDeep) return {};
  return readList(member, items, isLenient, (shape, index) => {
    const item = nested.get(index);
    if (!item) return readItem(shape, items[index], isLenient);
    const json = readAsJson(reading, item);
    if (json !== undefined) return json;
    const read = (each: ConcreteShape, leniently: boolean): unknown => readSentAs(reading, each, item, leniently);
    const value = readUnion(shape, read, isLenient, reading.judge) ?? "";
    return isBlank(item.sent) ? settleBlankItem(shape, value, isLenient, reading.judge) : value;
  });
}

/** The keys that an object sees. Where no more can follow a key, or the contract spells it so, `][` is a part of it. */
function keysFor({ fields, rest }: ObjectShape, sent: Sent): Map<string, Sent> {
  const children = childrenOf(sent);
  const spelt = [...fields.keys()].filter((key) => key.includes(BETWEEN_KEYS));
  if (!rest && !spelt.length) return children;
  const keys = new Map<string, Sent>();
  for (const [key, child] of children) {
    const shape = fields.get(key)?.shape ?? rest;
    const isLast = (rest && shape && !mayNest(shape)) || spelt.some((own) => own.startsWith(key + BETWEEN_KEYS));
    if (!isLast) keys.set(key, child);
    else {
      for (const value of child.values) childIn(keys, key, sent).values.push(value);
      for (const [name, value] of child.inner) childIn(keys, key + BETWEEN_KEYS + name, sent).values.push(value);
    }
  }
  return keys;
}

function once(
  reading: FormReading,
  member: ConcreteShape,
  sent: Sent,
  isLenient: boolean,
  read: () => unknown,
): unknown {
  reading.known ??= [new Map(), new Map()];
  const values = resultsFor(reading.known[isLenient ? 1 : 0], member);
  return values.has(sent) ? values.get(sent) : remember(values, sent, read());
}

/** Reads a place as one member of its shape. */
function readSentAs(reading: FormReading, member: ConcreteShape, slot: SentSlot, isLenient: boolean): unknown {
  const { sent, shape, place } = slot;
  if (!sent.inner.length) return readOwnValues(member, slot, isLenient);
  const keys = [...childrenOf(sent).keys()];
  const isListed = keys.every(isIndex);
  const anything = isListed ? ANY_LIST : ANY_OBJECT;
  const holder = member.kind === "unknown" ? anything : member;
  const isForObject = !isListed && admits(shape, "object");
  if (isForObject && holder.kind !== "object") return undefined;
  if (isList(holder))
    return once(reading, holder, sent, isLenient, () => readNestedList(reading, holder, slot, isLenient));
  // A scalar that is sent as a list gets the list, for the validator to report.
  if (holder.kind !== "object")
    return isListed ? sent.inner.map(([, value]) => value) : readOwnValues(member, slot, isLenient);
  const readsIndexes = keys.some((key) => holder.fields.has(key) || (key && holder.rest));
  if (isListed && !readsIndexes && admitsList(shape)) return undefined;
  const fields = once(reading, holder, sent, isLenient, () =>
    readFields(reading, holder, keysFor(holder, sent), { sent, shape: holder, place }, isLenient),
  );
  // Like a scalar that is repeated, a name that has both a value and fields gets a list of them all.
  return hasOwnValue(sent) ? [...sent.values, fields] : fields;
}

/** An object whose fields are all absent sends nothing, so that is what a required one with no text was. */
function readUnsent(reading: FormReading, object: ObjectShape, slot: SentSlot): unknown {
  const isJson = isDeep(object) && !styleOf(slot.shape) && !holdsFile(object);
  const isPart = reading.isMultipart && slot.sent.depth === 1 && isJson;
  if (isPart || admits(slot.shape, "null") || reading.unsent.includes(object)) return undefined;
  reading.unsent.push(object);
  const value = readFields(reading, object, new Map(), slot, false);
  reading.unsent.pop();
  return value;
}

function readSlot(reading: FormReading, slot: SentSlot, field: Field | undefined, mayBeLenient: boolean): unknown {
  const json = readAsJson(reading, slot);
  if (json !== undefined) return json;
  const { sent, shape } = slot;
  const optional = field?.optional ?? true;
  const isUnsent = !sent.values.length && !sent.inner.length;
  if (isUnsent && optional) return undefined;
  const part = reading.isMultipart && sent.depth === 1 && !sent.inner.length && onlyTextOf(sent);
  const read = (member: ConcreteShape, isLenient: boolean): unknown => {
    if (part && isJsonPart(member, shape, part)) return readJson(part, shape, pathOf(sent), reading.whole);
    if (isUnsent && member.kind === "object") return readUnsent(reading, member, slot);
    return readSentAs(reading, member, slot, isLenient);
  };
  const value = readField(shape, optional, read, mayBeLenient, reading.judge);
  if (!isBlank(sent)) return value;
  const blank = { shape, optional, hasDefault: !!field?.default, value, isLenient: mayBeLenient };
  return settleBlank(blank, reading.options, reading.judge);
}

function readFields(
  reading: FormReading,
  { fields, rest, closed }: ObjectShape,
  keys: Map<string, Sent>,
  holder: SentSlot,
  mayBeLenient: boolean,
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  function put(key: string, shape: Shape, field?: Field): void {
    const slot = { sent: keys.get(key) ?? emptySent(key, holder.sent), shape, place: placeUnder(holder.place, key) };
    const value = readSlot(reading, slot, field, mayBeLenient);
    if (value !== undefined) writeKey(values, key, value);
  }
  for (const field of fields.values()) put(field.key, field.shape, field);
  for (const [key, sent] of rest || closed || reading.options.keepsUnknownKeys ? keys : []) {
    if (fields.has(key)) continue;
    if (rest) put(key, rest);
    // A closed object is given the other keys too, for the validator to refuse.
    else writeKey<unknown>(values, key, sent.values[0] ?? "");
  }
  return values;
}

/** Reads a query or a form, converted but not yet validated. */
export function readForm(shape: Shape, pairs: Pair[], options: FormOptions): unknown {
  const { part = "body", style, isMultipart = false } = options;
  const reading: FormReading = { whole: shape, isMultipart, options, judge: createJudge(), unsent: [] };
  const root = { sent: emptySent(part), shape, place: options.place ?? placeOf(shape, style) };
  const read = (member: ConcreteShape, isLenient: boolean): unknown =>
    member.kind === "object"
      ? readFields(reading, member, topKeysOf(member, pairs, root.sent), root, isLenient)
      : undefined;
  return shape.kind === "object" ? read(shape, true) : readUnion(shape, read, true, reading.judge);
}
