// Where a write may go, and what it sends. Every write of a deep run is planned here.

import { hashOf } from "../../mock/run/random.js";
import { nounAt } from "../../mock-server/world/catalog.js";
import { referredTo } from "../../mock-server/world/names.js";
import { arrayIn, canBeId, objectsIn } from "../../mock-server/world/shapes.js";
import { templateOf } from "../../model/path.js";
import { isRecord, readKey, writeKey } from "../../model/records.js";
import { paramNames, type Route } from "../../model/route.js";
import { admits, type Field, type ObjectShape, type Shape } from "../../model/shape.js";
import { nounOf } from "../../model/words.js";
import { type Call, isServed } from "../call.js";
import { makeDistinct } from "../distinct.js";
import { collectionKey, idsIn, recordOf } from "../ids.js";
import { skipped, type Verdict } from "../outcome.js";
import { scopedName } from "../params.js";
import { type Plan, planRequest } from "../plan.js";
import { exampleOf, fromTexts, valueNamedBy } from "../values.js";
import { probe } from "./probe.js";
import { adopt, collectionOf, creatorAbove, idsOf, isLive, paramsFor } from "./records.js";
import type { Deep, Fields, Owned } from "./state.js";
import { unknownIdFor } from "./unknown-ids.js";

export interface Target {
  params: Fields;
  /** The record that the last parameter names. */
  record?: Owned | undefined;
}

/** A business may refuse a mock for reasons that no contract shows, so a few are tried. */
const ATTEMPTS = ["always", "never", "always", "sometimes"] as const;

