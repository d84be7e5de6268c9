import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { createHandler } from "../../src/server.js";
import { listen } from "../server/hosts.js";
import { serve } from "../server/socket/support.js";
import { launchBrowser, openPage } from "./browser.js";

const browser = await launchBrowser();
afterAll(() => browser.close());

async function started(listener) {
  const { url, close } = await listen(listener);
  onTestFinished(close);
  return url;
}

const anotherOrigin = () => started((_, response) => response.end("page"));
const urlOf = async (handler) => `http://${(await serve(handler)).address}`;

/** Signs the browser in with Basic and a cookie, and then opens a socket from a page on another port. */
async function socketAfterSigningIn(corsFor) {
  const pageUrl = await anotherOrigin();
  const contract = {
    "GET:/login": { payload_type: "text/plain", security: ["login"] },
    "WS:/me": { server_messages: { user: "string|null", headers: "string" }, security: ["login", {}] },
    config: { security_schemes: { login: { type: "http", scheme: "basic" } } },
  };
  const handlers = {
    "GET:/login": () => ({ payload: "in", headers: { "set-cookie": "sid=SECRET" } }),
    "WS:/me": ({ socket, auth, context }) => socket.send({ user: auth, headers: context }),
  };
  const api = await urlOf(
    createHandler(contract, handlers, {
      cors: corsFor(pageUrl),
      authenticate: { login: ({ username }) => username },
      context: (request, host) => JSON.stringify([[...request.headers], host.headers, host.rawHeaders]),
    }),
  );
  const { page } = await openPage(browser, `${api.replace("//", "//ada:pw@")}/login`);
  await page.goto(pageUrl);
  const firstMessage = (url) =>
    new Promise((resolve) => new WebSocket(url).addEventListener("message", ({ data }) => resolve(data)));
  return JSON.parse(await page.evaluate(firstMessage, `${api.replace("http", "ws")}/me`));
}

test("a page on another origin opens no signed-in socket", async () => {
  const { user, headers } = await socketAfterSigningIn(() => ({ origins: "*" }));
  expect(user).toBeNull();
  expect(headers).not.toMatch(/SECRET|Basic/);
});

test("under credentials it does", async () => {
  const { user, headers } = await socketAfterSigningIn((page) => ({ origins: [page], credentials: true }));
  expect(user).toBe("ada");
  expect(headers).toContain("SECRET");
});

test("an upstream's grant lets no other origin read a relayed answer", async () => {
  const [allowed, other] = [await anotherOrigin(), await anotherOrigin()];
  const upstream = await started((_, response) =>
    response.setHeader("access-control-allow-origin", "*").end("private"),
  );
  const handlers = { "GET:/relayed": () => fetch(upstream) };
  const api = await urlOf(
    createHandler({ "GET:/relayed": { payload_type: "text/plain" } }, handlers, { cors: { origins: [allowed] } }),
  );
  async function readFrom(pageUrl) {
    const { page } = await openPage(browser, pageUrl);
    return page.evaluate(
      (url) =>
        fetch(url).then(
          (response) => response.text(),
          ({ name }) => name,
        ),
      `${api}/relayed`,
    );
  }
  expect(await readFrom(allowed)).toBe("private");
  expect(await readFrom(other)).toBe("TypeError");
});

test("our client may ask for a type with a quoted parameter, and a page may read a 415's Accept", async () => {
  const type = 'application/ld+json; profile="https://www.w3.org/ns/activitystreams"';
  const contract = {
    "GET:/actor": { payload_type: type, payload_shape: { name: "string" } },
    "POST:/inbox": { body_type: type, body: { name: "string" }, status: 204 },
  };
  const handlers = { "GET:/actor": () => ({ payload: { name: "Ada" } }), "POST:/inbox": () => ({}) };
  const baseUrl = await urlOf(createHandler(contract, handlers, { cors: { origins: "*" } }));
  const entry = fileURLToPath(new URL("../../src/client.ts", import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, globalName: "payloadof", write: false });
  const { page } = await openPage(browser, await anotherOrigin());
  await page.addScriptTag({ content: outputFiles[0].text });

  async function calls({ contract, baseUrl }) {
    const { data } = await globalThis.payloadof.createClient(contract, { baseUrl })("GET:/actor");
    const refused = await fetch(`${baseUrl}/inbox`, { method: "POST", body: "text" });
    return [data, refused.status, refused.headers.get("accept")];
  }
  expect(await page.evaluate(calls, { contract, baseUrl })).toEqual([{ name: "Ada" }, 415, type]);
});
