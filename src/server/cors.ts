// The CORS protocol, for the real server and the mock server. Each has a policy of its own.

import { joinHeaderLists, splitHeaderList } from "../http/header-list.js";
import { type Incoming, isResponse } from "./exchange/incoming.js";
import { editable } from "./exchange/relay.js";
import type { Served, Service } from "./service.js";

export interface CorsPolicy {
  /** `"*"` gives every caller the same headers. */
  origins: "*" | ((origin: string, incoming: Served) => boolean | Promise<boolean>);
  credentials: boolean;
  maxAge: number;
  /** What a preflight for this method is told, or nothing to serve it as any other request. */
  permit: (incoming: Incoming, method: string) => { methods: string[]; headers: string[] } | undefined;
  /** Whether a page may read this header, named in lower case. */
  exposes: (name: string) => boolean;
}

const ALLOW_ORIGIN = "access-control-allow-origin";

const isCorsHeader = (name: string): boolean => name.startsWith("access-control-");

export function headersAskedFor(incoming: Incoming): string[] {
  return splitHeaderList(incoming.header("access-control-request-headers") ?? "");
}

export function withCors(service: Service, { origins, credentials, maxAge, permit, exposes }: CorsPolicy): Service {
  async function corsHeadersFor(incoming: Served): Promise<Record<string, string>> {
    if (origins === "*") return { [ALLOW_ORIGIN]: "*" };
    const origin = incoming.header("origin");
    // An answer without the headers varies too, or a cache would give it to an origin that is allowed.
    if (!origin || !(await origins(origin, incoming))) return { vary: "Origin" };
    return {
      vary: "Origin",
      [ALLOW_ORIGIN]: origin,
      ...(credentials && { "access-control-allow-credentials": "true" }),
    };
  }

  function preflight(incoming: Incoming, own: Record<string, string>): Response | undefined {
    const method = incoming.method === "OPTIONS" && incoming.header("access-control-request-method");
    const permitted = method && incoming.header("origin") && permit(incoming, method);
    if (!permitted) return undefined;
    const headers = new Headers({ vary: "Access-Control-Request-Method, Access-Control-Request-Headers" });
    grant(headers, [], own);
    if (ALLOW_ORIGIN in own) {
      headers.set("access-control-allow-methods", permitted.methods.join(", "));
      headers.set("access-control-max-age", `${maxAge}`);
      if (permitted.headers.length) headers.set("access-control-allow-headers", permitted.headers.join(", "));
    }
    return new Response(null, { status: 204, headers });
  }

  /** `names` are those of the answer's headers, and `own` is what `corsHeadersFor` gave. */
  function grant(headers: Headers | Map<string, string>, names: string[], own: Record<string, string>): void {
    // An answer that was fetched from another server brings that server's grants along.
    for (const name of names) if (isCorsHeader(name)) headers.delete(name);
    // Names are listed, since `*` counts for nothing on a request with credentials.
    const exposed = ALLOW_ORIGIN in own ? names.filter((name) => !isCorsHeader(name) && exposes(name)) : [];
    if (exposed.length) headers.set("access-control-expose-headers", exposed.join(", "));
    for (const [name, value] of Object.entries(own)) headers.set(name, joinHeaderLists(headers.get(name), value));
  }

  return {
    ...service,
    async serve(incoming, ...host) {
      // Browsers apply no CORS to a WebSocket, so the service judges its origin.
      if (incoming.upgrade) return service.serve(incoming, ...host);
      const own = await corsHeadersFor(incoming);
      incoming.corsHeaders = own;
      const answered = preflight(incoming, own);
      if (answered) return answered;
      const reply = await service.serve(incoming, ...host);
      // The 101 of a host's own WebSocket cannot be copied.
      if (reply.status < 200) return reply;
      if (isResponse(reply)) {
        const response = editable(reply);
        grant(response.headers, [...response.headers.keys()], own);
        return response;
      }
      const headers = new Map(reply.headers);
      const names = [...headers.keys(), ...(reply.contentType ? ["content-type"] : [])];
      grant(headers, names.sort(), own);
      return { status: reply.status, contentType: reply.contentType, text: reply.text, headers };
    },
  };
}
