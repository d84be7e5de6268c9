import { createServer } from "node:http";
import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createHandler } from "../../src/server.js";
import { verify } from "../../src/verify.js";
import { json, serve } from "../support/http.js";

const foundIn = ({ findings }) => findings.map(({ check, route, varied }) => `${check} ${route} ${varied}`);
const deeply = (contract, options) => verify(contract, { deep: true, unsafe: true, ...options });
const id = { id: "number:int" };

describe("a Hono app in process", () => {
  const tag = { name: "string:max{8}" };
  const contract = {
    "POST:/tags": { body: tag, status: 201, payload_shape: { ...id, ...tag } },
    "GET:/tags/:id": { params: id, payload_shape: { ...id, ...tag } },
    "PUT:/tags/:id": { params: id, body: tag, status: 204 },
    "DELETE:/tags/:id": { params: id, status: 204 },
    config: { security: ["token"], security_schemes: { token: { type: "http", scheme: "bearer" } } },
  };

  function createApp(bug) {
    const tags = new Map();
    let lastId = 0;
    return new Hono()
      .use(bug === "guard" ? "/tags/:id" : "*", bearerAuth({ token: "s3cret" }))
      .onError((error, c) => ("getResponse" in error ? error.getResponse() : c.text("Oops", 500)))
      .post("/tags", async (c) => {
        const name = (await c.req.json().catch(() => null))?.name;
        if (typeof name !== "string" || [...name].length > 8) return c.body(null, 400);
        if ([...tags.values()].some((other) => other.name === name)) return c.body(null, bug === "index" ? 500 : 409);
        tags.set(`${++lastId}`, { id: lastId, name });
        return c.json({ id: lastId, name }, 201);
      })
      .get("/tags/:id", (c) => (tags.has(c.req.param("id")) ? c.json(tags.get(c.req.param("id"))) : c.notFound()))
      .put("/tags/:id", async (c) => {
        const name = (await c.req.json().catch(() => null))?.name;
        if (typeof name !== "string" || [...name].length > 8) return c.body(null, 400);
        tags.get(c.req.param("id")).name = name;
        return c.body(null, 204);
      })
      .delete("/tags/:id", (c) => (tags.delete(c.req.param("id")) ? c.body(null, 204) : c.notFound()));
  }

  test.each([
    ["nothing", []],
    ["guard", ["auth POST:/tags no credential"]],
    ["index", ["crash POST:/tags the body of a record that this run has created already"]],
  ])("with %s wrong", async (bug, found) => {
    const report = await deeply(contract, { fetch: createApp(bug).fetch, headers: { authorization: "Bearer s3cret" } });
    expect(foundIn(report)).toEqual(found);
    expect(report.passed).toBe(4 - found.length);
  });
});

describe("a server that gives no answer", () => {
  const contract = { "GET:/search": { query: { "q?": "string", "n?": "number" }, payload_shape: "string[]" } };
  const hasEmoji = ({ url }) => url.includes("%F0%9F");
  const finding = "crash GET:/search query.q with emoji";

  test("a broken connection is a finding, and the run goes on", async () => {
    const { url, requests } = await serve((response, seen) =>
      hasEmoji(seen) ? response.destroy() : json([])(response),
    );
    const report = await deeply(contract, { baseUrl: url, skip: ["invalid"] });
    expect([foundIn(report), report.notes]).toEqual([[finding], []]);
    expect(report.findings[0].reason).toMatch(/^The connection failed/);
    expect(requests.at(-1).url).toContain("n=");
  });

  test("a connection that breaks only once is none", async () => {
    const { url } = await serve((response, _, index) => (index === 3 ? response.destroy() : json([])(response)));
    expect(await deeply(contract, { baseUrl: url, skip: ["invalid"] })).toMatchObject({ ok: true, findings: [] });
  });

  test.each([
    ["a hang is a finding, and the run goes on", false, []],
    ["a frozen server is one finding, and ends the run", true, [{ message: expect.stringContaining("stopped") }]],
  ])("%s", async (_, staysFrozen, notes) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    let isFrozen = false;
    function fetch(request) {
      isFrozen = hasEmoji(request) || (isFrozen && staysFrozen);
      return isFrozen ? new Promise(() => vi.advanceTimersByTimeAsync(250)) : Response.json([]);
    }
    const report = await deeply(contract, { fetch, timeout: 250, skip: ["invalid"] });
    expect([foundIn(report), report.notes]).toEqual([[finding], notes]);
    expect(report.findings[0].reason).toBe("No whole answer within 250 ms");
  });

  test("a server that dies is put down to the request that killed it", async () => {
    const server = createServer((request, response) =>
      hasEmoji(request) ? server.close().closeAllConnections() : json([])(response),
    );
    onTestFinished(() => void server.close());
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const report = await deeply(contract, { baseUrl: `http://127.0.0.1:${server.address().port}` });
    expect(foundIn(report)).toEqual([finding]);
    expect(report.notes).toEqual([{ message: expect.stringContaining("no more connections") }]);
  });
});

