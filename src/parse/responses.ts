import { encodingOfType, type Side } from "../model/media.js";
import { isRecord } from "../model/records.js";
import type { Content, ResponseModel } from "../model/route.js";
import type { ObjectShape, Path } from "../model/shape.js";
import type { Source } from "./diagnosis.js";
import { ownKeys } from "./keys.js";
import { objectBehind, type Scope, unionOf } from "./scope.js";
import { parseShape } from "./shape.js";

export const RESPONSE_KEYS = ["payload_shape", "payload_type", "payload_headers", "description"] as const;
export const RESPONSE_PLACE = "a response, where the shape of the body goes under payload_shape";
export const RESPONSES_PLACE = "responses, whose keys are like 404, 4XX or default";

/** Parses `params`, `query` and the like. */
export function parseObjectPart(scope: Scope, holder: Source, key: string, holderPath: Path): ObjectShape {
  if (holder[key] === undefined) return { kind: "object", fields: new Map() };
  const path = [...holderPath, key];
  const { shape } = parseShape(scope, holder[key], path, true);
  return (scope.diagnosis?.object ?? objectBehind)(scope, shape, path);
}

/** The shape that a media type stands for when none is written: text is a string, and bytes are a file. */
export function impliedShape(mediaType: unknown, side: Side): string | undefined {
  const encoding = typeof mediaType === "string" && encodingOfType(mediaType, side);
  return encoding === "text" ? "string" : encoding === "binary" ? "file" : undefined;
}

export function parseContent(scope: Scope, holder: Source, key: string, side: Side, path: Path): Content {
  // A diagnosis has left out a media type that is not a string.
  const mediaType = (side === "request" ? holder.body_type : holder.payload_type) as string | undefined;
  const { [key]: source = impliedShape(mediaType, side) } = holder;
  if (source === undefined || source === null) return { shape: { kind: "absent" } };
  const { shape, optional } = parseShape(scope, source, [...path, key]);
  return { shape: optional ? unionOf([shape, { kind: "absent" }]) : shape, mediaType };
}

export function parseResponse(scope: Scope, source: Source, path: Path, key = "payload_shape"): ResponseModel {
  return {
    ...parseContent(scope, source, key, "response", path),
    headers: parseObjectPart(scope, source, "payload_headers", path),
    description: source.description,
  };
}

export function parseResponses(scope: Scope, holder: Source, holderPath: Path): Record<string, ResponseModel> {
  const path = [...holderPath, "responses"];
  const sources: Source = scope.diagnosis?.responses(holder.responses, path) ?? Object(holder.responses);
  const responses: Record<string, ResponseModel> = {};
  for (const key of ownKeys(sources)) {
    const source = sources[key];
    responses[key] = isRecord(source)
      ? parseResponse(scope, source, [...path, key])
      : parseResponse(scope, sources, path, key);
  }
  return responses;
}
