import { type Capture, type Captured, orBroken } from "../files/traffic/capture.js";
import type { OnCall, Place } from "../files/traffic/read-calls.js";
import { type Model, routesOf } from "../grammar/model.js";
import type { Match } from "../http/router.js";
import { Hider } from "../http/secrets/hider.js";
import { secrecyOf } from "../http/secrets/secrecy.js";
import { isValue, isVersion } from "../infer/segments.js";
import { isSocketRoute, type Route } from "../model/route.js";
import type { Issue } from "../walker/issue.js";
import { causeOf, Groups, hiderOf, shownIssue } from "./causes.js";
import { createCoverage } from "./coverage.js";
import { judgeCall } from "./judge-call.js";
import { createFinder, type Skipped, skippedAs } from "./match.js";
import type { AuditReport, BrokenCall, UnknownRoute, Violation } from "./report.js";

export interface AuditOptions {
  strict?: boolean | undefined;
  prefix?: string | undefined;
  /** Calls that name another origin are left out. */
  origin?: string | undefined;
}

export interface Audit {
  add: OnCall;
  finish: () => AuditReport;
}

const MAX_CAUSES = 1000;
const MAX_UNKNOWN = 100;
const MAX_BROKEN = 30;

function withoutValues(path: string): string {
  const segments = path.split("/");
  const isKept = (text: string, at: number): boolean =>
    !isValue(text) || isVersion(text, segments[at - 1] || undefined);
  return segments.map((text, at) => (isKept(text, at) ? text : "*")).join("/");
}

/** Judges calls one by one, and keeps only counts and the first example of each cause. */
export function createAudit(model: Model, { strict, prefix, origin }: AuditOptions = {}): Audit {
  const { config } = model;
  const all = routesOf(model);
  const routes = all.filter((route) => !isSocketRoute(route));
  const finder = createFinder(routes, prefix, config.servers);
  const secrecy = secrecyOf({ routes: all, config, prefix });
  const coverage = createCoverage(routes, model.sharedResponses());
  const violations = new Groups<Violation>(MAX_CAUSES);
  const unknown = new Groups<UnknownRoute>(MAX_UNKNOWN);
  const broken: BrokenCall[] = [];
  const leftOut: Partial<Record<Skipped, number>> = {};
  const payloads = { checked: 0, unchecked: 0 };
  let brokenCount = 0;
  let likelyPrefix: string | undefined;

  function leaveOut(as: Skipped): void {
    leftOut[as] = (leftOut[as] ?? 0) + 1;
  }

  function addBroken(reason: string, place: () => Place): void {
    if (++brokenCount <= MAX_BROKEN) broken.push({ ...place(), reason });
  }

  function addUnknown(call: Capture, place: () => Place): void {
    const url = (call.origin ?? "") + withoutValues(call.path);
    unknown.add(`${call.method} ${url}`, () => {
      const hider = new Hider(secrecy);
      const shown = hider.url(url);
      const found = finder.prefixFor(call);
      if (found && shown.includes(found)) likelyPrefix ??= found;
      return { ...place(), call: `${call.method} ${shown}`, count: 1 };
    });
  }

  /** A closed query has no field for the API key that `security` sends in it. */
  function isOfCredential({ path, code }: Issue): boolean {
    return code === "unknown_key" && path[0] === "query" && secrecy.isSecret(`${path[1]}`);
  }

  async function judge(call: Capture, match: Match<Route>, place: () => Place): Promise<void> {
    const bodies = orBroken(call.bodies);
    if ("reason" in bodies) return addBroken(bodies.reason, place);
    const { route } = match;
    const { status, path, query } = call;
    const verdict = await judgeCall(call, bodies, match, { strict, config });
    verdict.request = verdict.request.filter((issue) => !isOfCredential(issue));
    coverage.add(route, verdict);
    if (verdict.payload) payloads[verdict.payload]++;

    let hider: Hider | undefined;
    for (const side of ["request", "answer"] as const) {
      const causes = new Set<string>();
      for (const issue of verdict[side]) {
        const cause = causeOf(issue, route, status);
        if (causes.has(cause)) continue;
        causes.add(cause);
        violations.add(`${route.key} ${side === "answer" ? status : side} ${cause}`, () => {
          hider ??= hiderOf(call, bodies, secrecy);
          const url = hider.url((call.origin ?? "") + path + (query && `?${query}`));
          return { ...place(), route: route.key, side, status, url, ...shownIssue(issue, hider), count: 1 };
        });
      }
    }
  }

  async function add(captured: Captured, place: () => Place): Promise<void> {
    if (captured.kind === "broken") return addBroken(captured.reason, place);
    if (captured.kind === "left out") return leaveOut(captured.as);
    if (origin && captured.origin && captured.origin !== origin) return leaveOut("foreign request");
    const match = finder.find(captured);
    const as = skippedAs(captured, match?.route);
    if (as) leaveOut(as);
    else if (match) await judge(captured, match, place);
    else addUnknown(captured, place);
  }

  function finish(): AuditReport {
    const covered = coverage.finish();
    const sumOf = (key: "calls" | "failed"): number => covered.routes.reduce((sum, row) => sum + row[key], 0);
    return {
      calls: sumOf("calls"),
      failed: sumOf("failed"),
      ...payloads,
      violations: violations.list(),
      ...covered,
      unknown: unknown.list(),
      broken,
      unlisted: { violations: violations.unlisted, unknown: unknown.unlisted, broken: brokenCount - broken.length },
      leftOut,
      likelyPrefix,
    };
  }

  return { add, finish };
}
