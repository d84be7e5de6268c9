import { NetworkError } from "../client/errors.js";
import { type Base, buildRequest } from "../client/request.js";
import { CannotSendError } from "../http/json-view.js";
import type { Secrecy } from "../http/secrets/secrecy.js";
import { writeUrlEncoded } from "../http/write-styled.js";
import { writePath } from "../http/write-text.js";
import { isRecord } from "../model/records.js";
import { isSocketRoute, type Route, responseFor, type SocketRoute } from "../model/route.js";
import { buildUpgrade } from "../socket/dial.js";
import { UpgradeError } from "../socket/errors.js";
import { exchange } from "./exchange.js";
import { noteItems } from "./ids.js";
import { type Inspection, inspect } from "./inspect.js";
import { judge } from "./judge.js";
import { listen } from "./listen.js";
import { failed, type Outcome, skipped, type Verdict } from "./outcome.js";
import { type Plan, planRequest, type Sources } from "./plan.js";
import { hiderFor, redact } from "./redact.js";
import { inCallingOrder, isSafe } from "./select.js";

interface VerifyOptions extends Omit<Sources, "sightings"> {
  base: Base;
  secrecy: Secrecy;
  /** Milliseconds for each route. */
  timeout: number;
  strict: boolean;
  unsafe: boolean;
  /** Whether the server takes a connection, which tells a slow route from a host that drops every packet. */
  canConnect: () => Promise<boolean>;
  onStart: (route: Route, index: number) => void;
}

interface Run extends VerifyOptions, Sources {
  hasReached: boolean;
}

/** The innermost cause: a code such as `ECONNREFUSED` if it has one, since a message may quote the request. */
function faultOf(error: unknown): string {
  if (!isRecord(error)) return "unknown";
  if (typeof error.code === "string") return error.code;
  return error.cause ? faultOf(error.cause) : `${error.message}`;
}

/** The one fault that ends a run, since it is no route's own. */
class Unreachable extends Error {}

function unreachable({ base }: Run, fault: string): never {
  const fix = /CERT|SELF_SIGNED|SIGNATURE/.test(fault)
    ? "To trust its certificate, set NODE_EXTRA_CA_CERTS"
    : "Check the URL, and that the server is running";
  throw new Unreachable(`Cannot reach ${new URL(base[0]).origin} (${fault}). ${fix}`);
}

/** The verdict on a socket that opened, or the answer that refused it. */
async function trySocket(
  run: Run,
  route: SocketRoute,
  input: Plan["input"],
  signal: AbortSignal,
): Promise<Response | Verdict> {
  const upgrade = buildUpgrade(run.base, route, input, run.headers);
  const answer = await listen(route, upgrade, { strict: run.strict, signal }).catch((error) => {
    if (!(error instanceof UpgradeError)) throw error;
    if (!error.response) throw new NetworkError(route.key, error.cause);
    return error.response;
  });
  run.hasReached = true;
  return answer;
}

async function exercise(run: Run, route: Route, { input, isMocked }: Plan): Promise<Verdict> {
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(), run.timeout);
  const build = (): Request => buildRequest(run.base, route, input, run.headers, { redirect: "manual" });
  let status: number | undefined;
  try {
    const answer = isSocketRoute(route)
      ? await trySocket(run, route, input, limit.signal)
      : await exchange(route, build, limit.signal, () => {
          run.hasReached = true;
        });
    if ("result" in answer) return answer;
    status = answer.status;
    const declared = responseFor(route, status);
    const found: Inspection = declared
      ? await inspect(route, declared, answer, { strict: run.strict, limit })
      : { issues: [] };
    if (answer.ok) noteItems(run.sightings, route.method, writePath(route, input.params), found.payload);
    return { ...judge(route, status, found, isMocked), status };
  } catch (error) {
    if (limit.signal.aborted) {
      if (!run.hasReached && !(await run.canConnect())) unreachable(run, "no connection in time");
      run.hasReached = true;
      return { ...failed(`No whole answer within ${run.timeout} ms`, "If it is only slow, raise --timeout"), status };
    }
    if (!(error instanceof NetworkError)) throw error;
    const fault = faultOf(error);
    // These take a connection, so there is a server, and the fault is this route's.
    run.hasReached ||= /^(UND_ERR_(SOCKET|HEADERS)|ECONNRESET|EPIPE|HPE_)/.test(fault);
    // These are `fetch` refusing this one request, as it does for a header such as `Expect`.
    if (/^UND_ERR_(INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/.test(fault))
      return skipped(`Its request cannot be sent (${fault})`, "Check the headers that it declares, and --header");
    if (!run.hasReached) unreachable(run, fault);
    return { ...failed(`The connection failed (${fault})`), status };
  } finally {
    clearTimeout(timer);
    // Closes whatever is left unread.
    limit.abort();
  }
}

async function verifyRoute(run: Run, route: Route): Promise<Verdict> {
  if (!isSafe(route) && !run.unsafe) return skipped(`${route.method} may change data`, "Pass --unsafe to send it");
  try {
    const plan = await planRequest(route, run);
    if ("result" in plan) return plan;
    const query = writeUrlEncoded(route.query, "query", plan.input.query, route.style);
    const request = writePath(route, plan.input.params) + (query && `?${query}`);
    const start = performance.now();
    const verdict = await exercise(run, route, plan);
    return { ...verdict, request, milliseconds: Math.round(performance.now() - start) };
  } catch (error) {
    // The client refuses a value that cannot travel, such as `..` in a path.
    if (error instanceof CannotSendError) return skipped(error.message, "Pass another value with --param or --header");
    if (error instanceof Unreachable) throw error;
    const fault = hiderFor(run).report(error instanceof Error ? error.message : `${error}`);
    return failed(`It could not be checked: ${fault}`, "Correct the route, or leave it out with --exclude");
  }
}

/** Calls the routes one at a time, and lists their outcomes in the order given. Throws if there is no server. */
export async function verify(routes: Route[], options: VerifyOptions): Promise<Outcome[]> {
  const run: Run = { ...options, sightings: new Map(), hasReached: false };
  const outcomes = new Map<Route, Outcome>();
  for (const route of inCallingOrder(routes)) {
    options.onStart(route, outcomes.size);
    outcomes.set(route, redact({ route: route.key, ...(await verifyRoute(run, route)) }, hiderFor(run)));
  }
  return routes.flatMap((route) => outcomes.get(route) ?? []);
}
