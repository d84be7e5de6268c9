// What the proxies of `serve` and `infer` have in common.
import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startMockServer } from "../../src/node.js";
import { startRecorder } from "../../src/node-http/recorder/recorder.js";
import { json, serve } from "../support/http.js";
import { send, WEBSOCKET } from "../support/send.js";

const hasHttp2 = /\bHTTP2\b/.test(`${spawnSync("curl", ["--version"]).stdout}`);
const H2C = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAMAAABk" };
const contract = { "GET:/a": { payload_shape: "string" }, "POST:/a": { body: "unknown", payload_shape: "string" } };

async function mockProxy(options) {
  const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  const server = await startMockServer(contract, { port: 0, ...options });
  onTestFinished(server.close);
  return server;
}

/** Each allows the name `mine.test`. `calls` gives the methods that it has taken for calls of the API. */
const STARTERS = {
  async serve(proxy) {
    const { url, requests } = await mockProxy({ proxy, cors: ["https://mine.test:8443"] });
    return { url, calls: () => requests().map(({ method }) => method) };
  },
  async infer(target) {
    const seen = [];
    const options = { allowedHosts: ["mine.test"] };
    const { url, close } = await startRecorder(new URL(target), 0, (recorded) => seen.push(recorded), options);
    onTestFinished(close);
    return { url, calls: () => seen.flatMap(({ method }) => method ?? []) };
  },
};

describe.each([
  ["serve", "--cors http://other.example"],
  ["infer", "--allow-host other.example"],
])("%s --proxy", (command, flag) => {
  async function start() {
    const backEnd = await serve(json("real"));
    const { url, calls } = await STARTERS[command](backEnd.url);
    return { url: `${url}/a`, calls, forwarded: backEnd.requests };
  }

  test.each([
    ["a request", {}],
    ["a WebSocket", WEBSOCKET],
    ["an offer of HTTP/2", H2C],
  ])("refuses %s at a foreign name, and names the flag", async (_, headers) => {
    const { url, forwarded } = await start();
    const answer = await send(url, { ...headers, host: "other.example:4000" });
    expect(answer).toEqual({ status: 403, text: expect.stringContaining(flag) });
    expect(forwarded).toEqual([]);
  });

  test.each([
    ["localhost:4000", 200],
    ["app.localhost", 200],
    ["[::1]:4000", 200],
    ["MINE.test:4000", 200],
    ["sub.mine.test", 403],
    ["localhost.other.example", 403],
    ["127.0.0.1.other.example", 403],
    ["other.example.", 403],
    ["localhost@other.example", 403],
  ])("answers Host: %s with %i", async (host, status) => {
    expect((await send((await start()).url, { host })).status).toBe(status);
  });

  test.each([
    ["h2c", H2C],
    ["TLS", { connection: "Upgrade", upgrade: "TLS/1.2" }],
    ["h2c in chunks", { ...H2C, "transfer-encoding": "chunked" }],
    ["a WebSocket", WEBSOCKET],
  ])("a POST that offers %s is an ordinary call", async (_, headers) => {
    const { url, calls, forwarded } = await start();
    const answer = await send(url, { ...headers, "content-type": "application/json" }, '{"a":1}');
    expect(answer).toEqual({ status: 200, text: '"real"' });
    expect(`${forwarded[0].body}`).toBe('{"a":1}');
    expect(Object.keys(forwarded[0].headers).join()).not.toMatch(/upgrade|http2/);
    await expect.poll(calls).toEqual(["POST"]);
  });

  const curl = (url, args, input = "") => {
    const running = promisify(execFile)("curl", ["-sS", "--http2", "--noproxy", "*", "-m", "20", ...args, url]);
    running.child.stdin.end(input);
    return running.then(({ stdout }) => stdout);
  };

  test.runIf(hasHttp2)("curl --http2 makes two GETs on one connection", async () => {
    const { url, calls } = await start();
    expect(await curl(url, [url])).toBe('"real""real"');
    await expect.poll(calls).toEqual(["GET", "GET"]);
  });

  // Before a large body, curl waits for 100 Continue.
  test.runIf(hasHttp2).each([10, 2_000_000])("curl --http2 posts %i characters", async (length) => {
    const { url, calls, forwarded } = await start();
    const body = JSON.stringify("x".repeat(length));
    expect(await curl(url, ["-H", "content-type: application/json", "--data-binary", "@-"], body)).toBe('"real"');
    expect(forwarded[0].body.length).toBe(body.length);
    await expect.poll(calls).toEqual(["POST"]);
  });
});

test("a stub can't be set at a foreign name", async () => {
  const { url } = await mockProxy({ proxy: (await serve(json("real"))).url });
  const headers = { host: "other.example", "content-type": "application/json" };
  const stub = JSON.stringify({ httpMethod: "get", path: "/a" });
  expect((await send(`${url}/__api_contract_internal/mock_endpoint`, headers, stub)).status).toBe(403);
});

test("a proxy that is open to the network answers at any name", async () => {
  const { url } = await mockProxy({ proxy: (await serve(json("real"))).url, host: "0.0.0.0" });
  expect((await send(`${url.replace("localhost", "127.0.0.1")}/a`, { host: "mocks:4000" })).status).toBe(200);
});

test("mocks alone answer at any name", async () => {
  const { url } = await mockProxy({});
  expect((await send(`${url}/a`, { host: "other.example" })).status).toBe(200);
});
