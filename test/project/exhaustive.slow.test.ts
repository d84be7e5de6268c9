// @module-tag long
// Each case grows a copy of the source by one thing, and expects the compiler to point at the passes that must learn it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("../../", import.meta.url));
const compiler = join(root, "node_modules/typescript-7/bin/tsc");

/** The files with errors, by their path under src, once each text has been put after its anchor. */
function filesRefusing(insertions) {
  const copy = mkdtempSync(join(tmpdir(), "payloadof-exhaustive-"));
  try {
    for (const name of ["src", "package.json", "tsconfig.json"]) {
      cpSync(join(root, name), join(copy, name), { recursive: true });
    }
    symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
    for (const { file, after, text } of insertions) {
      const path = join(copy, "src", file);
      const source = readFileSync(path, "utf8");
      if (!source.includes(after)) throw new Error(`${file} lacks the anchor ${after}`);
      writeFileSync(path, source.replace(after, `${after} ${text}`));
    }
    const { stdout } = spawnSync(process.execPath, [compiler, "--pretty", "false"], { cwd: copy, encoding: "utf8" });
    return [...new Set(stdout.match(/(?<=^src\/)[^(]+(?=\(\d+,\d+\): error)/gm))];
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

const kind = (shape) => ({ file: "model/shape.ts", after: "export type Shape =", text: `| ${shape}` });
const row = (text) => ({ file: "model/kinds.ts", after: "export const KINDS = {", text: `${text},` });

const CASES = [
  {
    addition: "a list kind, with its row in the table of kinds",
    insertions: [
      kind('{ kind: "newList"; places: Shape[] }'),
      row('newList: { role: "list", takes: ["array"], children: ({ places }): Shape[] => places }'),
    ],
    passes: [
      "model/misfit.ts",
      "model/graph.ts",
      "walker/walk.ts",
      "walker/strip.ts",
      "walker/describe.ts",
      "jit/conditions.ts",
      "jit/generate.ts",
      "http/read-text.ts",
      "http/scalar-text.ts",
      "model/kinds.ts",
      "json-schema/keywords.ts",
      "verify/values.ts",
      "mock/",
      "diff/",
    ],
  },
  {
    addition: "a scalar kind",
    insertions: [kind('{ kind: "newScalar" }')],
    passes: [
      "model/kinds.ts",
      "model/misfit.ts",
      "walker/describe.ts",
      "jit/conditions.ts",
      "http/read-text.ts",
      "http/scalar-text.ts",
      "json-schema/keywords.ts",
      "mock/",
      "diff/",
    ],
  },
  {
    // The walker, the generator, the stripper, the text rules and the messages all read the table of formats.
    addition: "a format",
    insertions: [{ file: "formats/table.ts", after: "FormatsByType {\n  string:", text: '| "new_format"' }],
    passes: ["formats/table.ts", "json-schema/formats.ts", "mock/", "diff/"],
  },
  {
    addition: "a route key",
    insertions: [
      { file: "grammar/route/route.ts", after: "ROUTE_KEYS = /* @__PURE__ */ (() =>\n  ({", text: 'new_key: "rule",' },
    ],
    passes: ["mock-server/", "diff/", "openapi/export/"],
  },
];

describe.each(CASES)("$addition", ({ insertions, passes }) => {
  let refusing;
  beforeAll(() => {
    refusing = filesRefusing(insertions);
  }, 120_000);

  test.each(passes)("fails to compile in %s", (pass) => {
    expect(refusing.filter((file) => file.startsWith(pass))).not.toEqual([]);
  });
});
