// From the `cors` option and the contract to a policy.

import type { Router } from "../http/router.js";
import type { Route } from "../model/route.js";
import { carrierOf } from "./auth/credential.js";
import { type Config, schemesOf } from "./auth/security.js";
import { type CorsPolicy, headersAskedFor } from "./cors.js";
import type { CorsOptions } from "./options.js";
import type { Served } from "./service.js";

const MAX_AGE_SECONDS = 600;
/** A browser asks about these too when a value is long or unusual, as an `Accept` with a quoted parameter is. */
const SAFE_HEADERS = ["accept", "accept-language", "content-language", "content-type", "range"];
/** Callers send these without a route declaring them. */
const USUAL_HEADERS = [...SAFE_HEADERS, "authorization", "content-encoding", "last-event-id"];
const REFUSAL_HEADERS = ["www-authenticate", "allow", "accept", "accept-encoding"];

const lowerCased = (names: string[]): Set<string> => new Set(names.map((name) => name.toLowerCase()));

/** As a browser sends it. An app's own scheme, as in `capacitor://localhost`, has no origin that `URL` knows. */
function isOrigin(text: string): boolean {
  if (!/^[a-z][\w+.-]*:\/\/[^/*?#]+$/.test(text) || !URL.canParse(text)) return false;
  return !text.startsWith("http") || new URL(text).origin === text;
}

type ErrorReporter = (error: unknown, incoming: Served) => Promise<unknown>;

function originsOf({ origins, credentials }: CorsOptions, report: ErrorReporter): CorsPolicy["origins"] {
  if (typeof origins === "function")
    return async (origin, incoming) => {
      try {
        return (await origins(origin)) === true;
      } catch (error) {
        await report(error, incoming);
        return false;
      }
    };
  const listed = origins === "*" || origins instanceof RegExp ? [origins] : origins;
  if (!Array.isArray(listed)) throw new TypeError('cors.origins is a list, a RegExp, a function or "*"');
  if (listed.includes("*")) {
    if (credentials) throw new TypeError('cors.origins can\'t be "*" with credentials: list the origins');
    return "*";
  }
  for (const origin of listed)
    if (!(origin instanceof RegExp) && !isOrigin(origin))
      throw new TypeError(`cors.origins has "${origin}": write an origin such as "https://app.example", with no path`);
  // Unlike `test`, `search` doesn't go on from where a global pattern last matched.
  return (origin) => listed.some((one) => (one instanceof RegExp ? origin.search(one) >= 0 : one === origin));
}

/** The part of a policy that needs no contract, and so is the mock server's too. */
export function corsSettingsOf(options: CorsOptions, report: ErrorReporter): Omit<CorsPolicy, "permit" | "exposes"> {
  const { credentials = false, maxAge = MAX_AGE_SECONDS } = options;
  if (!Number.isInteger(maxAge) || maxAge < 0) throw new TypeError("cors.maxAge is a whole number of seconds");
  return { origins: originsOf(options, report), credentials, maxAge };
}

export function corsPolicyOf(
  options: CorsOptions,
  routes: Route[],
  router: Router<{ route: Route }>,
  config: Config,
  report: ErrorReporter,
): CorsPolicy {
  const { allowHeaders = [], exposeHeaders = [] } = options;
  const carriers = Object.values(schemesOf(config)).map(carrierOf);
  const keyHeaders = carriers.flatMap((carrier) => (carrier?.kind === "header" ? [carrier.name] : []));
  const responses = routes.flatMap((route) => Object.values(route.responses));
  const declared = responses.flatMap(({ headers }) => [...headers.fields.keys()]);
  const exposed = lowerCased([...declared, ...REFUSAL_HEADERS, ...exposeHeaders]);

  return {
    ...corsSettingsOf(options, report),
    exposes: (name) => exposed.has(name) || exposed.has("*"),
    permit(incoming, method) {
      const methods = router("", incoming.path);
      if (!Array.isArray(methods) || !methods.length) return undefined;
      const found = router(method, incoming.path);
      const own = Array.isArray(found) ? undefined : found.route.route.headers;
      const known = lowerCased([...USUAL_HEADERS, ...keyHeaders, ...allowHeaders, ...(own?.fields.keys() ?? [])]);
      const takesAny = own?.rest || known.has("*");
      const headers = headersAskedFor(incoming).filter((name) => takesAny || known.has(name.toLowerCase()));
      return { methods, headers };
    },
  };
}
