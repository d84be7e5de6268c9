import type { Base } from "../client/request.js";
import type { Secrecy } from "../http/secrets/secrecy.js";
import type { Route } from "../model/route.js";
import type { Config } from "../server/auth/security.js";
import type { Sightings } from "./ids.js";
import type { VerifyOptions } from "./options.js";
import type { GivenParams } from "./params.js";
import type { CheckName } from "./report.js";

/** The options of a run, checked and with their defaults. */
export interface Settings extends Pick<VerifyOptions, "fetch"> {
  routes: Route[];
  /** The routes that the user asked for by their keys, and not by a path or a pattern. */
  named: Set<Route>;
  config: Config;
  base: Base;
  headers: Headers;
  params: GivenParams;
  secrecy: Secrecy;
  /** Milliseconds for each request. */
  timeout: number;
  seed: number;
  strict: boolean;
  unsafe: boolean;
  deep: boolean;
  skip: readonly CheckName[];
  maxRequests: number;
  /** Whether the server takes a connection, which tells a slow route from a host that drops every packet. */
  canConnect?: (() => Promise<boolean>) | undefined;
  showProgress?: ((text: string) => void) | undefined;
}

export interface Run extends Settings {
  sightings: Sightings;
  /** The mocked names and addresses that have been sent. */
  taken: Set<string>;
  hasReached: boolean;
  requests: number;
  /** How many of the requests that are left must be kept for the end. */
  reserved: () => number;
  /** Set once no more requests are to be sent. */
  ending?: RunEnded | undefined;
}

/** Ends the requests of a run, which still reports what it has found. */
export class RunEnded extends Error {
  constructor(
    reason: string,
    readonly fix: string,
  ) {
    super(reason);
  }
}

export function startRun(settings: Settings): Run {
  return { ...settings, sightings: new Map(), taken: new Set(), hasReached: false, requests: 0, reserved: () => 0 };
}

export function endRun(run: Run, reason: string, fix: string): never {
  run.ending ??= new RunEnded(reason, fix);
  throw run.ending;
}

/** Call it before each request. */
export function countRequest(run: Run, route: Route): void {
  if (run.ending) throw run.ending;
  if (run.requests + run.reserved() >= run.maxRequests)
    endRun(
      run,
      `The limit of ${run.maxRequests} requests is reached`,
      "Pick fewer routes with --route, or raise --max-requests",
    );
  run.requests++;
  if (run.deep) run.showProgress?.(`[request ${run.requests}] ${route.key}`);
}
