import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hosts } from "../server/hosts.js";
import { canGenerateCode } from "../support/code-generation.js";

describe.runIf(canGenerateCode)("a handler that waits only on its signal gets the abort after a collection", () => {
  let folder;
  let outcomes;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "payloadof-"));
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    const outfile = join(folder, "program.mjs");
    const entryPoints = ["test/node-http/abort-after-gc.ts"];
    await build({ entryPoints, outfile, bundle: true, packages: "external", platform: "node", format: "esm" });
    outcomes = JSON.parse(
      (await promisify(execFile)(process.execPath, ["--expose-gc", outfile], { timeout: 120_000 })).stdout,
    );
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const ways = ["no middleware", "a changed request", "a wrapping function"];
  test.each([...Object.keys(hosts), "no host"].flatMap((host) => ways.map((way) => `${host}, ${way}`)))(
    "%s",
    (name) => {
      expect(outcomes[name]).toBe("aborted");
    },
  );
});
