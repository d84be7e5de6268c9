import type { RouteOf } from "../types/contract.js";

/** While a route key is half typed the compiler tries every route at once, and that must not evaluate them all. */
export type IsEveryRoute<Contract, Route, Each = Route> = [RouteOf<Contract>] extends [Route]
  ? Each extends unknown
    ? [Route] extends [Each]
      ? false
      : true
    : never
  : false;
