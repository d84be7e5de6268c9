import type { IncomingMessage } from "node:http";
import { isOwnHost } from "../own-host.js";

/** The page sends it with each call. Another origin can't without a preflight, and none is granted. */
export const PAGE_HEADER = "x-payloadof-inspector";

/** Why a request may not reach the inspector, if so. A link from anywhere may open the page, which holds no data. */
export function objectionTo({ headers }: IncomingMessage, listening: string, isForPage: boolean): string | undefined {
  const { host = "", origin, "sec-fetch-site": site = "same-origin" } = headers;
  if (!isOwnHost(host, [listening]))
    return "Open the inspector at localhost, an IP address, or the name given to --host";
  const isOtherOrigin = origin !== undefined && origin.replace(/^https?:\/\//, "") !== host;
  const isOwnCall = site === "same-origin" && (isForPage || PAGE_HEADER in headers);
  const isVisit = isForPage && headers["sec-fetch-dest"] === "document";
  return !isOtherOrigin && (isOwnCall || isVisit) ? undefined : "The inspector answers only its own page";
}
