// Runs each peer's own tests against its newest major release, which may need a later Node than the lock file allows.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { root } from "../support/folder.js";
import { createProject, newerMajors, nodeOf, run } from "./commands.js";

/** The arguments of each run of vitest. */
const RUNS = {
  msw: [
    ["test/mock-server/msw", "test/mock-server/keep-alive"],
    ["--config", "test/browser/vitest.config.ts", "test/browser/msw"],
  ],
  vitest: [["test/testing", "-t", "^(?!.*[jJ]est)"]],
  jest: [["test/testing/runners", "test/testing/types", "-t", "jest coverage|matcher for @"]],
  fastify: [["test/node-http/fastify"]],
  "@tanstack/query-core": [["--project", "unit", "test/query"]],
  // The light client reads the type of a Hono app.
  hono: [["test/light/from-hono"], ["test/light/type-only", "-t", "TypeScript 7.*Hono"]],
};

const { top, clone } = inject("packed");
const folder = join(top, "peers/project");
let node;

beforeAll(() => {
  // Whatever is not installed in the project is found above it.
  mkdirSync(dirname(folder));
  symlinkSync(join(root, "node_modules"), join(dirname(folder), "node_modules"));
  const { devDependencies } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
  // A peer's own, older type-fest would hide ours.
  createProject(folder, `type-fest@${devDependencies["type-fest"]}`, ...newerMajors(root, Object.keys(RUNS)));
  // Tests name these by their paths.
  for (const name of [...Object.keys(RUNS), "typescript-7"]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(join(root, "node_modules", name), link);
  }
  for (const name of ["src", "dist", "test", "package.json", "tsconfig.json", "vitest.config.ts"])
    cpSync(join(clone, name), join(folder, name), { recursive: true });
  node = nodeOf(top, "24");
});

test("every peer is listed", () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
  expect(Object.keys(RUNS)).toEqual(expect.arrayContaining(Object.keys(peerDependencies)));
});

test("the source compiles against their types", () => {
  expect(run(folder, node, "node_modules/typescript-7/bin/tsc")).toBe("");
});

test.each(Object.entries(RUNS))("%s", (_, runs) => {
  for (const args of runs) {
    const output = run(folder, node, "node_modules/vitest/vitest.mjs", "run", "--no-color", ...args);
    expect(output).toMatch(/Tests +\d+ passed/);
  }
});
