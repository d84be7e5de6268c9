// From what a form library, `FormData` or a framework's query holds to values. Its text goes to the readers of HTTP;
// this file only finds that text among values that are already converted or nested.

import { formats } from "../../formats/table.js";
import { type Memo, resultsFor } from "../../model/choice.js";
import { isList, type ListShape } from "../../model/kinds.js";
import { isBlob, isPlain, remember, writeKey } from "../../model/records.js";
import {
  admits,
  alternativesOf,
  type ConcreteShape,
  type Field,
  type ObjectShape,
  type Shape,
} from "../../model/shape.js";
import { mismatch } from "../../walker/message.js";
import { builtInTypeOf } from "../json-view.js";
import { refuseProto } from "../read-json.js";
import { type Judge, readField, readHeaders, readItem, readList, readMember } from "../read-text.js";
import { placeOf, placeUnder, type StyledPlace } from "../styles.js";
import { unreadable } from "../unreadable.js";
import { MAX_NAME_DEPTH, SEPARATORS } from "../write-pairs.js";
import { isGroup, settleBlank, settleBlankItem } from "./blanks.js";
import { fieldOfName, type Pair } from "./brackets.js";
import { checkboxState } from "./checkbox.js";
import { dayOf } from "./day.js";
import { FULLNESS, fullnessOf, isDate, isEmpty, isFileList, isLeftEmpty } from "./inputs.js";
import { createJudge } from "./judge.js";
import { type FormOptions, readForm } from "./read-form.js";

interface GivenReading {
  whole: Shape;
  options: FormOptions;
  judge: Judge;
  known: Memo<unknown>;
  fullness: Map<object, number>;
}

/** Where a value stands. */
interface GivenPosition {
  place: StyledPlace;
  depth: number;
}

const isTextOrFile = (value: unknown): value is Pair[1] => typeof value === "string" || isBlob(value);

function holdsPairs(value: unknown): value is Iterable<Pair> {
  if (typeof value !== "object" || !value) return false;
  return Symbol.iterator in value && "get" in value && "append" in value;
}

function checkGivenDepth(depth: number): void {
  if (depth > MAX_NAME_DEPTH)
    unreadable(["body"], mismatch(`at most ${MAX_NAME_DEPTH} levels`, "more, or a cycle"), "too_deep");
}

function under({ place, depth }: GivenPosition, key: string | number): GivenPosition {
  return { place: placeUnder(place, key), depth: depth + 1 };
}

/** Whether a value is an input that was left empty, or a group of them. `value` is what it was read as. */
function isBlankInput(
  reading: GivenReading,
  shape: Shape,
  given: unknown,
  value: unknown,
  { depth }: GivenPosition,
): boolean {
  if (!isGroup(given)) return given === "" || (given !== undefined && isEmpty(shape, given));
  const fullness = fullnessOf(given, depth, reading.fullness);
  if (fullness === FULLNESS.blank) return true;
  // In a group that fits, `false`, `null` and `[]` may be answers, or values that are already converted.
  const isUntouched = fullness !== FULLNESS.entered && Object.keys(given).length > 0;
  return isUntouched && !alternativesOf(shape).some((member) => reading.judge(member, value));
}

function readItems(reading: GivenReading, list: ListShape, given: unknown[], position: GivenPosition): unknown[] {
  const separator = SEPARATORS[position.place.style];
  // An unchecked box is no item, as it is none in `FormData`.
  const isUnchecked = (item: unknown): boolean =>
    item === false && list.kind === "array" && isEmpty(list.item, item) && !admits(list.item, "null");
  const items = Array.from(given).flatMap((item) => {
    if (isUnchecked(item)) return [];
    return separator && typeof item === "string" ? item.split(separator) : [item];
  });
  const read = (shape: Shape, index: number): unknown => {
    const item = items[index];
    if (typeof item === "string") return readItem(shape, item, true);
    const at = under(position, index);
    const value = readValue(reading, shape, item, list.kind === "array", at);
    const isBlankGroup = value !== undefined && isBlankInput(reading, shape, item, value, at);
    return isBlankGroup ? settleBlankItem(shape, value, true, reading.judge) : value;
  };
  return readList(list, items, true, read) ?? [];
}

/** Undoes what a parser made of a name that it could read only in part, such as `a.b[c]` or `ids[]`. */
function addPairs(pairs: Pair[], name: string, given: unknown, depth: number): void {
  checkGivenDepth(depth);
  if (isTextOrFile(given)) pairs.push([name, given]);
  else if (isFileList(given) || (Array.isArray(given) && given.every(isTextOrFile)))
    for (const item of Array.from<unknown>(given)) addPairs(pairs, name, item, depth);
  else if (isGroup(given))
    for (const [key, inner] of Object.entries(given)) addPairs(pairs, `${name}[${key}]`, inner, depth + 1);
  else if (given === null || isLeftEmpty(given)) pairs.push([name, ""]);
  else pairs.push([name, isDate(given) ? given.toISOString() : `${given}`]);
}

