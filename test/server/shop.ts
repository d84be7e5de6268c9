import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { createHandler } from "../../src/server.js";

const echoing = (route) => ({ payload_shape: "unknown", ...route });

export const contract = {
  "GET:/users/:id": echoing({
    params: { id: "number:int" },
    query: { "on?": "bool", tag: "string[]", "range?": { from: "number" } },
  }),
  "GET:/users/me": { payload_shape: "User" },
  "DELETE:/users/:id": { status: 204 },
  "POST:/users": echoing({ body: "User", status: 201 }),
  "GET:/files/*path": echoing({}),
  "GET:/session": echoing({ headers: { "X-Count": "number", "X-List?": "number[]" }, cookies: { theme: "string" } }),
  "POST:/any": echoing({ body: "unknown" }),
  "POST:/form": echoing({
    body: { age: "number", tags: "string[]", "range?": { from: "number" } },
    body_type: "application/x-www-form-urlencoded",
  }),
  "POST:/upload": { body: { title: "string", photo: "file", lines: [{ sku: "number" }] }, payload_shape: "unknown" },
  "POST:/text": { body_type: "text/plain", payload_type: "text/plain" },
  "POST:/bytes": { body: "file", payload_type: "image/png" },
  "POST:/webhook": { body: { id: "number" }, payload_shape: "string" },
  "POST:/private": { body: "User", status: 204, meta: { auth: true } },
  "GET:/fail/:how": { payload_shape: "User", payload_headers: { "X-Total?": "number" }, responses: { 404: "string" } },
  "GET:/login": { status: 204, payload_headers: { "Set-Cookie": "string[]" } },
  "GET:/events/:how": { payload_type: "text/event-stream", payload_shape: { id: "number", "text?": "string" } },
  "GET:/lines": { payload_type: "application/x-ndjson", payload_shape: "number" },
  "GET:/later": { payload_shape: "User" },
  config: { serializers: { User: { name: "string", "age?": "number" } } },
} as const;

const echo = ({ params, query, headers, cookies, body }) => ({ payload: { params, query, headers, cookies, body } });

/** A handler for the contract above, and what it saw. With `guarded`, middleware and a context come first. */
export function createShop(guarded = false) {
  const seen = { errors: [], yielded: 0, ended: 0 };
  const answers = {
    throw: () => Promise.reject(new Error("secret")),
    payload: () => ({ payload: { name: ["secret"] } }),
    status: () => ({ status: 418, payload: { name: "secret" } }),
    header: () => ({ payload: { name: "a" }, headers: { "x-total": "secret" } }),
    nothing: () => undefined,
    declared: () => ({ status: 404, payload: "None", headers: { "X-Extra": 1 } }),
  };
  const handlers = {
    ...Object.fromEntries(
      Object.keys(contract)
        .filter((key) => contract[key].payload_shape === "unknown")
        .map((key) => [key, echo]),
    ),
    "GET:/users/me": () => ({ payload: { name: "Ada", passwordHash: "secret" } }),
    "DELETE:/users/:id": () => ({ status: 204 }),
    "POST:/upload": async ({ body }) => ({ payload: { ...body, photo: [body.photo.name, await body.photo.text()] } }),
    "POST:/text": ({ body }) => ({ payload: body }),
    "POST:/bytes": ({ body }) => ({ payload: body }),
    "POST:/webhook": async ({ request }) => ({ payload: await request.text() }),
    "POST:/private": () => ({}),
    "GET:/fail/:how": ({ params }) => answers[params.how](),
    "GET:/login": () => ({ headers: { "Set-Cookie": ["a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT", "b=2"] } }),
    "GET:/lines": () => ({ payload: [1, 2] }),
    async *"GET:/events/:how"({ params: { how }, signal }) {
      try {
        yield { id: 1, secret: "secret" };
        if (how === "wait") await sleep(60_000, undefined, { signal });
        if (how === "wrong") yield await sleep(20, { id: "2" });
        while (how === "flood" && ++seen.yielded < 20_000) yield { id: 2, text: "x".repeat(10_000) };
      } finally {
        seen.ended++;
      }
    },
  };
  const guard = {
    context: (request) => ({ user: request.headers.get("authorization") }),
    middleware: [
      (request, next, { meta, context }) =>
        meta?.auth && !context.user ? new Response(null, { status: 401 }) : next(request),
    ],
  };
  const onError = (error, { route }) => void seen.errors.push({ route, error });
  return { seen, handler: createHandler(contract, handlers, { partial: true, onError, ...(guarded && guard) }) };
}

/** Starts a request by hand, for what `fetch` won't send. */
export async function rawRequest(url, method, path, headers = []) {
  const { port, pathname } = new URL(url);
  const socket = connect(+port, "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  socket.write(
    [`${method} ${pathname.replace(/\/$/, "")}${path} HTTP/1.1`, "Host: localhost", ...headers, "", ""].join("\r\n"),
  );
  const status = async () => Number(`${(await once(socket, "data"))[0]}`.split(" ")[1]);
  return { socket, status };
}
