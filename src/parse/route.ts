import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import { hasNoBody, type ResponseModel, type Route, type RouteKey } from "../model/route.js";
import type { ObjectShape } from "../model/shape.js";
import { failNeeding } from "./keys.js";
import { NEED, needs, unknownParam } from "./messages.js";
import { impliedShape, parseContent, parseObjectPart, parseResponse, parseResponses } from "./responses.js";
import { paramNames, parseRouteKey } from "./route-key.js";
import type { Scope } from "./scope.js";

export function parseRoute(scope: Scope, key: string, source: unknown, shared: Record<string, ResponseModel>): Route {
  const routeKey = scope.attempt<RouteKey | undefined>(() => parseRouteKey(key), undefined);
  const { method = "GET", path = "", segments = [] } = routeKey ?? {};
  if (!isRecord(source)) failNeeding([key], NEED.record);

  const status = scope.attempt(() => parseStatus(source.status, key), 200);
  const main = parseResponse(scope, source, [key]);
  if (hasNoBody(method, status)) main.shape = { kind: "absent" };
  else if (source.payload_shape === undefined && !impliedShape(source.payload_type, "response")) {
    scope.attempt(() => fail([key], "missing", needs(key, NEED.payload)), 0);
  }
  const params = parseObjectPart(scope, source, "params", [key]);
  return {
    key,
    source,
    method,
    path,
    segments,
    status,
    params: routeKey ? completeParams(scope, params, paramNames(routeKey), key) : params,
    query: parseObjectPart(scope, source, "query", [key]),
    headers: parseObjectPart(scope, source, "headers", [key]),
    cookies: parseObjectPart(scope, source, "cookies", [key]),
    body: parseContent(scope, source, "body", "body_type", [key]),
    responses: { ...shared, ...parseResponses(scope, source, [key]), [status]: { ...main, description: undefined } },
  };
}

function parseStatus(source: unknown = 200, key: string): number {
  const isStatus = (typeof source === "string" || typeof source === "number") && /^[2-5]\d\d$/.test(`${source}`);
  return isStatus ? +source : failNeeding([key, "status"], NEED.status);
}

function completeParams(scope: Scope, declared: ObjectShape, names: string[], key: string): ObjectShape {
  for (const name of declared.fields.keys()) {
    if (names.includes(name)) continue;
    scope.attempt(() => fail([key, "params", name], "unknown_key", unknownParam(name) + didYouMean(name, names)), 0);
  }
  const shape = declared.rest ?? { kind: "string" };
  return {
    kind: "object",
    fields: new Map(names.map((name) => [name, declared.fields.get(name) ?? { key: name, shape, optional: false }])),
  };
}
