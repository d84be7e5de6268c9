// @module-tag long
import { describe, expect, test } from "vitest";
import { createHandler } from "../../src/server.js";
import { verify } from "../../src/verify.js";
import { contract, createLibrary, TOKEN } from "./library.js";

const headers = { authorization: TOKEN };

/** Reads alone find these, in a tenth of the requests. */
const IN_READS = ["any token", "unsigned", "query's enum", "search", "second page", "large page", "overlap", "leak"];

async function run(twists = [], options = {}) {
  const unsafe = !twists.length || twists.some((twist) => !IN_READS.includes(twist));
  const library = createLibrary(...twists);
  const report = await verify(contract, { fetch: library.fetch, headers, deep: true, unsafe, ...options });
  const found = report.findings.map(({ check, route, varied }) => `${check} ${route} ${varied}`);
  return { ...library, report, found };
}

const isWrite = ({ method }) => method !== "GET";

describe.concurrent("one bug is one finding", () => {
  test.each([
    ["open route", "auth DELETE:/books/:id no credential"],
    ["any token", "auth GET:/me a made-up credential"],
    ["unsigned", "auth GET:/me your token under a made-up signature"],
    ["missing key", "invalid POST:/books body.title left out"],
    ["title's type", 'invalid POST:/books body.title as {"a":1}'],
    ["title's length", "invalid POST:/books body.title with 41 characters"],
    ["pages' bound", "invalid POST:/books body.pages as 0"],
    ["deep bound", /^invalid POST:\/books body.shelf.tags\[\d+\] with 6 characters$/],
    ["format", "invalid POST:/authors body.email that is not an email address"],
    ["query's enum", 'invalid GET:/books query.state as "not-listed"'],
    ["lenient JSON", "invalid PATCH:/books/:id a body that isn't JSON"],
    ["broken JSON", "crash POST:/authors a body that isn't JSON"],
    ["emoji", "crash POST:/books body.title with emoji"],
    ["null", "crash POST:/books body.note as null"],
    ["foreign key", "crash POST:/books body.author_id as an ID that no record has"],
    ["search", "crash GET:/books query.q with quotes and brackets"],
    ["second page", "answer GET:/books query.limit as 10 and query.page as 2"],
    ["refusal's shape", /^answer /],
    ["large page", "paging GET:/books query.limit as 2 and query.page as 1"],
    ["overlap", "paging GET:/books query.limit as 2 and query.page as 2"],
    ["not stored", "lifecycle POST:/books a valid request"],
    ["change is lost", "lifecycle PATCH:/books/:id a valid request"],
    ["false is ignored", "lifecycle PATCH:/books/:id a valid request"],
    ["wipes", "lifecycle PATCH:/books/:id body.note left out"],
    ["not deleted", "lifecycle DELETE:/books/:id a valid request"],
    ["leak", "leak GET:/books/:id a valid request"],
  ])("%s", async (bug, finding) => {
    const { found, report } = await run([bug]);
    expect(found).toEqual([typeof finding === "string" ? finding : expect.stringMatching(finding)]);
    expect(report.ok).toBe(false);
  });

  test.each([
    ["enum", "invalid POST:/books"],
    ["unknown ID", "lifecycle GET:/books/:id params.id as an ID that no record has"],
    ["no such record", "crash GET:/books/:id"],
  ])("%s is found, on each route that it is in", async (bug, finding) => {
    expect((await run([bug])).found).toContainEqual(expect.stringContaining(finding));
  });

  test("an empty list is filled, to be paged", async () => {
    expect((await run(["empty", "overlap"])).found).toEqual([expect.stringContaining("paging")]);
  });
});

describe.concurrent("no false alarm", () => {
  test.each([
    "nothing",
    "empty",
    "converts",
    "business",
    "soft",
    "lags",
    "last page again",
    "fixed author",
    "cursor",
    "rate limit",
  ])("for a server with %s", async (habit) => {
    const { found, report } = await run([habit]);
    expect(found).toEqual([]);
    expect(report).toMatchObject({ ok: true, passed: 10, skipped: 1 });
  });

  test("a value that the server mends is a note", async () => {
    const { notes } = (await run(["converts"])).report;
    expect(notes).toEqual([
      { check: "invalid", route: "POST:/books", message: expect.stringContaining("body.pages as 0") },
    ]);
  });

  test("a route that serves any name is not held to a 404", async () => {
    const greeter = { "GET:/hello/:name": { payload_shape: { name: "string" } } };
    const fetch = createHandler(greeter, { "GET:/hello/:name": ({ params }) => ({ payload: params }) });
    expect(await verify(greeter, { fetch, deep: true, params: { name: "ada" } })).toMatchObject({
      ok: true,
      findings: [],
    });
  });
});

