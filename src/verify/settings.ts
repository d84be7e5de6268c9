import { locatorOf } from "../client/request.js";
import { type Model, routesOf } from "../grammar/model.js";
import { MAX_DELAY } from "../http/abort.js";
import { secrecyOf } from "../http/secrets/secrecy.js";
import { didYouMean } from "../model/nearest.js";
import type { VerifyOptions } from "./options.js";
import { checkParams } from "./params.js";
import { CHECKS } from "./report.js";
import type { Settings } from "./run.js";
import { selectRoutes } from "./select.js";

const MAX_DEEP_REQUESTS = 5000;

/** Throws a `TypeError` for an option that is wrong. */
export function settingsOf(model: Model, options: VerifyOptions): Settings {
  const { baseUrl, fetch, route = [], exclude = [], skip = [], seed = 1, timeout = 10_000 } = options;
  const { deep = false, strict = false, unsafe = false, maxRequests = deep ? MAX_DEEP_REQUESTS : Infinity } = options;
  if (baseUrl === undefined && !fetch) throw new TypeError("verify needs a baseUrl, or a fetch that serves the API");
  if (!(timeout >= 1 && timeout <= MAX_DELAY))
    throw new TypeError(`--timeout takes milliseconds, from 1 to ${MAX_DELAY}`);
  if (!(maxRequests >= 1)) throw new TypeError("--max-requests takes a number from 1 up");
  for (const name of skip)
    if (!CHECKS.includes(name))
      throw new TypeError(
        `There is no check '${name}'${didYouMean(name, CHECKS)}: the checks are ${CHECKS.join(", ")}`,
      );
  if (skip.length && !deep) throw new TypeError("--skip names a check of --deep: pass that too");
  const all = routesOf(model);
  const params = new Map(
    Object.entries(options.params ?? {}).map(([name, given]) => [name, [given].flat().map(String)]),
  );
  checkParams(params, all);
  return {
    ...{ fetch, skip, seed, timeout, deep, strict, unsafe, maxRequests, params },
    routes: selectRoutes(all, route, exclude),
    named: new Set(all.filter(({ key }) => route.includes(key))),
    config: model.config,
    base: locatorOf(`${baseUrl ?? ""}`, !!fetch)(),
    headers: new Headers(options.headers),
    secrecy: secrecyOf({ routes: all, config: model.config }),
  };
}
