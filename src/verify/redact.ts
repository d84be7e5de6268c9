import { Hider } from "../http/secrets/hider.js";
import type { Secrecy } from "../http/secrets/secrecy.js";
import type { Outcome } from "./outcome.js";

/** Every header that the user gave is taken to be a credential, whatever its name. */
export function hiderFor({ secrecy, headers }: { secrecy: Secrecy; headers: Headers }): Hider {
  const hider = new Hider(secrecy);
  for (const value of headers.values()) hider.hide(value);
  return hider;
}

/** What was thrown, which may quote the request. */
export function describeFault(run: Parameters<typeof hiderFor>[0], error: unknown): string {
  return hiderFor(run).report(error instanceof Error ? error.message : `${error}`);
}

/** Hides the secrets of the request, also in all that a server can have put into the outcome. */
export function redact(outcome: Outcome, hider: Hider): Outcome {
  const request = outcome.request && hider.withoutEchoes(hider.url(outcome.request));
  return { ...outcome, request, issues: outcome.issues.map((issue) => hider.issue(issue)) };
}
