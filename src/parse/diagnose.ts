import { createChainChecks } from "./chains.js";
import type { Diagnosis, Recovery } from "./diagnosis.js";
import { checkAlternative, failOptional } from "./field.js";
import { recordAt } from "./keys.js";
import { checkLongForm, checkPattern } from "./long-form.js";
import { failPart, failTarget } from "./part.js";
import { checkBounds, checkEnum, checkListedKeys, checkObject, noteNonArray } from "./refine.js";
import { checkMediaType, checkResponse } from "./responses.js";
import { checkParams, checkPayload, checkRouteHead } from "./route.js";
import { checkBase, checkShape, createSpellingCheck } from "./shape.js";

/** The diagnosis of one contract. Each check stands beside the rule that it guards. */
export function createDiagnosis(recovery: Recovery): Diagnosis {
  // Each hint reads every name, so thousands of faults in a huge contract would take quadratic time.
  let hintsLeft = 200;
  const mayHint = (): boolean => !recovery.warn || hintsLeft-- > 0;
  return {
    attempt: recovery.attempt,
    record: (value, path) => recordAt(recovery, value, path),
    target: failTarget,
    part: failPart,
    route: (key, source) => checkRouteHead(recovery, key, source),
    payload: (key, source) => checkPayload(recovery, key, source),
    params: (key, declared, names) => checkParams(recovery, key, declared, names),
    responses: (key, source, path) => checkResponse(recovery, key, source, path),
    mediaType: (written, path) => checkMediaType(recovery, written, path),
    shape: checkShape,
    key: createSpellingCheck(recovery),
    base: checkBase,
    longForm: (source, path) => checkLongForm(recovery, source, path),
    field: (parts, serializers, path, depth) => checkAlternative(recovery, parts, serializers, path, depth, mayHint),
    optional: failOptional,
    object: checkObject,
    array: (key, path) => noteNonArray(recovery, key, path),
    keys: checkListedKeys,
    bounds: checkBounds,
    enum: checkEnum,
    pattern: checkPattern,
    ...createChainChecks(recovery),
  };
}
