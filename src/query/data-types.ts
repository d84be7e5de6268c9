// The data and the errors of a route, as a query sees them.
import type { ContractViolationError, NetworkError, TimeoutError } from "../client/errors.js";
import type { ResultOf } from "../client/result-types.js";
import type { RouteOf } from "../types/contract.js";
import type { ResponseError } from "./response-error.js";

type DataIn<Result> = Result extends { ok: true; data: infer Data } ? (Data extends undefined ? null : Data) : never;
type ErrorIn<Result> = Result extends {
  ok: false;
  status: infer Status extends number;
  error: infer Body;
  headers: infer Sent extends Headers;
}
  ? ResponseError<Status, Body, Sent>
  : never;

export type DataOf<Contract, Route extends RouteOf<Contract>, Accept> = DataIn<ResultOf<Contract, Route, Accept>>;
export type EventIn<Data> = unknown extends Data ? unknown : Data extends AsyncIterable<infer Event> ? Event : never;
export type StreamData<Data, Mode> = Mode extends "all" ? EventIn<Data>[] : EventIn<Data> | null;

/**
 * What a query or a mutation of a route can fail with. Only a `ResponseError` has a `status`, and it narrows `body`.
 *
 * @example
 * const describe = (error: QueryErrorOf<typeof contract, "GET:/users/:id">) =>
 *   error.status === 404 ? error.body.message : error.message;
 */
export type QueryErrorOf<Contract, Route extends RouteOf<Contract>, Accept = undefined> =
  | ErrorIn<ResultOf<Contract, Route, Accept>>
  | ((NetworkError | TimeoutError | ContractViolationError) & { status?: undefined });
