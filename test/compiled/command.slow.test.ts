import { mkdirSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { contract as workloads } from "../../bench/validate/contract.mjs";
import { printCompiled } from "../../src/cli/compile/print-compiled.js";
import { modelOf } from "../../src/grammar/model.js";
import { node, payloadof, start } from "../cli/run.js";
import { validContract } from "../support/arbitrary-contract.js";
import { compile, literal, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";
import { createFolder, root } from "../support/folder.js";
import { targetsOf } from "./support.js";

const { serializers } = workloads.config;
const contract = {
  "GET:/pets": { payload_shape: "Pet[]" },
  config: { serializers: { ...serializers, Pet: "Cat|Dog", Cat: { lives: "number" }, Dog: { born: "date:mmddyy" } } },
};

function project() {
  const folder = createFolder({ "api-contract.json": contract });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(root, folder.path("node_modules/payloadof"), "junction");
  return folder;
}

function bundleOf(folder, contents, options) {
  const stdin = { contents, resolveDir: folder.dir };
  return buildSync({ stdin, bundle: true, format: "esm", write: false, ...options }).outputFiles[0].text;
}

test("a compiled module runs where code cannot be generated", () => {
  const folder = project();
  expect(payloadof(folder, "compile --out schemas.ts").status).toBe(0);
  const program = 'import { Pet } from "./schemas.ts"; console.log(JSON.stringify(Pet.validate({ lives: "9" })));';
  folder.write("main.mjs", bundleOf(folder, program, { packages: "external" }));
  const { stdout } = node(folder, ["--disallow-code-generation-from-strings", "main.mjs"]);
  expect(JSON.parse(stdout).issues).toEqual([{ path: ["lives"], code: "type", message: 'Expected a number, got "9"' }]);
});

test("a bundle that validates one user is at most 3 kB gzipped, whatever else was compiled", () => {
  const folder = project();
  folder.write("schemas.ts", printCompiled(contract, [], { routes: true }));
  const bundle = bundleOf(folder, 'export { User } from "./schemas.ts";', { minify: true });
  expect(bundle).toContain("an email address");
  expect(gzipSync(bundle, { level: 9 }).length).toBeLessThanOrEqual(3000);
});

test("--check fails once the contract has changed", () => {
  const folder = project();
  payloadof(folder, "compile --out schemas.ts User");
  expect(payloadof(folder, "compile --out schemas.ts --check User").status).toBe(0);
  folder.write("api-contract.json", { config: { serializers: { User: { id: "number" } } } });
  expect(payloadof(folder, "compile --out schemas.ts --check User").status).toBe(1);
});

test("the file of the types command is not overwritten", () => {
  const folder = project();
  payloadof(folder, "types --out contract.ts");
  expect(payloadof(folder, "compile --out contract.ts").stderr).toContain("is left as it is");
});

test("--watch writes again after a save", async () => {
  const folder = project();
  const running = start(folder, "compile --out schemas.ts --watch");
  await vi.waitFor(() => expect(running.stderr).toContain("Watching"), 10_000);
  folder.write("api-contract.json", { config: { serializers: { Fresh: "bool" } } });
  await vi.waitFor(() => expect(folder.read("schemas.ts")).toContain("as Fresh"), 10_000);
});

const USE = `import { type CompiledSchema, type PayloadOf, type SerializerOf, schemaOf } from "payloadof";
import { checkResponses, createLightClient } from "payloadof/light";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { getPets, routes, User } from "./schemas.js";
${SAME}
const contract = ${literal(contract)} as const;
same<Same<User, SerializerOf<typeof contract, "User">>>();
same<Same<ReturnType<typeof getPets.parse>, PayloadOf<typeof contract, "GET:/pets">>>();
same<Same<StandardSchemaV1.InferOutput<typeof User>, User>>();
schemaOf(contract, "User") satisfies CompiledSchema<User>;
createLightClient<typeof contract>({ middleware: [checkResponses(routes)] });
// @ts-expect-error
User["~standard"].jsonSchema;`;

withEachCompiler((compiler, version) => {
  test("modules compile under the strictest options", async () => {
    const files = { "schemas.ts": printCompiled(contract, ["User", "GET:/pets"]), "use.ts": USE };
    const samples = fc.sample(validContract(), { seed: 1, numRuns: version === "7" ? 60 : 5 });
    for (const [index, random] of samples.entries()) {
      const targets = targetsOf(modelOf(random)).map((target, at) => `schema${at}=${target}`);
      files[`random${index}.ts`] = printCompiled(random, targets, { strict: index % 2 === 0 });
    }
    const flags = [
      "noUnusedLocals",
      "noUnusedParameters",
      "noImplicitReturns",
      "noUncheckedIndexedAccess",
      "noPropertyAccessFromIndexSignature",
      "exactOptionalPropertyTypes",
      "verbatimModuleSyntax",
    ];
    const options = Object.fromEntries(flags.map((flag) => [flag, true]));
    expect((await compile(files, { compiler, options })).errors).toEqual([]);
  });
});
