import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { failInFile, messageOf } from "../node/finding.js";

/** Replaces a file in one step, so that neither a reader nor a full disk finds half of it. A link stays a link. */
export function writeAtomically(file: string, text: string): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  const draft = join(dirname(target), `.payloadof-${randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, text, { flag: "wx", mode: exists ? statSync(target).mode : 0o666 });
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    failInFile(file, "invalid_value", `Cannot be written: ${messageOf(error)}`);
  }
}
