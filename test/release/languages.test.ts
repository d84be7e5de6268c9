// The helpers of docs/other-languages.md, in Debian's Go, Ruby and Python, which .ci/run installs.
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { root } from "../support/folder.js";
import { createProject, env } from "./commands.js";
import { recipesOn } from "./recipes.js";

const { top, tarball } = inject("packed");
const folder = join(top, "languages");

beforeAll(() => {
  createProject(folder, tarball);
  cpSync(join(root, "test/release/languages"), folder, { recursive: true });
  for (const [name, code] of Object.entries(recipesOn("docs/other-languages.md"))) {
    if (/^\w+\.\w+$/.test(name)) writeFileSync(join(folder, name), code);
  }
});

describe.each([
  ["Go", "go test -count=1 -vet=off ."],
  ["Ruby", "ruby app_test.rb"],
  ["Django", "/usr/bin/python3 -m unittest django_app"],
  ["Flask", "/usr/bin/python3 flask_app.py"],
  ["Starlette", "/usr/bin/python3 starlette_app.py"],
])("%s", (language, command) => {
  /** Each app sends and answers with `NAME`, which is JSON, and sends `SIZE` in a header. */
  function auditWith(values) {
    const CALLS_LOG = join(folder, `${language}-${values.SIZE}.ndjson`);
    const options = { cwd: folder, encoding: "utf8", env: { ...env, CGO_ENABLED: "0", CALLS_LOG, ...values } };
    const [program, ...args] = command.split(" ");
    const tests = spawnSync(program, args, options);
    expect(tests.status, `${tests.error ?? tests.stdout + tests.stderr}`).toBe(0);
    const audit = ["audit", CALLS_LOG, "--json", "--strict", "--min-coverage", "100"];
    const { status, stdout } = spawnSync(join(folder, "node_modules/.bin/payloadof"), audit, options);
    const { calls, violations } = JSON.parse(stdout);
    return { status, calls, faults: violations.map(({ line, path }) => `${line} ${path.join(".")}`) };
  }

  test("passes when the calls fit", () => {
    expect(auditWith({ NAME: '"Rex"', SIZE: "1" })).toEqual({ status: 0, calls: 3, faults: [] });
  });

  test("fails on a wrong answer, body and header", () => {
    const faults = ["1 payload.name", "2 body.name", "3 headers.X-Size"];
    expect(auditWith({ NAME: "7", SIZE: "big" })).toEqual({ status: 1, calls: 3, faults });
  });
});
