import type { IncomingMessage, Server } from "node:http";
import { Server as NetServer, type Socket } from "node:net";
import { remember } from "../../model/records.js";
import { type Service, serviceOf } from "../../server/service.js";
import type { RequestHandler } from "../../server/types.js";
import { serveAsRequest } from "../serve-as-request.js";
import { createEndpoint, type Endpoint } from "./endpoint.js";
import type { AttachOptions } from "./options.js";

// Not an interface, which a user's declaration file could neither name nor spell out.
type Attached = {
  /** Takes no more upgrades, closes each socket with 1001, and resolves once all have ended. The server stays up. */
  close: () => Promise<void>;
};

const endpointsByServer = /* @__PURE__ */ new WeakMap<Server, Set<Endpoint>>();
/** A connection that was made before `close` can still ask for an upgrade after it. */
const closedServers = /* @__PURE__ */ new WeakSet<Server>();

/** One listener serves all the endpoints of a server, so that it can tell when an upgrade is nobody's. */
function listenTo(server: Server): Set<Endpoint> {
  const endpoints = new Set<Endpoint>();
  server.on("upgrade", (request: IncomingMessage, stream: Socket, head: Buffer) => {
    for (const endpoint of endpoints) if (endpoint.take(request, stream, head)) return;
    if (server.listenerCount("upgrade") === 1) serveAsRequest(server, request, stream, head);
  });
  // `close` waits for every socket, and no event tells that it was called.
  const { close } = server;
  server.close = (callback) => {
    closedServers.add(server);
    for (const endpoint of endpoints) endpoint.close();
    return close.call(server, callback);
  };
  server.on("listening", () => closedServers.delete(server));
  return remember(endpointsByServer, server, endpoints);
}

export function attachService(server: Server, service: Service, options: AttachOptions = {}): Attached {
  const endpoint = createEndpoint(service, options, () => closedServers.has(server));
  const endpoints = endpointsByServer.get(server) ?? listenTo(server);
  endpoints.add(endpoint);
  return {
    close() {
      endpoints.delete(endpoint);
      return endpoint.close();
    },
  };
}

/**
 * Serves a handler's `WS:` routes from a `node:http` or `node:https` server, and leaves other upgrades alone. Closing
 * the server closes the sockets with 1001. The `context` option gets Node's request as its `host`.
 *
 * @example
 * attachSockets(createServer(toNodeListener(handler)).listen(3000), handler);
 * attachSockets(app.server, handler, { prefix: "/api" }); // Fastify
 */
export function attachSockets(
  // Only as much of Node's types as tells a server from an app, so that `payloadof/node` compiles without @types/node.
  server: { listening: boolean },
  handler: RequestHandler,
  options?: AttachOptions,
): Attached {
  if (!(server instanceof NetServer))
    throw new TypeError("attachSockets takes Node's server: what Express's app.listen() returns, or fastify.server");
  const service = serviceOf(handler);
  if (!service.knowsSocket)
    throw new TypeError("attachSockets takes what createHandler returned, and not a function that wraps it");
  // An HTTPS server is no instance of the HTTP one, but has the same events.
  return attachService(server as Server, service, options);
}
