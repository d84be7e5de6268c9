import type { Pairs } from "../../infer/exchange.js";
import { isRecord } from "../../model/records.js";
import { hasNoBody } from "../../model/route.js";
import { mediaTypeIn } from "../traffic/body.js";
import { type Captured, type CapturedBodies, NO_BODY } from "../traffic/capture.js";
import { isNavigation } from "../traffic/left-out.js";
import { BrokenEntry } from "../traffic/message.js";
import { contentTypeOf, requestBodyOf, responseBodyOf, responseLengthOf } from "./bodies.js";

/** Without the pseudo-headers of HTTP/2, such as `:path`. */
function headersOf(list: unknown): Pairs {
  if (!Array.isArray(list)) return [];
  return list.filter(isRecord).flatMap(({ name, value }): Pairs => {
    const isHeader = typeof name === "string" && typeof value === "string" && !name.startsWith(":");
    return isHeader ? [[name, value]] : [];
  });
}

/** Reads one of a HAR's `log.entries`, or throws a `BrokenEntry`. */
export function readHarEntry(entry: unknown, folder: string | undefined): Captured {
  if (!isRecord(entry) || !isRecord(entry.request)) throw new BrokenEntry("it has no request");
  const { request, response, _resourceType, _fromCache } = entry;
  if (typeof request.method !== "string") throw new BrokenEntry("its request has no method");
  if (typeof request.url !== "string" || !URL.canParse(request.url)) {
    throw new BrokenEntry("its request has no absolute URL");
  }
  const { protocol, origin, pathname: path, search } = new URL(request.url);
  if (/^wss?:$/.test(protocol)) return { kind: "left out", as: "WebSocket" };
  // Such as data:, blob: and the files of an extension.
  if (!/^https?:$/.test(protocol)) return { kind: "left out", as: "asset" };
  if (!isRecord(response)) throw new BrokenEntry("it has no response");
  if (typeof response.status !== "number" || !Number.isInteger(response.status)) {
    throw new BrokenEntry("its response has no whole number as its status");
  }

  const method = request.method.toUpperCase();
  const status = response.status;
  const requestHeaders = headersOf(request.headers);
  const responseHeaders = headersOf(response.headers);
  const mediaType = mediaTypeIn(contentTypeOf(response.content, responseHeaders));
  const resourceType = typeof _resourceType === "string" ? _resourceType.toLowerCase() : undefined;
  // Browsers write a size of 0 for a page that they have left or had in their cache.
  const mayBeDropped = method === "GET" || isNavigation({ requestHeaders, resourceType });
  const length = responseLengthOf(response, responseHeaders, mayBeDropped);
  // An entry that the cache answered has only the headers that the page itself set.
  const mayLack = _fromCache || !requestHeaders.length ? "any header" : "credentials";

  const bodies = (): CapturedBodies => {
    const warnings: string[] = [];
    const source = { folder, warn: (message: string) => warnings.push(message) };
    const isBodiless = method === "HEAD" || (status !== 304 && hasNoBody(method, status));
    return {
      request: requestBodyOf(request, requestHeaders, source),
      // A 304 may hold the body that the browser had kept.
      response: isBodiless ? NO_BODY : responseBodyOf(response, responseHeaders, source),
      warnings,
    };
  };
  const head = { method, path, requestHeaders, status, mediaType, length, resourceType };
  return { kind: "capture", ...head, origin, query: search.slice(1), responseHeaders, mayLack, bodies };
}
