import { assertContract } from "../grammar/check-contract.js";
import { type Model, modelOf } from "../grammar/model.js";
import { checkRoutes, plainAttempt, type Verdicts } from "./check-routes.js";
import { areCredentialsRefused } from "./credentials.js";
import type { VerifyOptions } from "./options.js";
import { type Outcome, tally } from "./outcome.js";
import { hiderFor, redact } from "./redact.js";
import type { Finding, Note, VerifyReport } from "./report.js";
import { type Run, type Settings, startRun } from "./run.js";
import { settingsOf } from "./settings.js";

interface Results {
  verdicts: Verdicts;
  findings: Finding[];
  notes: Note[];
}

async function resultsOf(run: Run, model: Model): Promise<Results> {
  // Most runs only read, and needn't wait for faker to load.
  if (run.deep) return (await import("./deep/run-deep.js")).verifyDeeply(run, model);
  const verdicts = await checkRoutes(run, (route, isRetry) => plainAttempt(run, route, isRetry));
  return { verdicts, findings: [], notes: [] };
}

function withFindings(outcome: Outcome, findings: Finding[]): Outcome {
  const first = findings.find(({ route }) => route === outcome.route);
  if (!first || outcome.result === "failed") return outcome;
  return { ...outcome, result: "failed", reason: `With ${first.varied}: ${first.reason}`, fix: undefined };
}

export async function reportOn(model: Model, settings: Settings): Promise<VerifyReport> {
  const run = startRun(settings);
  // An app in this process can't be out of reach, so whatever it throws is a route's own fault.
  run.hasReached = !!run.fetch && new URL(run.base[0]).origin === "http://localhost";
  const { verdicts, findings, notes } = await resultsOf(run, model);
  const routes = run.routes.flatMap((route) => {
    const verdict = verdicts.get(route);
    return verdict ? withFindings(redact({ route: route.key, ...verdict }, hiderFor(run)), findings) : [];
  });
  const counts = tally(routes);
  let inconclusive: string | undefined;
  if (areCredentialsRefused(run, verdicts))
    inconclusive = "Every secured route answered 401, so the credentials are wrong or have expired";
  else if (!counts.passed && !counts.failed) inconclusive = "No route was exercised, so nothing was verified";
  const ok = !counts.failed && !inconclusive;
  return { ok, ...counts, routes, findings, notes, requests: run.requests, ...(inconclusive && { inconclusive }) };
}

/**
 * Calls an API and holds it to the contract, as `payloadof verify` does. It rejects only for a wrong option or
 * contract, and for a server that can't be reached.
 *
 * @example
 * const report = await verify(contract, { fetch: handler, deep: true, unsafe: true });
 * console.log(report.ok, report.findings);
 */
export async function verify(contract: object, options: VerifyOptions): Promise<VerifyReport> {
  assertContract(contract);
  const model = modelOf(contract);
  return reportOn(model, settingsOf(model, options));
}
