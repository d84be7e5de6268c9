// One suite, run unchanged on every host, both straight to the handlers and through middleware.
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { hosts } from "../server/hosts.js";
import { contract, createShop, rawRequest } from "../server/shop.js";
import { canGenerateCode } from "../support/code-generation.js";

const runnable = Object.keys(hosts).filter((host) => canGenerateCode || host === "node:http");

describe.each(runnable.flatMap((host) => [false, true].map((guarded) => ({ host, guarded }))))(
  "$host, guarded: $guarded",
  ({ host, guarded }) => {
    const { handler, seen } = createShop(guarded);
    let server;
    let api;
    const get = (path, init) => fetch(server.url + path, init);
    const post = (path, body, type = "application/json") =>
      get(path, { method: "POST", body, headers: { "content-type": type }, duplex: "half" });
    const echoed = async (response) => (await response).json();
    const problem = async (pending) => {
      const response = await pending;
      expect(response.headers.get("content-type")).toMatch(/^application\/problem\+json/);
      const { status, issues } = await response.json();
      expect(status).toBe(response.status);
      return [status, ...issues.map(({ path, code }) => `${path.join(".")} ${code}`)];
    };

    beforeAll(async () => {
      server = await hosts[host](handler);
      api = createClient(contract, { baseUrl: server.url });
    });
    afterEach(async () => {
      expect(seen.errors.splice(0)).toEqual([]);
      expect((await get("/users/me")).status).toBe(200);
    });
    afterAll(() => server.close());

    test("converts params and the query, and never a JSON body", async () => {
      expect(await echoed(get("/users/42?on=false&tag=a&range[from]=1&other=1"))).toMatchObject({
        params: { id: 42 },
        query: { on: false, tag: ["a"], range: { from: 1 } },
      });
      expect((await echoed(get("/users/42/?on="))).query).toEqual({ tag: [] });
      expect(await problem(get("/users/12abc?on=true&on=false&on=true"))).toEqual([
        400,
        "params.id type",
        "query.on type",
      ]);
      expect(await problem(post("/users", '{"name":"a","age":"1"}'))).toEqual([400, "body.age type"]);
      expect((await echoed(get("/files/a%20b/c%2Fd"))).params).toEqual({ path: "a b/c/d" });
    });

    test("reads headers in any case, and cookies", async () => {
      const headers = { "x-count": "2", "X-LIST": "1, 2", cookie: 'other=100%; theme="dark%20blue"' };
      expect(await echoed(get("/session", { headers }))).toMatchObject({
        headers: { "X-Count": 2, "X-List": [1, 2] },
        cookies: { theme: "dark blue" },
      });
      expect(await problem(get("/session"))).toEqual([400, "headers.X-Count missing", "cookies.theme missing"]);
    });

    test("a literal beats a parameter, and undeclared fields go neither in nor out", async () => {
      expect(await (await get("/users/me")).text()).toBe('{"name":"Ada"}');
      const created = await post("/users", '{"name":"a","isAdmin":true}');
      expect([created.status, (await created.json()).body]).toEqual([201, { name: "a" }]);
    });

    test("answers 204, HEAD, 404, 405 and 501", async () => {
      const deleted = await get("/users/me", { method: "DELETE" });
      expect([deleted.status, await deleted.text()]).toEqual([204, ""]);
      const head = await get("/users/me", { method: "HEAD" });
      expect([head.status, await head.text(), head.headers.get("content-type")]).toEqual([
        200,
        "",
        expect.stringMatching(/^application\/json/),
      ]);
      expect((await get("/nowhere")).status).toBe(404);
      const wrong = await get("/users/me", { method: "PUT" });
      expect([await problem(wrong), wrong.headers.get("allow")]).toEqual([[405], "GET, HEAD, DELETE"]);
      expect(await problem(get("/later"))).toEqual([501]);
    });

    test("reads every kind of body", async () => {
      const form = { age: 7, tags: ["a b", "é&="], range: { from: 1 } };
      expect((await api("POST:/form", { body: form })).data.body).toEqual(form);
      const upload = { title: '"quoted"', photo: new File(["pixels"], "a.png"), lines: [{ sku: 1 }] };
      expect((await api("POST:/upload", { body: upload })).data).toEqual({ ...upload, photo: ["a.png", "pixels"] });
      expect((await api("POST:/text", { body: "héllo" })).data).toBe("héllo");
      expect(await (await post("/text", Uint8Array.of(0xe9), "text/plain; charset=latin1")).text()).toBe("é");
      const { data } = await api("POST:/bytes", { body: new Blob([Uint8Array.of(0, 255)]) });
      expect([data.type, [...new Uint8Array(await data.arrayBuffer())]]).toEqual(["image/png", [0, 255]]);
    });

    test("a webhook has the exact bytes", async () => {
      expect(await echoed(post("/webhook", '{ "id" : 1.0 }\n'))).toBe('{ "id" : 1.0 }\n');
    });

    test("refuses another media type", async () => {
      expect(await problem(post("/users", '{"name":"a"}', "text/plain"))).toEqual([415]);
      expect(await problem(post("/text", "a", "text/plain; charset=nope"))).toEqual([415]);
      expect(await problem(get("/users", { method: "POST" }))).toEqual([400, "body type"]);
    });

    test("counts a body's size while reading it", async () => {
      const padded = (size) => `"${"x".repeat(size - 2)}"`;
      expect((await post("/any", padded(2 ** 20))).status).toBe(200);
      for (const header of ["Transfer-Encoding: chunked", `Content-Length: ${2 ** 20 + 1}`]) {
        const { socket, status } = await rawRequest(server.url, "POST", "/any", [
          "Content-Type: application/json",
          header,
        ]);
        // Neither body is ever finished.
        if (header.includes("chunked")) socket.write(`100001\r\n${padded(2 ** 20 + 1)}\r\n`);
        expect(await status()).toBe(413);
        socket.destroy();
      }
    });

    test("turns away what can't be read", async () => {
      expect((await get("/users/%E0%A4%A")).status).toBe(400);
      expect(await problem(get("/users/1?tag=%FF"))).toEqual([400, "query format"]);
      expect(await problem(post("/any", '{"a":'))).toEqual([400, "body format"]);
      expect(await problem(post("/any", Uint8Array.of(34, 0xff, 34)))).toEqual([400, "body format"]);
      expect(await problem(post("/any", "[".repeat(100_000) + "]".repeat(100_000)))).toEqual([400, "body too_deep"]);
      expect(await problem(post("/upload", "--x\r\nbroken", "multipart/form-data; boundary=x"))).toEqual([
        400,
        "body format",
      ]);
    });

    test("turns away __proto__, however it is spelt", async () => {
      for (const query of ["__proto__=1", "__proto__[a]=1", "range[__proto__]=1", "%5F_proto__=1"]) {
        expect(await problem(get(`/users/1?${query}`))).toEqual([400, "query unknown_key"]);
      }
      for (const body of ['{"a":[{"__proto__":{"b":1}}]}', '{"\\u005f_proto__":1}']) {
        expect(await problem(post("/any", body))).toEqual([400, "body unknown_key"]);
      }
      expect((await post("/any", '{"constructor":"__proto__"}')).status).toBe(200);
    });

    test("dot segments never reach a parameter", async () => {
      const { socket, status } = await rawRequest(server.url, "GET", "/files/a/%2e%2e/../later");
      // Hono refuses them before we see them. Elsewhere they resolve to /later, which has no handler.
      expect([400, 501]).toContain(await status());
      socket.destroy();
    });

    test("outlives a caller who leaves in mid-upload", async () => {
      const { socket } = await rawRequest(server.url, "POST", "/any", [
        "Content-Type: application/json",
        "Content-Length: 100",
      ]);
      socket.write("[1");
      await sleep(20);
      socket.destroy();
      await sleep(20);
      expect(seen.errors).toEqual([]);
    });

    test.runIf(guarded)("middleware answers before the body has come", async () => {
      const { socket, status } = await rawRequest(server.url, "POST", "/private", [
        "Content-Type: application/json",
        "Content-Length: 100",
      ]);
      expect(await status()).toBe(401);
      socket.destroy();
      expect((await api("POST:/private", { body: { name: "a" }, headers: { authorization: "ada" } })).status).toBe(204);
    });

    test.each(["throw", "payload", "status", "header", "nothing"])(
      "a handler's fault (%s) is a 500 that leaks nothing",
      async (how) => {
        const response = await get(`/fail/${how}`);
        expect([response.status, JSON.stringify([...response.headers]) + (await response.text())]).toEqual([
          500,
          expect.not.stringContaining("secret"),
        ]);
        const name = { throw: "Error", nothing: "TypeError" }[how] ?? "ValidationError";
        expect(seen.errors.splice(0)).toMatchObject([{ route: "GET:/fail/:how", error: { name } }]);
      },
    );

    test("sends other declared responses, and each cookie by itself", async () => {
      const result = await api("GET:/fail/:how", { params: { how: "declared" } });
      expect([result.status, result.error, result.headers.get("x-extra")]).toEqual([404, "None", "1"]);
      expect((await get("/login")).headers.getSetCookie()).toEqual([
        "a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT",
        "b=2",
      ]);
    });

    test("streams events, stripped and with their IDs", async () => {
      expect(await (await get("/events/once")).text()).toBe(':\n\nid: 1\ndata: {"id":1}\n\n');
      expect(await (await get("/lines")).text()).toBe("1\n2\n");
    });

    test("a wrong event is reported and never sent", async () => {
      const text = await (await get("/events/wrong")).text().catch(() => "");
      expect(text).not.toContain('"2"');
      expect(seen.errors.splice(0)).toMatchObject([{ error: { issues: [{ path: ["payload", "id"] }] } }]);
    });

    test("a waiting generator is ended when the caller leaves", async () => {
      seen.ended = 0;
      const { data } = await api("GET:/events/:how", { params: { how: "wait" } });
      for await (const event of data) if (event.id === 1) break;
      await vi.waitFor(() => expect(seen.ended).toBe(1), 10_000);
    });

    test("a caller who doesn't read holds the generator back", async () => {
      seen.ended = 0;
      const { socket } = await rawRequest(server.url, "GET", "/events/flood");
      await vi.waitFor(() => expect(seen.yielded).toBeGreaterThan(0), 10_000);
      for (let before = -1; before !== seen.yielded; await sleep(100)) before = seen.yielded;
      expect(seen.yielded).toBeLessThan(5000);
      socket.destroy();
      await vi.waitFor(() => expect(seen.ended).toBe(1), 10_000);
    });
  },
);
