import { describe, expect, test } from "vitest";
import { checkContract } from "../../src/index.js";
import { createInference } from "../../src/infer/infer-contract.js";

const json = (value) => ({ kind: "json", mediaType: "application/json", value });
const ABSENT = { kind: "absent" };

function call(line, more = {}) {
  const [method, url] = line.split(" ");
  const request = { method, url, requestHeaders: [], requestBody: ABSENT };
  return { ...request, status: 200, responseHeaders: [], responseBody: json({ ok: true }), ...more };
}

function infer(exchanges, templates = []) {
  const inference = createInference(templates);
  for (const exchange of exchanges) inference.add(typeof exchange === "string" ? call(exchange) : exchange);
  const inferred = inference.finish();
  expect(checkContract(inferred.contract)).toEqual([]);
  return inferred;
}

const keysOf = (...given) => Object.keys(infer(...given).contract).filter((key) => key !== "config");
const routeOf = (...exchanges) => Object.values(infer(exchanges).contract)[0];
const answering = (line, value) => call(line, { responseBody: json(value) });

describe("paths", () => {
  test.each([
    ["/users/7", "/users/:id"],
    ["/users/7/orders/0b0e7c1e-52f1-4b0a-9d55-3f6f3a1c2d4e", "/users/:userId/orders/:orderId"],
    ["/commits/9da5ba8", "/commits/:id"],
    ["/customers/cus_NffrFeUfNVxHib", "/customers/:id"],
    ["/reports/2024-03-09", "/reports/:date"],
    ["/invites/ada%40example.com", "/invites/:email"],
    ["/tiles/3/4/5.png", "/tiles/:tileId/:id/:id2.png"],
    ["/jobs/12:cancel", "/jobs/:id:cancel"],
    ["/releases/v1.0.0", "/releases/:id"],
    ["/users/7/", "/users/:id/"],
  ])("%s, seen once, is %s", (path, template) => {
    expect(keysOf([`GET ${path}`])).toEqual([`GET:${template}`]);
  });

  test.each([
    "/",
    "/api/v1/users",
    "/2.0/users",
    "/api/3/issue",
    "/oauth2/token",
    "/i18n",
    "/getPetById",
    "/v1beta1/pet/findByStatus",
  ])("%s stays itself", (path) => {
    expect(keysOf([`GET ${path}`])).toEqual([`GET:${path}`]);
  });

  test("/users/me stays beside IDs and slugs", () => {
    const paths = ["7", "ada", "grace", "me"].map((name) => `GET /users/${name}`);
    expect(keysOf(paths)).toEqual(["GET:/users/me", "GET:/users/:slug"]);
  });

  test("a word that its answer gives as a name is a parameter, though seen once", () => {
    expect(keysOf([answering("GET /user/ada", { user: { login: "ada" } })])).toEqual(["GET:/user/:slug"]);
  });

  test.each([
    ["/articles/my-post", { slug: "my-post" }, "/articles/:slug"],
    ["/articles/top-10-posts", { article: { slug: "top-10-posts" } }, "/articles/:slug"],
    ["/articles/post-1/likes/7", { articleSlug: "post-1" }, "/articles/:articleSlug/likes/:likeId"],
    ["/users/ada_1815", { username: "ada_1815", name: "ada_1815" }, "/users/:username"],
    ["/products/AB-123", { sku: "AB-123" }, "/products/:sku"],
    ["/products/AB-123", { sku: "AB-123", id: "AB-123" }, "/products/:id"],
    ["/rooms/12", { id: 12, name: "12" }, "/rooms/:id"],
  ])("%s, which answers %j, is %s", (path, value, template) => {
    expect(keysOf([answering(`GET ${path}`, value)])).toEqual([`GET:${template}`]);
  });

  describe("words whose answers have no fields", () => {
    const NAMES = ["ada", "grace", "james"];
    const calls = (path, more, words = NAMES) => words.map((word) => call(`GET ${path.replace("*", word)}`, more));
    const image = { kind: "binary", mediaType: "image/png" };

    test.each([
      ...[404, 403, 500, 302, 204].map((status) => [status, ABSENT]),
      [200, image],
      [200, { kind: "unrecorded" }],
    ])("are a parameter if one word follows them all: %i %j", (status, responseBody) => {
      expect(keysOf(calls("/users/*/avatar", { status, responseBody }))).toEqual(["GET:/users/:slug/avatar"]);
    });

    test.each([404, 410])("are a parameter if each is a %i", (status) => {
      expect(keysOf(calls("/users/*", { status }))).toEqual(["GET:/users/:slug"]);
    });

    test("take along the one that succeeded", () => {
      const exchanges = [...calls("/users/*/avatar", { status: 404 }), "GET /users/ken/avatar"];
      expect(keysOf(exchanges)).toEqual(["GET:/users/:slug/avatar"]);
    });

    test.each([
      ["/settings/*", 401, ["billing", "privacy", "security"]],
      ["/api/*", 404, NAMES],
      ["/reports/*/export", 403, ["users", "orders", "teams"]],
    ])("stay at %s with %i", (path, status, words) => {
      expect(keysOf(calls(path, { status }, words))).toHaveLength(words.length);
    });
  });

  test("words with different answers stay", () => {
    const exchanges = [answering("GET /reports/churn", { rate: 1 }), answering("GET /reports/revenue", { sum: 1 })];
    expect(keysOf(exchanges)).toEqual(["GET:/reports/churn", "GET:/reports/revenue"]);
  });

  test("many words that are each seen once are a parameter, even at the root", () => {
    const names = "ada grace alan edsger barbara donald ken linus".split(" ");
    expect(keysOf(names.map((name) => `GET /${name}/followers`))).toEqual(["GET:/:slug/followers"]);
  });

  test("a word joins the parameter beside it, whose values are such words", () => {
    expect(keysOf(["GET /users/ada_1815", "GET /users/grace"])).toEqual(["GET:/users/:slug"]);
  });

  test("a word stays beside a parameter of numbers", () => {
    expect(keysOf(["GET /users/7", "GET /users/lookup"])).toEqual(["GET:/users/lookup", "GET:/users/:id"]);
  });

  test("many collections with like answers stay", () => {
    const names = "users orders carts items tags posts teams files notes".split(" ");
    expect(keysOf(names.map((name) => `GET /api/${name}`))).toHaveLength(names.length);
  });

  test("a parameter has the type that all its values fit", () => {
    expect(routeOf("GET /users/7", "GET /users/12").params).toEqual({ id: "number:int" });
  });

  test("a template overrules the guess", () => {
    expect(keysOf(["GET /files/a/7", "GET /files/b"], ["GET:/files/*path"])).toEqual(["GET:/files/*path"]);
  });

  test("a path of thousands of segments ends in a rest parameter", () => {
    expect(keysOf([`GET ${"/a".repeat(20_000)}`])[0]).toMatch(/\/a\/\*path$/);
  });
});