describe.each([
  ["an offset", { "offset?": "number:int:min{0}" }, (query) => query.offset ?? 0],
  ["a cursor", { "cursor?": "string" }, (query) => Number(query.cursor?.slice(3)) || 0],
  ["the last ID", { "starting_after?": "number:int" }, (query) => query.starting_after ?? 0],
])("paging by %s", (name, keys, startOf) => {
  const envelope = name === "a cursor" ? { next_cursor: "string|null" } : {};
  const query = { "limit?": "number:int:min{1}:max{4}", ...keys };
  const contract = { "GET:/notes": { query, payload_shape: { data: [{ ...id, text: "string" }], ...envelope } } };

  async function found(bug) {
    const notes = Array.from({ length: 11 }, (_, at) => ({
      id: at + 1,
      text: bug === "late row" && at === 9 ? null : "",
    }));
    function list({ query }) {
      const start = Math.max(startOf(query) - (bug === "overlap" ? 1 : 0), 0);
      const end = start + (query.limit ?? 4) + (bug === "extra row" ? 1 : 0);
      const next = "next_cursor" in envelope && { next_cursor: end < notes.length ? `at-${end}` : null };
      return Response.json({ data: notes.slice(start, end), ...next });
    }
    const { findings } = await deeply(contract, { fetch: createHandler(contract, { "GET:/notes": list }) });
    return findings.map(({ check, reason }) => `${check}: ${reason}`);
  }

  test.each([
    ["nothing", []],
    ["overlap", ["paging: The page repeats an item of an earlier one"]],
    ["extra row", ["paging: The page has 3 items, where 2 were asked for"]],
    ["late row", ["answer: The answer breaks the contract"]],
  ])("with %s wrong", async (bug, expected) => expect(await found(bug)).toEqual(expected));
});

describe.each([
  ["application/x-www-form-urlencoded", {}, { age: "number:int" }, "body.age as 121"],
  ["multipart/form-data", { photo: "file:max{2000}" }, { photo: "file" }, "body.photo with 2001 bytes"],
])("a body in %s", (body_type, more, looser, varied) => {
  const contractWith = (fields) => ({
    "POST:/cards": {
      body_type,
      body: { name: "string:max{9}", age: "number:int:max{120}", "tags?": "string[]", ...more, ...fields },
      status: 201,
      payload_shape: null,
    },
  });

  test.each([
    ["that is checked", {}, []],
    ["with a bound that is not", looser, [`invalid POST:/cards ${varied}`]],
  ])("%s", async (_, fields, found) => {
    const fetch = createHandler(contractWith(fields), { "POST:/cards": () => ({}) });
    const report = await deeply(contractWith({}), { fetch });
    expect(foundIn(report)).toEqual(found);
    expect(report.requests).toBeGreaterThan(15);
  });
});

test("a member of a union that always crashes is one finding", async () => {
  const serializers = { Mail: { by: "string:enum{mail}" }, Push: { by: "string:enum{push}", device: "string" } };
  const contract = {
    "POST:/alerts": { body: { to: "Mail|Push" }, status: 201, payload_shape: null },
    config: { serializers },
  };
  const foundWith = async (broken) => {
    const create = ({ body }) => new Response(null, { status: body.to.by === broken ? 500 : 201 });
    return foundIn(await deeply(contract, { fetch: createHandler(contract, { "POST:/alerts": create }) }));
  };
  expect([await foundWith("mail"), await foundWith("push")]).toEqual([[expect.any(String)], [expect.any(String)]]);
});

test("a change need not set the ID in its body", async () => {
  const body = { ...id, name: "string" };
  const contract = {
    "POST:/cats": { body: { name: "string" }, status: 201, payload_shape: null },
    "GET:/cats/:id": { payload_shape: body, responses: { 404: null } },
    "PUT:/cats/:id": { body, status: 204 },
  };
  const names = new Map();
  const fetch = createHandler(contract, {
    "POST:/cats": ({ body }) => ({ headers: { location: `/cats/${names.set(`${names.size + 1}`, body.name).size}` } }),
    "GET:/cats/:id": ({ params: { id }, fail }) => ({ payload: { name: names.get(id) ?? fail(404), id: Number(id) } }),
    "PUT:/cats/:id": ({ params, body }) => names.set(params.id, body.name) && {},
  });
  const { passed, findings, notes } = await deeply(contract, { fetch });
  expect([passed, findings, notes.filter(({ check }) => check === "lifecycle")]).toEqual([3, [], []]);
});

test("a key named toString is varied like any other", async () => {
  const contract = { "GET:/a": { query: { toString: { "to?": "number" } }, status: 204, responses: { 400: null } } };
  const fetch = createHandler(contract, { "GET:/a": () => ({}) });
  expect(await deeply(contract, { fetch })).toMatchObject({ ok: true, notes: [] });
});

test("an OPTIONS that needs no credential is no finding", async () => {
  const security_schemes = { token: { type: "http", scheme: "bearer" } };
  const contract = { "OPTIONS:/notes": { status: 204 }, config: { security: ["token"], security_schemes } };
  expect((await deeply(contract, { fetch: () => new Response(null, { status: 204 }) })).ok).toBe(true);
});
