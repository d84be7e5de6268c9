import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createFolder } from "../support/folder.js";
import { listen } from "../support/http.js";
import { send } from "../support/send.js";
import { payloadof, shop, start } from "./run.js";

const eventually = (check) => vi.waitFor(check, 30_000);

async function serving(folder, flags = "") {
  const running = start(folder, `serve --port 0 ${flags}`.trim());
  const [line] = await once(running.child.stdout, "data");
  return Object.assign(running, { url: /http:\S+/.exec(`${line}`)[0] });
}

test.each(["SIGINT", "SIGTERM"])(
  "prints its routes and each request, on loopback, and ends cleanly on %s",
  async (signal) => {
    const server = await serving(shop);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const response = await fetch(`${server.url}/products/7/`);
    expect([(await response.json()).product.id, response.headers.get("access-control-allow-origin")]).toEqual([7, "*"]);
    await eventually(() => expect(server.stderr).toMatch(/ {2}GET:\/products\/:id\n.*\nGET \/products\/7\/ 200\n$/s));
    server.child.kill(signal);
    expect(await once(server.child, "exit")).toEqual([0, null]);
  },
);

test("reloads a changed contract, and keeps the last good one and the stubs", async () => {
  const dir = mkdtempSync(join(tmpdir(), "payloadof-serve-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const save = (word) =>
    writeFileSync(
      join(dir, "api-contract.json"),
      JSON.stringify({ "GET:/": { payload_shape: { word, stubbed: "bool" } } }),
    );
  save("string:enum{first}");
  const server = await serving({ dir }, "--seed random --stateful --delay 1 --quiet");
  const body = JSON.stringify({ httpMethod: "get", path: "/", payload: { stubbed: "yes" } });
  await fetch(`${server.url}/__api_contract_internal/mock_endpoint`, {
    method: "POST",
    body,
    headers: { "content-type": "application/json" },
  });
  const answer = async () => (await fetch(server.url)).json();

  save("strng");
  await eventually(() =>
    expect(server.stderr).toMatch(/api-contract.json:1:\d+: error: .*Did you mean 'string'\?\nStill serving/),
  );
  expect(await answer()).toEqual({ word: "first", stubbed: "yes" });
  save("string:enum{second}");
  await eventually(async () => expect(await answer()).toEqual({ word: "second", stubbed: "yes" }));
  expect(server.stderr).toContain("The stub of GET:/ breaks the contract");
  expect(server.stderr).not.toContain("GET / 200");
});

test("takes its port from API_CONTRACT_PORT, and names the fix when that is taken", async () => {
  const { port } = new URL(await listen(() => {}));
  expect(payloadof(shop, "serve", { env: { API_CONTRACT_PORT: port } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${port} is taken: stop what is using it, or choose another with --port`),
  });
});

test.each([
  ["--port 70000", "port needs a whole number from 0 to 65535"],
  ["--port 0 --proxy localhost:3000", "proxy needs an http or https URL"],
  ["--port 0 --delay -1", "delay is a number of milliseconds"],
  ["--port 0 --seed lucky", "Expected a whole number"],
])("refuses %s", (flags, message) => {
  expect(payloadof(shop, `serve ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("its log hides secrets, by the usual names and by the contract's", async () => {
  const contract = {
    "POST:/reset/:token": { status: 204 },
    config: { security_schemes: { key: { type: "apiKey", in: "query", name: "k" } } },
  };
  const server = await serving(createFolder({ "api-contract.json": contract }));
  await fetch(`${server.url}/reset/hunter2?api_key=a&k=b&page=2`);
  await eventually(() =>
    expect(server.stderr).toContain("GET /reset/[hidden]?api_key=[hidden]&k=[hidden]&page=2 405\n"),
  );
});

test("a proxy shows its API page at no foreign name", async () => {
  const server = await serving(shop, `--proxy ${await listen(() => {})}`);
  expect((await send(`${server.url}/__docs`, { host: "other.example" })).status).toBe(403);
});
