import { defineConfig } from "vitest/config";

const OWN_CONFIG = "test/{browser,fuzz,release}/**";
/** Tests that need `dist` or a compiler, or take more than a few seconds. */
const SLOW = ["test/**/*.slow.test.ts"];
/** Tests that change their process or the library for good, or need a fresh one. */
const ISOLATED = ["test/**/*.isolated.test.ts", "test/released/verdicts.test.ts"];

export const common = {
  // Many tests start real compilers and servers, which a busy machine can slow tenfold.
  testTimeout: 180_000,
  hookTimeout: 180_000,
  // The default leaves a core idle.
  maxWorkers: "100%",
  // Files share a process, and so load the library, faker and the compilers once.
  isolate: false,
  setupFiles: ["test/support/restore.ts"],
  experimental: { fsModuleCache: true, fsModuleCachePath: ".scratch/vitest-cache" },
};

export default defineConfig({
  test: {
    ...common,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["test/**/*.test.ts"], exclude: [OWN_CONFIG, ...SLOW, ...ISOLATED] },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED, exclude: [OWN_CONFIG], isolate: true } },
      { extends: true, test: { name: "slow", include: SLOW, exclude: [OWN_CONFIG] } },
    ],
  },
});
