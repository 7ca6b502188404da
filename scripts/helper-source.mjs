// Bundles a helper thread's code into one script, which the package holds as text.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The script has no file of its own, so it looks for its libraries from the module that started it. */
const BANNER = `
const fromHome = require("node:module").createRequire(require("node:worker_threads").workerData.home);
((require) => {`;

/** GEOS is published only as an ES module, which a script has to import by its address. */
const GEOS = `
export default async (options) => {
  const { href } = require("node:url").pathToFileURL(fromHome.resolve("geos-wasm"));
  return (await import(href)).default(options);
};`;

const importingGeos = {
  name: "geos",
  setup(bundler) {
    bundler.onResolve({ filter: /^geos-wasm$/ }, ({ path }) => ({ path, namespace: "geos" }));
    bundler.onLoad({ filter: /./, namespace: "geos" }, () => ({ contents: GEOS }));
  },
};

/** The script holds a copy of GeographicLib, whose licence must go with it. */
const LICENCE = readFileSync(
  createRequire(import.meta.url).resolve("geographiclib-geodesic/LICENSE.txt"),
  "utf8",
);

export async function helperSource() {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("../packages/geometry/src/threads/helper.ts", import.meta.url))],
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    external: ["h3-js", "s2js"],
    plugins: [importingGeos],
    banner: { js: `/* GeographicLib: ${LICENCE} */${BANNER}` },
    footer: { js: "})(fromHome);" },
  });
  return { HELPER_SOURCE: JSON.stringify(outputFiles[0].text) };
}
