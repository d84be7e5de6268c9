import { expectError, expectType } from "tsd";
import { createHandler, type Handlers } from "../src/server.js";

const contract = {
  "GET:/users/:id": {
    params: { id: "number:int" },
    query: { "full?": "bool" },
    payload_shape: { role: "string:enum{admin member}" },
    responses: { 404: { payload_shape: { message: "string" } } },
    meta: { auth: true },
  },
  "PUT:/users/:id": { body: { name: "string" }, status: 204, payload_headers: { ETag: "string" } },
  "DELETE:/users/:id": { status: 204 },
  "GET:/events": { payload_type: "text/event-stream", payload_shape: { kind: "string:enum{tick}" } },
} as const;

const others = {
  "PUT:/users/:id": ({ body, context }) => ({ headers: { ETag: body.name + context.user } }),
  "DELETE:/users/:id": () => ({ status: 204 }),
} satisfies Partial<Handlers<typeof contract, { user: string }>>;

createHandler(
  contract,
  {
    ...others,
    "GET:/users/:id": async ({ params, query, context }) => {
      expectType<{ id: number }>(params);
      expectType<{ full?: boolean }>(query);
      expectType<{ user: string }>(context);
      return params.id ? { payload: { role: "admin" } } : { status: 404, payload: { message: "None" } };
    },
    async *"GET:/events"() {
      yield { kind: "tick" };
    },
  },
  {
    context: async (request: Request) => ({ user: request.url }),
    middleware: [
      (request, next, { meta, context }) => {
        expectType<true | undefined>(meta?.auth);
        expectType<{ user: string }>(context);
        return next(request);
      },
    ],
  },
);

const partial = { partial: true } as const;
createHandler(contract, { "DELETE:/users/:id": () => ({ status: 204 }) }, { partial: true });
createHandler(contract, { "GET:/users/:id": () => ({ status: 200, payload: { role: "admin" } }) }, partial);
createHandler(contract, { "GET:/events": () => ({ payload: [{ kind: "tick" }] }) }, partial);
expectError(createHandler(contract, { "DELETE:/users/:id": () => ({ status: 204 }) }));
expectError(createHandler(contract, { "GET:/nope": () => ({ status: 204 }) }, partial));
expectError(createHandler(contract, { "DELETE:/users/:id": () => ({ status: 200 }) }, partial));
expectError(createHandler(contract, { "PUT:/users/:id": () => ({ status: 204 }) }, partial));
expectError(createHandler(contract, { "GET:/users/:id": () => ({ payload: { role: "owner" } }) }, partial));
expectError(createHandler(contract, { "GET:/users/:id": () => ({ payload: { message: "None" } }) }, partial));
expectError(
  createHandler(contract, { "GET:/users/:id": () => ({ status: 404, payload: { role: "admin" } }) }, partial),
);
