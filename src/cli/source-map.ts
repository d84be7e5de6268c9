import { locateInJson } from "../files/locate-json.js";
import { locateInModule } from "../files/locate-module.js";
import { readText } from "../files/read-text.js";
import { isModuleFile } from "../files/run-module.js";
import type { Path } from "../model/shape.js";

/** From each pointer to `file:line:column`, or to the file alone where a module doesn't spell the key out. */
export function sourceMapOf(file: string, origins: Map<string, Path>): Record<string, string> {
  // The code `unknown_key` makes the locator point at the key, and not at its value.
  const places = [...origins].map(([pointer, path]) => ({ pointer, path, code: "unknown_key" }));
  const located = (isModuleFile(file) ? locateInModule : locateInJson)(readText(file), places);
  return Object.fromEntries(
    located.map(({ pointer, line, column }) => [pointer, line === undefined ? file : `${file}:${line}:${column}`]),
  );
}
