import { copyFileSync, rmSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

const entry = { index: "src/index.ts", core: "src/core.ts", node: "src/node.ts" };

// Splitting gives the entry points of one format the same classes and caches.
const common: Options = { target: "es2022", splitting: true, removeNodeProtocol: false, dts: { entry } };

export default defineConfig(() => {
  // The two builds run side by side, so with `clean` either could delete the other's files.
  rmSync("dist", { recursive: true, force: true });
  return [
    { ...common, format: "esm", entry: { ...entry, cli: "src/cli.ts" } },
    {
      ...common,
      format: "cjs",
      entry,
      define: { "import.meta.url": "__filename" },
      // Faker is ESM only, which Jest's CommonJS loader cannot require.
      noExternal: [/^@faker-js\/faker/],
      onSuccess: async () => copyFileSync("node_modules/@faker-js/faker/LICENSE", "dist/faker.LICENSE"),
    },
  ];
});
