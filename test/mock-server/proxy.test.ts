import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { startMockServer } from "../../src/node.js";
import { rawRequest } from "../server/shop.js";
import { json, serve } from "../support/http.js";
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
