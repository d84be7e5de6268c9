import { remember } from "../model/records.js";
import type { Exchange, ResponseModel, Route } from "../model/route.js";
import { refuse, type Source } from "./diagnosis.js";
import { parseResponses } from "./responses.js";
import { isRouteKey } from "./route-key.js";
import { type Diagnosis, type Scope, settle } from "./scope.js";

export function createScope(written: unknown, diagnosis: Diagnosis | undefined): Scope {
  // Without a diagnosis, the contract is taken to be sound.
  const contract = written as { config?: { serializers?: Source } };
  const top = diagnosis?.top(written) ?? {
    contract,
    config: contract.config ?? {},
    serializers: contract.config?.serializers ?? {},
  };
  return { ...top, named: new Map(), pending: new Map(), diagnosis };
}

export function refuseTarget(scope: Scope, name: string): never {
  scope.diagnosis?.target(scope, name);
  return refuse([], "unknown_target", name);
}

export function sharedResponsesIn(scope: Scope): Record<string, ResponseModel> {
  scope.shared ??= settle(scope, () => parseResponses(scope, scope.config, ["config"]));
  return scope.shared;
}

/** Makes a function that parses each route when it is first asked for. A diagnosis always parses all of a route. */
export function createRouteLookup<Result extends Exchange>(
  scope: Scope,
  parse: (scope: Scope, key: string, source: Source) => Result,
): (key: string) => Result | Route {
  const routes = new Map<string, Result | Route>();
  return (key) => {
    const known = routes.get(key);
    if (known) return known;
    if (!isRouteKey(key) || !Object.hasOwn(scope.contract, key)) refuseTarget(scope, key);
    sharedResponsesIn(scope);
    // A diagnosis checks that it is an object before anything reads it.
    const source = scope.contract[key] as Source;
    return remember(
      routes,
      key,
      settle(scope, () => (scope.diagnosis?.route ?? parse)(scope, key, source)),
    );
  };
}
