import { defineConfig } from "vitest/config";

// These tests download packages and build the project from a clone.
export default defineConfig({
  test: {
    include: ["test/release/**/*.test.ts"],
    // The default leaves a core idle.
    maxWorkers: "100%",
    globalSetup: "test/release/pack.ts",
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
