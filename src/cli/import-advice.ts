import { readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { getTsconfig, parseTsconfig, type TsConfigJsonResolved, type TsConfigResult } from "get-tsconfig";
import { messageOf } from "../node/finding.js";

/** What would keep `import contract from "./api-contract.json"` from working, each with its fix. */
export function importAdvice(file: string): string[] {
  return [...tsconfigAdvice(file), ...syntaxAdvice(file)];
}

function syntaxAdvice(file: string): string[] {
  try {
    JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    return [];
  } catch {
    const fix = "Use 'payloadof types --out api-contract.ts', or loadContract";
    return [`Node and bundlers cannot import ${file}, as it has comments or trailing commas, or is UTF-16. ${fix}`];
  }
}

function tsconfigAdvice(file: string): string[] {
  try {
    const nearest = getTsconfig(process.cwd()) ?? getTsconfig(dirname(resolve(file)));
    if (!nearest) return ['Found no tsconfig.json. Yours will need "allowArbitraryExtensions": true'];
    const projects = projectsOf(nearest).map(({ path, config }) => ({ path, flags: missingFlags(config) }));
    if (projects.some(({ flags }) => !flags.length)) return [];
    const { path, flags } = projects[0] ?? { path: nearest.path, flags: [] };
    return flags.map(
      (flag) => `Add "${flag}": true to compilerOptions in ${relative(".", path)}, or the types won't apply`,
    );
  } catch (error) {
    return [`Cannot tell whether tsconfig.json has "allowArbitraryExtensions": true. ${messageOf(error)}`];
  }
}

/** A tsconfig with no files of its own, as in Vite's templates, leaves the options to those it refers to. */
function projectsOf(nearest: TsConfigResult): TsConfigResult[] {
  const { files, include, references } = nearest.config;
  if (files?.length !== 0 || include?.length || !references?.length) return [nearest];
  return references.map((reference) => {
    const place = resolve(dirname(nearest.path), reference.path);
    const path = statSync(place).isDirectory() ? join(place, "tsconfig.json") : place;
    return { path, config: parseTsconfig(path) };
  });
}

function missingFlags({ compilerOptions: options = {} }: TsConfigJsonResolved): string[] {
  const flags = options.allowArbitraryExtensions ? [] : ["allowArbitraryExtensions"];
  // get-tsconfig fills this in wherever `module` or `moduleResolution` implies it.
  const hasDefaultImports = options.allowSyntheticDefaultImports || options.esModuleInterop || !options.module;
  return hasDefaultImports ? flags : [...flags, "esModuleInterop"];
}
