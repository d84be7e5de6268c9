// All that is kept of the exchanges of one route. Adding and merging give the same in any order.
import { hasNoBody } from "../model/route.js";
import { isQueryCredential, type Ways, wayOf } from "./credentials.js";
import type { Body, Exchange } from "./exchange.js";
import { createFormEvidence, type FormEvidence, mergeForms, observeForm } from "./form-evidence.js";
import { entryOf, mergeMaps } from "./maps.js";
import { createEvidence, type Evidence, mergeEvidence, observe } from "./shapes/evidence.js";

/** The bodies in one media type. */
export interface VariantEvidence {
  count: number;
  values: Evidence;
  form?: FormEvidence;
}

export interface BodyEvidence {
  count: number;
  absent: number;
  unrecorded: number;
  variants: Map<string, VariantEvidence>;
}

export interface RouteEvidence {
  count: number;
  /** How many of the paths ended in a slash. */
  slashes: number;
  /** What may be a parameter: by position in a guessed path, and by name in a template. */
  params: Map<number | string, Evidence>;
  query: FormEvidence;
  body: BodyEvidence;
  responses: Map<number, BodyEvidence>;
  ways: Ways;
}

/** Statuses that refuse a caller who lacks a credential, or that come before a credential is checked. */
const REFUSALS = [401, 403, 407, 429];

function createBodyEvidence(): BodyEvidence {
  return { count: 0, absent: 0, unrecorded: 0, variants: new Map() };
}

export function createRouteEvidence(): RouteEvidence {
  const request = { params: new Map(), query: createFormEvidence(), body: createBodyEvidence() };
  return { count: 0, slashes: 0, ...request, responses: new Map(), ways: new Set() };
}

export function isSuccess(status: number): boolean {
  return status < 300;
}

function observeBody(evidence: BodyEvidence, body: Body): void {
  evidence.count++;
  if (body.kind === "absent") evidence.absent++;
  if (body.kind === "unrecorded") evidence.unrecorded++;
  if (body.kind === "absent" || !body.mediaType) return;
  const variant = entryOf(
    evidence.variants,
    body.mediaType,
    (): VariantEvidence => ({ count: 0, values: createEvidence() }),
  );
  variant.count++;
  if (body.kind === "json") observe(variant.values, body.value);
  if (body.kind === "events") for (const value of body.values) observe(variant.values, value);
  if (body.kind === "form") {
    variant.form ??= createFormEvidence();
    observeForm(variant.form, body.entries);
  }
}

/** Whether a status shows that a call got past any check of credentials, as a 404 or a 422 does. */
function wasLetIn(status: number): boolean {
  return status < 500 && !REFUSALS.includes(status);
}

export function observeParam(route: RouteEvidence, key: number | string, text: string): void {
  observe(entryOf(route.params, key, createEvidence), text);
}

export function observeExchange(route: RouteEvidence, exchange: Exchange, url: URL): void {
  const { method, status } = exchange;
  route.count++;
  if (url.pathname.endsWith("/")) route.slashes++;
  const query = [...url.searchParams];
  const fields = query.filter(([name, text]) => !isQueryCredential(name, text));
  observeForm(
    route.query,
    fields.map(([name, text]) => ({ name, text })),
  );
  observeBody(route.body, exchange.requestBody);
  const response = entryOf(route.responses, status, createBodyEvidence);
  observeBody(response, hasNoBody(method, status) ? { kind: "absent" } : exchange.responseBody);
  const way = wayOf(exchange.requestHeaders, query);
  if (way || wasLetIn(status)) route.ways.add(way);
}

function mergeVariants(into: VariantEvidence, from: VariantEvidence): void {
  into.count += from.count;
  mergeEvidence(into.values, from.values);
  if (!from.form) return;
  into.form ??= createFormEvidence();
  mergeForms(into.form, from.form);
}

function mergeBodies(into: BodyEvidence, from: BodyEvidence): void {
  into.count += from.count;
  into.absent += from.absent;
  into.unrecorded += from.unrecorded;
  mergeMaps(into.variants, from.variants, mergeVariants);
}

/** `from` is used up. */
export function mergeRoutes(into: RouteEvidence, from: RouteEvidence): void {
  into.count += from.count;
  into.slashes += from.slashes;
  mergeMaps(into.params, from.params, mergeEvidence);
  mergeForms(into.query, from.query);
  mergeBodies(into.body, from.body);
  mergeMaps(into.responses, from.responses, mergeBodies);
  for (const way of from.ways) into.ways.add(way);
}
