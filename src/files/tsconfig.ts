import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { parseJson } from "./parse-json.js";
import { readText } from "./read-text.js";

/** The places that a project's `paths` and `baseUrl` offer for an import, best first. */
export type PathsMatcher = (specifier: string) => string[];

/** Loaded on demand, so that a server that imports `payloadof/node` never pays for it. */
function library(): typeof import("get-tsconfig") {
  return createRequire(import.meta.url)("get-tsconfig");
}

/**
 * get-tsconfig looks in its cache before it reads a file. Answering there lets a tsconfig be UTF-16, as TypeScript
 * does, reports a syntax error that get-tsconfig would skip, and tells which files `extends` led to.
 */
function readProject(path: string, sources: Set<string>): TsConfigResult {
  let fault: unknown;
  const cache = new Map<string, string>();
  const cached = cache.get.bind(cache);
  cache.get = (key) => {
    const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    if (!file) return cached(key);
    sources.add(file);
    try {
      return JSON.stringify(parseJson(readText(file), file).value ?? {});
    } catch (error) {
      // Kept for later, since get-tsconfig would replace a thrown error by one with no cause or place.
      fault ??= error;
      return "{}";
    }
  };
  const config = library().parseTsconfig(path, cache);
  if (fault) throw fault;
  return { path, config };
}

/**
 * The projects of the nearest tsconfig.json or jsconfig.json from a folder upward. One with no files of its own, as in
 * Vite's templates, leaves the options to those it refers to. Adds what it reads to `sources`.
 */
export function projectsAround(folder: string, sources: Set<string> = new Set()): TsConfigResult[] {
  const { findTsconfig } = library();
  const [path] = ["tsconfig.json", "jsconfig.json"]
    .flatMap((name) => findTsconfig(resolve(folder), name) ?? [])
    .sort((one, other) => dirname(other).length - dirname(one).length);
  if (!path) return [];
  const nearest = readProject(path, sources);
  const { files, include, references = [] } = nearest.config;
  if (files?.length !== 0 || include?.length || !references.length) return [nearest];
  return references.map((reference) => {
    const place = resolve(dirname(path), reference.path);
    return readProject(statSync(place).isDirectory() ? join(place, "tsconfig.json") : place, sources);
  });
}

/** The aliases of the project that includes a file, or else of the first around it that has any. */
export function pathsMatcherFor(file: string, sources: Set<string>): PathsMatcher | undefined {
  const { createFilesMatcher, createPathsMatcher } = library();
  const projects = projectsAround(dirname(file), sources);
  const including = projects.filter((project) => createFilesMatcher(project, true)(file));
  for (const project of [...including, ...projects]) {
    const matcher = createPathsMatcher(project);
    if (matcher) return matcher;
  }
  return undefined;
}
