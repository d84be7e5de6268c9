// The kinds of credential that requests carry. Their values are only ever tested, never kept.
import { parseCookies } from "../http/cookies.js";
import type { Pairs } from "./exchange.js";
import { sortedEntries } from "./maps.js";
import { isValue } from "./segments.js";

/** `bearer`, `basic`, or a place and a name, such as `header x-api-key`. */
type Credential = string;

/** Each set of credentials that a request had, sorted and joined by line breaks. The empty one is a caller with none. */
export type Ways = Set<string>;

const KEY_NAME = /^([a-z]+[-_]){0,3}(api[-_]?key|(auth|access|api|private)[-_]?token|subscription-key)$/i;
const SESSION_NAME = /sess|(^|[^a-z])sid$|auth(?!or)|token|jwt/i;

export function isQueryCredential(name: string, value: string): boolean {
  return (
    value !== "" && !isValue(name) && (KEY_NAME.test(name) || (name === "key" && value.length >= 20 && isValue(value)))
  );
}

function headerCredential(name: string, value: string): Credential | [] {
  if (!value) return [];
  if (name === "authorization") return /^(bearer|basic) /i.exec(value)?.[1]?.toLowerCase() ?? "header Authorization";
  return KEY_NAME.test(name) && !isValue(name) ? `header ${name}` : [];
}

function sessionCookies(header: string): Credential[] {
  return parseCookies(header)
    .filter(([name, value]) => value && SESSION_NAME.test(name) && !/csrf|xsrf/i.test(name) && !isValue(name))
    .map(([name]) => `cookie ${name}`);
}

export function wayOf(headers: Pairs, query: Pairs): string {
  const explicit = [
    ...headers.flatMap(([name, value]) => headerCredential(name.toLowerCase(), value)),
    ...query.filter(([name, value]) => isQueryCredential(name, value)).map(([name]) => `query ${name}`),
  ];
  if (explicit.length) return [...new Set(explicit)].sort().join("\n");
  // A browser sends its cookies unasked, so they count only where nothing else does, and one is enough.
  const cookies = headers.flatMap(([name, value]) => (name.toLowerCase() === "cookie" ? sessionCookies(value) : []));
  return cookies.sort()[0] ?? "";
}

function schemeOf(credential: Credential): [name: string, scheme: object] {
  const [place = "", name] = credential.split(" ");
  if (name === undefined) return [place, { type: "http", scheme: place }];
  return [place === "cookie" ? "session" : "apiKey", { type: "apiKey", in: place, name }];
}

export interface SecurityWriter {
  schemes: Record<string, object>;
  /** Gives nothing for a route that no credential was sent to. */
  write: (ways: Ways) => unknown[] | undefined;
}

export function createSecurityWriter(all: Ways[]): SecurityWriter {
  const credentials = new Set(all.flatMap((ways) => [...ways].flatMap((way) => (way ? way.split("\n") : []))));
  const names = new Map<Credential, string>();
  const schemes = new Map<string, object>();
  const uses = new Map<string, number>();
  for (const credential of [...credentials].sort()) {
    const [base, scheme] = schemeOf(credential);
    const use = (uses.get(base) ?? 0) + 1;
    uses.set(base, use);
    const name = use > 1 ? `${base}${use}` : base;
    names.set(credential, name);
    schemes.set(name, scheme);
  }

  function writeWay(way: string): unknown {
    const needed = way.split("\n").flatMap((credential) => names.get(credential) ?? []);
    return needed.length === 1 ? needed[0] : Object.fromEntries(needed.map((name) => [name, []]));
  }

  return {
    schemes: Object.fromEntries(sortedEntries(schemes)),
    write(ways) {
      const known = [...ways].filter(Boolean).sort().map(writeWay);
      if (!known.length) return undefined;
      return ways.has("") ? [...known, {}] : known;
    },
  };
}
