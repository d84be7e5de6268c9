// The tracker on Fastify, where @fastify/swagger makes the document from the routes' schemas: node fastify.mjs PORT
import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { document } from "../document.mjs";
import * as store from "./store.mjs";

const app = Fastify();
const { info, security, components } = document;
await app.register(swagger, {
  openapi: { info, security, components: { securitySchemes: components.securitySchemes } },
  refResolver: { buildLocalReference: (schema) => schema.$id },
});

for (const [$id, schema] of Object.entries(components.schemas)) {
  app.addSchema({ $id, ...JSON.parse(JSON.stringify(schema).replaceAll("#/components/schemas/", "")) });
}

const ref = ($ref) => ({ $ref });
const params = { type: "object", required: ["id"], properties: { id: { type: "integer", minimum: 1 } } };
const nothing = { type: "null" };

function queryOf(path) {
  const fields = document.paths[path].get.parameters.map(({ name, schema }) => [name, schema]);
  return { type: "object", properties: Object.fromEntries(fields) };
}

function options(input, answers, ...refusals) {
  const refused = [400, 401, ...refusals].map((status) => [status, ref("Problem")]);
  return { schema: { ...input, response: { ...answers, ...Object.fromEntries(refused) } } };
}

app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
app.register(async (api) => {
  api.addHook("onRequest", async ({ headers }) => {
    if (headers.authorization !== `Bearer ${store.TOKEN}`) store.refuse(401, "Sign in first");
  });

  const member = ref("Member");
  api.get("/me", options({}, { 200: member }), async () => store.getMember(1));
  api.get("/members", options({ querystring: queryOf("/members") }, { 200: ref("MemberPage") }), async ({ query }) =>
    store.listMembers(query),
  );
  api.post("/members", options({ body: ref("NewMember") }, { 201: member }, 409), ({ body }, reply) =>
    reply.code(201).send(store.createMember(body)),
  );
  api.get("/members/:id", options({ params }, { 200: member }, 404), async ({ params }) => store.getMember(params.id));
  api.patch(
    "/members/:id",
    options({ params, body: ref("MemberChange") }, { 200: member }, 404, 409),
    async ({ params, body }) => store.changeMember(params.id, body),
  );
  api.delete("/members/:id", options({ params }, { 204: nothing }, 404, 409), ({ params }, reply) =>
    reply.code(204).send(store.deleteMember(params.id)),
  );

  const task = ref("Task");
  api.get("/tasks", options({ querystring: queryOf("/tasks") }, { 200: ref("TaskPage") }), async ({ query }) =>
    store.listTasks(query),
  );
  api.post("/tasks", options({ body: ref("NewTask") }, { 201: task }), ({ body }, reply) =>
    reply.code(201).send(store.createTask(body)),
  );
  api.get("/tasks/:id", options({ params }, { 200: task }, 404), async ({ params }) => store.getTask(params.id));
  api.put("/tasks/:id", options({ params, body: ref("NewTask") }, { 200: task }, 404), async ({ params, body }) =>
    store.replaceTask(params.id, body),
  );
  api.delete("/tasks/:id", options({ params }, { 204: nothing }, 404), ({ params }, reply) =>
    reply.code(204).send(store.deleteTask(params.id)),
  );
});

await app.listen({ port: Number(process.argv[2]), host: "127.0.0.1" });
