import { discard } from "../../http/abort.js";
import { ZSTD_START } from "../../http/codings.js";
import { holdWith } from "../../http/hold.js";
import { HOP_BY_HOP } from "../../http/hop-headers.js";
import { checkHeaders } from "../../http/write-text.js";

/** `fetch` undoes these on every host. If an answer lists any other, it undoes none, except that some hosts know zstd. */
const UNDONE_BY_FETCH = /^(\s*(gzip|x-gzip|deflate|br)\s*(,|$))+$/;
const GZIP_START = [0x1f, 0x8b];

/** A Worker compresses a plain body that is labelled as compressed, which is how its users ask for that. */
function compressesByLabel(): boolean {
  return globalThis.navigator?.userAgent === "Cloudflare-Workers";
}

async function startsWith(response: Response, start: number[]): Promise<boolean> {
  const clone = response.clone();
  // Some releases of Node cancel the original's body when its clone is collected.
  holdWith(response, clone);
  const reader = clone.body?.getReader();
  const bytes: number[] = [];
  while (bytes.length < start.length) {
    // Whoever reads the original meets the same failure.
    const read = await reader?.read().catch(() => undefined);
    if (!read?.value) break;
    bytes.push(...read.value.subarray(0, start.length));
  }
  discard(reader);
  return start.every((byte, index) => bytes[index] === byte);
}

function withoutStaleHeaders(response: Response, isInflated: boolean): Response {
  const isStale = (name: string): boolean =>
    HOP_BY_HOP.test(name) || (isInflated && (name === "content-encoding" || name === "content-length"));
  const { body, status, statusText } = response;
  return new Response(body, { status, statusText, headers: [...response.headers].filter(([name]) => !isStale(name)) });
}

/**
 * A user's `Response` with headers that are true of its body. `fetch` inflates a body but keeps the headers of the
 * compressed one, and lets nobody change them. A response that was not fetched, and is what it says, stays as it is.
 */
function relayed(response: Response): Response | Promise<Response> {
  // The 101 of a WebSocket cannot be copied.
  const isFetched = Boolean(response.url) && response.status >= 200;
  const coding = response.headers.get("content-encoding")?.toLowerCase();
  if (isFetched && coding !== "zstd") return withoutStaleHeaders(response, UNDONE_BY_FETCH.test(coding ?? ""));
  // Only the bytes tell whether this host's `fetch` knows zstd, or whether this is `new Response(fetched.body, fetched)`.
  const start = isFetched ? ZSTD_START : coding === "gzip" && !compressesByLabel() && GZIP_START;
  if (!start || !response.body || response.status === 206)
    return isFetched ? withoutStaleHeaders(response, false) : response;
  return startsWith(response, start).then((isCompressed) =>
    isCompressed && !isFetched ? response : withoutStaleHeaders(response, !isCompressed),
  );
}

/** A copy whose headers can be changed. Those of a redirect can't, and a user may send one `Response` many times. */
export function editable(response: Response): Response {
  const { status, statusText, headers } = response;
  return new Response(response.body, { status, statusText, headers: new Headers(headers) });
}

/** A user's `Response`, ready for the host. It throws for what a host would find out too late, and answer by hanging up. */
export function sendable(response: Response): Response | Promise<Response> {
  // Read first: on Node, Hono's stand-in for `Response` forgets the headers that were set on it once its body is looked at.
  const { headers } = response;
  if (response.bodyUsed) throw new TypeError("This Response has been read or sent already: use response.clone()");
  checkHeaders(headers);
  if (response.headers === headers) return relayed(response);
  const { body, status, statusText } = response;
  return relayed(new Response(body, { status, statusText, headers }));
}
