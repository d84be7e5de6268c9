// A summary of the JSON values seen at one place. Every part is a sum, a maximum or a set that gives up at a fixed
// size, so neither the order of values nor that of merges changes it, and more of the same values take no more memory.
import { isRecord, remember } from "../../model/records.js";
import { addScalars, createScalars, observeNumber, observeString, type Scalars } from "./scalars.js";
import { isDataKey, tagKeyOf } from "./words.js";

/** A contract's types work to 50 levels. */
const MAX_OBSERVED_DEPTH = 48;
const MAX_FIELDS = 400;
const MAX_TAGS = 32;

export const UNTAGGED = "";

export interface Evidence {
  count: number;
  scalars: Scalars;
  /** Whether a value was too deep to read, or a number too large for JavaScript. */
  hasUnread: boolean;
  arrays: number;
  items?: Evidence;
  /** The objects by their tag, as in `type=card`. */
  objects?: Map<string, ObjectEvidence>;
  hasTooManyTags: boolean;
  /** For a field, the latest position that it had among its object's keys. */
  position: number;
}

export interface ObjectEvidence {
  count: number;
  /** Missing once there are too many keys for them to be names. */
  fields: Map<string, Evidence> | undefined;
  /** The values under the keys that are data. Those keys aren't kept. */
  rest?: Evidence;
}

export function createEvidence(): Evidence {
  return { count: 0, scalars: createScalars(), hasUnread: false, arrays: 0, hasTooManyTags: false, position: 0 };
}

function createObjectEvidence(): ObjectEvidence {
  return { count: 0, fields: new Map() };
}

function restOf(object: ObjectEvidence): Evidence {
  object.rest ??= createEvidence();
  return object.rest;
}

/** The evidence to which a value under this key adds. */
function fieldOf(object: ObjectEvidence, key: string): Evidence {
  const { fields } = object;
  const known = fields?.get(key);
  if (known) return known;
  if (!fields || isDataKey(key)) return restOf(object);
  if (fields.size < MAX_FIELDS) return remember(fields, key, createEvidence());
  forgetKeys(object);
  return restOf(object);
}

function forgetKeys(object: ObjectEvidence): void {
  for (const field of object.fields?.values() ?? []) mergeEvidence(restOf(object), field);
  object.fields = undefined;
}

/** The evidence to which an object with this tag adds. */
function variantOf(evidence: Evidence, tag: string): ObjectEvidence {
  evidence.objects ??= new Map();
  if (evidence.objects.size === MAX_TAGS && !evidence.objects.has(tag)) forgetTags(evidence);
  const kept = evidence.hasTooManyTags ? UNTAGGED : tag;
  return evidence.objects.get(kept) ?? remember(evidence.objects, kept, createObjectEvidence());
}

function forgetTags(evidence: Evidence): void {
  if (evidence.hasTooManyTags) return;
  evidence.hasTooManyTags = true;
  evidence.objects = new Map([[UNTAGGED, mergedObjects([...(evidence.objects?.values() ?? [])])]]);
}

function observeObject(evidence: Evidence, value: Record<string, unknown>, depth: number): void {
  const keys = Object.keys(value);
  const tagKey = tagKeyOf(value, keys);
  const object = variantOf(evidence, tagKey === undefined ? UNTAGGED : `${tagKey}=${value[tagKey]}`);
  object.count++;
  for (const [position, key] of keys.entries()) {
    const field = fieldOf(object, key);
    field.position = Math.max(field.position, position);
    observeAt(field, value[key], depth + 1);
  }
}

function observeArray(evidence: Evidence, items: unknown[], depth: number): void {
  evidence.arrays++;
  evidence.items ??= createEvidence();
  for (const item of items) observeAt(evidence.items, item, depth + 1);
}

function observeAt(evidence: Evidence, value: unknown, depth: number): void {
  const { scalars } = evidence;
  evidence.count++;
  if (value === null) scalars.nulls++;
  else if (typeof value === "boolean") scalars.booleans++;
  else if (typeof value === "string") observeString(scalars, value);
  else if (typeof value === "number" && Number.isFinite(value)) observeNumber(scalars, value);
  else if (Array.isArray(value) && depth < MAX_OBSERVED_DEPTH) observeArray(evidence, value, depth);
  else if (isRecord(value) && depth < MAX_OBSERVED_DEPTH) observeObject(evidence, value, depth);
  else evidence.hasUnread = true;
}

/** Adds a JSON value. */
export function observe(evidence: Evidence, value: unknown): void {
  observeAt(evidence, value, 0);
}

function mergeObject(into: ObjectEvidence, from: ObjectEvidence): void {
  into.count += from.count;
  if (!from.fields) forgetKeys(into);
  for (const [key, field] of from.fields ?? []) mergeEvidence(fieldOf(into, key), field);
  if (from.rest) mergeEvidence(restOf(into), from.rest);
}

/** A copy in which every key counts as data. */
export function asRecord(object: ObjectEvidence): ObjectEvidence {
  const record = { count: 0, fields: undefined };
  mergeObject(record, object);
  return record;
}

/** A lone object is returned as it is, not copied. */
export function mergedObjects(objects: ObjectEvidence[]): ObjectEvidence {
  const [first] = objects;
  if (first && objects.length === 1) return first;
  const all = createObjectEvidence();
  for (const object of objects) mergeObject(all, object);
  return all;
}

/** Adds all that `from` has seen to `into`, and returns `into`. The two share nothing afterwards. */
export function mergeEvidence(into: Evidence, from: Evidence): Evidence {
  into.count += from.count;
  into.arrays += from.arrays;
  into.hasUnread ||= from.hasUnread;
  into.position = Math.max(into.position, from.position);
  addScalars(into.scalars, from.scalars);
  if (from.items) into.items = mergeEvidence(into.items ?? createEvidence(), from.items);
  if (from.hasTooManyTags) forgetTags(into);
  for (const [tag, object] of from.objects ?? []) mergeObject(variantOf(into, tag), object);
  return into;
}
