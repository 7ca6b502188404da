// Bundles the workspace into dist/. It needs no pnpm, so that npm can install Pintail from a git URL.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { helperSource } from "./helper-source.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const entry = "packages/pintail/src/index.ts";
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const external = Object.keys({ ...dependencies, ...peerDependencies });

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: [entry, "packages/pintail/src/cli.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external,
  define: await helperSource(),
});

cpSync("packages/maps/src/explore/assets", "dist/assets", { recursive: true });
for (const [name, file] of Object.entries({
  "maplibre.js": "maplibre-gl/dist/maplibre-gl.js",
  "maplibre.css": "maplibre-gl/dist/maplibre-gl.css",
  "countries.json": "world-atlas/countries-110m.json",
})) {
  const text = readFileSync(createRequire(import.meta.url).resolve(file), "utf8");
  writeFileSync(`dist/assets/${name}`, text.replace(/\/\/# sourceMappingURL=\S+\s*$/, ""));
}

if (!process.argv.includes("--no-types")) {
  const [{ rollup }, { dts }] = await Promise.all([import("rollup"), import("rollup-plugin-dts")]);
  const types = await rollup({
    input: entry,
    external: [...external, "geojson", /^node:/],
    plugins: [dts({ tsconfig: "tsconfig.json" })],
    treeshake: { moduleSideEffects: false },
  });
  await types.write({ file: "dist/index.d.ts" });
}
