// Takes a fresh clone to a working build, and skips whatever is already done. It may import only Node's own
// modules at the top, because nothing else is installed yet.
//
//   node scripts/setup.mjs [--pip-only]
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, ROOT, run } from "./commands.mjs";

process.chdir(ROOT);
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const packages = readdirSync("packages").map((name) => join("packages", name));

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** @param {readonly string[]} paths */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/**
 * Runs a step unless its inputs and outputs are as it last left them.
 * @param {string} name
 * @param {readonly string[]} paths
 * @param {() => void} step
 */
function unlessDone(name, paths, step) {
  // Kept in node_modules, so that deleting that folder starts everything afresh.
  const stamp = join("node_modules", `.pintail-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(paths)) return;
  step();
  writeFileSync(stamp, fingerprint(paths));
}

function checkNode() {
  const wanted = manifest.engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(wanted, "en", { numeric: true }) < 0) {
    throw new Error(`Pintail needs Node ${wanted} or later, and this is ${process.versions.node}.`);
  }
}

/** The path of the pnpm that `packageManager` names, which npm fetches into the clone. */
function pinnedPnpm() {
  const [pinned] = manifest.packageManager.split("+");
  const folder = join(ROOT, ".cache", pinned);
  const program = join(folder, "node_modules", "pnpm", "bin", "pnpm.cjs");
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    run("npm", ["install", "--prefix", folder, "--no-save", "--no-audit", "--no-fund", pinned]);
  }
  return program;
}

function install() {
  const manifests = [".", "benchmarks", "examples", ...packages].map((folder) =>
    join(folder, "package.json"),
  );
  unlessDone("install", ["pnpm-lock.yaml", "pnpm-workspace.yaml", ...manifests], () => {
    console.error("setup: installing the dependencies");
    run(process.execPath, [
      pinnedPnpm(),
      "install",
      "--frozen-lockfile",
      // No dependency needs its install script, and the build is the next step.
      "--ignore-scripts",
      "--prod=false",
      "--config.confirm-modules-purge=false",
    ]);
  });
}

function build() {
  const sources = packages.map((folder) => join(folder, "src"));
  const settings = [
    "scripts/build.mjs",
    "scripts/bundling.mjs",
    "scripts/helper-source.mjs",
    "tsconfig.json",
    "package.json",
    "pnpm-lock.yaml",
  ];
  unlessDone("build", [...sources, ...settings, "dist"], () => {
    console.error("setup: building dist/");
    run(process.execPath, ["scripts/build.mjs"]);
  });
}

/** Tests' own DuckDB connections find the extensions where this puts them. */
function fetchExtensions() {
  process.env.PINTAIL_EXTENSION_SOURCES ||= process.argv.includes("--pip-only") ? "pip" : "pip,duckdb";
  run(process.execPath, ["dist/cli.js", "setup"], { stdio: ["ignore", "ignore", "inherit"] });
}

await main(async () => {
  checkNode();
  install();
  build();
  fetchExtensions();
});
