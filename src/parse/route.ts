import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import { hasNoBody, isStatus, type ResponseModel, type Route, type RouteKey } from "../model/route.js";
import type { ObjectShape } from "../model/shape.js";
import type { Recovery, RouteHead, Source } from "./diagnosis.js";
import { failNeeding } from "./keys.js";
import { NEED, needs, unknownParam } from "./messages.js";
import { impliedShape, parseContent, parseObjectPart, parseResponse, parseResponses } from "./responses.js";
import { paramNames, parseRouteKey, readRouteKey } from "./route-key.js";
import type { Scope } from "./scope.js";

export function parseRoute(scope: Scope, key: string, source: Source, shared: Record<string, ResponseModel>): Route {
  const { diagnosis } = scope;
  const head = diagnosis?.route(key, source) ?? { ...readRouteKey(key), status: Number(source.status ?? 200) };
  const main = parseResponse(scope, source, [key]);
  if (hasNoBody(head.method, head.status)) main.shape = { kind: "absent" };
  else diagnosis?.payload(key, source);
  const params = parseObjectPart(scope, source, "params", [key]);
  return {
    key,
    source,
    ...head,
    params: head.path ? completeParams(scope, params, paramNames(head), key) : params,
    query: parseObjectPart(scope, source, "query", [key]),
    headers: parseObjectPart(scope, source, "headers", [key]),
    cookies: parseObjectPart(scope, source, "cookies", [key]),
    body: parseContent(scope, source, "body", "body_type", [key]),
    responses: {
      ...shared,
      ...parseResponses(scope, source, [key]),
      [head.status]: { ...main, description: undefined },
    },
  };
}

export function checkRouteHead({ attempt }: Recovery, key: string, source: unknown): RouteHead {
  const routeKey = attempt<RouteKey>(() => parseRouteKey(key), { method: "GET", path: "", segments: [] });
  if (!isRecord(source)) failNeeding([key], NEED.record);
  return { ...routeKey, status: attempt(() => parseStatus(source.status, key), 200) };
}

function parseStatus(source: unknown = 200, key: string): number {
  const isFine = (typeof source === "string" || typeof source === "number") && isStatus(source);
  return isFine ? +source : failNeeding([key, "status"], NEED.status);
}

export function checkPayload({ attempt }: Recovery, key: string, source: Source): void {
  if (source.payload_shape !== undefined || impliedShape(source.payload_type, "response")) return;
  attempt(() => fail([key], "missing", needs(key, NEED.payload)), 0);
}

function completeParams(scope: Scope, declared: ObjectShape, names: string[], key: string): ObjectShape {
  scope.diagnosis?.params(key, declared, names);
  const shape = declared.rest ?? { kind: "string" };
  return {
    kind: "object",
    fields: new Map(names.map((name) => [name, declared.fields.get(name) ?? { key: name, shape, optional: false }])),
  };
}

export function checkParams({ attempt }: Recovery, key: string, declared: ObjectShape, names: string[]): void {
  for (const name of declared.fields.keys()) {
    if (names.includes(name)) continue;
    attempt(() => fail([key, "params", name], "unknown_key", unknownParam(name) + didYouMean(name, names)), 0);
  }
}
