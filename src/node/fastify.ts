import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { prefixSegments } from "../model/path.js";
import { METHODS } from "../parse/route-key.js";
import { isResponse } from "../server/incoming.js";
import { serviceOf } from "../server/service.js";
import type { RequestHandler } from "../server/types.js";
import { drainAfterReply, incomingOfNode } from "./incoming.js";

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
    app.addContentTypeParser("*", (_request, _body, done) => done(null));

    async function serve(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
      const incoming = incomingOfNode(request.raw, reply.raw, request.url.replace(mount, "/"));
      if (!service.knows(incoming.path)) return reply.callNotFound();
      const answer = await service.serve(incoming, request);
      drainAfterReply(request.raw, reply.raw);
      if (isResponse(answer)) return reply.send(answer);
      if (answer.contentType) reply.type(answer.contentType);
      return reply.code(answer.status).send(answer.text);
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
