import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** The last file kills a worker. */
class ByName extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
  }
}

// These tests take the built package. They share one cluster, so they run one at a time.
export default defineConfig({
  resolve: { alias: { pintail: fileURLToPath(new URL("../../dist/index.js", import.meta.url)) } },
  test: {
    dir: "interop/cluster",
    globalSetup: "interop/cluster/start.ts",
    env: { PINTAIL_EXTENSION_SOURCES: "pip" },
    testTimeout: 300_000,
    fileParallelism: false,
    sequence: { sequencer: ByName },
  },
});
