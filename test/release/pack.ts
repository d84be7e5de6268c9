// Packs the last commit, not the working tree, once for all of the release tests.
import { mkdtempSync, readFileSync, symlinkSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeOf, run } from "./commands.js";

export default async function pack(project) {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const top = mkdtempSync(join(tmpdir(), "payloadof-release-"));
  const clone = join(top, "clone");
  // This takes many seconds. If it blocked, vitest would miss the end of its last worker, and report a timeout.
  const remove = () => rm(top, { recursive: true, force: true });
  try {
    run(top, "git", "clone", "--quiet", root, clone);
    symlinkSync(join(root, "node_modules"), join(clone, "node_modules"));
    run(clone, "npm", "pack");
    // Several files use it, and they run side by side.
    nodeOf(top, "24");
  } catch (error) {
    await remove();
    throw error;
  }
  const { version } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
  project.provide("packed", { top, clone, tarball: join(clone, `payloadof-${version}.tgz`) });
  return remove;
}
