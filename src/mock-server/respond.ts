import type { RouteKeyName } from "../grammar/route/route.js";
import { sleep } from "../http/abort.js";
import { jsonOf } from "../http/json-view.js";
import { isBytes } from "../http/write-bytes.js";
import { listIssues } from "../model/contract-error.js";
import { isStream, variantsOf } from "../model/media.js";
import { isRecord } from "../model/records.js";
import { type Content, hasNoBody, type Route, responseFor } from "../model/route.js";
import { admits } from "../model/shape.js";
import type { LooseInput } from "../server/call/input.js";
import { type Incoming, toResponse } from "../server/exchange/incoming.js";
import { malformed } from "../server/exchange/problem.js";
import { variantAccepted } from "../server/read/negotiate.js";
import { type Answer, writeResponse } from "../server/write/response.js";
import { isEvents } from "../server/write/stream.js";
import { validatorOfShape } from "../validator/validator.js";
import { generatedAnswer, type MockAnswer, type MockSettings } from "./generated-answer.js";
import { isValid } from "./overlay.js";
import type { Logged } from "./request-log.js";
import type { Stub } from "./stubs.js";

type EveryRouteKey<Table extends Record<RouteKeyName, "shapes the answer" | "checks the request" | "ignored">> = Table;

/** What a mock answer makes of each key of a route. A new key fails to compile here until that is decided. */
export type RouteKeyTreatment = EveryRouteKey<{
  payload_shape: "shapes the answer";
  status: "shapes the answer";
  payload_type: "shapes the answer";
  payload_alternatives: "shapes the answer";
  payload_events: "shapes the answer";
  payload_headers: "shapes the answer";
  responses: "shapes the answer";
  server_messages: "shapes the answer";
  client_messages: "checks the request";
  params: "shapes the answer";
  query: "shapes the answer";
  body: "shapes the answer";
  body_alternatives: "shapes the answer";
  headers: "checks the request";
  cookies: "checks the request";
  body_type: "checks the request";
  summary: "ignored";
  description: "ignored";
  tags: "ignored";
  operation_id: "ignored";
  deprecated: "ignored";
  security: "checks the request";
  meta: "ignored";
  openapi: "ignored";
}>;

const MAX_QUOTED_LENGTH = 40;
export const MAX_LISTED_ISSUES = 10;

function preferredStatus(route: Route, { header }: Incoming): number | undefined {
  const code = /(?:^|[,;\s])code\s*=\s*"?([^",;\s]*)/i.exec(header("prefer") ?? "")?.[1];
  if (code === undefined) return undefined;
  if (responseFor(route, Number(code))) return Number(code);
  return malformed(
    ["headers", "prefer"],
    `Expected code=${Object.keys(route.responses).join(" or ")}, got ${code.slice(0, MAX_QUOTED_LENGTH)}`,
    "enum",
  );
}

/** Whether a stub is the kind of value that a variant sends, even if it is only part of one. */
function suits(variant: Content, given: unknown): boolean {
  if (isBytes(given)) return admits(variant.shape, "file");
  if (isStream(variant)) return isEvents(given);
  if (isEvents(given) && !Array.isArray(given)) return false;
  if (isValid(variant.shape, given)) return true;
  return Array.isArray(given) ? admits(variant.shape, "array") : isRecord(given) && admits(variant.shape, "object");
}

/** The accepted variant, unless the stub can only be meant for another. */
function variantOfStub(declared: Content, given: unknown, incoming: Incoming): Content {
  const accepted = variantAccepted(declared, incoming.header("accept"));
  if (given === undefined || !declared.alternatives) return accepted;
  return [accepted, ...variantsOf(declared)].find((variant) => suits(variant, given)) ?? accepted;
}

function withHeaders(answer: Answer, given: Stub["headers"]): Answer {
  if (!given) return answer;
  const own = Object.entries(given).filter(([, value]) => value !== undefined);
  const names = own.map(([name]) => name.toLowerCase());
  const kept = Object.entries(answer.headers ?? {}).filter(([name]) => !names.includes(name.toLowerCase()));
  return { ...answer, headers: Object.fromEntries([...kept, ...own]) };
}

/** A stub is served as it is, even against the contract: tests need to see how an application takes that. */
async function stubbedAnswer(
  settings: MockSettings,
  route: Route,
  stub: Stub,
  input: LooseInput,
  incoming: Logged,
): Promise<Response> {
  function reportBreach(how: string): void {
    const message = `The stub of ${route.key} breaks the contract:${how}`;
    incoming.entry?.faults.push(message);
    settings.warn(message);
  }
  const { status = route.status } = stub;
  const given: unknown = typeof stub.answer === "function" ? await stub.answer(input) : stub.answer;
  const response = responseFor(route, status);
  const declared = response && variantOfStub(response, given, incoming);
  const generated: Answer = response
    ? generatedAnswer({ ...settings, world: undefined }, route, status, response, input, incoming, declared)
    : { status };
  const answer = withHeaders(generated, stub.headers);
  let payload = given === undefined ? answer.payload : given;
  if (declared && isStream(declared)) payload = isEvents(payload) ? payload : [payload];
  else if (declared && isBytes(given)) {
    if (!admits(declared.shape, "file")) reportBreach(" it is a file");
  } else if (declared) {
    const seen = jsonOf("payload", given, declared.shape);
    if (seen !== undefined) payload = seen;
    const merges = isRecord(seen) && isRecord(answer.payload) && (stub.alwaysMerges || !isValid(declared.shape, seen));
    if (merges) payload = Object.fromEntries([answer.payload ?? {}, seen].flatMap(Object.entries));
    const result = validatorOfShape(declared.shape, "allow").validate(payload);
    if (!result.ok) reportBreach(`\n${listIssues(result.issues.slice(0, MAX_LISTED_ISSUES))}`);
  }
  settings.onHeaders?.(answer.headers, incoming);
  const hooks = {
    onError: (error: unknown) => settings.warn(`The stub of ${route.key} failed: ${error}`),
    onLeave: () => {},
    keepAlive: settings.keepAlive,
  };
  return toResponse(
    writeResponse(route, { ...answer, payload: hasNoBody(route.method, status) ? undefined : payload }, "none", hooks),
  );
}

/** What the inspector has set for a route. Its status comes before a stub, `Prefer` and a proxy's back end. */
export interface Switch {
  status?: number | undefined;
  delay?: number | undefined;
}

export async function respond(
  settings: MockSettings,
  route: Route,
  stub: Stub | undefined,
  input: LooseInput,
  incoming: Logged,
  switched: Switch = {},
): Promise<Answer | Response> {
  const { entry } = incoming;
  const { delay = settings.delay } = switched;
  if (entry) entry.source = stub ? "stub" : "generated";
  if (delay) await sleep(delay, null);
  if (stub) return stubbedAnswer(settings, route, stub, input, incoming);
  const status = switched.status ?? preferredStatus(route, incoming) ?? route.status;
  const declared = responseFor(route, status);
  const answer: MockAnswer = declared
    ? generatedAnswer(settings, route, status, declared, input, incoming)
    : { status };
  if (entry && answer.source) entry.source = answer.source;
  settings.onHeaders?.(answer.headers, incoming);
  return answer;
}
