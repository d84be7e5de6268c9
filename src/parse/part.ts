import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { ownKeys } from "./keys.js";
import { unknownKey } from "./messages.js";
import { routeKeysOf } from "./route-key.js";
import type { Scope } from "./scope.js";

export const PARTS = ["payload", "body", "query", "params", "headers", "cookies"] as const;

export function failTarget({ contract, serializers }: Scope, name: string): never {
  const nearest = didYouMean(name, [...routeKeysOf(contract), ...ownKeys(serializers)]);
  return fail([], "unknown_target", `The contract has no route or serializer '${name}'${nearest}`);
}

/** `responses` are those of the target, if it is a route. */
export function failPart(target: string, part: string, status: unknown, responses?: object): never {
  if (!PARTS.some((known) => known === part))
    fail([], "unknown_target", unknownKey(part, "a route's parts") + didYouMean(`${part}`, PARTS));
  if (!responses) fail([], "unknown_target", `'${target}' is a serializer, so it has no part or status`);
  return fail([target], "unknown_target", `No response has status ${status}: use ${Object.keys(responses).join(", ")}`);
}
