import { once } from "node:events";
import { truncateSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { createFolder } from "../support/folder.js";
import { harEntry, harOf } from "../support/har.js";
import { json, serve } from "../support/http.js";
import { send } from "../support/send.js";
import { payloadof, start } from "./run.js";

const har = harOf(
  harEntry("https://ads.test/track"),
  harEntry("https://api.test/users/1"),
  harEntry("https://api.test/users/2"),
  harEntry("https://api.test/app.js.map"),
  null,
);
const routesIn = (contract) => Object.keys(JSON.parse(contract)).filter((key) => key !== "config");

test("writes the busiest origin's contract, and says what it left", () => {
  const folder = createFolder({ "a.har": `\ufeff${JSON.stringify(har)}` });
  const { stderr } = payloadof(folder, "infer a.har --out api-contract.json");
  expect(routesIn(folder.read("api-contract.json"))).toEqual(["GET:/users/:id"]);
  expect(stderr).toContain("warning: Skipped log.entries[4] of a.har: it has no request\nLeft out 1 asset\n");
  expect(stderr).toContain("name it with --origin:\n  https://ads.test (1 call)\n");
});

test("--origin takes another", () => {
  const { stdout } = payloadof(createFolder({ "a.har": har }), "infer a.har --origin https://ads.test/");
  expect(routesIn(stdout)).toEqual(["GET:/track"]);
});

test("saved payloads fit the contract that is made of them", () => {
  const folder = createFolder({ "a.json": { id: 1, name: "Ada" }, "api-contract.json": "old" });
  payloadof(folder, "infer --route GET:/users/:id a.json - --out api-contract.json --force", { input: '{"id":2}' });
  expect(payloadof(folder, "validate GET:/users/:id a.json --strict").status).toBe(0);
  expect(payloadof(folder, "validate GET:/users/:id", { input: '{"id":"2"}' }).status).toBe(1);
});

test.each([
  ["", "Name a HAR file"],
  ["a.har --out b.json", "b.json already exists"],
  ["--route GET:/a b.json --out b.json --force", "b.json is the recording itself"],
  ["a.har --origin https://other.test", "Found no call to https://other.test"],
  ["a.har --route GTE:/a", "Unknown method 'GTE'"],
  ["a.har b.json --route GET:/a", "cannot be mixed"],
])("refuses: infer %s", (args, message) => {
  const result = payloadof(createFolder({ "a.har": har, "b.json": {} }), `infer ${args}`);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("refuses a file above the limit", () => {
  const folder = createFolder({ "a.har": "" });
  truncateSync(folder.path("a.har"), 256 * 2 ** 20 + 1);
  expect(payloadof(folder, "infer a.har").stderr).toContain("Larger than the limit of 256 MiB: split it");
});

async function startProxy(folder) {
  const backEnd = await serve(json({ id: 1 }));
  return start(folder, `infer --proxy ${backEnd.url} --port 0 --out out.json`);
}

async function recordOneCall(folder) {
  const running = await startProxy(folder);
  await vi.waitFor(() => expect(running.stderr).toContain("Recording at"), 30_000);
  await (await fetch(`${/http:\/\/[\d.]+:\d+/.exec(running.stderr)[0]}/users/7`)).text();
  return running.child;
}

test("the proxy writes on Ctrl-C", async () => {
  const folder = createFolder();
  const child = await recordOneCall(folder);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(routesIn(folder.read("out.json"))).toEqual(["GET:/users/:id"]);
});

test("the proxy refuses a file that exists before it records", async () => {
  const running = await startProxy(createFolder({ "out.json": "mine" }));
  await once(running.child, "close");
  expect(running.stderr).toMatch(/^error: out\.json already exists/);
});

test("the proxy prints the contract if the file was taken while it recorded", async () => {
  const folder = createFolder();
  const child = await recordOneCall(folder);
  folder.write("out.json", "mine");
  child.kill("SIGINT");
  expect(routesIn(await text(child.stdout))).toEqual(["GET:/users/:id"]);
  expect(folder.read("out.json")).toBe("mine");
});

test("the proxy answers at a name given to --allow-host", async () => {
  const backEnd = await serve(json({}));
  const running = start(createFolder(), `infer --proxy ${backEnd.url} --port 0 --allow-host API.test:4000`);
  await vi.waitFor(() => expect(running.stderr).toContain("Recording at"), 30_000);
  const [url] = /http:\/\/[\d.]+:\d+/.exec(running.stderr);
  expect((await send(url, { host: "api.test" })).status).toBe(200);
});

test.each([
  ["--allow-host api.test a.har", "add --proxy"],
  ["--allow-host http://api.test --proxy http://127.0.0.1:1", "needs a name such as api.test"],
])("infer %s is refused", (flags, message) => {
  expect(payloadof(createFolder(), `infer ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
