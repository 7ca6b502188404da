// Bundles a helper thread's code into one script, which the package holds as text.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { packedText } from "./bundling.mjs";

export async function helperSource() {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(new URL("../packages/geometry/src/threads/helper.ts", import.meta.url))],
    bundle: true,
    write: false,
    metafile: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    // The script has no file of its own, so it looks for GEOS from the module that started it.
    define: { "import.meta.url": "startedFrom" },
    banner: { js: 'const startedFrom = require("node:worker_threads").workerData.home;' },
  });
  return {
    define: { HELPER_SOURCE: packedText(outputFiles[0].text) },
    inputs: Object.keys(metafile.inputs),
  };
}
