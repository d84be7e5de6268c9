import type { IncomingMessage } from "node:http";
import type { Incoming } from "../server/exchange/incoming.js";
import { type Deferred, hostAcceptsStandIns, standIn, standInHeaders } from "../server/exchange/stand-in.js";

let lastSoundHost: string | undefined;

function isSoundHost(host: string | undefined): boolean {
  if (host === undefined) return false;
  if (host !== lastSoundHost && /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`)) lastSoundHost = host;
  return host === lastSoundHost;
}

/**
 * A stand-in for the `Request` of a message. There is none unless making the real one is sure to succeed, since a
 * request with a wrong address is refused before any of the user's code runs.
 */
export function lazyRequestOf(
  message: IncomingMessage & { originalUrl?: string },
  { method, header }: Incoming,
  deferred: Deferred<Request>,
): Request | undefined {
  const target = message.originalUrl ?? message.url ?? "/";
  const isUsualTarget = message.httpVersionMajor === 1 && target.startsWith("/") && !target.includes("\\");
  if (!isUsualTarget || !isSoundHost(message.headers.host) || !hostAcceptsStandIns()) return undefined;
  return standIn(Request.prototype, deferred, { method, headers: standInHeaders(deferred, header) });
}
