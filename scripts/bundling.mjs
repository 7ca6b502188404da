// What the package's bundles share: how libraries get into them, and the licences that must go with those.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "./commands.mjs";

const require = createRequire(import.meta.url);

/** @typedef {import("esbuild").Plugin} Plugin */

/**
 * An ES module has no `require`, so a library's calls for Node's own modules become imports.
 * @type {Plugin}
 */
export const importingBuiltins = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path)
        ? { path: path.replace(/^node:/, ""), namespace: "builtin" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `import builtin from "node:${path}"; module.exports = builtin;`,
    }));
  },
};

/**
 * A CommonJS library in a chunk of its own would have only a default export, so its names are spelt out.
 * @param {readonly string[]} external
 * @returns {Plugin}
 */
export const namingExports = (external) => ({
  name: "names",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "dynamic-import" && !isBuiltin(path) && !external.includes(path)
        ? { path, namespace: "named" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "named" }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => /^(?!__)\w+$/.test(name));
      // As an ES module, tinyglobby needs `import.meta`, which an application's CommonJS bundle lacks.
      const from = JSON.stringify(path === "tinyglobby" ? require.resolve(path) : path);
      return { contents: `export { ${names.join(", ")} } from ${from};`, resolveDir: ROOT };
    });
  },
});

/**
 * A long text as a constant in the source, which `unpackedText` reads. Both builds hold it, so it is compressed.
 * @param {string} text
 */
export const packedText = (text) => JSON.stringify(gzipSync(text, { level: 9 }).toString("base64"));

/** The files of explore's page, which the package holds as text so that they survive an application's bundler. */
export function pageFiles() {
  const folder = join(ROOT, "packages/maps/src/explore/assets");
  const paths = {
    ...Object.fromEntries(readdirSync(folder).map((name) => [name, join(folder, name)])),
    "maplibre.js": require.resolve("maplibre-gl/dist/maplibre-gl.js"),
    "maplibre.css": require.resolve("maplibre-gl/dist/maplibre-gl.css"),
    "rtl.js": join(require.resolve("@mapbox/mapbox-gl-rtl-text"), "../../dist/mapbox-gl-rtl-text.js"),
    "countries.json": require.resolve("world-atlas/countries-110m.json"),
  };
  const textOf = (path) => readFileSync(path, "utf8").replace(/\/\/# sourceMappingURL=\S+\s*$/, "");
  const files = Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, textOf(path)]));
  return { define: { PAGE_FILES: packedText(JSON.stringify(files)) }, inputs: Object.values(paths) };
}

/**
 * The licence of each package that one of these files is from.
 * @param {readonly string[]} inputs
 */
export function licencesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"))?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    if (texts.length === 0 && !license)
      throw new Error(`${name} states no licence, so it cannot be shipped.`);
    const stated = `Under the ${license} licence, by ${author?.name ?? author ?? "its authors"}. It has no licence file of its own.`;
    return `${name} ${version}\n\n${texts.join("\n\n") || stated}`;
  });
  const heading =
    "Pintail's files hold code or data from these packages. Natural Earth's outlines are in the public domain.";
  return `${[heading, ...new Set(notices.sort())].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