/** A collection may lie under something that the API can't create, such as an organisation. */
function givenParams({ run }: Deep, route: Route): Fields | undefined {
  const entries = [...route.params.fields.values()].map(({ key, shape }) => {
    const texts = run.params.get(scopedName(route, key)) ?? run.params.get(key) ?? [];
    return [key, fromTexts(shape, texts) ?? (admits(shape, "enum") ? valueNamedBy(shape) : undefined)];
  });
  return entries.every(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
}

/** A record of this run's for a route to read or write. A deletion gets one of its own. */
export async function ownTarget(deep: Deep, route: Route): Promise<Target | undefined> {
  const creator = creatorAbove(deep, route);
  const isDeletion = route.method === "DELETE" && deep.catalog.roles.get(route)?.is === "item";
  const record = creator && (isDeletion ? await createRecord(deep, creator, true) : await workingRecord(deep, creator));
  const params = record && paramsFor(deep, route, record);
  return params && { params, record };
}

export async function targetOf(deep: Deep, route: Route): Promise<Target | Verdict> {
  const isCreating = deep.creators.get(templateOf(route).join("/")) === route;
  if (!paramNames(route).length) {
    if (isCreating || deep.run.named.has(route)) return { params: {} };
    return skipped("It may change data that this run did not create", `To send it, pass --route '${route.key}'`);
  }
  const own = await ownTarget(deep, route);
  if (own) return own;
  const params = deep.catalog.roles.get(route)?.is === "create" && givenParams(deep, route);
  if (params) return { params };
  const fix = isCreating ? "Name its parent with --param" : "Make the POST to its collection pass";
  return skipped("This run created no record for it to write to", fix);
}

/** The collection at the top level whose IDs a field holds, as `author_id` does, or `author` in Django. */
function pathReferredTo(deep: Deep, holder: ObjectShape, field: Field): string[] | undefined {
  const shape = arrayIn(field.shape)?.item ?? field.shape;
  if (!canBeId({ ...field, shape })) return undefined;
  const isOpaque = unknownIdFor(shape, 0) !== undefined && !fromTexts(shape, ["any text"]);
  const kind = deep.links.in(holder).get(field.key)?.target ?? (isOpaque && deep.catalog.kinds.get(nounOf(field.key)));
  const homes = [...deep.catalog.collections.values()].filter((collection) => collection.kind === kind);
  return homes.find(({ path }) => !path.includes(":"))?.template;
}

export function isReference(deep: Deep, holder: ObjectShape, field: Field): boolean {
  return referredTo(field.key) !== undefined || pathReferredTo(deep, holder, field) !== undefined;
}

/**
 * A write may change what it refers to, as a transfer does an account. So it refers to a record of this run's, to the
 * contract's example, to one of a collection that nobody can write to, or to nothing that exists.
 */
async function referenceFor(deep: Deep, template: string[] | undefined, shape: Shape): Promise<unknown> {
  const path = template?.join("/");
  const creator = path === undefined ? undefined : deep.creators.get(path);
  const record = creator && (await workingRecord(deep, creator));
  const own = record && fromTexts(shape, idsOf(deep, record));
  const collection = path === undefined ? undefined : deep.catalog.collections.get(path);
  const isWritable = [...deep.catalog.roles.keys()].some(
    (route) => route.method !== "GET" && collectionOf(deep, route) === collection,
  );
  const listed = collection && !isWritable ? deep.run.sightings.get(collectionKey("GET", collection.path)) : undefined;
  return (
    own ?? exampleOf(shape) ?? fromTexts(shape, idsIn(listed ?? [], collection?.key ?? "id")) ?? unknownIdFor(shape, 0)
  );
}

async function setReferences(deep: Deep, shape: Shape, value: unknown): Promise<void> {
  const array = arrayIn(shape);
  if (array && Array.isArray(value)) for (const item of value) await setReferences(deep, array.item, item);
  if (!isRecord(value)) return;
  for (const holder of objectsIn(shape)) {
    for (const field of holder.fields.values()) {
      const mocked = readKey(value, field.key);
      if (mocked === undefined) continue;
      const isList = Array.isArray(mocked);
      const idShape = isList ? (arrayIn(field.shape)?.item ?? field.shape) : field.shape;
      const id = isReference(deep, holder, field)
        ? await referenceFor(deep, pathReferredTo(deep, holder, field), idShape)
        : undefined;
      if (id === undefined) await setReferences(deep, field.shape, mocked);
      else writeKey<unknown>(value, field.key, isList ? [id] : id);
    }
  }
}

/** The keys by which a body can say which record it means. */
export function idKeysOf(deep: Deep, route: Route): string[] {
  const collection = collectionOf(deep, route);
  return [...new Set(["id", ...(collection?.key ? [collection.key] : []), ...(collection?.kind.keys.keys() ?? [])])];
}

/** A server may go by an ID in the body, so a creation gets one that nobody has, and a change that of its record. */
function setIds(deep: Deep, route: Route, body: unknown, record: Owned | undefined): void {
  const sent = recordOf(body, nounAt(templateOf(route)));
  const isChange = deep.catalog.roles.get(route)?.is === "item";
  for (const key of sent ? idKeysOf(deep, route) : []) {
    const mocked = sent && readKey(sent, key);
    if (!sent || mocked === undefined) continue;
    const own = isChange && record ? readKey(record.shown, key) : undefined;
    const isNumber = typeof mocked === "number";
    writeKey(sent, key, own ?? (isNumber ? unknownIdFor({ kind: "number" }, deep.run.requests) : mocked));
  }
}

/** The usual request again for another target, with names and IDs of its own. */
export async function replanned(deep: Deep, route: Route, plan: Plan, { params, record }: Target): Promise<Plan> {
  const body = makeDistinct(deep.run, route.body.shape, plan.input.body, idKeysOf(deep, route));
  await setReferences(deep, route.body.shape, body);
  setIds(deep, route, body, record);
  return { ...plan, input: { ...plan.input, params, body } };
}

/** Sends a valid write, and keeps the first that the server takes as the route's usual request. */
export async function writeValid(deep: Deep, route: Route, target: Target): Promise<Call | Verdict> {
  const usual = deep.usual.get(route);
  if (usual && deep.accepted.has(route)) return probe(deep, route, await replanned(deep, route, usual, target));
  let result: Call | Verdict = skipped("Its request cannot be mocked", "Give its body an example in the contract");
  for (const [attempt, optionals] of ATTEMPTS.entries()) {
    const mocked = await planRequest(route, deep.run, {
      params: target.params,
      optionals,
      attempt: attempt + hashOf(route.key),
    });
    if ("result" in mocked) return mocked;
    result = await probe(deep, route, await replanned(deep, route, mocked, target));
    if (!attempt || isServed(result)) deep.usual.set(route, result.plan);
    if (isServed(result)) deep.accepted.add(route);
    if (!mocked.isMocked || ![400, 404, 409, 422].includes(result.status ?? 0)) break;
  }
  return result;
}

/** Calls a creator once. While it runs, a record that refers back to its kind can't ask for another. */
export async function create(deep: Deep, creator: Route, isSpare: boolean): Promise<Owned | Call | Verdict> {
  deep.unavailable.add(creator);
  const target = await targetOf(deep, creator);
  if ("result" in target) return target;
  const made = await writeValid(deep, creator, target);
  const record = "result" in made ? undefined : adopt(deep, made, target.record, isSpare);
  if (record) deep.unavailable.delete(creator);
  return record ?? made;
}

export async function createRecord(deep: Deep, creator: Route, isSpare: boolean): Promise<Owned | undefined> {
  const created = deep.unavailable.has(creator) ? undefined : await create(deep, creator, isSpare);
  return created && "creator" in created ? created : undefined;
}

async function workingRecord(deep: Deep, creator: Route): Promise<Owned | undefined> {
  const known = deep.owned.find((record) => record.creator === creator && !record.isSpare && isLive(record));
  return known ?? createRecord(deep, creator, false);
}
