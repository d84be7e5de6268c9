// A stranger can point a name of theirs at this machine, which makes their page the same origin as a server on it.
// Only the `Host` header gives that away.

import type { Server } from "node:http";
import { isIP } from "node:net";

/** The name in a `Host` header, in lower case. It is empty if the header has none. */
export function hostNameIn(host: string): string {
  const name = /^(?:\[(.+)\]|([\w.-]+))(?::\d+)?$/.exec(host.toLowerCase());
  return name?.[1] ?? name?.[2] ?? "";
}

/** Whether a `Host` header has an IP address, `localhost`, or one of the names that the user gave. */
export function isOwnHost(host: string, names: readonly string[]): boolean {
  const name = hostNameIn(host);
  const isGiven = name !== "" && names.some((given) => given.toLowerCase() === name);
  return isIP(name) > 0 || /(^|\.)localhost$/.test(name) || isGiven;
}

/**
 * Why a proxy may not forward a request with this `Host`, if so. `flagFor` words the flag that would allow a name. A
 * request with no such header is not a browser's.
 */
export function objectionToHost(
  host: string | null | undefined,
  names: readonly string[],
  flagFor: (name: string) => string,
): string | undefined {
  if (!host || isOwnHost(host, names)) return undefined;
  const name = hostNameIn(host);
  if (!name) return "The Host header holds no name or address";
  return `The proxy does not answer at ${name}. Call it at localhost or, if that name is yours, add ${flagFor(name)}`;
}

export function isOnLoopback(server: Server): boolean {
  const bound = server.address();
  return typeof bound === "object" && /^(::1$|(::ffff:)?127\.)/.test(bound?.address ?? "");
}
