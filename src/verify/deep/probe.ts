// Sends one request of a deep run, and applies the checks that hold for every answer: `crash`, `answer` and `leak`.

import { nounAt } from "../../mock-server/world/catalog.js";
import { templateOf } from "../../model/path.js";
import { type Route, responseFor } from "../../model/route.js";
import type { Path } from "../../model/shape.js";
import { type Call, call, isServed } from "../call.js";
import type { Plan } from "../plan.js";
import { endRun } from "../run.js";
import { leaksIn } from "./leaks.js";
import type { Deep } from "./state.js";

export interface Probe {
  /** The one thing in which it differs from the usual request, to follow "With". */
  varied: string;
  /** What a crash is put down to. Default: the route. */
  cause?: string;
  /** The key that holds a wrong value, which an answer may well show. */
  wrongKey?: unknown;
  /** Whether the host's router may answer, and not the route. */
  mayMissRoute?: boolean;
}

export const AS_USUAL: Probe = { varied: "a valid request" };

/** A proxy or the host gives these before the API sees the request. */
const HOSTS_OWN = [413, 414, 429, 431];

/** A run ends when this many requests in a row get no answer in time. */
const MAX_SILENCES = 3;

/** The routes of one collection share their code, and so their faults. */
export function subjectOf(deep: Deep, route: Route): string {
  const role = deep.catalog.roles.get(route);
  if (!role) return nounAt(templateOf(route)) || route.key;
  return role.is === "single" ? role.kind.name : role.collection.kind.name;
}

export function lastKeyOf(path: Path): unknown {
  return path.findLast((key) => typeof key === "string");
}

async function checkCrash(deep: Deep, made: Call, { varied, cause = made.route.key }: Probe): Promise<void> {
  const reason = made.breakdown ? (made.verdict.reason ?? "") : `The server answered ${made.status}`;
  await deep.findings.fail({ check: "crash", cause, call: made, varied, reason });
}

async function checkAnswer(deep: Deep, made: Call, status: number, probe: Probe): Promise<void> {
  const { route, found } = made;
  const evidence = { check: "answer", call: made, varied: probe.varied } as const;
  if (HOSTS_OWN.includes(status) || (status === 404 && probe.mayMissRoute)) return;
  if (!responseFor(route, status)) {
    const reason = `The contract has no ${status} for this route`;
    // Most documents leave out refusals, and callers expect them all the same.
    if (status >= 300) return deep.findings.doubt({ ...evidence, cause: `${status}`, reason });
    if (probe.wrongKey === undefined)
      await deep.findings.fail({ ...evidence, cause: `${route.key} ${status}`, reason });
    return;
  }
  const isEcho = (key: unknown): boolean => isServed(made) && (key === probe.wrongKey || deep.spoiled.has(key));
  const issues = found.issues.filter(({ path }) => !path.some(isEcho));
  const [first] = issues;
  if (!first) return;
  // One handler of errors serves a whole API, and one serializer a whole collection.
  const cause = `${isServed(made) ? subjectOf(deep, route) : status} ${lastKeyOf(first.path)} ${first.code}`;
  await deep.findings.fail({ ...evidence, cause, reason: "The answer breaks the contract", issues });
}

async function checkLeaks(deep: Deep, made: Call, { varied }: Probe): Promise<void> {
  for (const path of leaksIn(made)) {
    const issues = [
      { path: ["payload", ...path], code: "unknown_key" as const, message: "The contract lacks this key" },
    ];
    const reason = "The answer has an undeclared key that is named like a secret";
    await deep.findings.fail({ check: "leak", cause: `${path.at(-1)}`, call: made, varied, reason, issues });
  }
}

/** Throws `RunEnded` if the run can't go on. */
export async function probe(deep: Deep, route: Route, plan: Plan, about: Probe = AS_USUAL): Promise<Call> {
  const { run } = deep;
  const first = await call(run, route, plan);
  // A connection that was kept alive may be closed just as it is used again, which is nobody's fault.
  const made = first.breakdown === "broken" ? await call(run, route, plan) : first;
  const { status, breakdown } = made;
  if (status === 429) endRun(run, "The server went on answering 429", "Lift its rate limit");
  deep.silences = breakdown === "late" ? deep.silences + 1 : 0;
  if (breakdown) {
    // A server that one request has frozen answers none of the next.
    if (deep.silences <= 1) await checkCrash(deep, first, about);
  } else if ((status ?? 0) >= 500) await checkCrash(deep, made, about);
  else if (status !== undefined) {
    await checkAnswer(deep, made, status, about);
    await checkLeaks(deep, made, about);
  }
  if (breakdown === "refused") endRun(run, "The server takes no more connections", "Start it again");
  if (deep.silences === MAX_SILENCES)
    endRun(run, "The server has stopped answering", "If it is only slow, raise --timeout");
  return made;
}
