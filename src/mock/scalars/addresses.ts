// Hosts and addresses that are reserved for documentation, so that mail and requests to them reach nobody.
import { between, characters, HEX, LETTERS, pick } from "../run/random.js";
import type { ScalarContext } from "../run/run.js";
import { plainWord } from "./words.js";

export const DOMAINS = ["example.com", "example.org", "example.net"];
const NETWORKS = ["192.0.2.", "203.0.113.", "198.51.100."];
/** For the lengths that those don't reach: private networks, and "this network". */
const OTHER_NETWORKS = ["10.0.0.", "192.168.100.", "0.0.0."];
const IPV6_PREFIX = "2001:db8:";
const MAX_IPV4_LENGTH = 15;
const MAX_HOST_LENGTH = 253;
const LABEL_LENGTH = 20;

export function domain({ random }: ScalarContext): string {
  return pick(random, DOMAINS);
}

export function hostname(context: ScalarContext): string {
  return `${plainWord(context)}.${domain(context)}`;
}

export function ipv4({ random }: ScalarContext): string {
  return `${pick(random, NETWORKS)}${between(random, 1, 254)}`;
}

export function ipv6(context: ScalarContext): string {
  return `${IPV6_PREFIX}${hexGroups(context, 9, 2)}::${hexGroups(context, 4, 1)}`;
}

/** Parts with a separator between them, which share a length evenly. */
function joined(length: number, count: number, separator: string, write: (length: number) => string): string {
  const room = length - (count - 1);
  return Array.from({ length: count }, (_, index) => write(Math.floor((room + index) / count))).join(separator);
}

function hexGroups({ random }: ScalarContext, length: number, count = Math.ceil((length + 1) / 5)): string {
  const group = (digits: number): string =>
    digits ? pick(random, HEX.slice(1)) + characters(random, HEX, digits - 1) : "";
  return joined(length, count, ":", group);
}

export function hostnameOfLength({ random }: ScalarContext, wanted: number): string {
  const length = Math.min(wanted, MAX_HOST_LENGTH);
  const ending = [".example.com", ".test"].find((candidate) => candidate.length < length) ?? "";
  const room = length - ending.length;
  return joined(room, Math.ceil(room / LABEL_LENGTH), ".", (size) => characters(random, LETTERS, size)) + ending;
}

export function ipv4OfLength({ random }: ScalarContext, wanted: number): string | undefined {
  const length = Math.min(wanted, MAX_IPV4_LENGTH);
  const network = [...NETWORKS, ...OTHER_NETWORKS].find((start) => start.length < length && length <= start.length + 3);
  if (!network) return undefined;
  const lowest = 10 ** (length - network.length - 1);
  return `${network}${between(random, lowest, Math.min(lowest * 10 - 1, 254))}`;
}

export function ipv6OfLength(context: ScalarContext, length: number): string {
  const short = `${IPV6_PREFIX}:`;
  if (length < short.length) return `::${hexGroups(context, Math.max(0, length - "::".length))}`;
  if (length <= 30) return short + hexGroups(context, length - short.length);
  if (length <= 38) return IPV6_PREFIX + hexGroups(context, length - IPV6_PREFIX.length, 6);
  // The longest ones spell out six groups, and end in an IPv4 address.
  const start = `2001:0db8:${hexGroups(context, 19, 4)}:`;
  return start + ipv4OfLength(context, length - start.length);
}
