import { headersAskedFor, withCors } from "../server/cors.js";
import { Problem } from "../server/exchange/problem.js";
import type { Service } from "../server/service.js";

function isLoopback(origin: string): boolean {
  return /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/.test(origin);
}

/** With no list, any origin may call. With one, only those in it and loopback origins. */
export function withMockCors(service: Service, origins: readonly string[] | undefined): Service {
  const open = withCors(service, {
    origins: () => true,
    credentials: true,
    maxAge: 600,
    permit: (incoming, method) => ({ methods: [method], headers: headersAskedFor(incoming) }),
    exposes: () => true,
  });
  return {
    knows: service.knows,
    async serve(incoming, host) {
      const origin = incoming.header("origin");
      if (!origin) return service.serve(incoming, host);
      // Leaving out the headers would hide the answer, but a simple request would still have had its effect.
      if (origins && !isLoopback(origin) && !origins.includes(origin))
        return new Problem(403, "This origin is not allowed: add it with --cors").toResponse();
      return open.serve(incoming, host);
    },
  };
}
