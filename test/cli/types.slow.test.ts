import { existsSync, mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { loadContract } from "../../src/node.js";
import { compileProject } from "../support/compile-project.js";
import { withEachCompiler } from "../support/compilers.js";
import { createFolder, root } from "../support/folder.js";
import { payloadof, start } from "./run.js";

const DECLARATION = "api-contract.d.json.ts";
const simple = (shape) => ({ "GET:/a": { payload_shape: shape } });
const awkward = String.raw`{ "GET:/a": {
  "description": "*/ \" \\ \u2028 \n", "status": 201, "tags": [], "meta": { "n": -1.5e-7, "none": null, "empty": {} },
  "payload_shape": { "__proto__": "bool", "a\"b": ["string:enum{x y}"], "c": "number:optional" } } }`;

const program = (specifier) => `import contract from ${specifier};
import type { PayloadOf } from "payloadof/core";
type Same<One, Other> = (<Probe>() => Probe extends One ? 1 : 2) extends <Probe>() => Probe extends Other ? 1 : 2 ? true : false;
type Expected = { __proto__: boolean; 'a"b': ("x" | "y")[]; c?: number | null };
export const same: Same<PayloadOf<typeof contract, "GET:/a">, Expected> = true;
export const status: 201 = contract["GET:/a"].status;`;

withEachCompiler((compiler) => {
  test.each([
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ])("both forms give exact types under %s, %s", async (module, moduleResolution) => {
    const compilerOptions = { module, moduleResolution, target: "es2022", strict: true, noEmit: true, types: [] };
    const folder = createFolder({
      "api-contract.json": awkward,
      "package.json": { type: "module" },
      "tsconfig.json": {
        compilerOptions: { ...compilerOptions, skipDefaultLibCheck: true, allowArbitraryExtensions: true },
      },
      "json.ts": program('"./api-contract.json" with { type: "json" }'),
      "module.ts": program('"./copy.js"'),
    });
    mkdirSync(folder.path("node_modules"));
    symlinkSync(root, folder.path("node_modules/payloadof"), "junction");
    expect(payloadof(folder, "types")).toEqual({ status: 0, stdout: "", stderr: `Wrote ${DECLARATION}\n` });
    payloadof(folder, "types --out copy.ts");
    expect((await compileProject(folder.dir, compiler)).errors).toEqual([]);
  });
});

test("--out holds the same value, __proto__ included", async () => {
  const folder = createFolder({ "api-contract.json": awkward });
  payloadof(folder, "types --out src/copy.ts");
  expect(JSON.stringify(await loadContract(folder.path("src/copy.ts")))).toBe(JSON.stringify(JSON.parse(awkward)));
  expect(readdirSync(folder.path("src"))).toEqual(["copy.ts"]);
});

test("--check fails on a missing or stale file, but not on CRLF, and writes nothing", () => {
  const folder = createFolder({ "api-contract.json": simple("string") });
  expect(payloadof(folder, "types --check")).toMatchObject({ status: 1, stdout: expect.stringContaining("missing") });
  expect(existsSync(folder.path(DECLARATION))).toBe(false);
  payloadof(folder, "types");
  folder.write(DECLARATION, folder.read(DECLARATION).replaceAll("\n", "\r\n"));
  expect(payloadof(folder, "types --check").status).toBe(0);
  folder.write("api-contract.json", simple("number"));
  expect(payloadof(folder, "types --check")).toMatchObject({ status: 1, stdout: expect.stringContaining("stale") });
});

test.each([
  ["types", DECLARATION],
  ["types --out mine.ts", "mine.ts"],
  ["types --watch --out mine.ts", "mine.ts"],
  ["types --out mine.json", "mine.json"],
])("`%s` leaves a file that it did not generate", (args, name) => {
  const folder = createFolder({ "api-contract.json": {}, [name]: "mine" });
  expect(payloadof(folder, args).status).toBe(2);
  expect(folder.read(name)).toBe("mine");
});

const flagged = { compilerOptions: { allowArbitraryExtensions: true } };
test.each([
  [{ "tsconfig.json": {} }, /Add "allowArbitraryExtensions": true to compilerOptions in tsconfig.json/],
  [
    { "tsconfig.json": { extends: "./base.json", compilerOptions: { module: "commonjs" } }, "base.json": flagged },
    /^Wrote.*\n.*Add "esModuleInterop"/,
  ],
  [{ "tsconfig.json": { extends: "./base.json" }, "base.json": flagged }, /^Wrote.*\n$/],
  [{ "tsconfig.json": { files: [], references: [{ path: "app.json" }] }, "app.json": {} }, /in app.json/],
  [{ "tsconfig.json": flagged, "api-contract.json": "{} // note" }, /cannot import api-contract.json/],
])("says what is missing from %j", (files, advice) => {
  const { status, stderr } = payloadof(createFolder({ "api-contract.json": {}, ...files }), "types");
  expect(status).toBe(0);
  expect(stderr).toMatch(advice);
});

test("--watch follows saves by rename, and outlives a broken contract", async () => {
  const folder = createFolder({ "api-contract.json": simple("string") });
  const running = start(folder, "types --watch");
  const until = (check) => vi.waitFor(check, { timeout: 60_000 });
  function save(content) {
    folder.write("draft", content);
    renameSync(folder.path("draft"), folder.path("api-contract.json"));
  }
  await until(() => expect(running.stderr).toContain("Watching"));
  save(simple("nmber"));
  await until(() => expect(running.stderr).toContain("Did you mean 'number'?"));
  expect(folder.read(DECLARATION)).toContain('"string"');
  save(simple("number"));
  await until(() => expect(folder.read(DECLARATION)).toContain('"number"'));
});
