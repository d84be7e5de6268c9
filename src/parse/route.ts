import { type Exchange, hasNoBody, type ResponseModel, type Route } from "../model/route.js";
import type { ObjectShape } from "../model/shape.js";
import type { Source } from "./diagnosis.js";
import { parseContent, parseObjectPart, parseResponse, parseResponses } from "./responses.js";
import { paramNames, readRouteKey } from "./route-key.js";
import type { Scope } from "./scope.js";

export function parseExchange(scope: Scope, key: string, source: Source): Exchange {
  const status = Number(source.status ?? 200);
  const main = parseResponse(scope, source, [key]);
  return {
    ...readRouteKey(key),
    key,
    source,
    status,
    body: parseContent(scope, source, "body", "request", [key]),
    responses: { ...scope.shared, ...parseResponses(scope, source, [key]), [status]: main },
  };
}

/** A route whose `params` are those that it declares. */
export function parseDeclared(scope: Scope, key: string, source: Source): Route {
  const exchange = parseExchange(scope, key, source);
  const main: Partial<ResponseModel> = exchange.responses[exchange.status] ?? {};
  // The description beside the main response is the route's.
  main.description = undefined;
  if (hasNoBody(exchange.method, exchange.status)) main.shape = { kind: "absent" };
  return {
    ...exchange,
    params: parseObjectPart(scope, source, "params", [key]),
    query: parseObjectPart(scope, source, "query", [key]),
    headers: parseObjectPart(scope, source, "headers", [key]),
    cookies: parseObjectPart(scope, source, "cookies", [key]),
  };
}

/** Gives `params` a field for each parameter of the path, and no other. */
export function withAllParams(route: Route): Route {
  const { fields, rest: shape = { kind: "string" } } = route.params;
  const params: ObjectShape = { kind: "object", fields: new Map() };
  for (const key of paramNames(route)) params.fields.set(key, fields.get(key) ?? { key, shape, optional: false });
  return { ...route, params };
}

export function parseRoute(scope: Scope, key: string, source: Source): Route {
  return withAllParams(parseDeclared(scope, key, source));
}
