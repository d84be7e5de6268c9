// Webhooks and callbacks are OpenAPI that a contract only carries along, so the model has no shapes for them.
import { type Model, routesOf } from "../grammar/model.js";
import { isRecord } from "../model/records.js";
import { isMethod } from "../model/route.js";
import type { Change, DiffWarning } from "./change.js";

function entriesIfRecord(holder: unknown): [string, unknown][] {
  return isRecord(holder) ? Object.entries(holder) : [];
}

/** Each is like `webhook orderPaid POST`. One that is a `$ref` has no method. */
function webhooksOf({ config: { openapi } }: Model): string[] {
  return entriesIfRecord(isRecord(openapi) && openapi.webhooks).flatMap(([name, item]) => {
    const methods = entriesIfRecord(item)
      .map(([key]) => key.toUpperCase())
      .filter(isMethod);
    return methods.length ? methods.map((method) => `webhook ${name} ${method}`) : `webhook ${name}`;
  });
}

export function compareWebhooks(before: Model, after: Model): Change[] {
  const [old, now] = [new Set(webhooksOf(before)), new Set(webhooksOf(after))];
  return [...new Set([...old, ...now])].sort().flatMap((route): Change[] => {
    if (!old.has(route))
      return [{ route, path: [], code: "route_added", message: "Added the webhook", breaking: false }];
    if (now.has(route)) return [];
    return [{ route, path: [], code: "route_removed", message: "Removed the webhook", breaking: true }];
  });
}

/** What old callers may rely on, and the comparison cannot look into. */
export function describeUncompared(before: Model, after: Model): DiffWarning[] {
  const kept = new Set(webhooksOf(after));
  const webhooks = webhooksOf(before).filter((webhook) => kept.has(webhook));
  const callers = routesOf(before).filter(
    ({ source: { openapi } }) => entriesIfRecord(isRecord(openapi) && openapi.callbacks).length > 0,
  );
  return [
    ...webhooks.map((webhook) => `The messages of ${webhook} are not compared`),
    ...callers.map(({ key }) => `The callbacks of ${key} are not compared`),
  ].map((message) => ({ side: "old", message }));
}
