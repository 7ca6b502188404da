// Bundles the workspace into dist/. It needs no pnpm, so that npm can install Pintail from a git URL.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { importingBuiltins, licencesOf, namingExports, pageFiles } from "./bundling.mjs";
import { ROOT } from "./commands.mjs";
import { helperSource } from "./helper-source.mjs";

process.chdir(ROOT);
const entry = "packages/pintail/src/index.ts";
// Only the dependencies stay outside. What the source uses of the devDependencies is bundled.
const external = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
const texts = [await helperSource(), pageFiles()];
const define = Object.assign({}, ...texts.map((text) => text.define));
const shared = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20",
  metafile: true,
  legalComments: "none",
};

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: [entry, "packages/pintail/src/cli.ts"],
    outdir: "dist",
    splitting: true,
    format: "esm",
    external,
    define,
    plugins: [importingBuiltins, namingExports(external)],
  }),
  // For Jest, which can neither require an ES module nor import one. Node itself never loads this.
  build({
    ...shared,
    entryPoints: [entry],
    outfile: "dist/index.cjs",
    format: "cjs",
    minify: true,
    keepNames: true,
    supported: { "dynamic-import": false },
    define: { ...define, "import.meta.url": "__filename" },
  }),
]);
const inputs = [
  ...texts.flatMap((text) => text.inputs),
  ...bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
];
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", licencesOf(inputs));

if (!process.argv.includes("--no-types")) {
  const [{ rollup }, { dts }] = await Promise.all([import("rollup"), import("rollup-plugin-dts")]);
  const types = await rollup({
    input: entry,
    external: (name) => !/^([./]|@pintail\/|\w:)/.test(name) && name !== entry,
    plugins: [dts({ tsconfig: "tsconfig.json" })],
    treeshake: { moduleSideEffects: false },
  });
  await types.write({ file: "dist/index.d.ts" });
  copyFileSync("dist/index.d.ts", "dist/index.d.cts");
}
