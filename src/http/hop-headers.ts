/** Headers that describe one connection (RFC 9110, 7.6.1), in lower case. The host writes its own for the next one. */
export const HOP_BY_HOP = /^(connection|keep-alive|proxy-connection|te|trailer|transfer-encoding|upgrade)$/;
const ADDRESSED_TO_PROXY = /^(proxy-.*|host|expect)$/;

/** A proxy also keeps back what is addressed to it, and what the message's own `Connection` header lists. */
export function stopsAtProxy(name: string, connection: string | null | undefined): boolean {
  const listed = (connection ?? "").toLowerCase().split(/\s*,\s*/);
  return HOP_BY_HOP.test(name) || ADDRESSED_TO_PROXY.test(name) || listed.includes(name);
}