describe("the query", () => {
  test.each([
    ["page=2", { "page?": "number:int" }],
    ["tag=a&tag=b", { "tag?": "string[]" }],
    ["ids=1,2", { "ids?": { $shape: "number:int[]", style: "comma" } }],
    ["q=Paris,+France", { "q?": "string" }],
    ["ids[]=1&ids[]=2", { "ids?": { $shape: "number:int[]", style: "brackets" } }],
    ["filter[open]=true", { "filter?": { open: "bool" } }],
    ["%5Ca=1", { "[string]": "number:int" }],
    ["ada@example.com=1", { "[string]": "number:int" }],
  ])("?%s", (query, shape) => {
    expect(routeOf(`GET /items?${query}`).query).toEqual(shape);
  });

  test("a key that many requests all have is required", () => {
    expect(routeOf(...Array(20).fill("GET /items?page=1")).query).toEqual({ page: "number:int" });
  });
});

describe("bodies and statuses", () => {
  test("a form with a file needs no media type", () => {
    const requestBody = { kind: "form", mediaType: "multipart/form-data", entries: [{ name: "photo", file: true }] };
    const route = routeOf(call("POST /photos", { requestBody, status: 204 }));
    expect(route).toEqual({ body: { photo: "file" }, status: 204 });
  });

  test("a file may be inside an object or a list", () => {
    const entries = [
      { name: "user[name]", text: "Ada" },
      { name: "user[photo]", file: true },
    ];
    const requestBody = { kind: "form", mediaType: "multipart/form-data", entries };
    const route = routeOf(call("POST /users", { requestBody, status: 204 }));
    expect(route).toEqual({ body: { user: { name: "string", photo: "file" } }, status: 204 });
  });

  test("a body that is at times left out is optional", () => {
    expect(routeOf("POST /ping", call("POST /ping", { requestBody: json(true) })).body).toBe("bool:optional");
  });

  test("a stream has the shape of one event", () => {
    const responseBody = { kind: "events", mediaType: "application/x-ndjson", values: [1, 2] };
    const route = routeOf(call("GET /ticks", { responseBody }));
    expect(route).toEqual({ payload_shape: "number:int", payload_type: "application/x-ndjson" });
  });

  test("an error is never the main response", () => {
    const route = routeOf(call("GET /gone", { status: 404, responseBody: ABSENT }));
    expect(route).toEqual({ payload_shape: "unknown", responses: { 404: null } });
  });
});

