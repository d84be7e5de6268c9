import { expect, test } from "vitest";
import { compile, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";
import { IMPORT_TAGGED } from "../support/print-type.js";

const USER_ID = `import type { SerializerOf } from "payloadof/core";
export type UserId = SerializerOf<{ config: { serializers: { Id: "string:brand{UserId}" } } }, "Id">;`;

const files = {
  "esm.mts": USER_ID,
  "commonjs.cts": USER_ID,
  "main.mts": `${IMPORT_TAGGED} ${SAME}
    import type { UserId as FromEsm } from "./esm.mjs";
    import type { UserId as FromCommonJs } from "./commonjs.cjs";
    same<Same<FromEsm, Tagged<string, "UserId">>>();
    same<Same<FromCommonJs, Tagged<string, "UserId">>>();`,
};

// Under `node16`, CommonJS cannot import ESM.
withEachCompiler((compiler) => {
  test("a brand is type-fest's own, from ESM and CommonJS", async () => {
    const { errors } = await compile(files, { compiler, options: { module: "node16", skipLibCheck: false } });
    expect(errors).toEqual([]);
  });
});
