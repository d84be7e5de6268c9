// The sockets of one service, from the request for an upgrade to shutdown.

import { type IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { WebSocket } from "ws";
import { discard } from "../../http/abort.js";
import { CLOSE_CODES } from "../../http/close.js";
import { HOP_BY_HOP } from "../../http/hop-headers.js";
import { decodeOrKeep, prefixSegments } from "../../model/path.js";
import { isResponse } from "../../server/exchange/incoming.js";
import { type Reply, type Service, serverFailure } from "../../server/service.js";
import type { Session } from "../../server/socket/session.js";
import { ACCEPTED_STATUS, type Accepted } from "../../server/socket/upgrade.js";
import { incomingOfNode, splitTarget } from "../incoming.js";
import { deliver } from "../listener.js";
import { serveConnection } from "./connection.js";
import { type AttachOptions, limitsOf } from "./options.js";

export interface Endpoint {
  /** Whether the upgrade is for one of its routes, in which case it answers. */
  take: (request: IncomingMessage, stream: Socket, head: Buffer) => boolean;
  /** Resolves once every connection has ended. */
  close: () => Promise<void>;
}

const SHUTTING_DOWN = "The server is shutting down";

/** How long a client has to answer the close at shutdown. */
const GRACE_MILLISECONDS = 1000;

/** The path and query below the prefix, if the request is under it. */
function targetUnder(prefix: string[], url: string): string | undefined {
  const [path, query] = splitTarget(url);
  const segments = path.split("/").slice(1);
  if (!prefix.every((text, index) => text === decodeOrKeep(segments[index] ?? ""))) return undefined;
  return `/${segments.slice(prefix.length).join("/")}?${query}`;
}

/** What middleware added to an acceptance, such as a cookie. The handshake's own headers are for `ws` to write. */
function headerLinesOf(reply: Reply): string[] {
  if (!isResponse(reply)) return [];
  const isOurs = (name: string): boolean => HOP_BY_HOP.test(name) || /^(content-length$|sec-websocket-)/.test(name);
  return [...reply.headers].filter(([name]) => !isOurs(name)).map(([name, value]) => `${name}: ${value}`);
}

/** Middleware's choice, or else the first on offer. A choice that the client didn't offer may not be sent. */
function protocolOf(reply: Reply, offered: Set<string>): string | false {
  const [first = ""] = offered;
  const chosen = (isResponse(reply) ? reply.headers.get("sec-websocket-protocol") : null) ?? first;
  return offered.has(chosen) && chosen;
}

/** Node makes no response for an upgrade, and a refusal needs one. */
function responseOn(request: IncomingMessage, stream: Socket): ServerResponse {
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(stream);
  response.once("finish", () => stream.destroySoon());
  return response;
}

export function createEndpoint(service: Service, options: AttachOptions, isShuttingDown: () => boolean): Endpoint {
  const limits = limitsOf(options);
  const prefix = prefixSegments(options.prefix).map(decodeOrKeep);
  /** A connection has no session until it is upgraded. */
  const connections = new Map<Socket, Session | undefined>();
  let library: Promise<typeof import("ws")> | undefined;

  async function answer(request: IncomingMessage, stream: Socket, head: Buffer, target: string): Promise<void> {
    const drop = (): unknown => stream.destroy();
    stream.on("error", drop).on("end", drop);
    const response = responseOn(request, stream);
    if (isShuttingDown())
      return deliver({ status: 503, contentType: "text/plain", text: SHUTTING_DOWN }, request, response);
    library ??= import("ws");
    const { WebSocketServer } = await library;
    let accepted: Accepted | undefined;
    const upgrade = (given: Accepted): void => {
      accepted = given;
    };
    const incoming = Object.assign(incomingOfNode(request, response, target), { upgrade });
    const reply = await service.serve(incoming, request).catch((error: unknown) => {
      // No framework stands around an upgrade, to take what `rethrow` picked.
      console.error(error);
      return serverFailure();
    });
    if (!accepted || reply.status !== ACCEPTED_STATUS) {
      stream.on("drain", () => response.emit("drain"));
      return deliver(reply, request, response);
    }
    if (isResponse(reply)) discard(reply.body);
    const admitted = accepted;
    const open = (peer: WebSocket): void => {
      stream.off("end", drop);
      connections.set(stream, serveConnection(admitted, peer, stream, limits));
    };
    new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: limits.maxMessageSize,
      handleProtocols: (offered) => protocolOf(reply, offered),
    })
      .on("headers", (lines) => lines.push(...headerLinesOf(reply)))
      .handleUpgrade(request, stream, head, open);
  }

  return {
    take(request, stream, head) {
      if (request.method !== "GET" || request.headers.upgrade?.toLowerCase() !== "websocket") return false;
      const target = targetUnder(prefix, request.url ?? "/");
      if (target === undefined || !service.knowsSocket?.(splitTarget(target)[0])) return false;
      connections.set(stream, undefined);
      stream.once("close", () => connections.delete(stream));
      answer(request, stream, head, target).catch((error: unknown) => {
        console.error(error);
        stream.destroy();
      });
      return true;
    },
    async close() {
      const streams = [...connections.keys()];
      const ends = streams.map((stream) => new Promise((resolve) => stream.once("close", resolve)));
      for (const [stream, session] of connections) {
        if (session) session.close(CLOSE_CODES.goingAway, SHUTTING_DOWN);
        else stream.destroy();
      }
      const timer = setTimeout(() => {
        for (const stream of streams) stream.destroy();
      }, GRACE_MILLISECONDS);
      await Promise.all(ends);
      clearTimeout(timer);
    },
  };
}
