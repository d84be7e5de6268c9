import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Many tests start real compilers and servers, which a busy machine can slow tenfold.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: "all", include: ["test/**/*.test.ts"] } },
      {
        // Whatever validates in this process runs once more with the walker alone.
        extends: true,
        test: {
          name: "no-codegen",
          include: ["test/{validate,jit,json-schema,client}/**/*.test.ts", "test/mock/propert*.test.ts"],
          execArgv: ["--disallow-code-generation-from-strings"],
        },
      },
    ],
  },
});
