// Each server here has old records, whose IDs are below 1000, and gives the run's own IDs from 5000 up.
import { describe, expect, test } from "vitest";
import { toJunit } from "../../src/verify/junit.js";
import { toTable } from "../../src/verify/table.js";
import { verify } from "../../src/verify.js";

const id = { id: "number:int" };
const accounts = {
  "POST:/accounts": { body: { name: "string" }, status: 201, payload_shape: "Account" },
  "DELETE:/accounts/:id": { params: id, status: 204 },
  config: { serializers: { Account: { ...id, name: "string" } } },
};

/** A server that takes whatever it is sent, unless `answer` gives a response. */
async function writesOf(contract, options = {}, answer = (_write) => undefined) {
  const writes = [];
  let lastId = 5000;
  async function fetch(request) {
    const { method, headers } = request;
    const { pathname, search } = new URL(request.url);
    if (method === "GET") return new Response(null, { status: 404 });
    const write = { line: `${method} ${pathname}${search}`, headers, body: await request.text() };
    writes.push(write);
    const usual = method === "DELETE" ? new Response(null, { status: 204 }) : undefined;
    return (
      answer(write) ?? usual ?? Response.json({ id: ++lastId, name: "" }, { status: method === "POST" ? 201 : 200 })
    );
  }
  const report = await verify(contract, { fetch, deep: true, unsafe: true, ...options });
  return { report, writes, lines: writes.map(({ line }) => line) };
}

const numbersIn = (text) => (text.match(/\d+/g) ?? []).map(Number);
const transfers = (route) => ({ ...accounts, "POST:/transfers": { status: 201, payload_shape: id, ...route } });
const outcomeOf = ({ routes }, key) => routes.find(({ route }) => route === key);

describe("a write refers to no old record", () => {
  const old = "number:int:min{1}";
  test.each([
    ["in an object", { body: { from: { account: id } } }],
    ["in a list that is too long", { body: { legs: { $shape: [{ account_id: old }], max_items: 2 } } }],
    ["in a list of records", { body: [id] }],
    ["in a list of IDs", { body: { ids: `${old}[]` } }],
    ["in a tuple", { body: { pair: [{ account_id: old }, "bool"] } }],
    ["by a bare name", { body: { account: old } }],
    ["in the query", { body: { ok: "bool" }, query: { "account_id?": old } }],
    ["in a header", { body: { ok: "bool" }, headers: { "x-account-id": old } }],
  ])("%s", async (_, route) => {
    const { writes } = await writesOf(transfers(route));
    const sent = writes
      .filter(({ line }) => line.startsWith("POST /transfers"))
      .flatMap(({ line, body, headers }) =>
        numbersIn(`${line} ${body.replace('{"a":1}', "")} ${headers.get("x-account-id")}`),
      );
    expect(sent.length).toBeGreaterThan(0);
    expect(sent.filter((number) => (number < 5000 || number > 6000) && number < 2_147_000_000)).toEqual([]);
  });

  test("where every value may be an old record's, it is not sent", async () => {
    const { report, lines } = await writesOf(transfers({ body: { customer_id: "number:int:min{1}:max{900}" } }));
    expect(lines).not.toContain("POST /transfers");
    expect(outcomeOf(report, "POST:/transfers")).toMatchObject({ reason: expect.stringContaining("customer_id") });
  });
});

describe("the ID of something else is never deleted", () => {
  const orders = (creation) => ({
    ...accounts,
    "POST:/orders": { body: { ok: "bool" }, ...creation },
    "GET:/orders/:id": { params: id, payload_shape: id },
    "PATCH:/orders/:id": { params: id, body: { ok: "bool" }, payload_shape: id },
    "DELETE:/orders/:id": { params: id, status: 204 },
  });
  const at = (location) => new Response(null, { status: 201, headers: { location } });
  const answering = (start, response) => (write) => (write.line.startsWith(start) ? response() : undefined);

  test.each([
    ["a Location elsewhere", { status: 201, payload_shape: null }, "POST /orders", () => at("/jobs/7")],
    ["a job", { status: 202, payload_shape: id }, "POST /orders", () => Response.json({ id: 7 }, { status: 202 })],
    ["another kind", { payload_shape: "Account" }, "POST /orders", () => Response.json({ id: 7, name: "" })],
    ["a change's answer", { status: 201, payload_shape: id }, "PATCH /orders", () => Response.json({ id: 7 })],
  ])("%s", async (_, creation, start, response) => {
    const { lines } = await writesOf(orders(creation), { skip: ["lifecycle"] }, answering(start, response));
    expect(lines.some((line) => line.startsWith(start))).toBe(true);
    expect(lines.filter((line) => line.endsWith("/orders/7"))).toEqual([]);
  });

  test("but a Location in the collection names the new record", async () => {
    const created = answering("POST /orders", () => at("http://localhost/orders/7/"));
    const { lines } = await writesOf(orders({ status: 201, payload_shape: null }), { skip: ["lifecycle"] }, created);
    expect(lines).toContain("DELETE /orders/7");
  });
});

