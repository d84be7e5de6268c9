// One server, named on the command line, that validates a posted user and answers 201 with it.
import { createServer } from "node:http";

const [name, port] = process.argv.slice(2);
const PATH = "/teams/:team/users";

const userIn = (z, formats) =>
  z.object({
    ...formats,
    age: z.number().int(),
    role: z.enum(["admin", "member"]),
    nick: z.string().optional(),
    tags: z.array(z.string()).min(1).max(5),
  });

async function payloadof(otherRoutes) {
  const [{ createHandler }, { toNodeListener }, { contract: shared }] = await Promise.all(
    ["../../dist/server.js", "../../dist/node.js", "../validate/contract.mjs"].map((path) => import(path)),
  );
  const route = { body: "User", status: 201, payload_shape: "User" };
  const others = Array.from({ length: otherRoutes }, (_, index) => [`POST:/teams/:team/things${index}`, route]);
  const contract = { ...Object.fromEntries(others), [`POST:${PATH}`]: route, config: shared.config };
  return toNodeListener(
    createHandler(contract, { [`POST:${PATH}`]: ({ body }) => ({ payload: body }) }, { partial: true }),
  );
}

const listeners = {
  payloadof: () => payloadof(0),
  "payloadof-10000": () => payloadof(9999),
  async hono() {
    const [{ Hono }, { getRequestListener }, { zValidator }, z] = await Promise.all(
      ["hono", "@hono/node-server", "@hono/zod-validator", "zod"].map((path) => import(path)),
    );
    const user = userIn(z, { id: z.guid(), email: z.email(), created_at: z.iso.datetime({ offset: true }) });
    const app = new Hono().post(PATH, zValidator("json", user), (context) =>
      context.json(context.req.valid("json"), 201),
    );
    return getRequestListener(app.fetch);
  },
  async "ts-rest"() {
    const { initContract, z } = await import("ts-rest-zod3");
    const { createExpressEndpoints, express, initServer } = await import("ts-rest-zod3/express");
    const user = userIn(z, {
      id: z.string().uuid(),
      email: z.string().email(),
      created_at: z.string().datetime({ offset: true }),
    });
    const contract = initContract().router({
      create: { method: "POST", path: PATH, body: user, responses: { 201: user } },
    });
    const app = express().disable("etag").use(express.json());
    createExpressEndpoints(
      contract,
      initServer().router(contract, { create: async ({ body }) => ({ status: 201, body }) }),
      app,
    );
    return app;
  },
  async fastify() {
    const [{ default: fastify }, { jsonSchemaOf }] = await Promise.all([
      import("fastify"),
      import("../validate/json-schema.mjs"),
    ]);
    const schema = { body: jsonSchemaOf("a"), response: { 201: jsonSchemaOf("a") } };
    const app = fastify().post(PATH, { schema }, (request, reply) => reply.code(201).send(request.body));
    await app.ready();
    return app.routing;
  },
};

createServer(await listeners[name]()).listen(Number(port), "127.0.0.1");
