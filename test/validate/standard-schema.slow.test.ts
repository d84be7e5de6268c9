import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

withEachCompiler((compiler) => {
  test("a schema's types are those of the specification", async () => {
    const program = readFileSync(new URL("standard-schema.types.ts", import.meta.url), "utf8");
    const options = { exactOptionalPropertyTypes: true, target: "es2023", types: ["node"] };
    expect((await compile({ "schema.ts": program }, { compiler, options })).errors).toEqual([]);
  });
});
