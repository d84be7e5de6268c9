// Turning a request away in the shape that its route declares.

import { formatPath, listIssues } from "../model/contract-error.js";
import { encodingOf, isStream, mediaTypeOf } from "../model/media.js";
import { type Route, responseFor } from "../model/route.js";
import { alternativesOf, type ObjectShape, type Shape } from "../model/shape.js";
import { type Guard, guardOf } from "../server/auth/authenticate.js";
import { type Config, schemesOf } from "../server/auth/security.js";
import type { ProblemDetails } from "../server/exchange/problem.js";
import type { RefusalAnswer } from "../server/options.js";
import { variantAccepted } from "../server/read/negotiate.js";
import type { Answer } from "../server/write/response.js";
import type { Issue } from "../walker/issue.js";
import { mockHeaders, mockPayload, type Seed, seedFor } from "./generate.js";
import { isValid, overlay } from "./overlay.js";

const MAX_LISTED_ISSUES = 10;
/** An error's shape may recur, as through `cause`. */
const MAX_REFUSAL_DEPTH = 4;
const MESSAGE = /^(error_?)?(messages?|msg|details?|description|reason)$/i;
/** These carry the reason only where no field has a better name for it. */
const HEADLINE = /^(error|title)$/i;
const LIST = /^(.*errors|issues|violations|problems|invalid.?params)$/i;
const STATUS = /^(http_?)?(status|status_?code|code)$/i;
const PLACE = /^(field|path|param|parameter|property|loc)$/i;

function reasonOf({ issues, detail }: ProblemDetails): string {
  return issues.map((issue) => listIssues([issue])).join("; ") || detail;
}

/** The path inside the part, as a form knows its fields. */
function fieldPathOf({ path }: Issue): string {
  return formatPath(path.length > 1 ? path.slice(1) : path);
}

function oneForEachIssue(refusal: ProblemDetails): ProblemDetails[] {
  return refusal.issues.length ? refusal.issues.map((issue) => ({ ...refusal, issues: [issue] })) : [refusal];
}

function firstValid(shape: Shape, ...candidates: unknown[]): unknown {
  return candidates.find((candidate) => isValid(shape, candidate));
}

function fieldSaying(key: string, shape: Shape, holder: ObjectShape, refusal: ProblemDetails, depth: number): unknown {
  const [issue] = refusal.issues;
  if (STATUS.test(key)) return firstValid(shape, refusal.status, key === "code" ? issue?.code : `${refusal.status}`);
  if (PLACE.test(key)) return issue && firstValid(shape, fieldPathOf(issue), issue.path);
  const hasBetterField = [...holder.fields.keys()].some((other) => MESSAGE.test(other));
  if (HEADLINE.test(key) && hasBetterField && isValid(shape, refusal.title)) return refusal.title;
  const isForReason = MESSAGE.test(key) || HEADLINE.test(key) || LIST.test(key);
  const isWrapper = alternativesOf(shape).some((member) => member.kind === "object" && !member.rest);
  return isForReason || isWrapper ? saying(shape, refusal, depth + 1) : undefined;
}

function objectSaying(shape: ObjectShape, refusal: ProblemDetails, depth: number): object {
  const { fields, rest } = shape;
  // An object with no named field holds the messages by field, as Rails and Laravel send them.
  const entries =
    rest && !fields.size
      ? oneForEachIssue(refusal).map((one) => [
          one.issues.map(fieldPathOf)[0] ?? "message",
          saying(rest, one, depth + 1),
        ])
      : [...fields.values()].map((field) => [field.key, fieldSaying(field.key, field.shape, shape, refusal, depth)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** As much of a value of this shape as the refusal can fill. */
function saying(shape: Shape, refusal: ProblemDetails, depth: number): unknown {
  if (depth > MAX_REFUSAL_DEPTH) return undefined;
  for (const member of alternativesOf(shape)) {
    if (member.kind === "string") return [...reasonOf(refusal)].slice(0, member.max).join("");
    if (member.kind === "object") return objectSaying(member, refusal, depth);
    if (member.kind !== "array") continue;
    const items = oneForEachIssue(refusal).map((one) => saying(member.item, one, depth + 1));
    return items.slice(0, member.max);
  }
  return undefined;
}

/** A route that names 422 and not 400 means that one for a bad request. */
function statusFor({ responses }: Route, { status }: ProblemDetails): number {
  return status === 400 && !responses[400] && responses[422] ? 422 : status;
}

/** Gives nothing where the route declares no such response, so that our own problem details go out. */
export function declaredRefusal(
  route: Route,
  refusal: ProblemDetails,
  accept: string | null,
  seed: Seed,
): RefusalAnswer | undefined {
  const status = statusFor(route, refusal);
  const declared = responseFor(route, status);
  if (!declared) return undefined;
  const variant = variantAccepted(declared, accept);
  if (isStream(variant)) return undefined;
  const told = {
    ...refusal,
    status,
    title: status === 422 ? "Unprocessable Content" : refusal.title,
    issues: refusal.issues.slice(0, MAX_LISTED_ISSUES),
  };
  const ownSeed = seedFor(seed, `${route.key} ${status}`);
  const generated = mockPayload(route, variant, ownSeed, undefined);
  const isFreeJson = encodingOf(variant, "response") === "json" && alternativesOf(variant.shape).some(isFree);
  const payload = overlay(variant.shape, generated, isFreeJson ? told : saying(variant.shape, told, 0));
  const headers = Object.entries(mockHeaders(route, declared, ownSeed) ?? {});
  const answer: Answer = {
    status,
    type: mediaTypeOf(variant, "response"),
    payload,
    // The real challenge is added in place of a made-up one.
    headers: Object.fromEntries(headers.filter(([name]) => !isChallenge(name, status))),
  };
  // `onRefusal` hands its answer to the writer of every answer, which also takes a `type` and any declared header.
  return answer as RefusalAnswer;
}

function isFree(shape: Shape): boolean {
  return shape.kind === "unknown" || (shape.kind === "object" && !shape.fields.size && shape.rest?.kind === "unknown");
}

function isChallenge(name: string, status: number): boolean {
  return status === 401 && name.toLowerCase() === "www-authenticate";
}

/** Guards that let any credential in. A route whose credential can't be seen in a request is left open, with a warning. */
export function credentialGuards(routes: Route[], config: Config, warn: (message: string) => void): Map<Route, Guard> {
  const admitAll = Object.fromEntries(Object.keys(schemesOf(config)).map((scheme) => [scheme, () => true]));
  const guards = new Map<Route, Guard>();
  const reasons: string[] = [];
  for (const route of routes) {
    try {
      guards.set(route, guardOf(route, config, admitAll));
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      reasons.push(error.message);
    }
  }
  if (reasons.length) warn(`auth leaves ${reasons.length} of ${routes.length} routes open. ${reasons[0]}`);
  return guards;
}
