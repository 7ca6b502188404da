// Node 20 cannot run TypeScript, and a loader would add its own time and memory to every measurement.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

await build({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: {
    main: "main.ts",
    worker: "worker.ts",
    publish: "publish.ts",
    "race.test": "harness/race.test.ts",
  },
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  // Without the workspace's paths, "pintail" is the built package, as users get it.
  tsconfigRaw: {},
});
