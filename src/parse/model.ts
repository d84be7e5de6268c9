import { remember } from "../model/records.js";
import type { ResponseModel, Route } from "../model/route.js";
import type { RefShape } from "../model/shape.js";
import { defaultDiagnosis } from "./by-default.js";
import { type Diagnosis, NO_RECOVERY, refuse, type Source } from "./diagnosis.js";
import { ownKeys, readRecord } from "./keys.js";
import { parseResponses } from "./responses.js";
import { parseRoute } from "./route.js";
import { isRouteKey } from "./route-key.js";
import { defer, force, type Scope } from "./scope.js";
import { parseBareShape } from "./shape.js";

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
  const routes = new Map<string, Route>();
  const named = new Map<string, RefShape>();
  let shared: Record<string, ResponseModel> | undefined;
  const scope: Scope = {
    attempt: (diagnosis ?? NO_RECOVERY).attempt,
    diagnosis,
    serializers: {},
    pending: new Map(),
    serializer(name) {
      const path = ["config", "serializers", name];
      const build = (): RefShape["target"] => parseBareShape(scope, scope.serializers[name], path);
      return named.get(name) ?? remember(named, name, Object.assign(defer(scope, path, build), { name }));
    },
  };
  const contract = readRecord(scope, written, []);
  const config = readRecord(scope, contract.config, ["config"]);
  scope.serializers = readRecord(scope, config.serializers, ["config", "serializers"]);

  /** Parses, then builds all that was deferred. A fault leaves nothing half built for the next lookup to find. */
  function settle<Result>(parse: () => Result): Result {
    const known = named.size;
    try {
      const result = parse();
      for (const ref of scope.pending.keys()) force(scope, ref);
      return result;
    } catch (error) {
      for (const name of [...named.keys()].slice(known)) named.delete(name);
      scope.pending.clear();
      throw error;
    }
  }

  const routeKeys = (): string[] => Object.keys(contract).filter(isRouteKey);
  const serializerNames = (): string[] => ownKeys(scope.serializers);
  const sharedResponses = (): Record<string, ResponseModel> => {
    shared ??= settle(() => parseResponses(scope, config, ["config"]));
    return shared;
  };
  const unknownTarget = (target: string): never => {
    diagnosis?.target(target, routeKeys(), serializerNames());
    return refuse([], "unknown_target", target);
  };

  return {
    config,
    diagnosis,
    routeKeys,
    serializerNames,
    sharedResponses,
    serializer: (name) =>
      Object.hasOwn(scope.serializers, name) ? settle(() => scope.serializer(name)) : unknownTarget(name),
    route(key) {
      const known = routes.get(key);
      if (known) return known;
      if (!isRouteKey(key) || !Object.hasOwn(contract, key)) unknownTarget(key);
      const others = sharedResponses();
      // A diagnosis checks that it is an object before anything reads it.
      const parse = (): Route => parseRoute(scope, key, contract[key] as Source, others);
      return remember(routes, key, settle(parse));
    },
  };
}
