import { defineConfig } from "vitest/config";
import { common } from "../vitest.config.js";

// Whatever validates in the tests' own process runs once more, with the walker alone.
export default defineConfig({
  test: {
    ...common,
    include: [
      "test/{validate,jit,json-schema,http,client,server,node-http,mock-server}/**/*.test.ts",
      "test/mock/propert*.test.ts",
    ],
    // These only run compilers.
    exclude: ["test/*/{types,types-budget,standard-schema}.slow.test.ts"],
    isolate: true,
    execArgv: ["--disallow-code-generation-from-strings"],
  },
});
