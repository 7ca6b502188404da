import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: { pintail: fileURLToPath(new URL("packages/pintail/src/index.ts", import.meta.url)) },
  },
  test: {
    include: ["packages/*/test/**/*.test.ts"],
    env: { PINTAIL_EXTENSION_SOURCES: "pip" },
    testTimeout: 60_000,
    maxWorkers: 2,
  },
});
