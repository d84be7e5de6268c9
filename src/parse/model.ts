import { remember } from "../model/records.js";
import type { ResponseModel, Route } from "../model/route.js";
import type { RefShape } from "../model/shape.js";
import { defaultDiagnosis } from "./by-default.js";
import { ownKeys } from "./keys.js";
import { createRouteLookup, createScope, refuseTarget, sharedResponsesIn } from "./lookup.js";
import { parseRoute } from "./route.js";
import { routeKeysOf } from "./route-key.js";
import { type Diagnosis, settle } from "./scope.js";
import { serializerNamed } from "./shape.js";

/** A contract, parsed one route or serializer at a time. Each lookup throws a `ContractError` on a fault. */
export interface Model {
  config: Record<string, unknown>;
  diagnosis: Diagnosis | undefined;
  routeKeys: () => string[];
  serializerNames: () => string[];
  route: (key: string) => Route;
  serializer: (name: string) => RefShape;
  /** Those of `config.responses`. */
  sharedResponses: () => Record<string, ResponseModel>;
}

const models = /* @__PURE__ */ new WeakMap<object, Model>();

export function modelOf(contract: object): Model {
  return models.get(contract) ?? remember(models, contract, createModel(contract, defaultDiagnosis()));
}

/** Parses every route, for callers that use the whole contract. */
export function routesOf(model: Model): Route[] {
  return model.routeKeys().map(model.route);
}

export function createModel(written: unknown, diagnosis: Diagnosis | undefined): Model {
  const scope = createScope(written, diagnosis);
  return {
    config: scope.config,
    diagnosis,
    routeKeys: () => routeKeysOf(scope.contract),
    serializerNames: () => ownKeys(scope.serializers),
    route: createRouteLookup(scope, parseRoute),
    serializer: (name) => settle(scope, () => serializerNamed(scope, name) ?? refuseTarget(scope, name)),
    sharedResponses: () => sharedResponsesIn(scope),
  };
}
