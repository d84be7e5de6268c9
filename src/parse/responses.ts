import { fail } from "../model/contract-error.js";
import type { Side } from "../model/media.js";
import { encodingOfType } from "../model/media.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import type { Content, ResponseModel } from "../model/route.js";
import type { ObjectShape, Path } from "../model/shape.js";
import type { Recovery, Source } from "./diagnosis.js";
import { failNeeding, ownKeys, readRecord, refuseUnknownKeys } from "./keys.js";
import { NEED, unknownKey } from "./messages.js";
import { objectBehind } from "./refine.js";
import { type Scope, unionOf } from "./scope.js";
import { parseBareShape, parseShape } from "./shape.js";

export const RESPONSE_KEYS = ["payload_shape", "payload_type", "payload_headers", "description"] as const;
export const RESPONSE_PLACE = "a response, where the shape of the body goes under payload_shape";
export const RESPONSES_PLACE = "responses, whose keys are like 404, 4XX or default";

/** Parses `params`, `query` and the like. */
export function parseObjectPart(scope: Scope, holder: Source, key: string, holderPath: Path): ObjectShape {
  const path = [...holderPath, key];
  const source = holder[key];
  const parse = (): ObjectShape | undefined => objectBehind(scope, parseBareShape(scope, source, path), key, path);
  return (source !== undefined && scope.attempt(parse, undefined)) || { kind: "object", fields: new Map() };
}

/** The shape that a media type stands for when none is written: text is a string, and bytes are a file. */
export function impliedShape(mediaType: unknown, side: Side): string | undefined {
  const encoding = typeof mediaType === "string" && encodingOfType(mediaType, side);
  return encoding === "text" ? "string" : encoding === "binary" ? "file" : undefined;
}

export function parseContent(scope: Scope, holder: Source, shapeKey: string, typeKey: string, path: Path): Content {
  const written = holder[typeKey];
  // Without a diagnosis, the contract is taken to be sound.
  const mediaType = (
    scope.diagnosis ? scope.diagnosis.mediaType(written, [...path, typeKey]) : written
  ) as Content["mediaType"];
  const source =
    holder[shapeKey] === undefined
      ? impliedShape(mediaType, shapeKey === "body" ? "request" : "response")
      : holder[shapeKey];
  if (source === undefined || source === null) return { shape: { kind: "absent" } };
  const { shape, optional } = parseShape(scope, source, [...path, shapeKey]);
  return { shape: optional ? unionOf([shape, { kind: "absent" }]) : shape, mediaType };
}

export function checkMediaType({ attempt }: Recovery, written: unknown, path: Path): unknown {
  const isFine = typeof written === "string" || written === undefined;
  return isFine ? written : attempt(() => failNeeding(path, NEED.text), undefined);
}

export function parseResponse(scope: Scope, source: Source, path: Path, shapeKey = "payload_shape"): ResponseModel {
  return {
    ...parseContent(scope, source, shapeKey, "payload_type", path),
    headers: parseObjectPart(scope, source, "payload_headers", path),
    description: source.description,
  };
}

export function parseResponses(scope: Scope, holder: Source, holderPath: Path): Record<string, ResponseModel> {
  const path = [...holderPath, "responses"];
  const sources = readRecord(scope, holder.responses, path);
  const responses: Record<string, ResponseModel> = {};
  for (const key of ownKeys(sources)) {
    scope.attempt(() => {
      const source = sources[key];
      scope.diagnosis?.responses(key, source, [...path, key]);
      responses[key] = isRecord(source)
        ? parseResponse(scope, source, [...path, key])
        : parseResponse(scope, { [key]: source }, path, key);
    }, undefined);
  }
  return responses;
}

export function checkResponse(recovery: Recovery, key: string, source: unknown, path: Path): void {
  if (!/^([2-5](\d\d|XX)|default)$/.test(key)) {
    const nearest = didYouMean(key, ["default", "2XX", "3XX", "4XX", "5XX"]);
    fail(path, "unknown_key", unknownKey(key, RESPONSES_PLACE) + nearest);
  }
  if (isRecord(source)) refuseUnknownKeys(recovery, ownKeys(source), RESPONSE_KEYS, RESPONSE_PLACE, path);
  else if (typeof source !== "string" && source !== null) failNeeding(path, NEED.response);
}
