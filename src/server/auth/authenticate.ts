import { isRecord, readKey } from "../../model/records.js";
import type { Route } from "../../model/route.js";
import { type Incoming, isResponse } from "../exchange/incoming.js";
import { Problem } from "../exchange/problem.js";
import { type Carrier, challengeOf, findCredential } from "./credential.js";
import { type Config, type Demand, securityOf } from "./security.js";
import type { AuthInfo } from "./types.js";

export interface Guard {
  /** Whether it ever answers 401. */
  mayRefuse: boolean;
  /** The user, or `null` where none is needed. Rejects with a 401 `Problem`, and reads none of the body. */
  admit: (incoming: Incoming, context: unknown) => Promise<unknown>;
  /** The request without the API keys in its query that the route doesn't declare, which a closed query would refuse. */
  withoutKeys: (incoming: Incoming) => Incoming;
}

function withoutQueryKeys(incoming: Incoming, names: string[]): Incoming {
  if (!names.length) return incoming;
  const isKept = (pair: string): boolean => !names.some((name) => new URLSearchParams(pair).has(name));
  return { ...incoming, query: incoming.query.split("&").filter(isKept).join("&") };
}

/** Throws if a scheme of the route can't be enforced, or has no function in `authenticate`. */
export function guardOf(route: Route, config: Config, authenticate: unknown): Guard {
  if (!isRecord(authenticate)) throw new TypeError("authenticate is an object with a function for each scheme");
  const security = securityOf(route, config);
  const checkOf = ({ scheme }: Demand): ((credential: unknown, info: AuthInfo) => unknown) => {
    const check = readKey(authenticate, scheme);
    if (typeof check === "function") return (credential, info) => check.call(authenticate, credential, info);
    throw new TypeError(`${route.key} needs the scheme '${scheme}': add a function for it to authenticate`);
  };
  const ways = security.ways.map((way) => way.map((demand) => ({ ...demand, check: checkOf(demand) })));
  const carriers = ways.flat().map(({ carrier }) => carrier);
  const queryKeys = carriers.flatMap((carrier) =>
    carrier.kind === "query" && !route.query.fields.has(carrier.name) ? [carrier.name] : [],
  );

  function unauthorized(refused: Carrier[]): Problem {
    const challenges = carriers.map((carrier) =>
      challengeOf(
        carrier,
        refused.some(({ kind }) => kind === carrier.kind),
      ),
    );
    const detail = refused.length ? "The credential was refused" : "This route needs a credential";
    return new Problem(401, detail, [], { "www-authenticate": [...new Set(challenges)].join(", ") });
  }

  async function admit(incoming: Incoming, context: unknown): Promise<unknown> {
    const refused: Carrier[] = [];
    for (const way of ways) {
      const credentials = way.map(({ carrier }) => findCredential(carrier, incoming));
      if (credentials.includes(undefined)) continue;
      const users: unknown[] = [];
      for (const [index, { check, scopes, carrier }] of way.entries()) {
        const user = await check(credentials[index], {
          scopes,
          context,
          get request() {
            return incoming.request();
          },
        });
        // A returned `Response`, such as a 403, is truthy and would pass for a user, so it is sent instead.
        if (isResponse(user)) throw user;
        if (!user) {
          refused.push(carrier);
          break;
        }
        users.push(user);
      }
      if (users.length === way.length) return users[0];
    }
    if (security.isOptional) return null;
    throw unauthorized(refused);
  }

  return { mayRefuse: !security.isOptional, admit, withoutKeys: (incoming) => withoutQueryKeys(incoming, queryKeys) };
}

/** One for every route, or none at all without the `authenticate` option. */
export function guardsOf(routes: Route[], config: Config, authenticate: unknown): Map<Route, Guard> | undefined {
  if (authenticate === undefined) return undefined;
  return new Map(routes.map((route) => [route, guardOf(route, config, authenticate)]));
}