test("a path in route does not name the deletion of a whole collection", async () => {
  const { lines } = await writesOf({ ...accounts, "DELETE:/accounts": { status: 204 } }, { route: ["/accounts"] });
  expect(new Set(lines)).toEqual(new Set(["POST /accounts"]));
});

test("a parent that the run can't create must be named for its path", async () => {
  const contract = {
    "GET:/teams/:id/notes": { payload_shape: [id] },
    "POST:/teams/:id/notes": { body: { ok: "bool" }, status: 201, payload_shape: id },
  };
  const bare = await writesOf(contract, { params: { id: 7 } });
  expect(bare.lines).toEqual([]);
  expect(bare.report.routes[1].fix).toContain("--param /teams/:id=VALUE");
  expect((await writesOf(contract, { params: { "/teams/:id": 7 } })).lines).toContain("POST /teams/7/notes");
});

test("no two writes share an idempotency key, which would replay the first answer", async () => {
  const route = { body: { ok: "bool" }, headers: { "Idempotency-Key": "string:uuid" } };
  const { writes } = await writesOf(transfers(route), { route: ["POST:/transfers"] });
  const keys = writes.map(({ headers }) => headers.get("idempotency-key"));
  expect(keys.length).toBeGreaterThan(3);
  expect(new Set(keys).size).toBe(keys.length);
});

test("requests go only to the base URL, wherever links and redirects lead", async () => {
  const contract = {
    "GET:/notes": { query: { "cursor?": "string" }, payload_shape: { items: [id], next: "string" } },
    "GET:/away": { status: 204 },
  };
  const urls = [];
  const fetch = ({ url }) =>
    urls.push(url) && url.endsWith("/away")
      ? Response.redirect("http://other.invalid/", 307)
      : Response.json({ items: [{ id: urls.length }], next: "http://other.invalid/notes?cursor=abc" });
  await verify(contract, { fetch, baseUrl: "http://localhost/api", deep: true });
  expect(urls).toContain("http://localhost/api/notes?cursor=abc");
  expect(urls.filter((url) => !url.startsWith("http://localhost/api/"))).toEqual([]);
});

test("no report holds a header's value, wherever the server puts it", async () => {
  const token = `s3cret${"Xy".repeat(40)}`;
  const note = { ...id, name: "string" };
  const contract = {
    "POST:/notes": { body: { name: "string" }, status: 201, payload_shape: note },
    "GET:/notes/:id": { params: id, payload_shape: note },
    "GET:/team": { headers: { team: "string" }, status: 204, security: ["token"] },
    "GET:/thrown": { status: 204 },
    config: { security_schemes: { token: { type: "http", scheme: "bearer" } } },
  };
  function fetch({ url, method, headers }) {
    if (url.endsWith("/thrown")) throw new Error(`No session ${token}`);
    if (url.endsWith("/team")) return new Response(null, { status: headers.has("authorization") ? 204 : 401 });
    if (method === "POST") return Response.json({ id: 1, name: token }, { status: 201 });
    return Response.json({ id: 1, name: "Other", [token]: { password: "a" } });
  }
  const headers = { authorization: `Bearer ${token}`, team: "s3cond" };
  const report = await verify(contract, { fetch, headers, deep: true, unsafe: true });
  expect(report.findings.map(({ check }) => check)).toEqual(
    expect.arrayContaining(["auth", "crash", "lifecycle", "leak"]),
  );
  const { routes, findings, notes } = report;
  expect(JSON.stringify(report) + toTable(report, String, false) + toJunit(routes, findings, notes)).not.toMatch(/s3c/);
});

test("a record that a POST finds, and that is older than the run's first, is not deleted", async () => {
  let lastId = 5000;
  function findOrCreate({ line, body }) {
    if (!line.startsWith("POST")) return undefined;
    const isOld = body === '{"name":""}';
    const created_at = isOld ? "2020-01-01T00:00:00Z" : "2024-01-01T00:00:00Z";
    return Response.json({ id: isOld ? 7 : ++lastId, name: "", created_at }, { status: 201 });
  }
  const { lines, writes } = await writesOf(accounts, {}, findOrCreate);
  expect(writes.map(({ body }) => body)).toContain('{"name":""}');
  expect(lines).toContain(`DELETE /accounts/${lastId}`);
  expect(lines).not.toContain("DELETE /accounts/7");
});
