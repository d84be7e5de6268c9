import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { isRecord } from "../model/records.js";
import type { ResponseModel, Route } from "../model/route.js";
import type { RefShape } from "../model/shape.js";
import { failNeeding, recordAt } from "./keys.js";
import { NEED } from "./messages.js";
import { parseResponses } from "./responses.js";
import { parseRoute } from "./route.js";
import { isRouteKey } from "./route-key.js";
import { defer, force, type Scope } from "./scope.js";
import { parseBareShape } from "./shape.js";

/** A contract, parsed one route or serializer at a time. Each lookup throws a `ContractError` on a fault. */
export interface Model {
  config: Record<string, unknown>;
  routeKeys: () => string[];
  serializerNames: () => string[];
  route: (key: string) => Route;
  serializer: (name: string) => RefShape;
  /** Those of `config.responses`. */
  sharedResponses: () => Record<string, ResponseModel>;
}

const models = /* @__PURE__ */ new WeakMap<object, Model>();

export function modelOf(contract: object): Model {
  let model = models.get(contract);
  if (!model) {
    model = createModel(contract, { attempt: (work) => work() });
    models.set(contract, model);
  }
  return model;
}

export function createModel(contract: unknown, recovery: Pick<Scope, "attempt" | "warn">): Model {
  if (!isRecord(contract)) failNeeding([], NEED.record);
  const routes = new Map<string, Route>();
  const named = new Map<string, RefShape>();
  let shared: Record<string, ResponseModel> | undefined;
  const scope: Scope = {
    ...recovery,
    serializers: {},
    pending: new Map(),
    building: new Set(),
    heights: new WeakMap(),
    tallest: 0,
    hintsLeft: 200,
    serializer(name) {
      const path = ["config", "serializers", name];
      const build = (): RefShape["target"] => parseBareShape(scope, scope.serializers[name], path);
      const ref = named.get(name) ?? Object.assign(defer(scope, path, build), { name });
      named.set(name, ref);
      return ref;
    },
  };
  const config = recordAt(scope, contract.config, ["config"]);
  scope.serializers = recordAt(scope, config.serializers, ["config", "serializers"]);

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
  const serializerNames = (): string[] => Object.keys(scope.serializers).filter((name) => !name.startsWith("x-"));
  const sharedResponses = (): Record<string, ResponseModel> => {
    shared ??= settle(() => parseResponses(scope, config, ["config"]));
    return shared;
  };
  const unknownTarget = (target: string): never => {
    const nearest = didYouMean(target, [...routeKeys(), ...serializerNames()]);
    return fail([], "unknown_target", `The contract has no route or serializer '${target}'${nearest}`);
  };

  return {
    config,
    routeKeys,
    serializerNames,
    sharedResponses,
    serializer: (name) =>
      Object.hasOwn(scope.serializers, name) ? settle(() => scope.serializer(name)) : unknownTarget(name),
    route(key) {
      let route = routes.get(key);
      if (!route) {
        if (!isRouteKey(key) || !Object.hasOwn(contract, key)) unknownTarget(key);
        const others = sharedResponses();
        route = settle(() => parseRoute(scope, key, contract[key], others));
        routes.set(key, route);
      }
      return route;
    },
  };
}
