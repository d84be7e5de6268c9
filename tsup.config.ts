import { defineConfig, type Options } from "tsup";

const entry = { index: "src/index.ts", core: "src/core.ts" };
const common: Options = { target: "es2022", splitting: true };

export default defineConfig([
  { ...common, format: "esm", entry, dts: { entry } },
  // Faker is ESM only, which Jest's CommonJS loader cannot require.
  { ...common, format: "cjs", entry, dts: { entry }, noExternal: [/^@faker-js\/faker/] },
]);
