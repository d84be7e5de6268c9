// @module-tag long
import { once } from "node:events";
import { expect, test, vi } from "vitest";
import { start } from "../cli/run.js";
import { createFolder } from "../support/folder.js";
import { listen } from "../support/http.js";
import { HEAP, inChild } from "./capped.js";

/** Its text runs in the child. The back end reads each request, and answers with as many bytes as the path says. */
async function startProxy({ load }) {
  const [{ createServer }, { once }] = [await load("node:http"), await load("node:events")];
  const backEnd = createServer((request, response) => {
    const body = Buffer.alloc(Number(request.url.slice(1)), "a");
    request.resume().on("end", () => response.writeHead(200, { "content-type": "text/plain" }).end(body));
  }).listen(0, "127.0.0.1");
  await once(backEnd, "listening");
  backEnd.unref();
  const contract = { "POST:/:size": { body: "file", payload_type: "text/plain" } };
  const proxy = `http://127.0.0.1:${backEnd.address().port}`;
  return (await load("payloadof/node")).startMockServer(contract, { port: 0, proxy });
}

const withProxy = (program) =>
  inChild(`async (tools) => {
    const proxy = await (${startProxy})(tools);
    return (${program})(proxy).finally(proxy.close);
  }`);

test("the proxy forwards a request of 64 MiB", () => {
  const statuses = withProxy(async ({ url }) => {
    const results = [];
    for (const size of [2 ** 26, 2 ** 26 + 1]) {
      results.push((await fetch(`${url}/1`, { method: "POST", body: new Uint8Array(size) })).status);
    }
    return results;
  });
  expect(statuses).toEqual([200, 413]);
});

test("the proxy checks an answer of 64 MiB, and passes a larger one on with a warning", () => {
  const answers = withProxy(async ({ url }) => {
    const results = [];
    let warnings = "";
    console.error = console.warn = (message) => {
      warnings += message;
    };
    for (const size of [2 ** 26, 2 ** 26 + 1]) {
      const { byteLength } = await (await fetch(`${url}/${size}`, { method: "POST", body: "a" })).arrayBuffer();
      results.push({ byteLength, warnings });
    }
    return results;
  });
  expect(answers).toEqual([
    { byteLength: 2 ** 26, warnings: "" },
    { byteLength: 2 ** 26 + 1, warnings: expect.stringContaining("larger than 64 MiB") },
  ]);
});

test("the recorder infers from an answer of 64 MiB, and passes a larger one on unread", async () => {
  const backEnd = await listen((request, response) => {
    const size = 2 ** 26 + (request.url === "/over" ? 1 : 0);
    response.writeHead(200, { "content-type": "application/json" }).end('{"id":1}'.padEnd(size));
  });
  const folder = createFolder();
  const running = start(folder, `infer --proxy ${backEnd} --port 0 --out out.json`, [HEAP]);
  await vi.waitFor(() => expect(running.stderr).toContain("Recording at"), 30_000);
  const [url] = /http:\/\/[\d.]+:\d+/.exec(running.stderr);
  await (await fetch(`${url}/within`)).arrayBuffer();
  expect((await (await fetch(`${url}/over`)).arrayBuffer()).byteLength).toBe(2 ** 26 + 1);
  running.child.kill("SIGINT");
  await once(running.child, "exit");
  expect(JSON.parse(folder.read("out.json"))).toMatchObject({
    "GET:/within": { payload_shape: { id: "number:int" } },
    "GET:/over": { payload_shape: "unknown" },
  });
});
