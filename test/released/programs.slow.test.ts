// Each program is a user's project, with a copy of the built package in its node_modules.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { withCompiler } from "../support/compilers.js";
import { frozenVersions, releasesFolder, root } from "./releases.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const programs = [...frozenVersions().map((version) => `${version}/program`), "upcoming"].filter((name) =>
  existsSync(join(releasesFolder, name)),
);
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|API_CONTRACT)/.test(name)));

describe.each(programs)("%s", (name) => {
  let project;

  function run(...args) {
    const options = { cwd: project, env, encoding: "utf8", timeout: 170_000 };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, output: stdout + stderr };
  }
  const compile = (compiler, ...args) => run(join(root, "node_modules", compiler, "bin/tsc"), ...args);

  beforeAll(() => {
    // Inside the repository, so that the package's dependencies and peers are found above it.
    mkdirSync(join(root, ".scratch"), { recursive: true });
    project = mkdtempSync(join(root, ".scratch", "released-"));
    cpSync(join(releasesFolder, name), project, { recursive: true });
    for (const file of ["package.json", ...manifest.files]) {
      cpSync(join(root, file), join(project, "node_modules/payloadof", file), { recursive: true });
    }
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  for (const version of ["5.9", "7"]) { withCompiler(version, (compiler) => {
  test("compiles, and declarations can be written", () => {
    expect(compile(compiler, "--declaration", "--outDir", compiler)).toEqual({ status: 0, output: "" });
  }); }); }

  test("runs", { tags: "long" }, () => {
    expect(compile("typescript-7", "--noCheck", "--outDir", "out")).toEqual({ status: 0, output: "" });
    const { status, output } = run("out/main.js");
    expect(status, output).toBe(0);
    // A promise that never settles would also end the process.
    expect(output).toContain("The program ran to its end");
  });
});
