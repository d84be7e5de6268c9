import { canSendBody } from "../client/request.js";
import type { LooseInput } from "../client/types.js";
import { type Values, writePath } from "../http/write-text.js";
import { textStyleOf } from "../mock/run/as-text.js";
import type { Optionals } from "../mock/run/run.js";
import { ContractError } from "../model/contract-error.js";
import { writeKey } from "../model/records.js";
import type { Route } from "../model/route.js";
import type { ObjectShape, Shape } from "../model/shape.js";
import { collectionKey, idsIn, type Sightings } from "./ids.js";
import { skipped, type Verdict } from "./outcome.js";
import { type GivenParams, scopedName } from "./params.js";
import { isSafe } from "./select.js";
import { fitsShape, fromFields, fromTexts, valueNamedBy } from "./values.js";

export interface Sources {
  params: GivenParams;
  headers: Headers;
  seed: number;
  sightings: Sightings;
}

export interface Plan {
  input: LooseInput & { params: Values; query: Values };
  /** Whether any of it is a mock, which a server may have good reason to refuse. */
  isMocked: boolean;
  /** These take the place of the run's headers, and of the query in its base URL. */
  headers?: Headers;
  baseQuery?: string;
  /** The values of headers that only pose as credentials, and so may be shown. */
  madeUp?: string[];
  /** Sent in place of the body. */
  rawBody?: string;
  skipsEvents?: boolean;
}

interface Wishes {
  /** The path's values, if they are known. */
  params?: Values | undefined;
  /** Whether a read takes a record that this run created before one that was listed. */
  prefersCreated?: boolean;
  optionals?: Optionals;
  /** Each number gives other mocks. */
  attempt?: number;
}

function lacking(name: string, option: string, isGiven: boolean): Verdict {
  const reason = isGiven ? `The value of --param ${name} does not fit this route` : `No value for '${name}'`;
  return skipped(reason, `Pass --param ${option}=VALUE, or give it an example in the contract`);
}

/** Fills `params`, or says which one has no value. */
function findParams(
  route: Route,
  { params: given, sightings }: Sources,
  params: Values,
  prefersCreated = false,
): Verdict | undefined {
  for (const [at, tokens] of route.segments.entries()) {
    const parent = writePath({ ...route, segments: route.segments.slice(0, at) }, params);
    // What a listing shows is somebody's data. Only what this run created is changed or deleted unasked.
    const [listed = [], created = []] = ["GET", "POST"].map((method) => sightings.get(collectionKey(method, parent)));
    const readable = prefersCreated ? [...created, ...listed] : listed;
    const items = isSafe(route) ? readable : created;
    for (const token of tokens) {
      const field = typeof token === "string" ? undefined : route.params.fields.get(token.name);
      if (!field) continue;
      const { key, shape } = field;
      const scoped = scopedName(route, key);
      const texts = given.get(scoped) ?? given.get(key);
      // Another value never stands in for one that was meant for this very path, or for a write.
      const isFinal = texts && (given.has(scoped) || !isSafe(route));
      const value =
        fromTexts(shape, texts ?? []) ??
        (isFinal ? undefined : (fromTexts(shape, idsIn(items, key)) ?? valueNamedBy(shape)));
      if (value === undefined) return lacking(key, scoped, !!texts);
      writeKey<unknown>(params, key, value);
    }
  }
  return undefined;
}

function findQuery(route: Route, { params: given }: Sources, query: Values): Verdict | undefined {
  const { fields, rest } = route.query;
  for (const { key, shape, optional } of fields.values()) {
    const value =
      fromFields(shape, key, given, route.style) ??
      fromTexts(shape, given.get(key) ?? []) ??
      (optional ? undefined : valueNamedBy(shape));
    if (value !== undefined) writeKey<unknown>(query, key, value);
    else if (!optional && ![null, [], {}].some((unsent) => fitsShape(shape, unsent)))
      return lacking(key, key, given.has(key));
  }
  for (const [key, texts] of given) {
    const isFree = rest && !key.startsWith("/") && !fields.has(key) && !route.params.fields.has(key);
    if (isFree) writeKey(query, key, fromTexts(rest, texts));
  }
  return undefined;
}

function stillNeeded({ fields }: ObjectShape, isGiven: (name: string) => boolean): ObjectShape {
  return { kind: "object", fields: new Map([...fields].filter(([name, { optional }]) => !optional && !isGiven(name))) };
}

/** What to send to a route, or why nothing can be. */
export async function planRequest(route: Route, sources: Sources, wishes: Wishes = {}): Promise<Plan | Verdict> {
  const { params, prefersCreated, optionals, attempt = 0 } = wishes;
  const input: Plan["input"] = { params: params ?? {}, query: {} };
  const lackInPath = params ? undefined : findParams(route, sources, input.params, prefersCreated);
  const lack = lackInPath ?? findQuery(route, sources, input.query);
  if (lack) return lack;

  const sentCookies = (sources.headers.get("cookie") ?? "").split(";").map((pair) => pair.split("=")[0]?.trim());
  const headers = stillNeeded(route.headers, (name) => sources.headers.has(name));
  const cookies = stillNeeded(route.cookies, (name) => sentCookies.includes(name));
  const hasBody = canSendBody(route) && route.body.shape.kind !== "absent";
  if (!headers.fields.size && !cookies.fields.size && !hasBody) return { input, isMocked: false };

  // Most runs only read, and needn't wait for faker to load.
  const { mockShape } = await import("../mock/mock-shape.js");
  const mockPart = (part: string, shape: Shape): unknown =>
    mockShape(shape, {
      seed: sources.seed + attempt,
      optionals,
      isOnWire: part !== "body",
      style: part === "body" ? textStyleOf(route, "body") : undefined,
      path: [route.key, part],
    });
  try {
    const mocks = { headers: mockPart("headers", headers), cookies: mockPart("cookies", cookies) };
    return {
      input: Object.assign(input, mocks, { body: hasBody ? mockPart("body", route.body.shape) : undefined }),
      isMocked: true,
    };
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    return skipped(`Its request cannot be mocked: ${error.message}`, "Give that part an example in the contract");
  }
}
