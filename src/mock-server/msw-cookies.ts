// MSW keeps a cookie store, but exports no way to it except through handlers.
import * as msw from "msw";
import { parseCookies } from "../http/cookies.js";
import { type HeaderValues, writeHeaders } from "../http/write-text.js";
import { isSetCookie } from "../model/route.js";

/** What would end a cookie's value, or cannot stand in a header. */
const UNSAFE_IN_VALUE = /[^ -:<-~]+/g;

/**
 * The `Cookie` header that a browser would send: the caller's own, then each of the document's and the store's once.
 * The request's header won't do. Each handler that MSW 2 tries appends the store to it, attributes and all.
 */
export async function cookieHeaderOf(request: Request): Promise<string> {
  const asSent = msw.RequestHandler.cache.get(request) ?? request;
  const own = asSent.headers.get("cookie") ?? "";
  const ownNames = new Set(parseCookies(own).map(([name]) => name));
  const bare = new Request(request.url, { credentials: request.credentials });
  const { cookies } = await msw.http.all("*", () => {}).parse({ request: bare });
  const kept = Object.entries(cookies)
    .filter(([name]) => !ownNames.has(name))
    .map(([name, value]) => `${name}=${value.replace(UNSAFE_IN_VALUE, encodeURIComponent)}`);
  return [own, ...kept].filter(Boolean).join("; ");
}

/** A cookie needs a name, and a domain that covers the host. On any other, MSW's store throws. */
function isStorable(cookie: string, url: string): boolean {
  const domain = /;\s*domain\s*=\s*\.?([^;\s]+)/i.exec(cookie)?.[1]?.toLowerCase();
  const coversHost = !domain || `.${new URL(url).hostname}`.endsWith(`.${domain}`);
  return /^[^=;]+=/.test(cookie) && coversHost;
}

function storableCookies(values: HeaderValues | undefined, url: string): [name: string, cookie: string][] {
  const headers = new Headers();
  writeHeaders(headers, values);
  // React Native's `Headers` has no `getSetCookie`.
  return [...headers].filter(([name, cookie]) => isSetCookie(name) && isStorable(cookie, url));
}

type HandleRequest = (
  request: Request,
  id: string,
  handlers: msw.HttpHandler[],
  options: { onUnhandledRequest: "bypass" },
  emitter: { emit: () => boolean },
) => Promise<unknown>;

/** An emitter that drops MSW's events, so that users' listeners don't see the requests that only store a cookie. */
const SILENT = { emit: () => false };

/** MSW 2 would store several cookies of one response as one, so each gets an exchange of its own. */
async function storeApart(handleRequest: HandleRequest, url: string, cookies: [string, string][]): Promise<void> {
  for (const cookie of cookies) {
    const setter = msw.http.all("*", () => new msw.HttpResponse(null, { headers: [cookie] }));
    // Whatever else the store refuses is ignored, as a browser would.
    await handleRequest(new Request(url), "", [setter], { onUnhandledRequest: "bypass" }, SILENT).catch(() => {});
  }
}

/** MSW 3 stores the cookies that an `HttpResponse` was made with, whatever its headers are afterwards. */
function carrying(cookies: [string, string][], { body, status, statusText, headers }: Response): Response {
  const response = new msw.HttpResponse(body, { status, statusText, headers: cookies });
  response.headers.delete("set-cookie");
  for (const [name, value] of headers) response.headers.append(name, value);
  return response;
}

/** Gives the response to hand to MSW, so that the cookies among `values` reach its store. */
export async function withCookiesStored(
  response: Response,
  url: string,
  values: HeaderValues | undefined,
): Promise<Response> {
  const cookies = storableCookies(values, url);
  if (!cookies.length) return response;
  // Only MSW 2 has `handleRequest`, and a bundler refuses any plainer mention of an export that is missing.
  const handleRequest: HandleRequest | undefined = Reflect.get<object, string>(msw, "handleRequest");
  if (!handleRequest) return carrying(cookies, response);
  await storeApart(handleRequest, url, cookies);
  return response;
}
