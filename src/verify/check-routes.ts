// The pass that every run makes: one valid request to each route.

import { CannotSendError } from "../http/json-view.js";
import { writeUrlEncoded } from "../http/write-styled.js";
import { writePath } from "../http/write-text.js";
import { paramNames, type Route } from "../model/route.js";
import { type Call, call, isServed, Unreachable } from "./call.js";
import { makeDistinct } from "./distinct.js";
import { noteItems } from "./ids.js";
import { failed, skipped, type Verdict } from "./outcome.js";
import { planRequest } from "./plan.js";
import { describeFault } from "./redact.js";
import { type Run, RunEnded } from "./run.js";
import { inCallingOrder, isSafe } from "./select.js";

export type Verdicts = Map<Route, Verdict>;

/** `isRetry` is set for a read that found no record before the writes were sent. */
type Attempt = (route: Route, isRetry: boolean) => Promise<Call | Verdict>;

export async function plainAttempt(run: Run, route: Route, isRetry: boolean): Promise<Call | Verdict> {
  const plan = await planRequest(route, run, { prefersCreated: isRetry });
  if ("result" in plan) return plan;
  const body = makeDistinct(run, route.body.shape, plan.input.body);
  return call(run, route, { ...plan, input: { ...plan.input, body } });
}

function verdictOf(run: Run, made: Call): Verdict {
  const { route, plan, verdict, status = verdict.status, milliseconds } = made;
  const path = writePath(route, plan.input.params);
  if (isServed(made)) noteItems(run.sightings, route, path, made.found.payload);
  const query = writeUrlEncoded(route.query, "query", plan.input.query, route.style);
  return { ...verdict, status, request: path + (query && `?${query}`), milliseconds };
}

async function checkRoute(run: Run, route: Route, attempt: () => Promise<Call | Verdict>): Promise<Verdict> {
  if (!isSafe(route) && !run.unsafe) return skipped(`${route.method} may change data`, "Pass --unsafe to send it");
  try {
    const made = await attempt();
    return "result" in made ? made : verdictOf(run, made);
  } catch (error) {
    // The client refuses a value that cannot travel, such as `..` in a path.
    if (error instanceof CannotSendError) return skipped(error.message, "Pass another value with --param or --header");
    if (error instanceof RunEnded) return skipped(error.message, error.fix);
    if (error instanceof Unreachable) throw error;
    const fault = describeFault(run, error);
    return failed(`It could not be checked: ${fault}`, "Correct the route, or leave it out with --exclude");
  }
}

function lacksRecord(route: Route, verdict: Verdict | undefined): boolean {
  const isUnseen = verdict?.result === "skipped" && (verdict.status === undefined || verdict.status === 404);
  return isUnseen && isSafe(route) && paramNames(route).length > 0;
}

/** Calls the routes one at a time. Throws if there is no server. */
export async function checkRoutes(run: Run, attempt: Attempt): Promise<Verdicts> {
  const verdicts: Verdicts = new Map();
  async function check(routes: Route[], isRetry: boolean): Promise<void> {
    for (const route of routes) {
      if (!isRetry) run.showProgress?.(`[${verdicts.size + 1}/${run.routes.length}] ${route.key}`);
      verdicts.set(route, await checkRoute(run, route, () => attempt(route, isRetry)));
    }
  }
  const ordered = inCallingOrder(run.routes);
  const deletions = ordered.filter(({ method }) => method === "DELETE");
  const others = ordered.filter(({ method }) => method !== "DELETE");
  await check(others, false);
  const hasCreated = others.some((route) => route.method === "POST" && (verdicts.get(route)?.status ?? 400) < 300);
  const unseen = others.filter((route) => lacksRecord(route, verdicts.get(route)));
  if (hasCreated) await check(unseen, true);
  await check(deletions, false);
  return verdicts;
}
