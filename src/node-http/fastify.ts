import type { Readable } from "node:stream";
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { HOP_BY_HOP } from "../http/hop-headers.js";
import { prefixSegments } from "../model/path.js";
import { METHODS } from "../model/route.js";
import { isResponse } from "../server/exchange/incoming.js";
import { type Reply, serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { besideHosts } from "./host-headers.js";
import { drainAfterReply, incomingOfNode } from "./incoming.js";
import { pipedBodyOf } from "./piped-body.js";

function setReplyHeaders(reply: FastifyReply, headers: Iterable<[string, string]>): void {
  for (const [name, value] of headers) if (!HOP_BY_HOP.test(name)) reply.header(name, besideHosts(reply, name, value));
}

/** Fastify can send a `Response`, but takes its status and headers only after the `onSend` hooks have run. */
function send(answer: Reply, reply: FastifyReply): FastifyReply {
  reply.code(answer.status);
  if (answer.headers) setReplyHeaders(reply, answer.headers);
  if (isResponse(answer)) return reply.send(answer.body ?? undefined);
  if (answer.contentType) reply.type(answer.contentType);
  return reply.send(answer.text);
}

/**
 * Serves a handler from Fastify 5, under its hooks and beside its own routes. The `context` option gets Fastify's
 * request as its `host`.
 *
 * @example
 * await app.register(toFastifyPlugin(handler), { prefix: "/api" });
 */
export function toFastifyPlugin(handler: RequestHandler): FastifyPluginAsync {
  const service = serviceOf(handler);
  return async (app) => {
    const mount = new RegExp(`^(/[^/?]*){${prefixSegments(app.prefix).length}}/?`);
    // Within this plugin only: the contract decides how a body is read, and how large it may be.
    app.removeAllContentTypeParsers();
    const pipedBodies = new WeakMap<FastifyRequest, Readable>();
    app.addContentTypeParser("*", (request, payload, done) => {
      // A `preParsing` hook may have replaced the stream, or set it flowing by listening, and we read it only later.
      if (payload !== request.raw) pipedBodies.set(request, pipedBodyOf(request.raw, payload));
      else if (payload.readableFlowing) payload.pause();
      done(null);
    });

    async function serve(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
      const incoming = incomingOfNode(
        request.raw,
        reply.raw,
        request.url.replace(mount, "/"),
        pipedBodies.get(request),
      );
      if (!service.knows(incoming.path)) return reply.callNotFound();
      const answer = await service.serve(incoming, request).catch((error: unknown) => {
        setReplyHeaders(reply, Object.entries(incoming.corsHeaders ?? {}));
        throw error;
      });
      drainAfterReply(request.raw, reply.raw);
      return send(answer, reply);
    }

    for (const url of ["/*", ...(app.prefix ? [""] : [])]) {
      // A CORS plugin has often taken OPTIONS for every path.
      const free = METHODS.filter(
        (method) => ![url, "*"].some((taken) => app.hasRoute({ method, url: app.prefix + taken })),
      );
      if (free.length) app.route({ method: free, url, handler: serve, exposeHeadRoute: false });
    }
  };
}
