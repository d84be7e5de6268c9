// Runs the recipes of docs/hosts.md on their hosts. Nothing in their text is changed but the port.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { listenKoa } from "../gate/apps.js";
import { contract, expectNoSlips, keys, pathOf } from "../gate/spellings.js";
import { root } from "../support/folder.js";
import { install, installCopy, newerMajors, nodeOf, run } from "./commands.js";
import { eventV1, eventV2, responseOf } from "./gateway-events.js";
import { recipes } from "./recipes.js";
import { freePort, startServer } from "./servers.js";

const { top, clone, tarball } = inject("packed");
const folder = join(top, "hosts");
const requireThere = createRequire(join(folder, "package.json"));
const write = (name, content) => writeFileSync(join(folder, name), content);
const json = (method, body) => ({
  method,
  headers: { "Content-Type": "application/json" },
  body: JSON.stringify(body),
});

// Next.js's recipe is a file of the example, which next.test.ts runs.
const files = Object.keys(recipes).filter((name) => !name.startsWith("app/"));
const SERVERS = [
  { file: "express.ts", prefix: "/api" },
  { file: "fastify.ts", prefix: "/api" },
  { file: "koa.ts", prefix: "" },
  { file: "hono.ts", prefix: "/api" },
  { file: "bun.js", prefix: "" },
  { file: "deno.js", prefix: "" },
];

/** The newest Hono has another name, since the recipe for Lambda asks for Hono 4. */
const HOSTS_AT_NEWEST = [
  "@hono/node-server",
  "@koa/bodyparser",
  "@nestjs/common",
  "@nestjs/core",
  "@nestjs/platform-express",
  "bun",
  "deno",
  "express",
  "fastify",
  "koa",
];

beforeAll(() => {
  installCopy(join(clone, "test/release/hosts"), folder, tarball);
  const newer = newerMajors(folder, HOSTS_AT_NEWEST);
  install(folder, "newest-hono@npm:hono@latest", ...newer);
  for (const file of files) write(file, recipes[file]);
});

function bundle(file, outfile, options) {
  buildSync({ absWorkingDir: folder, entryPoints: [file], outfile, bundle: true, ...options });
  return join(folder, outfile);
}

function commandOf(file) {
  if (file === "bun.js") return [join(folder, "node_modules/.bin/bun"), "--no-install", file];
  if (file === "deno.js") return [join(folder, "node_modules/deno/deno"), "run", "--allow-net=127.0.0.1", file];
  return [process.execPath, bundle(file, `${file}.mjs`, { platform: "node", format: "esm", packages: "external" })];
}

async function serve(file) {
  const port = await freePort();
  write(file, recipes[file].replace("3000", `${port}`));
  return startServer(port, folder, ...commandOf(file));
}

/** What the page's handler does on any host. `call` is like `fetch`, from a path. */
function testHandler(call) {
  test("decodes a path parameter", async () => {
    expect(await (await call("/greetings/caf%C3%A9")).json()).toEqual({ text: "Hello, café" });
  });

  test("reads a cookie", async () => {
    const response = await call("/greetings/world", { headers: { Cookie: "other=1; word=Hi" } });
    expect(await response.json()).toEqual({ text: "Hi, world" });
  });

  test("reads a body and a repeated query key", async () => {
    expect(await (await call("/sums?plus=2&plus=4", json("POST", { start: 1 }))).json()).toEqual({ sum: 7 });
  });

  test("refuses a body that doesn't fit, and names the place", async () => {
    const response = await call("/sums", json("POST", { start: "1" }));
    expect(response.status).toBe(400);
    expect(response.headers.get("content-type")).toContain("application/problem+json");
    expect((await response.json()).issues).toMatchObject([{ path: ["body", "start"] }]);
  });
}

test("the page has no recipe that isn't run here", () => {
  const tested = [
    "handler.ts",
    "nest.ts",
    "nest-gate.ts",
    "lambda.ts",
    "worker.ts",
    ...SERVERS.map(({ file }) => file),
  ];
  expect(files.toSorted()).toEqual(tested.toSorted());
});

test("the recipes compile against their hosts' types", () => {
  expect(run(folder, process.execPath, join(root, "node_modules/typescript-7/bin/tsc"))).toBe("");
});

describe.each(SERVERS)("$file", ({ file, prefix }) => {
  let server;
  beforeAll(async () => {
    server = await serve(file);
  });
  afterAll(() => server?.stop());

  testHandler((path, init) => fetch(server.origin + prefix + path, init));

  test("refuses a body that is not UTF-8, which a host's parser would garble", async () => {
    const body = Buffer.from('{"start":1,"note":"é"}', "latin1");
    expect((await fetch(`${server.origin}${prefix}/sums`, { ...json("POST"), body })).status).toBe(400);
  });
});

