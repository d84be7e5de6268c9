import { realpathSync, statSync } from "node:fs";

/** Where a regular file is, once every link is followed. `undefined` for anything else, such as a pipe or a folder. */
export function realPathOf(file: string): string | undefined {
  try {
    return statSync(file).isFile() ? realpathSync(file) : undefined;
  } catch {
    return undefined;
  }
}
