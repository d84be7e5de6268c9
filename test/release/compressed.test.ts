// Each runtime decompresses with code of its own, and all must give a request body the same verdict.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { compressedBodies } from "../support/compressed-bodies.js";
import { installCopy } from "./commands.js";
import { freePort, startServer } from "./servers.js";

const { top, clone, tarball } = inject("packed");
const folder = join(top, "compressed");
const write = (name, content) => writeFileSync(join(folder, name), content);

const ECHO = `import { createHandler } from "payloadof/server";
  const contract = { "POST:/": { body_type: "text/plain", payload_type: "text/plain" } };
  const handler = createHandler(contract, { "POST:/": ({ body }) => ({ payload: body }) });
  export default { fetch: (request) => handler(request) };`;

beforeAll(() => {
  installCopy(join(clone, "test/release/hosts"), folder, tarball);
  const stdin = { contents: ECHO, resolveDir: folder };
  const conditions = ["workerd", "worker", "browser"];
  buildSync({ stdin, outfile: join(folder, "echo.mjs"), bundle: true, format: "esm", conditions });
});

function workerd(port, flags) {
  write(
    "echo.capnp",
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "echo.mjs")],
        compatibilityDate = "2026-01-01",
        compatibilityFlags = ${JSON.stringify(flags)},
      ))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")],
    );`,
  );
  return [createRequire(join(folder, "package.json"))("workerd").default, "serve", "echo.capnp"];
}

function script(serving) {
  write("serve.mjs", `import echo from "./echo.mjs"; ${serving}`);
  return "serve.mjs";
}

const COMMANDS = {
  workerd: (port) => workerd(port, []),
  "workerd with nodejs_compat": (port) => workerd(port, ["nodejs_compat"]),
  Bun: (port) => [
    join(folder, "node_modules/.bin/bun"),
    "--no-install",
    script(`Bun.serve({ hostname: "127.0.0.1", port: ${port}, fetch: echo.fetch });`),
  ],
  Deno: (port) => [
    join(folder, "node_modules/deno/deno"),
    "run",
    "--allow-net=127.0.0.1",
    script(`Deno.serve({ hostname: "127.0.0.1", port: ${port} }, echo.fetch);`),
  ],
};

describe.each(Object.keys(COMMANDS))("on %s", (host) => {
  let server;
  beforeAll(async () => {
    const port = await freePort();
    server = await startServer(port, folder, ...COMMANDS[host](port));
  });
  afterAll(() => server?.stop());

  test.each(compressedBodies)("$coding $name gets $status", async ({ coding, body, status, text }) => {
    const headers = { "content-type": "text/plain", "content-encoding": coding };
    const response = await fetch(server.origin, { method: "POST", headers, body });
    const answer = await response.text();
    // Without zlib, a host says that it does not take Brotli.
    if (coding === "br" && host === "workerd") expect(response.status).toBe(415);
    else expect([response.status, response.ok && answer === text]).toEqual([status, text !== undefined]);
  });

  test("gzip has 1,000 members, and any number where there is zlib", async () => {
    const headers = { "content-type": "text/plain", "content-encoding": "gzip" };
    const statusOf = async (members) => {
      const body = Buffer.concat(Array(members).fill(gzipSync("a")));
      return (await fetch(server.origin, { method: "POST", headers, body })).status;
    };
    expect([await statusOf(1000), await statusOf(1001)]).toEqual([200, host === "workerd" ? 413 : 200]);
  });
});
