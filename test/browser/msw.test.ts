import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/folder.js";
import { listen } from "../support/http.js";
import { launchBrowser, openPage } from "./browser.js";

const APP = `
  import { setupWorker } from "msw/browser";
  import { createMswHandlers } from "./dist/browser/msw.js";
  const mocks = createMswHandlers({
    "POST:/login": { payload_shape: "bool", payload_headers: { "Set-Cookie": "string[]" } },
    "GET:/me": { cookies: { "[string]": "string" }, payload_shape: "unknown" },
    "WS:/echo": { client_messages: "string", server_messages: "string" },
  });
  const cookies = ["sid=abc; HttpOnly", "word", "far=1; Domain=example.com", "lang=en"];
  mocks.stub("POST:/login", true, { headers: { "Set-Cookie": cookies } });
  mocks.stub("WS:/echo", async ({ socket }) => {
    for await (const said of socket) socket.send(said + "!");
  });
  mocks.stub("GET:/me", ({ cookies }) => cookies);
  window.started = setupWorker(...mocks).start({ quiet: true }).then(() => true);`;

test("under MSW's worker, a route gets the cookies that a mock set and the document's, and a socket answers", async () => {
  const { outputFiles } = await build({
    stdin: { contents: APP, resolveDir: root },
    bundle: true,
    write: false,
    logLevel: "error",
  });
  const scripts = {
    "/app.js": outputFiles[0].text,
    "/mockServiceWorker.js": readFileSync(join(root, "node_modules/msw/lib/mockServiceWorker.js")),
  };
  const url = await listen((request, response) => {
    const script = scripts[request.url];
    response.setHeader("content-type", script ? "text/javascript; charset=utf-8" : "text/html");
    response.end(script ?? '<script src="/app.js"></script>');
  });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page } = await openPage(browser, url);

  const answers = await page.evaluate(`(async () => {
    await started;
    document.cookie = "theme=dark";
    const login = await (await fetch("/login", { method: "POST" })).json();
    return [login, await (await fetch("/me")).json()];
  })()`);
  expect(answers).toEqual([true, { sid: "abc", lang: "en", theme: "dark" }]);

  const reply = await page.evaluate(`new Promise((resolve) => {
    const socket = new WebSocket(\`ws://\${location.host}/echo\`);
    socket.onopen = () => socket.send('"hi"');
    socket.onmessage = socket.onclose = ({ data }) => resolve(data);
  })`);
  expect(reply).toBe('"hi!"');
});
