import { remember } from "../model/records.js";
import type { Exchange } from "../model/route.js";
import { defaultDiagnosis } from "./by-default.js";
import { createRouteLookup, createScope } from "./lookup.js";
import { parseExchange } from "./route.js";

const lookups = /* @__PURE__ */ new WeakMap<object, (key: string) => Exchange>();

/** The part of `modelOf` that a client needs, so that its bundle holds no more. */
export function exchangesOf(contract: object): (key: string) => Exchange {
  return (
    lookups.get(contract) ??
    remember(lookups, contract, createRouteLookup(createScope(contract, defaultDiagnosis()), parseExchange))
  );
}
