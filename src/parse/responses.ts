import { fail } from "../model/contract-error.js";
import { encodingOfType } from "../model/media.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import type { Content, ResponseModel } from "../model/route.js";
import type { ObjectShape, Path } from "../model/shape.js";
import { failNeeding, ownKeys, recordAt, refuseUnknownKeys } from "./keys.js";
import { NEED, unknownKey } from "./messages.js";
import { objectBehind } from "./refine.js";
import { type Scope, unionOf } from "./scope.js";
import { parseBareShape, parseShape } from "./shape.js";

export const RESPONSE_KEYS = ["payload_shape", "payload_type", "payload_headers", "description"] as const;
export const RESPONSES_PLACE = "responses, whose keys are like 404, 4XX or default";

/** Parses `params`, `query` and the like. */
export function parseObjectPart(
  scope: Scope,
  holder: Record<string, unknown>,
  key: string,
  holderPath: Path,
): ObjectShape {
  const path = [...holderPath, key];
  const source = holder[key];
  const parse = (): ObjectShape | undefined => objectBehind(scope, parseBareShape(scope, source, path), key, path);
  return (source !== undefined && scope.attempt(parse, undefined)) || { kind: "object", fields: new Map() };
}

/** The shape that a media type stands for when none is written: text is a string, and bytes are a file. */
export function impliedShape(mediaType: unknown, side: "request" | "response"): string | undefined {
  const encoding = typeof mediaType === "string" && encodingOfType(mediaType, side);
  return encoding === "text" ? "string" : encoding === "binary" ? "file" : undefined;
}

export function parseContent(
  scope: Scope,
  holder: Record<string, unknown>,
  shapeKey: string,
  typeKey: string,
  path: Path,
): Content {
  const written = holder[typeKey];
  const mediaType =
    typeof written === "string" || written === undefined
      ? written
      : scope.attempt(() => failNeeding([...path, typeKey], NEED.text), undefined);
  const source =
    holder[shapeKey] === undefined
      ? impliedShape(mediaType, shapeKey === "body" ? "request" : "response")
      : holder[shapeKey];
  if (source === undefined || source === null) return { shape: { kind: "absent" } };
  const { shape, optional } = parseShape(scope, source, [...path, shapeKey]);
  return { shape: optional ? unionOf([shape, { kind: "absent" }]) : shape, mediaType };
}

export function parseResponse(scope: Scope, source: Record<string, unknown>, path: Path): ResponseModel {
  return {
    ...parseContent(scope, source, "payload_shape", "payload_type", path),
    headers: parseObjectPart(scope, source, "payload_headers", path),
    description: source.description,
  };
}

export function parseResponses(
  scope: Scope,
  holder: Record<string, unknown>,
  holderPath: Path,
): Record<string, ResponseModel> {
  const path = [...holderPath, "responses"];
  const sources = recordAt(scope, holder.responses, path);
  const responses: Record<string, ResponseModel> = {};
  for (const key of ownKeys(sources)) {
    scope.attempt(() => {
      const source = sources[key];
      if (!/^([2-5](\d\d|XX)|default)$/.test(key)) {
        fail(
          [...path, key],
          "unknown_key",
          unknownKey(key, RESPONSES_PLACE) + didYouMean(key, ["default", "2XX", "3XX", "4XX", "5XX"]),
        );
      }
      if (isRecord(source)) {
        refuseUnknownKeys(scope, ownKeys(source), RESPONSE_KEYS, "a response", [...path, key]);
        responses[key] = parseResponse(scope, source, [...path, key]);
      } else if (typeof source === "string" || source === null) {
        responses[key] = {
          ...parseResponse(scope, {}, path),
          ...parseContent(scope, { [key]: source }, key, "", path),
        };
      } else failNeeding([...path, key], NEED.response);
    }, undefined);
  }
  return responses;
}
