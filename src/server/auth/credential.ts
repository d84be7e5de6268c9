// Where a security scheme's credential travels, and finding it in a request.

import { parseCookies } from "../../http/cookies.js";
import { isToken } from "../../http/header-list.js";
import { isRecord } from "../../model/records.js";
import type { Incoming } from "../exchange/incoming.js";

/**
 * What the `authenticate` function of a basic scheme gets.
 *
 * @example
 * const authenticate = { login: ({ username, password }: BasicCredential) => signIn(username, password) };
 */
export interface BasicCredential {
  username: string;
  password: string;
}

export type Credential = string | BasicCredential;
export type Carrier =
  | { kind: "bearer" }
  | { kind: "basic" }
  /** Any other `Authorization: <scheme> <credential>`. */
  | { kind: "authorization"; scheme: string }
  | { kind: "header" | "query" | "cookie"; name: string };

/** Their credential answers a challenge that the server has to make up and remember. */
const HANDSHAKES = /^(digest|negotiate|ntlm|kerberos|hoba|mutual|privatetoken|scram-.*)$/;

function httpCarrierOf(scheme: unknown): Carrier | undefined {
  if (typeof scheme !== "string" || !isToken(scheme)) return undefined;
  const kind = scheme.toLowerCase();
  if (kind === "bearer" || kind === "basic") return { kind };
  return HANDSHAKES.test(kind) ? undefined : { kind: "authorization", scheme };
}

/** Gives nothing for a scheme whose credential can't be read from a request, such as mutual TLS. */
export function carrierOf(scheme: unknown): Carrier | undefined {
  if (!isRecord(scheme)) return undefined;
  const { type, name, in: place } = scheme;
  if (type === "oauth2" || type === "openIdConnect") return { kind: "bearer" };
  if (type === "http") return httpCarrierOf(scheme.scheme);
  const isPlace = place === "header" || place === "query" || place === "cookie";
  return type === "apiKey" && isPlace && typeof name === "string" && name ? { kind: place, name } : undefined;
}

function decodeBasic(encoded: string): BasicCredential | undefined {
  let text: string;
  try {
    const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
    text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
  const colon = text.indexOf(":");
  return colon < 0 ? undefined : { username: text.slice(0, colon), password: text.slice(colon + 1) };
}

/** A credential that is empty or can't be decoded counts as missing. */
export function findCredential(carrier: Carrier, incoming: Pick<Incoming, "header" | "query">): Credential | undefined {
  switch (carrier.kind) {
    case "bearer":
      return /^bearer +(\S+)$/i.exec(incoming.header("authorization") ?? "")?.[1];
    case "basic":
      return decodeBasic(/^basic +(\S+)$/i.exec(incoming.header("authorization") ?? "")?.[1] ?? "");
    case "authorization": {
      const [, scheme, credential] = /^(\S+) +(\S.*)$/.exec(incoming.header("authorization") ?? "") ?? [];
      return scheme?.toLowerCase() === carrier.scheme.toLowerCase() ? credential : undefined;
    }
    case "header":
      return incoming.header(carrier.name) || undefined;
    case "query":
      return new URLSearchParams(incoming.query).get(carrier.name) || undefined;
    case "cookie": {
      const value = parseCookies(incoming.header("cookie") ?? "").find(([name]) => name === carrier.name)?.[1];
      return value || undefined;
    }
  }
}

/** For `WWW-Authenticate`. API keys have no registered scheme, but a 401 must name one. */
export function challengeOf(carrier: Carrier, isRefused: boolean): string {
  // RFC 6750, 3.1: a caller who sent no token is told of no error.
  if (carrier.kind === "bearer") return isRefused ? 'Bearer realm="api", error="invalid_token"' : 'Bearer realm="api"';
  if (carrier.kind === "authorization") return `${carrier.scheme} realm="api"`;
  if (carrier.kind === "basic") return 'Basic realm="api", charset="UTF-8"';
  return `ApiKey in="${carrier.kind}", name="${encodeURIComponent(carrier.name)}"`;
}
