import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "./releases.js";

test("the freeze refuses a version that is frozen", () => {
  const checkout = mkdtempSync(join(tmpdir(), "payloadof-"));
  onTestFinished(() => rmSync(checkout, { recursive: true }));
  writeFileSync(join(checkout, "package.json"), '{ "version": "0.1.0" }');
  const command = [join(root, "node_modules/jiti/lib/jiti-cli.mjs"), join(root, "scripts/freeze.ts"), checkout];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect(stderr).toContain("0.1.0 is already frozen");
  expect(status).toBe(1);
});
