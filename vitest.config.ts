import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { pageFiles } from "./scripts/bundling.mjs";
import { helperSource } from "./scripts/helper-source.mjs";

const PACKAGES = fileURLToPath(new URL("packages/", import.meta.url));

/** Tests take the built package, which loads and runs faster. Coverage needs the source. */
const ON_SOURCE = process.argv.includes("--coverage");
const ENTRY = ON_SOURCE
  ? `${PACKAGES}pintail/src/index.ts`
  : fileURLToPath(new URL("dist/index.js", import.meta.url));

/** These try every verb, format, example or rule, or start processes or lakes. They run apart, so that `npm test` stays quick. */
const SWEEPS = [
  "packages/*/test/{every-verb,support,damaged,docs,cli,process,killed,lake,fast-*}.test.ts",
  "packages/*/test/*.sweep.test.ts",
];

export default defineConfig({
  define: ON_SOURCE ? { ...(await helperSource()).define, ...pageFiles().define } : {},
  resolve: {
    alias: [
      { find: /^pintail$/, replacement: ENTRY },
      { find: /^@pintail\/(\w+)$/, replacement: `${PACKAGES}$1/src/index.ts` },
    ],
  },
  test: {
    env: { PINTAIL_EXTENSION_SOURCES: "pip" },
    testTimeout: 60_000,
    maxWorkers: 2,
    server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      reporter: ["text-summary", "html", "json"],
      reportsDirectory: "output/coverage",
    },
    projects: [
      {
        extends: true,
        test: {
          name: "main",
          // Sharing a process saves a third of the time, so a test must undo its spies and settings.
          isolate: false,
          include: ["packages/*/test/**/*.test.ts"],
          exclude: [...SWEEPS, "**/node_modules/**"],
        },
      },
      { extends: true, test: { name: "sweeps", include: SWEEPS } },
    ],
  },
});
