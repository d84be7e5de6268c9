import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const source = new URL("../../src/", import.meta.url);
const files = readdirSync(source, { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll("\\", "/"));

/** Each file's imports, of types too: other files by their path under src, and packages by name. */
const imports = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(new URL(file, source), "utf8"));
    const resolve = ({ fileName }) =>
      fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName).replace(/\.js$/, ".ts") : fileName;
    return [file, importedFiles.map(resolve)];
  }),
);

const isNodeOnly = (file) => /^(cli|files|node|node-http|testing)(\/|\.ts)|^(fastify|jest|vitest)\.ts/.test(file);

function reachedFrom(file) {
  const reached = new Set(imports.get(file));
  for (const next of reached) for (const further of imports.get(next) ?? []) reached.add(further);
  return reached;
}

test("no file imports itself, however indirectly", () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => reachedFrom(file).has(file))).toEqual([]);
});

test("only the Node-only folders import Node's modules, or each other", () => {
  const portable = files.filter((file) => !isNodeOnly(file));
  expect(
    portable.flatMap((file) =>
      imports
        .get(file)
        .filter((name) => isBuiltin(name) || isNodeOnly(name))
        .map((name) => `${file} imports ${name}`),
    ),
  ).toEqual([]);
});

test.each([
  ["core.ts", ["type-fest"]],
  ["index.ts", ["@faker-js/faker", "type-fest"]],
  ["client.ts", ["type-fest"]],
  ["light.ts", ["type-fest"]],
  ["socket.ts", ["type-fest"]],
  ["server.ts", ["multipasta", "type-fest"]],
])("%s needs no package but %j", (entry, allowed) => {
  const packages = [...reachedFrom(entry)]
    .filter((name) => !imports.has(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  expect([...new Set(packages)].sort()).toEqual(allowed);
});

test("every file is reached from an entry point", () => {
  const used = new Set(files.filter((file) => !file.includes("/")).flatMap((entry) => [entry, ...reachedFrom(entry)]));
  expect(files.filter((file) => !used.has(file.replace(".browser.ts", ".ts")))).toEqual([]);
});

/** From the bottom up. A file may import from its own layer and from those before it. */
const LAYERS = [
  ["formats/"],
  ["model/"],
  ["json-schema/"],
  // The walker hands hot shapes to generated code, which words its issues as the walker does.
  ["jit/", "validate/"],
  ["http/"],
  // A rule's type-level twin and the types of values refer to each other.
  ["grammar/", "types/"],
  // These take a contract, where the rest of their folder takes a shape.
  ["validate/lookup.ts", "validate/validate.ts", "validate/schema-of.ts"],
  ["compiled/"],
  ["compose/"],
  ["fetch-of/"],
  ["diff/"],
  ["mock/"],
  ["client/"],
  ["light/"],
  ["socket/"],
  ["query/"],
  ["server/"],
  ["mock-server/"],
  ["verify/"],
  ["openapi/"],
  ["infer/"],
  ["api-page/"],
  ["files/"],
  ["node-http/"],
  ["testing/"],
  ["cli/"],
];

/** Entry points are above every layer. */
function layerOf(file) {
  if (!file.includes("/")) return LAYERS.length;
  return LAYERS.findLastIndex((starts) => starts.some((start) => file.startsWith(start)));
}

test("every folder has a layer", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("no file imports from a layer above its own", () => {
  const upward = files.flatMap((file) =>
    imports
      .get(file)
      .filter((name) => imports.has(name) && layerOf(name) > layerOf(file))
      .map((name) => `${file} imports ${name}`),
  );
  expect(upward).toEqual([]);
});
