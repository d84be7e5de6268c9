import { handlerOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { commonOptionsIn, createMocker } from "./mocker.js";
import type { MockHandlerOptions, Stubbing } from "./types.js";

/**
 * Answers every route of a contract with generated data, after the request checks that a real handler has.
 *
 * @example
 * const mocked = createMockHandler(contract, { stateful: true });
 * mocked.stub("GET:/users/:id", { user: ada });
 * const api = createClient(contract, { fetch: mocked });
 */
export function createMockHandler<const Contract extends object>(
  contract: Contract,
  options?: MockHandlerOptions,
): RequestHandler & Stubbing<Contract>;
export function createMockHandler(contract: object, options: MockHandlerOptions = {}): RequestHandler {
  const { prefix, cors } = options;
  const { service, stub, requests, reset } = createMocker(contract, { ...commonOptionsIn(options), prefix, cors });
  return Object.assign(handlerOf(service), { stub, requests, reset });
}
