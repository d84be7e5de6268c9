// Refusals in an API's own error shape.

import { writeHeaders } from "../http/write-text.js";
import { encodingOf } from "../model/media.js";
import { type Route, responseFor } from "../model/route.js";
import { validatorOfShape } from "../validator/validator.js";
import { isResponse, toResponse } from "./exchange/incoming.js";
import { badRequest, Problem, type ProblemDetails } from "./exchange/problem.js";
import { editable, sendable } from "./exchange/relay.js";
import type { Refusal, RefusalAnswer } from "./options.js";
import type { Reply } from "./service.js";
import type { Answer } from "./write/response.js";

const REFUSAL_STATUSES = [400, 401, 404, 405, 413, 415];

export function isRefusal(details: ProblemDetails): details is Refusal {
  return REFUSAL_STATUSES.includes(details.status);
}

function undeclaredReply({ status, payload, headers: given }: RefusalAnswer): Response {
  const headers = new Headers(payload === undefined ? {} : { "content-type": "application/json" });
  writeHeaders(headers, given);
  return new Response(JSON.stringify(payload), { status, headers });
}

/** What `onRefusal` gave, as a response. `write` holds an answer to the route's contract. */
export async function replacementOf(
  problem: Problem,
  given: RefusalAnswer | Response,
  route: Route | undefined,
  write: (route: Route, answer: Answer) => Reply,
): Promise<Response> {
  let response: Response;
  if (isResponse(given)) response = editable(await sendable(given));
  else if (typeof given.status !== "number") throw new TypeError("onRefusal returns { status, payload } or a Response");
  else response = route && responseFor(route, given.status) ? toResponse(write(route, given)) : undeclaredReply(given);
  // HTTP demands `Allow` of a 405 and `WWW-Authenticate` of a 401, whatever the body.
  for (const [name, value] of Object.entries(problem.headers))
    if (!response.headers.has(name)) response.headers.set(name, value);
  return response;
}

function breaksContract(route: Route, problem: Problem): boolean {
  const declared = responseFor(route, problem.status);
  if (!declared || encodingOf(declared, "response") !== "json") return false;
  return !validatorOfShape(declared.shape, "allow").is(problem.toDetails());
}

const MAX_NAMED_ROUTES = 3;

function someOf(names: string[]): string {
  const others = names.length > MAX_NAMED_ROUTES ? ` and ${names.length - MAX_NAMED_ROUTES} more` : "";
  return names.slice(0, MAX_NAMED_ROUTES).join(", ") + others;
}

/** One warning for each way in which refusals of ours are not what the routes' callers expect. */
export function warnOfUnfitRefusals(
  routes: Route[],
  isSecured: (route: Route) => boolean,
  maker = "createHandler",
): void {
  const misfit = badRequest([{ path: ["query", "page"], code: "type", message: "Expected a number" }]);
  const unfit = routes.flatMap((route) => {
    const problems = [misfit];
    if (isSecured(route)) problems.push(new Problem(401, "This route needs a credential"));
    if (route.body.shape.kind !== "absent")
      problems.push(new Problem(413, "The body is too large"), new Problem(415, "The body has another type"));
    const statuses = problems.filter((problem) => breaksContract(route, problem)).map(({ status }) => status);
    return statuses.length ? [`${route.key} (${statuses.join(", ")})`] : [];
  });
  if (unfit.length)
    console.warn(
      `payloadof: the server's own refusals don't fit the responses of ${someOf(unfit)}, so a client will report them as violations. Pass onRefusal to ${maker} to give them your shape.`,
    );
  const expecting422 = routes.filter((route) => route.responses[422] && !route.responses[400]).map(({ key }) => key);
  if (expecting422.length)
    console.warn(
      `payloadof: the server answers a wrong request with 400, but the contract has 422 and no 400 for ${someOf(expecting422)}. Pass onRefusal to ${maker} to answer 422, or declare the 400.`,
    );
}
