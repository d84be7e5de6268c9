export { createQueries } from "./query/create-queries.js";
export { ResponseError } from "./query/response-error.js";
export type {
  Queries,
  QueryErrorOf,
  RouteInfiniteOptions,
  RouteMutationOptions,
  RouteQueryOptions,
} from "./query/types.js";
