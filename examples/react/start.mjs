// Starts the app and an API for it: the mock server, or with --real the Express back end.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { createServer } from "vite";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export async function startMock() {
  const command = [here("../../dist/cli.js"), "serve", "--stateful", "--delay", "150", "--port", "0", "--quiet"];
  const child = spawn(process.execPath, [...command, "--contract", here("contract.ts")], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /http:\S+/.exec(`${line}`)?.[0];
  if (!url) throw new Error("The mock server did not start. Has `npm install` built the package?");
  process.once("exit", () => child.kill());
  return { url, stop: () => child.kill() };
}

export async function startReal() {
  const { createBackEnd } = await createJiti(import.meta.url).import("./back-end.ts");
  const server = createBackEnd().listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}

if (process.argv[1] === here("start.mjs")) {
  const api = await (process.argv.includes("--real") ? startReal() : startMock());
  process.env.VITE_API_URL = api.url;
  const app = await (await createServer({ root: here(".") })).listen();
  console.log(`The API is at ${api.url}`);
  app.printUrls();
}
