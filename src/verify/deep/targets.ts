// Where a write may go, and what it sends. Every write of a deep run is planned here.

import { mockField } from "../../mock/mock-shape.js";
import { hashOf } from "../../mock/run/random.js";
import { nounAt } from "../../mock-server/world/catalog.js";
import { ID_NAMES } from "../../mock-server/world/names.js";
import { templateOf } from "../../model/path.js";
import { isPlain, readKey, writeKey } from "../../model/records.js";
import { paramNames, type Route } from "../../model/route.js";
import { admits } from "../../model/shape.js";
import { type Call, isServed } from "../call.js";
import { distinctText, makeDistinct } from "../distinct.js";
import { recordOf } from "../ids.js";
import { skipped, type Verdict } from "../outcome.js";
import { scopedName } from "../params.js";
import { type Plan, planRequest } from "../plan.js";
import { fromTexts, valueNamedBy } from "../values.js";
import { probe } from "./probe.js";
import { adopt, collectionOf, creatorAbove, creatorAt, isLive, paramsFor } from "./records.js";
import { setReferences } from "./references.js";
import type { Deep, Fields, Owned } from "./state.js";
import { unknownIdFor } from "./unknown-ids.js";

export interface Target {
  params: Fields;
  /** The record that the last parameter names. */
  record?: Owned | undefined;
}

/** A server gives its first answer again to whatever comes with the same value in such a header. */
export const SINGLE_USE = /idempoten|request.?id|nonce/i;

/** A business may refuse a mock for reasons that no contract shows, so a few are tried. */
const ATTEMPTS = ["always", "never", "always", "sometimes"] as const;

/**
 * A collection may lie under something that the API can't create, such as an organisation. The user has to name it for
 * this very path, since a bare `--param id=7` may be meant for reads.
 */
function givenParams({ run }: Deep, route: Route): Fields | undefined {
  const entries = [...route.params.fields.values()].map(({ key, shape }) => {
    const texts = run.params.get(scopedName(route, key)) ?? [];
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

/** Where to read a list: under a record of this run's if it is nested, since only there can it be filled. */
export async function paramsOfList(deep: Deep, route: Route): Promise<Fields | undefined> {
  return (await ownTarget(deep, route))?.params ?? deep.usual.get(route)?.input.params;
}

export async function targetOf(deep: Deep, route: Route): Promise<Target | Verdict> {
  const isCreating = creatorAt(deep, route) === route;
  if (!paramNames(route).length) {
    if (isCreating || deep.run.named.has(route)) return { params: {} };
    return skipped("It may change data that this run did not create", `To send it, pass --route '${route.key}'`);
  }
  const own = await ownTarget(deep, route);
  if (own) return own;
  const params = deep.catalog.roles.get(route)?.is === "create" && givenParams(deep, route);
  if (params) return { params };
  const options = paramNames(route).map((name) => `--param ${scopedName(route, name)}=VALUE`);
  const fix = isCreating ? `Name its parent with ${options.join(" ")}` : "Make the POST to its collection pass";
  return skipped("This run created no record for it to write to", fix);
}

/** The keys by which a body can say which record it means. */
export function idKeysOf(deep: Deep, route: Route): string[] {
  const collection = collectionOf(deep, route);
  return [
    ...new Set([...ID_NAMES, ...(collection?.key ? [collection.key] : []), ...(collection?.kind.keys.keys() ?? [])]),
  ];
}

/** A server may go by an ID in the body, so a creation gets one that nobody has, and a change that of its record. */
function setIds(deep: Deep, route: Route, sent: Fields, record: Owned | undefined): void {
  const isChange = deep.catalog.roles.get(route)?.is === "item";
  for (const key of idKeysOf(deep, route)) {
    const mocked = readKey(sent, key);
    if (mocked === undefined) continue;
    const own = isChange && record ? readKey(record.shown, key) : undefined;
    const isNumber = typeof mocked === "number";
    writeKey(sent, key, own ?? (isNumber ? unknownIdFor({ kind: "number" }, deep.run.requests) : mocked));
  }
}

function renewSingleUse({ run }: Deep, route: Route, headers: object): void {
  for (const { key, shape } of route.headers.fields.values()) {
    if (!SINGLE_USE.test(key) || !Object.hasOwn(headers, key)) continue;
    const mocked = mockField(shape, key, hashOf(`${run.seed} ${run.requests}`), { isOnWire: true });
    Object.assign(headers, { [key]: typeof mocked === "string" ? distinctText(run, shape, mocked) : mocked });
  }
}

/** The usual request again for another target, with names and IDs of its own. */
export async function replanned(deep: Deep, route: Route, plan: Plan, { params, record }: Target): Promise<Plan> {
  const body = makeDistinct(deep.run, route.body.shape, plan.input.body, idKeysOf(deep, route));
  const subject = isPlain(body) ? recordOf(body, nounAt(templateOf(route))) : undefined;
  const referrer = { deep, ownRecord: (creator: Route) => workingRecord(deep, creator) };
  await setReferences({ ...referrer, subject }, route.body.shape, body);
  if (subject) setIds(deep, route, subject, record);
  const { query, headers = {}, cookies = {} } = plan.input;
  const texts = structuredClone({ query, headers, cookies });
  await setReferences({ ...referrer, given: deep.run.params }, route.query, texts.query);
  await setReferences(referrer, route.headers, texts.headers);
  await setReferences(referrer, route.cookies, texts.cookies);
  renewSingleUse(deep, route, texts.headers);
  return { ...plan, input: { ...texts, params, body } };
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
