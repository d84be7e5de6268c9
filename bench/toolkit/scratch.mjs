import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratchRoot = join(root, "bench", ".scratch");

let folder;

function createFolder() {
  mkdirSync(scratchRoot, { recursive: true });
  const created = mkdtempSync(join(scratchRoot, "run-"));
  process.on("exit", () => rmSync(created, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  mkdirSync(join(created, "node_modules"));
  symlinkSync(root, join(created, "node_modules", "payloadof"), "junction");
  return created;
}

/** Writes a file that lasts for this run, and gives its path. It can import the peers and `payloadof` by name. */
export function scratchFile(name, text) {
  folder ??= createFolder();
  const path = join(folder, name.replace(/[^\w.-]+/g, "-"));
  writeFileSync(path, text);
  return path;
}
