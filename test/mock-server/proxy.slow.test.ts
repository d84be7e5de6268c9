import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import zlib, { brotliCompressSync, createGzip, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import express from "express";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startMockServer } from "../../src/node.js";
import { rawRequest } from "../server/shop.js";
import { json, listen, serve } from "../support/http.js";
import { send, WEBSOCKET } from "../support/send.js";
import { ada, caller, contract } from "./support.js";

async function proxyTo(answer, options = {}) {
  const backEnd = await serve(answer);
  const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
  const server = await startMockServer(contract, { port: 0, proxy: `${backEnd.url}/v1/`, ...options });
  onTestFinished(() => {
    warned.mockRestore();
    return server.close();
  });
  return {
    server,
    call: caller(server.url),
    requests: backEnd.requests,
    warnings: () => warned.mock.calls.flat().join("\n"),
  };
}

test("forwards the request whole, and passes a sound answer on without a word", async () => {
  const created = { user: { id: 1, ...ada }, extra: true };
  const headers = { "content-type": "application/json", "content-encoding": "gzip", "set-cookie": ["a=1", "b=2"] };
  const { call, requests, warnings } = await proxyTo((response) =>
    response.writeHead(201, headers).end(gzipSync(JSON.stringify(created))),
  );
  const answer = await call("POST", "/users?x=1", ada, { authorization: "token" });
  expect([answer.status, answer.json, answer.headers.getSetCookie()]).toEqual([201, created, ["a=1", "b=2"]]);
  expect(requests).toMatchObject([{ method: "POST", url: "/v1/users?x=1", headers: { authorization: "token" } }]);
  expect([`${requests[0].body}`, warnings()]).toEqual([JSON.stringify(ada), ""]);
});

test("reports an answer that breaks the contract, and still passes it on", async () => {
  const { call, warnings } = await proxyTo(json({ user: { id: "1", ...ada }, ok: true }));
  expect((await call("GET", "/users/1")).json.user.id).toBe("1");
  expect(warnings()).toBe('GET /users/1 answered 200 against the contract:\nuser.id: Expected a safe integer, got "1"');
});

test.each([404, 501])("mocks a route that the back end answers %i for", async (status) => {
  const { call } = await proxyTo((response) => response.writeHead(status).end("No such route"));
  expect(await call("POST", "/users", ada)).toMatchObject({ status: 201, json: { user: ada } });
  expect((await call("GET", "/users/7")).json.user.id).toBe(7);
  expect(await call("GET", "/unknown")).toMatchObject({ status, text: "No such route" });
});

test("a declared 404 that fits is the back end's own answer, and a stub comes before the back end", async () => {
  const { call, server, requests } = await proxyTo(json({ message: "No user" }, 404));
  expect(await call("GET", "/users/1")).toMatchObject({ status: 404, json: { message: "No user" } });
  server.stub("GET:/users/:id", { ok: true }, { times: 1 });
  expect([(await call("GET", "/users/1")).status, requests.length]).toEqual([200, 1]);
});

test("checks a stream as it passes, and closes it when the caller leaves", async () => {
  const { server, requests, warnings } = await proxyTo((response) =>
    response.writeHead(200, { "content-type": "text/event-stream" }).write('data: {"id":1}\n\n'),
  );
  const reader = (await fetch(`${server.url}/feed`)).body.getReader();
  expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: {"id":1}\n\n');
  await vi.waitFor(() => expect(warnings()).toContain("id: Expected a UUID"));
  await reader.cancel();
  await requests[0].closed;
});

test("goes to that origin only, whatever the path or a redirect says", async () => {
  const other = await serve(json({}));
  const { server, requests } = await proxyTo((response) => response.writeHead(302, { location: other.url }).end());
  for (const target of [`//${new URL(other.url).host}/a`, `${other.url}/b`, "/../c"]) {
    const { socket, status } = await rawRequest(server.url, "GET", target);
    expect(await status()).toBe(302);
    socket.destroy();
  }
  expect([other.requests.length, requests.every(({ url }) => url.startsWith("/v1/"))]).toEqual([0, true]);
});