describe("security", () => {
  const signedIn = (line) => call(line, { requestHeaders: [["Authorization", "Bearer abc"]] });

  test.each([
    ["Authorization", "Bearer abc", { bearer: { type: "http", scheme: "bearer" } }],
    ["Authorization", "Basic YTpi", { basic: { type: "http", scheme: "basic" } }],
    ["X-API-Key", "abc", { apiKey: { type: "apiKey", in: "header", name: "x-api-key" } }],
    ["Cookie", "theme=dark; connect.sid=abc", { session: { type: "apiKey", in: "cookie", name: "connect.sid" } }],
  ])("%s: %s", (name, value, schemes) => {
    const { contract } = infer([call("GET /me", { requestHeaders: [[name, value]] })]);
    expect(contract.config.security_schemes).toEqual(schemes);
  });

  test("a key in the query is no field of it", () => {
    expect(routeOf("GET /me?api_key=abc")).not.toHaveProperty("query");
  });

  test("what all routes need is said once", () => {
    expect(infer([signedIn("GET /me"), signedIn("GET /orders")]).contract.config.security).toEqual(["bearer"]);
  });

  test("a success with no credential makes it optional", () => {
    expect(routeOf(signedIn("GET /me"), "GET /me").security).toEqual(["bearer", {}]);
  });

  test.each([400, 404, 409, 422])("so does a %i, which the route itself gave", (status) => {
    expect(routeOf(signedIn("GET /me"), call("GET /me", { status })).security).toEqual(["bearer", {}]);
  });

  test.each([401, 403, 429, 502])("a %i with no credential doesn't", (status) => {
    expect(routeOf(signedIn("GET /me"), call("GET /me", { status })).security).toEqual(["bearer"]);
  });
});

describe("notes", () => {
  test("name a route seen once", () => {
    expect(infer(["GET /me"]).notes).toContain("GET:/me was seen only once.");
  });

  test("name a body never recorded", () => {
    const { notes } = infer([call("GET /me", { responseBody: { kind: "unrecorded" } })]);
    expect(notes).toContain("GET:/me: the body of its 200 was never recorded.");
  });

  test("name a template that matched nothing", () => {
    expect(infer(["GET /me"], ["GET:/you"]).notes).toContain("GET:/you matched no request, so it is left out.");
  });
});

describe("privacy", () => {
  const SECRETS = [
    "4815162342",
    "ada.lovelace@example.com",
    "0b0e7c1e-52f1-4b0a-9d55-3f6f3a1c2d4e",
    "sk_test_4eC39HqLyjWDarjtT1zdp7dc",
    "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl",
    "kXqPzRwaLmNbVcTy",
    "d41d8cd98f00b204e9800998ecf8427e",
  ];

  test.each(SECRETS.flatMap((secret) => [1, 60].map((times) => [secret, times])))(
    "%s, planted everywhere %i times, reaches neither contract nor notes",
    (secret, times) => {
      const value = { token: secret, status: secret, type: secret, byId: { [secret]: { id: secret } } };
      const headers = [
        ["authorization", `Bearer ${secret}`],
        ["x-api-key", secret],
      ];
      const entries = [secret, `user[${secret}]`, "password"].map((name) => ({ name, text: secret }));
      const exchanges = [
        call(`POST /users/${secret}/keys/${secret}.json?${secret}&a[${secret}]=1&q=${secret}&api_key=${secret}`, {
          requestHeaders: headers,
          requestBody: json(value),
          responseHeaders: [["set-cookie", `session=${secret}`]],
          responseBody: json([value]),
        }),
        call(`PUT /${secret}`, {
          requestHeaders: [["cookie", `session=${secret}; auth_${secret}=1`]],
          requestBody: { kind: "form", mediaType: "application/x-www-form-urlencoded", entries },
        }),
      ];
      const inferred = infer(Array(times).fill(exchanges).flat());
      expect(JSON.stringify(inferred).toLowerCase()).not.toContain(secret.toLowerCase());
    },
  );
});
