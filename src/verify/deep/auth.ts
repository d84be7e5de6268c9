// The check `auth`: a secured route must refuse a caller with no credential, and one with a made-up credential.

import type { Route } from "../../model/route.js";
import type { Carrier } from "../../server/auth/credential.js";
import { type Call, isServed } from "../call.js";
import { waysInto } from "../credentials.js";
import type { Plan } from "../plan.js";
import type { Run } from "../run.js";
import { type Send, senderFor } from "./sender.js";
import type { Deep } from "./state.js";

const MADE_UP = "made-up-by-payloadof";
const JWT = /^(bearer +[\w-]+\.[\w-]+\.)[\w-]+$/i;

/** Any header that the user gave may be what signs them in, so only those that the route declares stay. */
function anonymous(run: Run, route: Route, plan: Plan, carriers: Carrier[]): Plan {
  const carried = carriers.flatMap((carrier) => ("name" in carrier ? carrier.name.toLowerCase() : []));
  const isPlain = (name: string): boolean => !carried.includes(name.toLowerCase()) && !run.secrecy.isSecret(name);
  const plainOf = (values: object = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(values).filter(([name]) => isPlain(name)));
  const declared = [...route.headers.fields.keys()].map((name) => name.toLowerCase());
  const { query, headers, cookies } = plan.input;
  return {
    ...plan,
    input: { ...plan.input, query: plainOf(query), headers: plainOf(headers), cookies: plainOf(cookies) },
    headers: new Headers([...run.headers].filter(([name]) => declared.includes(name) && isPlain(name))),
    baseQuery: "",
  };
}

function withMadeUp(plan: Plan, way: Carrier[]): Plan {
  const headers = new Headers(plan.headers);
  const query = new URLSearchParams();
  for (const carrier of way) {
    if (carrier.kind === "bearer") headers.set("authorization", `Bearer ${MADE_UP}`);
    else if (carrier.kind === "basic") headers.set("authorization", `Basic ${btoa(`${MADE_UP}:${MADE_UP}`)}`);
    else if (carrier.kind === "authorization") headers.set("authorization", `${carrier.scheme} ${MADE_UP}`);
    else if (carrier.kind === "query") query.set(carrier.name, MADE_UP);
    else if (carrier.kind === "cookie") headers.append("cookie", `${carrier.name}=${MADE_UP}`);
    else headers.set(carrier.name, MADE_UP);
  }
  const madeUp = [...headers].flatMap(([name, value]) => (plan.headers?.get(name) === value ? [] : value));
  return { ...plan, headers, baseQuery: `${query}`, madeUp };
}

/** A server that only decodes a JWT refuses any other text, and takes this. */
function withForgedSignature(run: Run, plan: Plan): Plan | undefined {
  const claims = JWT.exec(run.headers.get("authorization") ?? "")?.[1];
  if (claims === undefined) return undefined;
  const headers = new Headers(plan.headers);
  headers.set("authorization", claims + "A".repeat(43));
  return { ...plan, headers };
}

/** A redirect to a page for signing in ends in a 200 too. */
function letsIn(made: Call): boolean {
  return isServed(made) && !(made.isRedirected && (made.found.issues.length || made.verdict.result !== "passed"));
}

async function isLetIn(
  deep: Deep,
  send: Send,
  varied: string,
  cause: string,
  change: (plan: Plan) => Plan | undefined,
): Promise<boolean> {
  const sent = await send({ varied, cause: varied }, change);
  if (!sent || !letsIn(sent.made)) return false;
  await deep.findings.fail({ check: "auth", cause, call: sent.made, varied, reason: "The server served it" });
  return true;
}

export async function checkAuth(deep: Deep, route: Route): Promise<void> {
  // Browsers send no credential with a preflight, so hosts answer OPTIONS before they ask for one.
  if (route.method === "OPTIONS") return;
  const { run } = deep;
  const ways = waysInto(route, run.config);
  const send = senderFor(deep, route);
  const signedOut = (plan: Plan): Plan => anonymous(run, route, plan, ways.flat());
  if (!ways.length || (await isLetIn(deep, send, "no credential", route.key, signedOut))) return;
  for (const way of ways) {
    // One piece of code checks a kind of credential for every route.
    const cause = JSON.stringify(way);
    if (await isLetIn(deep, send, "a made-up credential", cause, (plan) => withMadeUp(signedOut(plan), way))) return;
  }
  await isLetIn(deep, send, "your token under a made-up signature", "signature", (plan) =>
    withForgedSignature(run, signedOut(plan)),
  );
}
