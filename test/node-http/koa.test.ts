import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { toKoaMiddleware, toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { listen } from "../server/hosts.js";
import { createShop } from "../server/shop.js";
import { started } from "../server/started.js";
import { canGenerateCode } from "../support/code-generation.js";

async function afterParser(...middleware) {
  const [{ default: Koa }, { bodyParser }] = await Promise.all([import("koa"), import("@koa/bodyparser")]);
  const app = new Koa().use(bodyParser());
  for (const each of middleware) app.use(each);
  const url = await started(listen(app.callback()));
  return (path, body, headers) =>
    fetch(url + path, { method: "POST", body, headers: { "content-type": "application/json", ...headers } });
}
const shop = () => toKoaMiddleware(createShop().handler);

describe.runIf(canGenerateCode)("Koa, after its body parser", () => {
  test.each([
    ["JSON", "/users", '{"name":"é"}', {}, { name: "é" }],
    ["compressed JSON", "/users", gzipSync('{"name":"a"}'), { "content-encoding": "gzip" }, { name: "a" }],
    [
      "a form",
      "/form",
      "age=7&tags=a&range[from]=1",
      { "content-type": "application/x-www-form-urlencoded" },
      { age: 7, tags: ["a"], range: { from: 1 } },
    ],
  ])("reads %s", async (_, path, sent, headers, body) => {
    const post = await afterParser(shop());
    expect((await (await post(path, sent, headers)).json()).body).toEqual(body);
  });

  test("reads a body that the parser left alone", async () => {
    const post = await afterParser(shop());
    expect(await (await post("/text", "héllo", { "content-type": "text/plain" })).text()).toBe("héllo");
  });

  test("a webhook has the exact text", async () => {
    const post = await afterParser(shop());
    expect(await (await post("/webhook", '{ "id": 1.0 }')).json()).toBe('{ "id": 1.0 }');
  });

  test("an unknown path goes on to later middleware", async () => {
    const post = await afterParser(shop(), (ctx) => Object.assign(ctx, { body: ctx.request.body }));
    expect(await (await post("/other", '{"a":1}')).json()).toEqual({ a: 1 });
  });

  test("earlier middleware sees the status", async () => {
    const log = vi.fn();
    const post = await afterParser((ctx, next) => next().then(() => log(ctx.status)), shop());
    await post("/users", "{}");
    await vi.waitFor(() => expect(log).toHaveBeenCalledWith(400), 10_000);
  });

  test("context gets ctx", async () => {
    const handler = createHandler(
      { "POST:/": { payload_shape: "string" } },
      { "POST:/": ({ context }) => ({ payload: context }) },
      { context: (_, ctx) => ctx.state.user },
    );
    const signIn = (ctx, next) => {
      ctx.state.user = "ada";
      return next();
    };
    const post = await afterParser(signIn, toKoaMiddleware(handler));
    expect(await (await post("/")).json()).toBe("ada");
  });

  test("toNodeListener, which cannot reach the body, tells onError the fix", async () => {
    const { handler, seen } = createShop();
    const post = await afterParser((ctx) => {
      ctx.respond = false;
      toNodeListener(handler)(ctx.req, ctx.res);
    });
    expect((await post("/users", '{"name":"a"}')).status).toBe(500);
    expect(seen.errors[0].error.message).toContain("toKoaMiddleware");
  });
});