test("only loopback origins and the listed ones may call", async () => {
  const { call, requests } = await proxyTo(json({}, 200, { "access-control-allow-origin": "*" }), {
    cors: ["https://app.example/"],
  });
  const from = async (origin) => {
    const { status, headers } = await call("POST", "/other", {}, { origin });
    return [status, headers.get("access-control-allow-origin")];
  };
  for (const origin of ["http://localhost:5173", "http://[::1]", "https://app.example"])
    expect(await from(origin)).toEqual([200, origin]);
  for (const origin of ["https://other.example", "http://localhost.example", "null"])
    expect(await from(origin)).toEqual([403, null]);
  expect(requests).toHaveLength(3);
});

test("a back end that drops the connection is a 502", async () => {
  const { call } = await proxyTo((response) => response.destroy());
  expect((await call("GET", "/users")).status).toBe(502);
});

/** Calls with node:http, which adds no header and inflates nothing. Resolves once the headers have come. */
async function open(url, options = {}, body = undefined) {
  const [response] = await once(request(url, options).end(body), "response");
  return response;
}

const sound = JSON.stringify({ user: { id: 1, ...ada }, ok: true });
const faulty = JSON.stringify({ user: { id: "1", ...ada }, ok: true });

function encoded(coding, bytes, status = 200) {
  const headers = { "content-type": "application/json", "content-encoding": coding, "content-length": bytes.length };
  return (response) => response.writeHead(status, headers).end(bytes);
}

test("a conditional GET to Express gets its 304", async () => {
  const backEnd = await listen(express().get("/users/1", (_, response) => response.type("json").send(sound)));
  const { server } = await proxyTo(json({}), { proxy: backEnd });
  const { etag } = (await open(`${server.url}/users/1`)).headers;
  const again = await open(`${server.url}/users/1`, { headers: { "if-none-match": etag } });
  expect(again).toMatchObject({ statusCode: 304, headers: { etag } });
});

test("the back end gets the caller's headers and no others", async () => {
  const { server, requests } = await proxyTo(json({}));
  await open(`${server.url}/other`, { headers: { "accept-encoding": "zstd" } });
  const { host, connection, ...rest } = requests[0].headers;
  expect(rest).toEqual({ "accept-encoding": "zstd" });
});

test.each(["POST", "DELETE", "GET"])("the compressed body of a %s reaches the back end as it is", async (method) => {
  const { server, requests } = await proxyTo(json({}));
  const body = gzipSync(sound);
  await open(
    `${server.url}/other`,
    { method, headers: { "content-encoding": "gzip", "content-length": body.length } },
    body,
  );
  expect(requests[0]).toMatchObject({ body, headers: { "content-encoding": "gzip" } });
});

test("HEAD keeps its length and coding, and is no fault", async () => {
  const { server, warnings } = await proxyTo(encoded("zstd", Buffer.alloc(42)));
  const { headers } = await open(`${server.url}/users/1`, { method: "HEAD" });
  expect(headers).toMatchObject({ "content-length": "42", "content-encoding": "zstd" });
  expect(warnings()).toBe("");
});

test("the reason phrase is kept", async () => {
  const { server } = await proxyTo((response) => response.writeHead(200, "Fine").end());
  expect((await open(`${server.url}/other`)).statusMessage).toBe("Fine");
});

test.each(["/feed", "/users/1", "/other"])("the headers of a quiet answer to %s come at once", async (path) => {
  const { server } = await proxyTo((response) =>
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders(),
  );
  expect((await open(server.url + path)).headers["content-type"]).toBe("text/event-stream");
});

describe.each([
  ["gzip", gzipSync],
  ["X-GZIP", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["identity", Buffer.from],
  ["gzip, br", (text) => brotliCompressSync(gzipSync(text))],
])("an answer in %s (%#)", (coding, encode) => {
  test("passes byte for byte", async () => {
    const bytes = encode(sound);
    const { server, warnings } = await proxyTo(encoded(coding, bytes));
    const answer = await open(`${server.url}/users/1`);
    expect(answer.headers).toMatchObject({ "content-encoding": coding, "content-length": `${bytes.length}` });
    expect(await buffer(answer)).toEqual(bytes);
    expect(warnings()).toBe("");
  });

  test("is checked", async () => {
    const { server, warnings } = await proxyTo(encoded(coding, encode(faulty)));
    await buffer(await open(`${server.url}/users/1`));
    expect(warnings()).toContain("user.id: Expected a safe integer");
  });
});

test("zstd passes byte for byte, and is checked where Node can decode it", async () => {
  // A frame of one raw block: the magic number, a single segment of this size, and the last block's header.
  const frame = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, faulty.length, 0, 0, 0, ...Buffer.from(faulty)]);
  frame.writeUIntLE(faulty.length * 8 + 1, 6, 3);
  const { server, warnings } = await proxyTo(encoded("zstd", frame));
  expect(await buffer(await open(`${server.url}/users/1`))).toEqual(frame);
  expect(warnings()).toMatch(zlib.createZstdDecompress ? "user.id: Expected" : /unchecked:\n.*no decoder for zstd/);
});