describe("safety", () => {
  test("without unsafe, it only reads", async () => {
    const { requests } = await run([], { unsafe: false });
    expect(requests.length).toBeGreaterThan(20);
    expect(requests.filter(isWrite)).toEqual([]);
  });

  test.each(["nothing", "open route", "finds or creates"])("with %s, the data ends as it began", async (twist) => {
    const { authors, books, requests } = await run([twist], { params: { id: 1 } });
    const fresh = createLibrary();
    expect({ authors, books }).toEqual({ authors: fresh.authors, books: fresh.books });
    const isOld = ({ url, body }) => /\/(me|\d\d?)$/.test(url) || /"author_id":\d\d?\b/.test(body);
    expect(requests.filter(isWrite).filter(isOld)).toEqual([]);
  });

  test("a route that changes the caller is sent only if it is named", async () => {
    const resultOf = async (route) =>
      (await run([], { route, maxRequests: 60 })).report.routes.find(({ route }) => route === "PUT:/me").result;
    expect([await resultOf(["*"]), await resultOf(["PUT:/me"])]).toEqual(["skipped", "passed"]);
  });

  test.each([20, 60, 150])("%i requests are not passed, and the records are still deleted", async (maxRequests) => {
    const { requests, report, books, authors } = await run([], { maxRequests });
    expect(requests.length).toBeLessThanOrEqual(maxRequests);
    expect(report.requests).toBe(requests.length);
    expect(report.notes).toEqual([{ message: expect.stringContaining(`limit of ${maxRequests} requests`) }]);
    expect([books.length, authors.length]).toEqual([14, 1]);
  });

  test("a seed gives the same requests again", async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map(async (seed) => (await run([], { seed, maxRequests: 80 })).requests),
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test("records that can't be deleted are counted", async () => {
    const { notes } = (await run([], { route: ["/authors"] })).report;
    expect(notes).toEqual([{ message: expect.stringMatching(/^\d+ of the records that POST:\/authors created/) }]);
  });
});

test.concurrent.each([
  ["auth", "any token"],
  ["invalid", "query's enum"],
  ["crash", "search"],
  ["answer", "second page"],
  ["paging", "overlap"],
  ["lifecycle", "wipes"],
  ["leak", "leak"],
])("skip turns %s off", async (check, bug) => {
  expect((await run([bug], { skip: [check] })).report).toMatchObject({ ok: true, findings: [] });
});

test("a finding has a curl line, with no credential", async () => {
  const { report } = await run(["query's enum"], { baseUrl: "http://localhost?api_key=k3y-k3y" });
  expect(report.findings).toMatchObject([
    {
      status: 200,
      curl: "curl -i 'http://localhost/books?api_key=[hidden]&state=not-listed' -H 'accept: application/json, */*;q=0.8' -H 'authorization: [hidden]'",
    },
  ]);
  expect(JSON.stringify(report)).not.toMatch(/s3cret|k3y/);
});

describe.each([false, true])("with deep: %s", (deep) => {
  test("an expired token is inconclusive, though the public routes pass", async () => {
    const { report } = await run([], { deep, headers: { authorization: "Bearer expired" } });
    expect(report).toMatchObject({ ok: false, passed: 1, failed: 0, inconclusive: expect.stringContaining("401") });
  });

  test("no token at all only skips the secured routes", async () => {
    expect((await run([], { deep, headers: {} })).report).toMatchObject({ ok: true, passed: 1 });
  });

  test("a read that lacks an ID takes the record that the run created", async () => {
    const notes = {
      "POST:/notes": { body: { name: "string" }, status: 201, payload_shape: { data: { id: "number" }, ok: "bool" } },
      "GET:/notes/:id": { params: { id: "number" }, payload_shape: { id: "number" }, responses: { 404: null } },
    };
    let last = 6;
    const fetch = createHandler(notes, {
      "POST:/notes": () => ({ payload: { data: { id: ++last }, ok: true } }),
      "GET:/notes/:id": ({ params }) => (params.id > 6 && params.id <= last ? { payload: params } : { status: 404 }),
    });
    const { routes } = await verify(notes, { fetch, deep, unsafe: true });
    expect(routes[1]).toMatchObject({ result: "passed", request: "/notes/7" });
  });

  test("two writes share no mocked email or name", async () => {
    const signUp = { body: { user: { email: "string:email", username: "string" } }, status: 201, payload_shape: null };
    const twins = { "POST:/users": signUp, "POST:/admins": signUp };
    const seen = [];
    const take = ({ body }) => seen.push(...Object.values(body.user)) && {};
    await verify(twins, {
      fetch: createHandler(twins, { "POST:/users": take, "POST:/admins": take }),
      deep,
      unsafe: true,
    });
    expect(seen.length).toBeGreaterThanOrEqual(4);
    expect(new Set(seen.slice(0, 4)).size).toBe(4);
  });
});

test.each([
  [{ skip: ["laek"] }, "Did you mean 'leak'?"],
  [{ skip: ["leak"], deep: false }, "--deep"],
  [{ maxRequests: 0 }, "from 1 up"],
  [{ fetch: undefined }, "needs a baseUrl"],
  [{ params: { ids: 1 } }, "No route has"],
])("%j is refused", (options, message) => expect(run([], options)).rejects.toThrow(message));
