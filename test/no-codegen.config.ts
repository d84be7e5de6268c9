import { testSets } from "../vitest.config.js";

// Whatever validates in the tests' own process runs once more, with the walker alone.
export default testSets({
  exclude: [
    "test/!(validate|jit|json-schema|http|client|server|node-http|mock-server|mock)/**",
    "test/mock/!(properties.slow.test.ts)",
    // These only run compilers.
    "test/**/*types*.slow.test.ts",
    "test/validate/*.slow.test.ts",
  ],
  execArgv: ["--disallow-code-generation-from-strings"],
});
