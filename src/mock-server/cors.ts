import { type Incoming, toResponse } from "../server/incoming.js";
import { Problem } from "../server/problem.js";
import type { Service } from "../server/service.js";

function isLoopback(origin: string): boolean {
  return /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/.test(origin);
}

function preflight({ method, header }: Incoming): Response | undefined {
  const wanted = method === "OPTIONS" && header("access-control-request-method");
  if (!wanted) return undefined;
  const headers = new Headers({ "access-control-allow-methods": wanted, "access-control-max-age": "600" });
  const names = header("access-control-request-headers");
  if (names) headers.set("access-control-allow-headers", names);
  return new Response(null, { status: 204, headers });
}

/** With no list, any origin may call. With one, only those in it and loopback origins. */
export function withCors(service: Service, origins: readonly string[] | undefined): Service {
  async function serveOrigin(origin: string, incoming: Incoming, host: unknown): Promise<Response> {
    // Leaving out the headers would hide the answer, but a simple request would still have had its effect.
    if (origins && !isLoopback(origin) && !origins.includes(origin)) {
      return new Problem(403, "This origin is not allowed: add it with --cors").toResponse();
    }
    const response = preflight(incoming) ?? toResponse(await service.serve(incoming, host));
    // Names are listed and the origin is repeated, since `*` counts for nothing on a request with credentials.
    const exposed = [...response.headers.keys()].filter((name) => !name.startsWith("access-control-"));
    if (exposed.length) response.headers.set("access-control-expose-headers", exposed.join(", "));
    response.headers.set("access-control-allow-origin", origin);
    response.headers.set("access-control-allow-credentials", "true");
    response.headers.append("vary", "Origin");
    return response;
  }
  return {
    knows: service.knows,
    serve(incoming, host) {
      const origin = incoming.header("origin");
      return origin ? serveOrigin(origin, incoming, host) : service.serve(incoming, host);
    },
  };
}