describe("hono.ts, on the newest Hono", () => {
  let server;
  beforeAll(async () => {
    const port = await freePort();
    write("newest-hono.js", recipes["hono.ts"].replace("3000", `${port}`).replaceAll('"hono', '"newest-hono'));
    const program = bundle("newest-hono.js", "newest-hono.mjs", { format: "esm", packages: "external" });
    server = await startServer(port, folder, nodeOf(top, "24"), program);
  });
  afterAll(() => server?.stop());

  testHandler((path, init) => fetch(`${server.origin}/api${path}`, init));
});

describe.each([
  ["1.0", eventV1],
  ["2.0", eventV2],
])("lambda.ts, with events of format %s", (_, eventOf) => {
  let lambda;
  beforeAll(() => {
    lambda = requireThere(bundle("lambda.ts", "lambda.cjs", { platform: "node" }));
  });

  testHandler(async (path, init) => responseOf(await lambda.handler(eventOf(path, init), { awsRequestId: "1" })));
});

describe("nest.ts", () => {
  let server;
  beforeAll(async () => {
    server = await serve("nest.ts");
  });
  afterAll(() => server?.stop());
  const put = (path, count) => fetch(server.origin + path, json("PUT", { count }));

  test("answers through a service", async () => {
    expect((await put("/api/stock/tea", 5)).status).toBe(204);
  });

  test("refuses a body that doesn't fit", async () => {
    expect((await put("/api/stock/tea", -1)).status).toBe(400);
  });

  test("leaves a service's exception to Nest", async () => {
    const response = await put("/api/stock/ink", 5);
    expect(response.status).toBe(404);
    expect(await response.json()).toEqual({ statusCode: 404, error: "Not Found", message: "We don't sell ink" });
  });

  test("leaves an unknown path to Nest", async () => {
    expect(await (await put("/api/other", 5)).json()).toMatchObject({ message: "Cannot PUT /api/other" });
  });
});

describe("nest-gate.ts", () => {
  let server;
  beforeAll(async () => {
    server = await serve("nest-gate.ts");
  });
  afterAll(() => server?.stop());
  function put(path, name, role = "staff") {
    const init = json("PUT", { name });
    return fetch(server.origin + path, { ...init, headers: { ...init.headers, "X-Role": role } });
  }

  test("runs the pipe, which makes the ID a number, and the interceptor, which wraps the answer", async () => {
    expect(await (await put("/pets/7", "Rex")).json()).toEqual({ data: { id: 7, name: "Rex" } });
  });

  test("runs the guard", async () => {
    expect(await (await put("/pets/7", "Rex", "guest")).json()).toMatchObject({ statusCode: 403 });
  });

  test.each(["/pets/7", "/PETS/7/"])("refuses a body that doesn't fit, at %s", async (path) => {
    expect((await (await put(path, "")).json()).issues).toMatchObject([{ path: ["body", "name"] }]);
  });
});

test("@koa/router runs no handler for a request that the gate has not judged as its route", () =>
  expectNoSlips((ran) => {
    const gate = requireThere("payloadof/server").createGate(contract, {
      prefix: "/api",
      responses: "off",
      onViolation() {},
    });
    const router = new (requireThere("@koa/router").Router)({ prefix: "/api" });
    for (const key of keys) router.get(pathOf(key), (ctx) => ran(gate, key, ctx, ctx.query.n));
    return listenKoa(requireThere("payloadof/node").toKoaMiddleware(gate), router.routes());
  }));

describe("worker.ts", () => {
  const log = createServer();
  let server;
  beforeAll(async () => {
    await once(log.listen(0, "127.0.0.1"), "listening");
    const port = await freePort();
    // Wrangler resolves packages with these conditions.
    bundle("worker.ts", "worker.mjs", { format: "esm", conditions: ["workerd", "worker", "browser"] });
    write(
      "worker.capnp",
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [
          (name = "main", worker = (
            modules = [(name = "worker", esModule = embed "worker.mjs")],
            compatibilityDate = "2026-01-01",
            bindings = [(name = "LOG_URL", text = "http://127.0.0.1/visits")],
            globalOutbound = "log",
          )),
          (name = "log", external = (address = "127.0.0.1:${log.address().port}", http = ())),
        ],
        sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
      );`,
    );
    server = await startServer(port, folder, requireThere("workerd").default, "serve", "worker.capnp");
  });
  afterAll(async () => {
    await server?.stop();
    log.close();
  });
  const visit = (page) => fetch(`${server.origin}/visits`, json("POST", { page }));

  test("answers at once, and goes on with the work given to waitUntil", async () => {
    const logged = once(log, "request");
    expect((await visit("/pricing")).status).toBe(204);
    const [request, response] = await logged;
    expect(await text(request)).toBe("/pricing");
    // Without waitUntil, workerd drops the call as soon as the answer has gone.
    await setTimeout(300);
    expect(response.destroyed).toBe(false);
    response.end();
  });

  test("refuses a body that doesn't fit, where no code can be generated", async () => {
    expect((await (await visit(7)).json()).issues).toMatchObject([{ path: ["body", "page"] }]);
  });
});
