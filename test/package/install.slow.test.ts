// @module-tag long
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "tsup";
import { afterAll, beforeAll, expect, test } from "vitest";
import { node, shop } from "../cli/run.js";
import { canGenerateCode } from "../support/code-generation.js";
import { compileProject } from "../support/compile-project.js";
import { withCompiler, withEachCompiler } from "../support/compilers.js";
import { root } from "../support/folder.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const app = { dir: "" };
const shell = (command, cwd = app.dir) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });

const PROGRAM = `import { ContractError, mock, validate, type PayloadOf } from "payloadof";
import * as core from "payloadof/core";
import { loadContract } from "payloadof/node";

const contract = { "GET:/api/v1/users/:id": { payload_shape: { user: "User" } },
  config: { serializers: { User: { id: "string:uuid", email: "string:email:optional" } } } } as const;
type Payload = PayloadOf<typeof contract, "GET:/api/v1/users/:id">;
const payload: Payload = mock(contract, "GET:/api/v1/users/:id", { seed: 1 });
const email: string | null | undefined = payload.user.email;
// @ts-expect-error
const wrong: number = payload.user.id;
// @ts-expect-error
() => mock(contract, "User", { overrides: { id: 1 } });

async function main() {
  const error = await loadContract("no.json").catch((thrown: unknown) => thrown);
  const typed = await loadContract<typeof contract>("contract.ts");
  const id: string = mock(typed, "User").id;
  const loose = mock(await loadContract("contract.ts"), "User");
  // @ts-expect-error
  loose.id;
  const { ok } = validate(contract, "GET:/api/v1/users/:id", payload);
  const isShared = error instanceof ContractError && error instanceof core.ContractError;
  console.log(JSON.stringify({ ok, isShared, id: id.length, payload }));
}
main();
`;

beforeAll(() => {
  // npm 10 runs `prepare` despite --ignore-scripts, and a rebuild would take dist away from the other tests.
  const copy = mkdtempSync(join(tmpdir(), "payloadof-pack-"));
  for (const name of manifest.files) cpSync(join(root, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  shell("npm pack --ignore-scripts", copy);

  app.dir = mkdtempSync(join(tmpdir(), "payloadof-app-"));
  renameSync(join(copy, `payloadof-${manifest.version}.tgz`), join(app.dir, "payloadof.tgz"));
  rmSync(copy, { recursive: true });
  writeFileSync(join(app.dir, "package.json"), "{}");
  shell("npm install --prefer-offline --no-audit --no-fund ./payloadof.tgz");
  for (const name of ["program.mts", "program.cts"]) writeFileSync(join(app.dir, name), PROGRAM);
  writeFileSync(
    join(app.dir, "contract.ts"),
    `import { defineContract } from "payloadof";
    export default defineContract({ config: { serializers: { User: { id: "string:uuid" } } } });`,
  );
});
afterAll(() => rmSync(app.dir, { recursive: true, force: true }));

async function errorsOfCompiling(compiler, module) {
  const compilerOptions = { strict: true, skipDefaultLibCheck: true, target: "es2022", module };
  const config = { compilerOptions, files: ["program.mts", "program.cts"] };
  writeFileSync(join(app.dir, "tsconfig.json"), JSON.stringify(config));
  return (await compileProject(app.dir, compiler)).errors;
}

withEachCompiler((compiler) => {
  test("one program compiles and gives the same result from ESM and CommonJS", async () => {
    expect(await errorsOfCompiling(compiler, "node16")).toEqual([]);
    const esm = node(app, ["program.mjs"]);
    expect(esm.stderr).toBe("");
    expect(JSON.parse(esm.stdout)).toMatchObject({ ok: true, isShared: true, id: 36 });
    // As under Jest, whose loader cannot require an ES module.
    expect(node(app, ["--no-experimental-require-module", "program.cjs"])).toEqual(esm);
  });

  test("the declarations compile with nodenext", async () => {
    expect(await errorsOfCompiling(compiler, "nodenext")).toEqual([]);
  });
});

withCompiler("5.9", (compiler) => {
  test("the declarations compile under the old node10 resolution", async () => {
    expect(await errorsOfCompiling(compiler, "commonjs")).toEqual([]);
  });
});

test.runIf(canGenerateCode).each([
  ["validate", false],
  ["mock", true],
])("a browser bundle of %s has faker: %s", async (name, hasFaker) => {
  const entry = join(app.dir, `${name}.mjs`);
  writeFileSync(entry, `export { ${name} } from "payloadof";`);
  const outDir = join(app.dir, "bundles");
  await build({
    config: false,
    silent: true,
    entry: { [name]: entry },
    outDir,
    format: "esm",
    platform: "browser",
    noExternal: [/./],
  });
  expect(readFileSync(join(outDir, `${name}.js`), "utf8").includes("hotmail.com")).toBe(hasFaker);
});

test("the command is installed", () => {
  expect(shell("npx --no-install payloadof --version")).toBe(`${manifest.version}\n`);
});

test("only mocks load faker, and only modules load jiti", () => {
  const hidden = ["@faker-js", "jiti"].map((name) => join(app.dir, "node_modules", name));
  const cli = (...args) => node(shop, [join(app.dir, "node_modules/payloadof/dist/cli.js"), ...args]).status;
  for (const path of hidden) renameSync(path, `${path}-hidden`);
  try {
    expect([cli("check"), cli("validate", "GET:/orders/:id", "order.json"), cli("mock", "Order")]).toEqual([0, 0, 2]);
    const importStatus = (name) => node(app, ["--input-type=module", "-e", `import "${name}"`]).status;
    expect(["payloadof/core", "payloadof"].map(importStatus)).toEqual([0, 1]);
  } finally {
    for (const path of hidden) renameSync(`${path}-hidden`, path);
  }
  const hasFaker = (name) => {
    const script = `require("${name}"); Object.keys(require.cache).some((file) => fs.readFileSync(file).includes("hotmail.com"))`;
    return node(app, ["-p", script]).stdout.trim();
  };
  expect(["payloadof/core", "payloadof"].map(hasFaker)).toEqual(["false", "true"]);
});
