import { defineConfig } from "vitest/config";

const OWN_CONFIG = "test/{browser,fuzz,release}/**";
/** Tests that need `dist` or a compiler, or take more than a few seconds. */
const SLOW = ["test/**/*.slow.test.ts"];
/** Tests that change their process or the library for good, or need a fresh one. */
const ISOLATED = ["test/**/*.isolated.test.ts"];

/** The three sets of files, less those that `exclude` names, in processes with these flags. */
export function testSets({ exclude = [] as string[], execArgv = [] as string[] } = {}) {
  const set = (name: string, include: string[], others: string[] = []) => ({
    test: {
      name,
      include,
      exclude: [OWN_CONFIG, ...others, ...exclude],
      // The other files share a process, and so load the library, faker and the compilers once.
      isolate: name === "isolated",
      tags: [{ name: "long", description: "Left out of `npm test`, and run by `npm run test:long`." }],
      // Many tests start real compilers and servers, which a busy machine can slow tenfold.
      testTimeout: 180_000,
      hookTimeout: 180_000,
      // What is awaited mostly comes at once, and the default would wait 50 ms for it.
      expect: { poll: { interval: 5 } },
      // Properties make much short-lived garbage, which a larger young generation collects less often.
      execArgv: ["--max-semi-space-size=64", ...execArgv],
      setupFiles: ["test/support/restore.ts"],
      experimental: { fsModuleCache: true, fsModuleCachePath: ".scratch/vitest-cache" },
    },
  });
  return defineConfig({
    test: {
      // The default leaves a core idle.
      maxWorkers: "100%",
      projects: [
        set("unit", ["test/**/*.test.ts"], [...SLOW, ...ISOLATED]),
        set("isolated", ISOLATED),
        set("slow", SLOW),
      ],
    },
  });
}

export default testSets();