/** Reads what a key holds, if that is not text. */
function readOther(
  reading: GivenReading,
  shape: Shape,
  field: Field | undefined,
  given: unknown,
  at: GivenPosition,
): unknown {
  const optional = field?.optional ?? true;
  const value = isEmpty(shape, given) ? undefined : readValue(reading, shape, given, optional, at);
  if (!isBlankInput(reading, shape, given, value, at)) return value;
  const blank = { shape, optional, hasDefault: !!field?.default, value, isLenient: true };
  return settleBlank(blank, reading.options, reading.judge);
}

function readRecord(
  reading: GivenReading,
  object: ObjectShape,
  given: Record<string, unknown>,
  position: GivenPosition,
): unknown {
  const pairs: Pair[] = [];
  const others: [string, unknown][] = [];
  // Express leaves a name such as `ids[]` or `at.x` as it was sent. All that such a field was given is read as pairs.
  const longNames = Object.keys(given).filter((key) => !object.fields.has(key));
  const named = new Set(longNames.map((name) => fieldOfName(object, name)));
  for (const [key, value] of Object.entries(given)) {
    if (key === "__proto__") refuseProto(reading.whole, ["body"]);
    const field = fieldOfName(object, key);
    const isTextList = key.endsWith("]") && Array.isArray(value) && value.every(isTextOrFile);
    if (isTextOrFile(value) || isTextList || (field && value !== undefined && named.has(field)))
      addPairs(pairs, key, value, position.depth);
    else others.push([key, value]);
  }
  // An object shape is always read as a record.
  const values = readForm(object, pairs, { ...reading.options, place: position.place }) as Record<string, unknown>;
  for (const [key, value] of others) {
    const field = object.fields.get(key);
    const shape = field?.shape ?? object.rest;
    if (shape) {
      const read = readOther(reading, shape, field, value, under(position, key));
      if (read !== undefined) writeKey(values, key, read);
    } else if (object.closed || reading.options.keepsUnknownKeys) writeKey(values, key, value);
  }
  return values;
}

function readGivenAs(
  reading: GivenReading,
  member: ConcreteShape,
  given: unknown,
  position: GivenPosition,
  isLenient: boolean,
): unknown {
  if (typeof given === "string") return readMember(member, [given], [given], isLenient);
  if (isFileList(given)) return readMember(member, Array.from(given));
  if (isDate(given) && member.kind === "string") {
    const format = member.format && formats[member.format];
    return format?.type === "date" && format.layout ? dayOf(given, format.layout) : given.toISOString();
  }
  const isChecked = isLenient && Array.isArray(given) ? checkboxState(member, given) : undefined;
  if (isChecked !== undefined) return isChecked;
  if (member.kind === "bigint" && Number.isSafeInteger(given)) return BigInt(Number(given));
  const once = (read: () => unknown): unknown => {
    const values = resultsFor(reading.known, member);
    return values.get(given) ?? remember(values, given, read());
  };
  if (isList(member) && Array.isArray(given)) return once(() => readItems(reading, member, given, position));
  if (member.kind === "object" && isPlain(given)) return once(() => readRecord(reading, member, given, position));
  return given;
}

function readValue(
  reading: GivenReading,
  shape: Shape,
  given: unknown,
  optional: boolean,
  position: GivenPosition,
): unknown {
  checkGivenDepth(position.depth);
  const isNothing = isEmpty(shape, given);
  if (given === null && !isNothing) return null;
  const read = (member: ConcreteShape, isLenient: boolean): unknown =>
    isNothing ? undefined : readGivenAs(reading, member, given, position, isLenient);
  return readField(shape, optional, read, true, reading.judge);
}

/** Converted but not yet validated. It throws a `ValidationError`, with paths under "body", at what it can't read. */
export function readGiven(shape: Shape, given: unknown, options: FormOptions): unknown {
  if (holdsPairs(given))
    return readForm(shape, [...given], { ...options, isMultipart: builtInTypeOf(given) === "FormData" });
  const reading: GivenReading = { whole: shape, options, judge: createJudge(), known: new Map(), fullness: new Map() };
  return readValue(reading, shape, given, admits(shape, "absent"), { place: placeOf(shape, options.style), depth: 0 });
}

/** The same for headers, whose names ignore case. */
export function readGivenHeaders(shape: ObjectShape, given: unknown): unknown {
  if (!holdsPairs(given) && !isPlain(given)) return given;
  const entries: [string, unknown][] = holdsPairs(given) ? [...given] : Object.entries(given);
  const texts = new Map(entries.map(([name, value]) => [name.toLowerCase(), [value].flat().join(", ")]));
  return readHeaders(shape, { get: (name) => texts.get(name.toLowerCase()) || null, keys: () => texts.keys() });
}
