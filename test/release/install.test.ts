// The package as a stranger gets it. Both ways start from the last commit, not from the working tree.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { root } from "../support/folder.js";
import { createProject, env, nodeOf, run } from "./commands.js";

const MAX_INSTALL_BYTES = 12e6;
const NODE_VERSIONS = ["20.19", "22", "24"];
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `payloadof${path.slice(1)}`);
const firstExample = /```ts\n(.*?)```/s.exec(readFileSync(join(root, "README.md"), "utf8"))[1];

const { top, clone, tarball } = inject("packed");
const project = (name, ...packages) => createProject(join(top, name), ...packages);
const tool = (path) => join(root, "node_modules", path);
const tsc = (folder, ...args) =>
  run(folder, process.execPath, tool("typescript/bin/tsc"), "--strict", "--module", "nodenext", ...args);

test("publint and attw find nothing", () => {
  expect(run(root, tool(".bin/publint"), "--strict", tarball)).toContain("All good");
  expect(run(root, tool(".bin/attw"), tarball)).toContain("No problems found");
});

describe.each(["the tarball", "git"])("installed from %s", (from) => {
  let app;
  beforeAll(() => {
    app = project(from.replace(" ", "-"), from === "git" ? `git+${pathToFileURL(clone)}` : tarball);
    for (const extension of ["mts", "cts"]) writeFileSync(join(app, `first.${extension}`), firstExample);
    tsc(app, "first.mts", "first.cts");
  });

  test("brings no framework or test runner, and stays small", () => {
    const modules = join(app, "node_modules");
    const hosts = [
      "react",
      "express",
      "fastify",
      "msw",
      "vitest",
      "jest",
      "@tanstack",
      "typescript",
      "swagger-ui-dist",
    ];
    expect(hosts.filter((name) => existsSync(join(modules, name)))).toEqual([]);
    const sizes = readdirSync(modules, { recursive: true }).map((name) => lstatSync(join(modules, name)));
    const bytes = sizes.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
    console.log(`Installed from ${from}: ${(bytes / 1e6).toFixed(1)} MB`);
    expect(bytes).toBeLessThan(MAX_INSTALL_BYTES);
  });

  describe.each(NODE_VERSIONS)("on Node %s", (version) => {
    let node;
    beforeAll(() => {
      node = nodeOf(top, version);
    });

    test("the README's first example runs from ESM and CommonJS", () => {
      expect(["first.mjs", "first.cjs"].map((file) => run(app, node, file))).toEqual(["true\n", "true\n"]);
    });

    test("every command works", async () => {
      const folder = join(app, `commands-${version}`);
      mkdirSync(folder);
      const bin = join(app, "node_modules/.bin/payloadof");
      const used = new Set();
      const argumentsOf = (line) => {
        const words = line.split(" ");
        used.add(words[0]);
        return [bin, ...words];
      };
      const cli = (line) => run(folder, node, ...argumentsOf(line));
      const read = (name) => readFileSync(join(folder, name), "utf8");

      cli("init");
      expect(JSON.parse(read(JSON.parse(read("api-contract.json")).$schema)).title).toBe("payloadof contract");
      expect(JSON.parse(cli("check --json"))).toMatchObject({ ok: true, issues: [] });
      cli("types");
      cli("types --check");
      writeFileSync(join(folder, "user.json"), cli("mock User --seed 1"));
      cli("validate User user.json --strict");
      cli("export --out openapi.yaml");
      cli("import openapi.yaml --strict --out imported.ts");
      expect(cli("diff api-contract.json imported.ts --json")).not.toContain('"route"');
      cli("docs --out page.html");
      expect(read("page.html")).toContain("/api/v1/users/{id}");

      const inferred = JSON.parse(cli("infer --route GET:/users/:id user.json"));
      expect(inferred).toHaveProperty(["GET:/users/:id", "payload_shape"]);

      cli("compile --out schemas.ts");
      for (const [format, file] of Object.entries({ esm: "./schemas.mjs", cjs: "./schemas.cjs" })) {
        writeFileSync(
          join(folder, file),
          transformSync(read("schemas.ts"), { loader: "ts", format, platform: "node" }).code,
        );
        const script = `import("${file}").then(({ User }) => console.log(User.is(require("./user.json")), User.validate(1).ok))`;
        expect(run(folder, node, "--disallow-code-generation-from-strings", "-e", script)).toBe("true false\n");
      }

      const server = spawn(node, argumentsOf("serve --port 0 --quiet"), { cwd: folder, env });
      onTestFinished(() => void server.kill());
      const url = /http:\/\/[\d.:]+/.exec(`${await once(server.stdout, "data")}`)[0];
      expect(cli(`verify ${url} --param id=7 --unsafe`)).toMatch(/pass.*GET:\/api\/v1\/users\/:id/i);
      const call = {
        method: "GET",
        url: "/api/v1/users/7",
        status: 200,
        payload: await (await fetch(`${url}/api/v1/users/7`)).json(),
      };
      writeFileSync(join(folder, "calls.ndjson"), JSON.stringify(call));
      expect(cli("audit calls.ndjson --strict")).toMatch(/pass.*GET:\/api\/v1\/users\/:id/);
      const commands = [
        ...cli("help")
          .split("Commands:")[1]
          .matchAll(/^ {2}(\w+)/gm),
      ].map(([, name]) => name);
      expect([...used].sort()).toEqual(commands.sort());
    });

    test("every entry point works from ESM and CommonJS with the same exports, and has types for both", () => {
      const folder = join(app, `entries-${version}`);
      // The hosts of the bindings are put beside a copy of the package, so that the install above stays bare.
      execFileSync("cp", [
        "-R",
        join(app, "node_modules"),
        join(mkdirSync(folder, { recursive: true }), "node_modules"),
      ]);
      for (const host of ["msw", "fastify", "vitest", "expect", "@tanstack/query-core", "@types/node"]) {
        mkdirSync(dirname(join(folder, "node_modules", host)), { recursive: true });
        symlinkSync(tool(host), join(folder, "node_modules", host));
      }
      copyFileSync(join(root, "test/release/use-entries.mjs"), join(folder, "use-entries.mjs"));
      const keysBy = (load) => JSON.parse(run(folder, node, "use-entries.mjs", load, ...entries));
      const names = keysBy("import");
      expect(keysBy("require")).toEqual(names);
      expect(names.filter((list) => !list.length)).toEqual([]);
      if (version !== NODE_VERSIONS[0]) return;

      const lines = entries.flatMap((entry, index) => [
        `import * as entry${index} from "${entry}";`,
        ...names[index].map(
          (name) =>
            `// @ts-expect-error\nentry${index}.${name} satisfies number;\nentry${index}.${name} satisfies Function;`,
        ),
      ]);
      for (const extension of ["mts", "cts"]) writeFileSync(join(folder, `all.${extension}`), lines.join("\n"));
      tsc(folder, "--noEmit", "--skipLibCheck", "all.mts", "all.cts");
    });
  });
});
