import type { ObjectShape } from "../model/shape.js";
import { createChainChecks } from "./chains.js";
import { checkRefinement, objectAmong } from "./check-refinement.js";
import { readCheckedRoute, soundResponses } from "./check-route.js";
import { createShapeCheck } from "./check-shape.js";
import type { Recovery } from "./diagnosis.js";
import { recordAt } from "./keys.js";
import { failPart, failTarget } from "./part.js";
import { refine } from "./refine.js";
import { type Diagnosis, resolve, type Top } from "./scope.js";

/** The diagnosis of one contract. */
export function createDiagnosis(recovery: Recovery): Diagnosis {
  const { build, follow } = createChainChecks(recovery);
  return {
    top: (written) => soundTop(recovery, written),
    target: failTarget,
    part: failPart,
    route: (scope, key, source) => readCheckedRoute(recovery, scope, key, source),
    shape: createShapeCheck(recovery),
    refine(scope, shape, refinement, path) {
      checkRefinement(recovery, scope, shape, follow(scope, shape), refinement, path);
      return refine(scope, shape, refinement, path);
    },
    build,
    responses: (source, path) => soundResponses(recovery, source, path),
    object: (scope, shape, path) =>
      recovery.attempt<ObjectShape>(() => objectAmong(resolve(scope, shape), `${path.at(-1)}`, path), {
        kind: "object",
        fields: new Map(),
      }),
    base: (scope, shape, path) => objectAmong(follow(scope, shape), "...", path),
  };
}

function soundTop(recovery: Recovery, written: unknown): Top {
  const contract = recordAt(recovery, written, []);
  const config = recordAt(recovery, contract.config, ["config"]);
  return { contract, config, serializers: recordAt(recovery, config.serializers, ["config", "serializers"]) };
}