async function expectPassedUnchecked(coding, bytes, reason) {
  const { server, warnings } = await proxyTo(encoded(coding, bytes));
  expect((await buffer(await open(`${server.url}/users/1`))).equals(bytes)).toBe(true);
  expect(warnings()).toMatch(new RegExp(`^GET /users/1 answered 200, and was passed on unchecked:\n.*${reason}`));
}

test.each([
  ["in an unknown coding", "compress", "?", "no decoder for compress"],
  ["that is not what its label says", "gzip", sound, "cannot be decoded: incorrect header"],
])("a body %s passes, and is said to be unchecked", async (_, coding, text, reason) => {
  await expectPassedUnchecked(coding, Buffer.from(text), reason);
});

test("a body that inflates past the limit passes, and is said to be unchecked", { tags: "long" }, async () => {
  await expectPassedUnchecked("gzip", gzipSync(Buffer.alloc(2 ** 26 + 1, " ")), "larger than 64 MiB");
});

test("a declared 404 that cannot be decoded is the back end's own answer", async () => {
  const { server } = await proxyTo(encoded("compress", Buffer.from("?"), 404));
  expect((await open(`${server.url}/users/1`)).statusCode).toBe(404);
});

test("a compressed stream is checked before it ends", async () => {
  const { server, warnings } = await proxyTo((response) => {
    const gzip = createGzip({ flush: zlib.constants.Z_SYNC_FLUSH });
    gzip.pipe(response.writeHead(200, { "content-type": "text/event-stream", "content-encoding": "gzip" }));
    gzip.write('data: {"id":1}\n\n');
  });
  await open(`${server.url}/feed`);
  await vi.waitFor(() => expect(warnings()).toContain("id: Expected a UUID"));
});

test("an answer that the back end cuts short is cut short for the caller, and not judged", async () => {
  const { server, warnings } = await proxyTo((response) => response.write("{", () => response.destroy()));
  await expect(open(`${server.url}/users/1`).then(buffer)).rejects.toThrow(/aborted|hang up/);
  expect(warnings()).toBe("");
});

test("a caller who leaves before the headers closes the back end's request", async () => {
  const { server, requests } = await proxyTo(() => {});
  const outgoing = request(`${server.url}/users/1`).on("error", () => {});
  outgoing.end();
  await vi.waitFor(() => expect(requests).toHaveLength(1));
  outgoing.destroy();
  await requests[0].closed;
});

test("a status past 599 is a 502", async () => {
  const { call } = await proxyTo(json({}, 999));
  expect((await call("GET", "/users/1")).status).toBe(502);
});

test("a report shows no secret of the request, even one that the back end echoes", async () => {
  const shape = { a: "number", b: "number", user: "number", link: "number", k: "number" };
  const resets = {
    "POST:/reset/:token": { payload_shape: shape },
    config: { security_schemes: { key: { type: "apiKey", in: "query", name: "k" } } },
  };
  const backEnd = await serve(json({ a: "hunter2", b: "hunter3", user: "c00kie", link: "app://cb?token=x", k: "y" }));
  const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
  const server = await startMockServer(resets, { port: 0, proxy: backEnd.url });
  onTestFinished(() => {
    warned.mockRestore();
    return server.close();
  });
  await caller(server.url)("POST", "/reset/hunter2", { password: "hunter3" }, { cookie: "user=c00kie" });
  await send(`${server.url}/reset/hunter2`, WEBSOCKET);
  expect(warned.mock.calls.flat().join("\n").split("\n")).toEqual([
    "POST /reset/[hidden] answered 200 against the contract:",
    "a: Expected a number, got [hidden]",
    "b: Expected a number, got [hidden]",
    "user: Expected a number, got [hidden]",
    'link: Expected a number, got "app://cb?token=[hidden]"',
    "k: Expected a number, got [hidden]",
    expect.stringMatching(/^WS \/reset\/\[hidden\] was refused/),
  ]);
});
