import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { createHandler } from "../../src/server.js";
import { hosts } from "../server/hosts.js";
import { rawRequest } from "../server/shop.js";
import { started } from "../server/started.js";
import { canGenerateCode } from "../support/code-generation.js";

const contract = { "POST:/": { body: "string", payload_shape: "number" } };
const serve = (hooks, options) =>
  started(
    hosts.Fastify(createHandler(contract, { "POST:/": ({ body }) => ({ payload: body.length }) }, options), hooks),
  );
const post = (url, body, headers) =>
  fetch(url, { method: "POST", body, headers: { "content-type": "application/json", ...headers } });
const textOf = (length) => JSON.stringify("x".repeat(length));
const piping = (through) => ({
  preParsing: async (_request, _reply, payload) => through(payload),
  // The body has to wait for its reader.
  preHandler: async () => void (await sleep(10)),
});
const passing = piping((payload) => payload.pipe(new PassThrough()));
const inflating = piping((payload) => payload.pipe(createGunzip()));
const gzip = { "content-encoding": "gzip" };

describe.runIf(canGenerateCode).each([
  ["straight to the handler", {}],
  ["through middleware", { middleware: [(request, next) => next(request)] }],
])("a preParsing hook, %s", (_, options) => {
  test.each([3, 300_000])("may pipe a body of %i bytes", async (length) => {
    expect(await (await post(await serve(passing, options), textOf(length))).json()).toBe(length);
  });

  test("may inflate the body", async () => {
    expect(await (await post(await serve(inflating, options), gzipSync(textOf(300_000)), gzip)).json()).toBe(300_000);
  });

  test("may pipe a body and leave it compressed", async () => {
    expect(await (await post(await serve(passing, options), gzipSync(textOf(3)), gzip)).json()).toBe(3);
  });

  test("may read the body and give text in its place", async () => {
    const hooks = piping(async (payload) => Readable.from([`${await buffer(payload)}`.replace("x", "yy")]));
    expect(await (await post(await serve(hooks, options), textOf(3))).json()).toBe(4);
  });

  test("may listen to the body", async () => {
    const hooks = {
      ...passing,
      preParsing: (_request, _reply, payload, done) =>
        done(
          null,
          payload.on("data", () => {}),
        ),
    };
    expect(await (await post(await serve(hooks, options), textOf(300_000))).json()).toBe(300_000);
  });

  test("whose stream fails gives a 400", async () => {
    expect((await post(await serve(inflating, options), "not gzip", gzip)).status).toBe(400);
  });

  test("has what it gives counted against maxBodySize", async () => {
    const url = await serve(inflating, { ...options, maxBodySize: 1000 });
    expect((await post(url, gzipSync(textOf(300_000)), gzip)).status).toBe(413);
  });

  test("leaves nothing waiting when the caller goes in mid-upload", async () => {
    const [preHandler, onSend] = [vi.fn(async () => {}), vi.fn(async () => {})];
    const url = await serve({ ...passing, preHandler, onSend }, options);
    const { socket } = await rawRequest(url, "POST", "/", ["Content-Type: application/json", "Content-Length: 100"]);
    await vi.waitFor(() => expect(preHandler).toHaveBeenCalled(), 10_000);
    socket.destroy();
    await vi.waitFor(() => expect(onSend).toHaveBeenCalled(), 10_000);
  });
});

describe.runIf(canGenerateCode)("an onSend hook", () => {
  async function refusedUnder(hook) {
    return post(await serve({ onSend: async (_, reply) => void hook(reply) }), "1");
  }

  test("sees the true status", async () => {
    const response = await refusedUnder((reply) => reply.header("x-seen", reply.statusCode));
    expect(response.headers.get("x-seen")).toBe("400");
  });

  test("sees the headers", async () => {
    const response = await refusedUnder((reply) => reply.header("x-seen", reply.getHeader("content-type")));
    expect(response.headers.get("x-seen")).toBe("application/problem+json");
  });

  test("has the last word on the status", async () => {
    expect((await refusedUnder((reply) => reply.code(422))).status).toBe(422);
  });
});
