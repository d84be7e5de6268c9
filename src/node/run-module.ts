import { createRequire } from "node:module";
import { resolve } from "node:path";
import { isRecord } from "../model/records.js";
import { failInFile, messageOf } from "./finding.js";

export function isModuleFile(file: string): boolean {
  return /\.[cm]?[jt]s$/i.test(file);
}

/** Runs a TypeScript or JavaScript module afresh, and returns its contract with the local files that it imported. */
export function runModule(source: string, file: string): { value: unknown; imports: string[] } {
  const require = createRequire(import.meta.url);
  const { createJiti }: typeof import("jiti") = require("jiti");
  const filename = resolve(file);
  const cached = new Set(Object.keys(require.cache));
  const added = (): string[] =>
    Object.keys(require.cache).filter((path) => !cached.has(path) && !/[\\/]node_modules[\\/]/.test(path));

  let exported: unknown;
  let imports: string[];
  try {
    const jiti = createJiti(filename, { moduleCache: true, tryNative: false });
    exported = jiti.evalModule(source, { filename, forceTranspile: true });
  } catch (error) {
    const reason = messageOf(error).split("\nRequire stack:")[0]?.replace(/\s+/g, " ").trim();
    const hint = /\bawait\b/.test(`${reason}`) ? ". A contract cannot use top-level await" : "";
    failInFile(file, "invalid_value", `The module failed to load: ${reason}${hint}`);
  } finally {
    imports = added();
    for (const path of [filename, ...imports]) delete require.cache[path];
  }
  return { value: contractIn(exported, file), imports: imports.filter((path) => path !== filename) };
}

function contractIn(exported: unknown, file: string): unknown {
  if (!isRecord(exported)) return exported;
  const name = ["default", "contract"].find((key) => Object.hasOwn(exported, key));
  if (name) return exported[name];
  const isCommonJs = !Object.hasOwn(exported, "__esModule") && Object.keys(exported).length > 0;
  return isCommonJs
    ? { ...exported }
    : failInFile(file, "missing", "The module exports no contract: export it as the default, or as 'contract'");
}
