import { defineConfig } from "vitest/config";

// Many tests start real compilers and servers, which a busy machine can slow tenfold.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 180_000 } });
