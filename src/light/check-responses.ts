import { ContractViolationError } from "../client/errors.js";
import type { CompiledRoutes, CompiledSchema } from "../compiled/schema.js";
import { jsonIn, NOT_JSON } from "../http/json.js";
import { parameterFit } from "../http/variant-sent.js";
import { essenceOf } from "../model/media.js";
import { readKey } from "../model/records.js";
import { declaredFor, hasNoBody } from "../model/route.js";
import type { Issue } from "../walker/issue.js";
import { mismatch } from "../walker/message.js";
import type { LightMiddleware } from "./types.js";

/** Spelt out, since compilers before 7 don't take a `LightMiddleware` of one contract for that of another. */
type AnyMiddleware = (...parameters: Parameters<LightMiddleware>) => Promise<Response>;

type Bodies = CompiledRoutes[string][string];

/**
 * `Content-Type` chooses among a response's media types, and `Accept` among those that it names equally well. If it
 * names none of them, the main one stands.
 */
function schemaFor(bodies: Bodies, request: Request, response: Response): CompiledSchema<unknown> | null | undefined {
  const sent = response.headers.get("content-type") ?? "";
  const wanted = request.headers.get("accept") ?? "";
  const byFit = (left: string, right: string): number =>
    parameterFit(sent, right) - parameterFit(sent, left) || parameterFit(wanted, right) - parameterFit(wanted, left);
  const kin = Object.keys(bodies).filter((type) => essenceOf(type) === essenceOf(sent));
  const [named] = kin.sort(byFit);
  return named === undefined ? Object.values(bodies)[0] : bodies[named];
}

function issuesIn(text: string, schema: CompiledSchema<unknown>): Issue[] {
  const value = text ? jsonIn(text) : undefined;
  if (value === NOT_JSON) return [{ path: [], code: "type", message: mismatch("JSON", "other text") }];
  const result = schema.validate(value);
  return result.ok ? [] : result.issues;
}

/**
 * Middleware for the light client that holds statuses and JSON bodies to the `routes` of a module that
 * `payloadof compile` wrote. A call rejects with a `ContractViolationError` if they don't fit. Other routes pass.
 *
 * @example
 * declare const routes: Parameters<typeof checkResponses>[0]; // import { routes } from "./schemas.js";
 * const light = createLightClient<typeof contract>({ middleware: [checkResponses(routes)] });
 */
export function checkResponses(routes: CompiledRoutes): AnyMiddleware {
  return async (request, next, { route }) => {
    const response = await next(request);
    const { ok, status } = response;
    const responses = readKey(routes, route);
    if (!responses) return response;
    const bodies = declaredFor(responses, status);
    if (!bodies && ok) {
      // The body may be a stream that never ends, so it is left for whoever catches the error.
      const message = mismatch(`status ${Object.keys(responses).join(" or ")}`, `${status}`);
      throw new ContractViolationError(route, response, [{ path: ["status"], code: "enum", message }], "");
    }
    const schema = bodies && !hasNoBody(request.method, status) && schemaFor(bodies, request, response);
    if (!schema) return response;
    const copy = response.clone();
    const text = await copy.text().catch(() => undefined);
    // The client's own read fails in the same way, and it can tell an abort from a fault of the network.
    if (text === undefined) return response;
    const issues = issuesIn(text, schema);
    if (issues.length) throw new ContractViolationError(route, response, issues, text);
    return response;
  };
}
