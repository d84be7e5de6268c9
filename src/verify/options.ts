import type { CheckName } from "./report.js";

type ParamValue = string | number | bigint | boolean;

/**
 * Options of `verify`. Each means what the command's flag of that name does.
 *
 * @example
 * const options: VerifyOptions = { baseUrl: "http://localhost:3000", deep: true, skip: ["leak"] };
 */
export interface VerifyOptions {
  /** Where the API is. With `fetch`, it may be left out. */
  baseUrl?: string | URL | undefined;
  /** Takes the requests in place of the network: a handler, or a Hono app's `fetch`. */
  fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  /** Sent with every request. Give credentials here and not in `fetch`, or the check `auth` can't leave them out. */
  headers?: Record<string, string> | Headers | undefined;
  /** Path and query values, by a name such as `id` or `/users/:id`. */
  params?: Record<string, ParamValue | readonly ParamValue[]> | undefined;
  /** Calls only these routes: route keys or paths, in which `*` is any text. */
  route?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
  /** Also sends POST, PUT, PATCH and DELETE. Default: false. */
  unsafe?: boolean | undefined;
  /** Also tries wrong requests, valid edges, paging and whole lives of records. Default: false. */
  deep?: boolean | undefined;
  /** The checks of `deep` to leave out. */
  skip?: readonly CheckName[] | undefined;
  /** Default: 5,000 under `deep`, and otherwise no limit. */
  maxRequests?: number | undefined;
  /** Whether an answer fails for keys that the contract lacks. Default: false. */
  strict?: boolean | undefined;
  /** Default: 1. */
  seed?: number | undefined;
  /** Milliseconds for each request, to the end of its answer. Default: 10,000. */
  timeout?: number | undefined;
}
