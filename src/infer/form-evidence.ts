// What was sent in queries or forms, and the shape that reads all of it.

import { spellKey } from "../grammar/spelling.js";
import type { FormEntry } from "./exchange.js";
import { entryOf, mergeMaps, sortedEntries } from "./maps.js";
import { createEvidence, type Evidence, mergeEvidence, observe } from "./shapes/evidence.js";
import { isDataKey } from "./shapes/words.js";
import { type WrittenShape, writeTextField } from "./shapes/write-shapes.js";
import { listOf } from "./shapes/writer.js";

/** `prose` is text that is no list of words with commas between them. */
type Trait = "text" | "blank" | "file" | "repeated" | "commas" | "prose" | "irregular";

/** One place in a form: the whole, a field, or the items of a list. */
export interface FormEvidence {
  count: number;
  traits: Set<Trait>;
  texts: Evidence;
  /** The same texts, cut at their commas. */
  pieces: Evidence;
  /** By name, or under `ITEMS` or `OTHERS`. */
  inner: Map<string, FormEvidence>;
}

const ITEMS = "[]";
/** Keys that are data, and so must not be copied. */
const OTHERS = "[string]";
const MAX_BRACKET_DEPTH = 16;

export function createFormEvidence(): FormEvidence {
  return { count: 0, traits: new Set(), texts: createEvidence(), pieces: createEvidence(), inner: new Map() };
}

export function mergeForms(into: FormEvidence, from: FormEvidence): void {
  into.count += from.count;
  for (const trait of from.traits) into.traits.add(trait);
  mergeEvidence(into.texts, from.texts);
  mergeEvidence(into.pieces, from.pieces);
  mergeMaps(into.inner, from.inner, mergeForms);
}

interface Sent {
  keys: string[];
  entry: FormEntry;
}

function keysOf(entry: FormEntry): string[] {
  const { name } = entry;
  // Nothing says which item a file under `docs[][scan]` belongs to, so that name stays one key.
  if ("file" in entry && name.includes("[][")) return [name];
  return /^[^[\]]+(\[[^[\]]*\])+$/.test(name) ? splitBrackets(name) : [name];
}

function splitBrackets(name: string): string[] {
  return name.replaceAll("]", "").split("[");
}

function observeText(place: FormEvidence, text: string): void {
  place.traits.add(text ? "text" : "blank");
  if (!text) return;
  observe(place.texts, text);
  const pieces = text.split(",");
  if (pieces.length > 1) place.traits.add("commas");
  if (!pieces.every((piece) => /^[\w.:@+-]+$/.test(piece))) place.traits.add("prose");
  for (const piece of pieces) observe(place.pieces, piece);
}

function slotOf(key: string, depth: number): string {
  if (depth > 0 && /^\d*$/.test(key)) return ITEMS;
  // A key that starts with a backslash cannot be written as optional.
  const isName = /^[^\\]/.test(key) && !isDataKey(key) && key !== ITEMS && key !== OTHERS;
  return isName ? key : OTHERS;
}

function observePlace(place: FormEvidence, sent: Sent[], depth: number): void {
  place.count++;
  const groups = new Map<string, Sent[]>();
  let own = 0;
  for (const each of sent) {
    const { keys, entry } = each;
    const key = keys[depth];
    // Nothing says where one item of `a[][b]` ends.
    const isIrregular = depth > MAX_BRACKET_DEPTH || (key === "" && depth < keys.length - 1);
    if (isIrregular) place.traits.add("irregular");
    else if (key !== undefined) entryOf(groups, key, () => []).push(each);
    else {
      if (++own > 1) place.traits.add("repeated");
      if ("file" in entry) place.traits.add("file");
      else observeText(place, entry.text);
    }
  }
  for (const [key, group] of groups) {
    const inner = entryOf(place.inner, slotOf(key, depth), createFormEvidence);
    const occasions = key === "" && depth > 0 ? group.map((item) => [item]) : [group];
    for (const occasion of occasions) observePlace(inner, occasion, depth + 1);
  }
}

export function observeForm(form: FormEvidence, entries: readonly FormEntry[]): void {
  observePlace(
    form,
    entries.map((entry) => ({ keys: keysOf(entry), entry })),
    0,
  );
}

/** Whether a place came in more than one of its forms: as a value, as a list and as an object. */
function isMixed({ traits, inner }: FormEvidence): boolean {
  const hasOwn = traits.has("text") || traits.has("blank") || traits.has("file");
  const hasItems = inner.has(ITEMS);
  const forms = [hasOwn, hasItems, inner.size > Number(hasItems)].filter(Boolean);
  return traits.has("irregular") || forms.length > 1;
}

/** Whether the shape that is written for a place has a `file`. A mixed place that nests is written as `unknown`. */
export function holdsFile(place: FormEvidence): boolean {
  const { traits, inner } = place;
  const nests = [...inner].some(([key, field]) => key !== ITEMS || field.inner.size > 0);
  if (nests && isMixed(place)) return false;
  return traits.has("file") || [...inner.values()].some(holdsFile);
}

function holdsBlank({ traits, inner }: FormEvidence): boolean {
  return traits.has("blank") || [...inner.values()].some(holdsBlank);
}

function writeScalar({ traits, texts }: FormEvidence, key: string): string {
  if (!traits.has("file")) return writeTextField(texts, key);
  return traits.has("text") ? "file|string" : "file";
}

function writePlace(place: FormEvidence, key: string): WrittenShape {
  const { traits, inner } = place;
  const items = inner.get(ITEMS);
  if (isMixed(place)) return holdsFile(place) ? ["file|string"] : "unknown";
  if (items) return { $shape: listOf(writePlace(items, key)), style: "brackets" };
  if (inner.size) return writeForm(place);
  if (traits.has("repeated")) return listOf(writeScalar(place, key));
  const isSeparated = traits.has("commas") && !traits.has("prose") && !traits.has("file");
  return isSeparated ? { $shape: listOf(writeTextField(place.pieces, key)), style: "comma" } : writeScalar(place, key);
}

/** A field is required if it was sent every time, and at least `minCount` times. */
export function writeForm(form: FormEvidence, minCount = 1): Record<string, WrittenShape> {
  return Object.fromEntries(
    sortedEntries(form.inner).map(([key, field]) => {
      const isRequired = field.count === form.count && field.count >= minCount && !holdsBlank(field);
      return key === OTHERS ? [key, writePlace(field, "")] : [spellKey(key, !isRequired), writePlace(field, key)];
    }),
  );
}
