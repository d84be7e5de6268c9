// The headers of an answer meet those that the host's middleware has set already.

import { joinHeaderLists } from "../http/header-list.js";

/**
 * The lists whose items add up. One that states a policy, such as `Cache-Control` or `Content-Security-Policy`, is
 * replaced like any other header: the host's is a default, and the two together could contradict each other.
 */
const LISTS = new Set([
  "accept",
  "accept-ch",
  "accept-encoding",
  "accept-patch",
  "accept-post",
  "access-control-allow-headers",
  "access-control-allow-methods",
  "access-control-expose-headers",
  "allow",
  "alt-svc",
  "cache-status",
  "clear-site-data",
  "link",
  "preference-applied",
  "proxy-status",
  "reporting-endpoints",
  "server-timing",
  "timing-allow-origin",
  "vary",
  "via",
  "warning",
  "www-authenticate",
]);

/** Node's response, or Fastify's reply. */
interface HostResponse {
  getHeader: (name: string) => number | string | string[] | undefined;
}

/** The value to send for a header of ours, which is named in lower case. */
export function besideHosts(host: HostResponse, name: string, value: string): string {
  if (!LISTS.has(name)) return value;
  return joinHeaderLists([host.getHeader(name) ?? []].flat().join(", "), value);
}
