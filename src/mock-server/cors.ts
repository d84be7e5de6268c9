import { httpUrl } from "../http/http-url.js";
import { headersAskedFor, withCors } from "../server/cors.js";
import { corsSettingsOf } from "../server/cors-policy.js";
import { Problem } from "../server/exchange/problem.js";
import type { CorsOptions } from "../server/options.js";
import type { Service } from "../server/service.js";
import { dropBrowserCredentials, foreignOriginOf } from "../server/socket/upgrade.js";
import type { MockHandlerOptions } from "./types.js";

function isLoopback(origin: string): boolean {
  return /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/.test(origin);
}

function asServerOptions(cors: MockHandlerOptions["cors"]): CorsOptions {
  if (!cors) return { origins: () => true, credentials: true };
  if (typeof cors === "object" && "origins" in cors) return cors;
  if (!Array.isArray(cors)) throw new TypeError("cors is a list of origins, or an object with origins");
  const listed = cors.map((url) => httpUrl("cors", url).origin);
  return { origins: (origin) => listed.includes(origin), credentials: true };
}

/** Unlike a real server, a mock lets loopback origins in, refuses what it doesn't allow, and permits every header. */
export function withMockCors(
  service: Service,
  cors: MockHandlerOptions["cors"],
  warn: (message: string) => void,
): Service {
  const report = async (error: unknown): Promise<void> =>
    warn(`cors.origins threw, so the origin is refused: ${error}`);
  const { origins, credentials, maxAge } = corsSettingsOf(asServerOptions(cors), report);
  const open = withCors(service, {
    origins: origins === "*" ? origins : () => true,
    credentials,
    maxAge,
    permit: (incoming, method) => ({ methods: [method], headers: headersAskedFor(incoming) }),
    exposes: () => true,
  });
  const refusal = `This origin is not allowed: add it ${Array.isArray(cors) ? "with --cors" : "to cors.origins"}`;
  return {
    knows: service.knows,
    async serve(incoming, host) {
      const origin = incoming.header("origin");
      if (!origin) return service.serve(incoming, host);
      const isAllowed = origins === "*" || isLoopback(origin) || (await origins(origin, incoming));
      // Leaving out the headers would hide the answer, but a simple request would still have had its effect.
      if (!isAllowed) return new Problem(403, refusal).toResponse();
      if (incoming.upgrade && !credentials && foreignOriginOf(incoming)) dropBrowserCredentials(incoming);
      return open.serve(incoming, host);
    },
  };
}
