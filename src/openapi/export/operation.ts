import { isRecord } from "../../model/records.js";
import type { Route } from "../../model/route.js";
import { META_KEY, OTHER_COOKIES_KEY, OTHER_HEADERS_KEY, STATUS_KEY } from "../extensions.js";
import { writeRequestBody, writeResponse } from "./bodies.js";
import { type Context, mapValues, type Node, unlessEmpty } from "./context.js";
import { writeParameters } from "./parameters.js";
import { passThrough } from "./pass-through.js";

export function sharedResponseName(status: string): string {
  return `Response${status === "default" ? "Default" : status}`;
}

export function referToShared(status: string): Node {
  return { $ref: `#/components/responses/${sharedResponseName(status)}` };
}

/** A scheme's bare name is a requirement with no scopes. */
export function writeSecurity(security: unknown): Node[] | undefined {
  if (!Array.isArray(security)) return undefined;
  return security.map((requirement) => (typeof requirement === "string" ? { [requirement]: [] } : requirement));
}

function writeResponses(context: Context, { method, responses, source }: Route): Node {
  const added = isRecord(source.openapi) && source.openapi.responses;
  return mapValues(responses, (response, status) => {
    // Nothing can be added to a reference, nor can its body be taken away.
    const differs = method === "HEAD" || (isRecord(added) && status in added);
    return response === context.shared[status] && !differs
      ? referToShared(status)
      : writeResponse(context, response, status, method);
  });
}

export function writeOperation(context: Context, route: Route, pathNames: string[]): Node {
  const { source, status, headers, cookies } = route;
  // Keys that are whole numbers come in rising order.
  const lowestSuccess = Object.keys(route.responses).find((key) => /^2\d\d$/.test(key));
  const operation = {
    operationId: source.operation_id,
    summary: source.summary,
    description: source.description,
    tags: source.tags,
    deprecated: source.deprecated,
    security: writeSecurity(source.security),
    parameters: unlessEmpty(writeParameters(context, route, pathNames)),
    requestBody: writeRequestBody(context, route.body),
    responses: writeResponses(context, route),
    [STATUS_KEY]: lowestSuccess === `${status}` ? undefined : status,
    [OTHER_HEADERS_KEY]: headers.rest && context.write(headers.rest),
    [OTHER_COOKIES_KEY]: cookies.rest && context.write(cookies.rest),
    [META_KEY]: source.meta,
  };
  return passThrough(operation, source.openapi);
}
