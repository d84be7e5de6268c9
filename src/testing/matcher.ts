import { shapeOf } from "../grammar/target.js";
import { withBigints } from "../http/read-exact.js";
import { listIssues } from "../model/contract-error.js";
import { holdsBigint } from "../model/graph.js";
import { didYouMean } from "../model/nearest.js";
import { isPlain, isRecord } from "../model/records.js";
import type { Verb } from "../model/route.js";
import { alternativesOf, type Shape } from "../model/shape.js";
import { validatorFor } from "../validate/lookup.js";
import type { UnknownKeys } from "../validator/validator.js";
import { type ContractSource, contractFrom } from "./contract.js";
import { recordCoverage } from "./coverage.js";
import { findRoute } from "./find-route.js";

/** Any case will do. The names are here for completions. */
export type MethodName = Lowercase<Verb> | Verb | (string & {});

/**
 * Options of `toPassCompliance`.
 *
 * @example
 * const notFound: ComplianceOptions = { status: 404, strict: true };
 */
export interface ComplianceOptions {
  /** The response whose payload is meant. Default: the route's main status. */
  status?: number | undefined;
  /** The media type that the body came in, if the response has several. Default: the main one. */
  mediaType?: string | undefined;
  /** Of a WebSocket route: whose message it is. Default: `"server_messages"`. */
  part?: "client_messages" | "server_messages" | undefined;
  /** Fails on keys that the contract lacks. Default: `false`. */
  strict?: boolean | undefined;
  /** As `validate` takes it. `"reject"` is the same as `strict`, which this outranks. */
  unknownKeys?: UnknownKeys | undefined;
  /** A contract, or the path or URL of its file. Default: `API_CONTRACT_PATH`, or the nearest `api-contract.json`. */
  contract?: ContractSource | undefined;
}

export interface ComplianceMatchers<Result> {
  /**
   * Checks a response body against a route, named by its path, its key or a concrete URL. A pass covers the route.
   *
   * @example
   * expect(body).toPassCompliance("get", "/users/:id");
   * expect(body).toPassCompliance("GET:/users/:id", { strict: true });
   * expect(body).toPassCompliance("get", "/users/7", { status: 404 });
   */
  toPassCompliance(
    // Not overloads, of which vitest's `resolves` keeps only the last.
    ...route:
      | [method: MethodName, path: string | { href: string }, options?: ComplianceOptions]
      | [route: string, options?: ComplianceOptions]
  ): Result;
}

interface MatcherResult {
  pass: boolean;
  message: () => string;
}

/** What vitest's `expect` and Jest's have in common. */
export interface Extensible {
  extend(matchers: { toPassCompliance: typeof toPassCompliance }): void;
}

const OPTIONS = ["status", "mediaType", "part", "strict", "unknownKeys", "contract"];
const USAGE = 'toPassCompliance takes ("get", "/users/:id") or ("GET:/users/:id"), then an object of options';

function readArguments([first, ...rest]: unknown[]): { method: string; path: string; options: ComplianceOptions } {
  if (typeof first !== "string") throw new TypeError(USAGE);
  const colon = first.indexOf(":");
  const [method, url, options = {}] =
    colon < 0 ? [first, ...rest] : [first.slice(0, colon), first.slice(colon + 1), ...rest];
  const path = isRecord(url) ? url.href : url;
  if (typeof path !== "string" || !isRecord(options) || /^https?$/i.test(`${method}`)) throw new TypeError(USAGE);
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) throw new TypeError(`toPassCompliance has no option '${unknown}'${didYouMean(unknown, OPTIONS)}`);
  return { method: `${method}`, path, options };
}

/** Undoes what HTTP test clients make of a body: `""`, `{}` or no bytes for none, and bytes for a file. */
function asPayload(body: unknown, shape: Shape): unknown {
  const kinds = alternativesOf(shape).map(({ kind }) => kind);
  const isBytes = ArrayBuffer.isView(body);
  if (isBytes && kinds.includes("file")) return new Blob([]);
  if (!kinds.includes("absent")) return body;
  if (body === "" || (isBytes && !body.byteLength)) return undefined;
  // Where the body is only optional, `{}` may just as well be an object that lost its fields.
  return kinds.length === 1 && isPlain(body) && !Object.keys(body).length ? undefined : body;
}

/** `response.json()` gives a number for a `bigint`. Rounded or not, it was a whole number on the wire. */
function withWholeNumbers(body: unknown, shape: Shape): unknown {
  return holdsBigint(shape) ? withBigints(shape, body, { outline: body, textOf: String }).value : body;
}

/** A mistake in the call throws, so that `.not` cannot pass because of one. */
export function toPassCompliance(this: { isNot?: boolean }, body: unknown, ...written: unknown[]): MatcherResult {
  const { method, path, options } = readArguments(written);
  // Neither has a field of its own, so either would pass for a shape whose fields are all optional.
  const kind = /^\[object (Promise|Response)\]$/.exec(Object.prototype.toString.call(body))?.[1];
  if (kind) throw new TypeError(`toPassCompliance takes the body, not a ${kind}: pass await response.json()`);
  const { status, mediaType, strict, unknownKeys = strict ? "reject" : "allow" } = options;
  const contract = contractFrom(options.contract);
  const route = findRoute(contract, method, path);
  const isMessage = route.startsWith("WS:") && status === undefined;
  const { part = isMessage ? "server_messages" : undefined } = options;
  const shape = shapeOf(contract, route, { part, status, mediaType });
  const payload = asPayload(withWholeNumbers(body, shape), shape);
  const result = validatorFor(contract, route, { part, status, mediaType, unknownKeys }).validate(payload);
  const response = status === undefined ? [route, part ?? []].flat().join(" ") : `${route} (status ${status})`;
  const target = mediaType === undefined ? response : `${response} as ${mediaType}`;
  if (result.ok) {
    if (!this.isNot) recordCoverage(contract, route);
    return { pass: true, message: () => `Expected the body not to comply with ${target}, but it does` };
  }
  const issues = listIssues(result.issues) + (result.truncated ? "\n… and more" : "");
  return { pass: false, message: () => `The body does not comply with ${target}:\n\n${issues.replace(/^/gm, "  ")}` };
}
