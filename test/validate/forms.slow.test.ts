import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

withEachCompiler((compiler) => {
  test("form libraries take a text schema", async () => {
    const program = readFileSync(new URL("forms.types.ts", import.meta.url), "utf8");
    const options = { target: "es2023", skipLibCheck: true };
    expect((await compile({ "forms.ts": program }, { compiler, options })).errors).toEqual([]);
  });
});
