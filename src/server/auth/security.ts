import { isRecord, readKey } from "../../model/records.js";
import type { Route } from "../../model/route.js";
import { type Carrier, carrierOf } from "./credential.js";

export type Config = Record<string, unknown>;

export interface Demand {
  scheme: string;
  scopes: readonly string[];
  carrier: Carrier;
}

export interface Security {
  /** A caller must meet every demand of one of these. None is empty. */
  ways: Demand[][];
  /** Whether a caller who meets none is let in too. */
  isOptional: boolean;
}

export function schemesOf({ security_schemes: schemes }: Config): Record<string, unknown> {
  return isRecord(schemes) ? schemes : {};
}

/** Throws for whatever it can't enforce, so that no route is left open by mistake. */
export function securityOf({ key, source }: Route, config: Config): Security {
  const unreadable = (): TypeError =>
    new TypeError(`The security of ${key} must be a list such as ["token"] or [{ "token": ["read"] }]`);

  function demandOf([scheme, scopes]: [string, unknown]): Demand {
    if (!Array.isArray(scopes)) throw unreadable();
    const definition = readKey(schemesOf(config), scheme);
    if (!definition) throw new TypeError(`${key} needs the scheme '${scheme}': add it to config.security_schemes`);
    const carrier = carrierOf(definition);
    if (carrier) return { scheme, scopes: Object.freeze(scopes.map(String)), carrier };
    throw new TypeError(
      `${key} needs the scheme '${scheme}', which authenticate can't enforce: use an http scheme with no handshake, such as bearer or basic, oauth2, openIdConnect, or an apiKey with "in" and "name"`,
    );
  }

  const written = source.security ?? config.security ?? [];
  if (!Array.isArray(written)) throw unreadable();
  const all = written.map((way: unknown) => {
    if (typeof way === "string") return [demandOf([way, []])];
    if (!isRecord(way)) throw unreadable();
    return Object.entries(way).map(demandOf);
  });
  const ways = all.filter((way) => way.length > 0);
  return { ways, isOptional: !ways.length || ways.length < all.length };
}
