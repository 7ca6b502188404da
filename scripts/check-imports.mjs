// Fails on an import cycle, and on an import that points upward: between packages, or between the folders of one.
// Imports of types count, and so do those made with import().
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** From the bottom up. Those in one list stand side by side, and may not import one another. */
const PACKAGES = [
  ["base"],
  ["geometry", "net"],
  ["core"],
  ["duckdb"],
  ["io", "analysis"],
  ["geojson", "geoparquet"],
  ["formats", "maps", "lake", "sedona", "postgis", "services"],
  ["pintail"],
];

/** From the bottom up. `.` stands for the files at the top of `src`, apart from the index. */
const FOLDERS = {
  geometry: [
    ".",
    "shapes",
    "geodesy",
    "geos",
    "indexes",
    "sphere",
    "h3",
    "seams",
    "analysis",
    "coverage",
    "tiles",
    "kernels",
    "threads",
  ],
  core: ["crs", "plan", "terms", "callbacks", "operations", "sql", "results", "row-wise", "expr", "verbs"],
  duckdb: ["engine", "crs", "dialect", "sources", "stored", "optimise", "diagnose", "portable", "."],
  io: [".", "formats", "writing", "reading"],
  geojson: [".", "esri", "files"],
  formats: [".", "csv", "xml", "arrow", "flatgeobuf", "gdal", "kml"],
  maps: [".", "style", "tiles", "plot", "explore"],
  lake: [".", "pins", "lake", "release", "bundle"],
  sedona: ["connect", "sql", ".", "files"],
  pintail: ["files", "table", ".", "sharing", "cli"],
};

/** The fluent classes. The methods that they are made of take and return them, so their types may be imported from below. */
const FLUENT = ["core/src/expr/expr.ts", "pintail/src/table/table.ts", "pintail/src/database.ts"];

/** What a file imports from the workspace, as `{ to, isType }`. */
function importsOf(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const typeOnly = source.statements
    .filter((node) => node.importClause?.isTypeOnly)
    .map((node) => node.moduleSpecifier.text);
  const valued = source.statements
    .filter((node) => node.moduleSpecifier && !node.importClause?.isTypeOnly)
    .map((node) => node.moduleSpecifier.text);
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName: name }) => {
    const isType = typeOnly.includes(name) && !valued.includes(name);
    if (name.startsWith("@pintail/")) return { to: `${name.slice("@pintail/".length)}/src/index.ts`, isType };
    return name.startsWith(".") ? { to: posix.join(posix.dirname(file), name), isType } : [];
  });
}

function placeOf(file) {
  const [name, , first, ...deeper] = file.split("/");
  return { name, folder: deeper.length > 0 ? first : ".", isEntry: /^(index|cli)\.ts$/.test(first) };
}

function upwardFault(file, to) {
  const [here, there] = [placeOf(file), placeOf(to)];
  if (here.name !== there.name) {
    const [own, other] = [here, there].map(({ name }) => PACKAGES.findIndex((level) => level.includes(name)));
    if (own < 0 || other < 0) return "one of the packages has no place in PACKAGES";
    if (other >= own) return `${there.name} is not below ${here.name}`;
    return there.isEntry ? undefined : `${there.name} must be reached through its index`;
  }
  if (here.folder === there.folder || here.isEntry) return undefined;
  const [own, other] = [here, there].map(({ folder }) => (FOLDERS[here.name] ?? []).indexOf(folder));
  if (own < 0 || other < 0) return "one of the folders has no place in FOLDERS, in scripts/check-imports.mjs";
  return other > own ? `${there.folder} is above ${here.folder}` : undefined;
}

function cyclesIn(graph) {
  const [cycles, done, path] = [[], new Set(), []];
  const visit = (file) => {
    if (path.includes(file)) return cycles.push([...path.slice(path.indexOf(file)), file]);
    if (done.has(file)) return undefined;
    path.push(file);
    for (const to of graph.get(file) ?? []) visit(to);
    return done.add(path.pop());
  };
  for (const file of graph.keys()) visit(file);
  return cycles;
}

/** A sentence for each fault, given each source file's text by its path under `packages/`. */
export function importFaults(texts) {
  const graph = new Map(
    Object.entries(texts).map(([file, text]) => {
      const counted = importsOf(file, text).filter(({ to, isType }) => !(isType && FLUENT.includes(to)));
      return [file, new Set(counted.map(({ to }) => to))];
    }),
  );
  const upward = [...graph].flatMap(([file, targets]) =>
    [...targets].flatMap((to) => {
      const fault = upwardFault(file, to);
      return fault ? `${file} imports ${to}, but ${fault}.` : [];
    }),
  );
  return [...upward, ...cyclesIn(graph).map((cycle) => `A cycle: ${cycle.join(" → ")}`)];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = new URL("../packages/", import.meta.url);
  const files = readdirSync(root).flatMap((name) =>
    readdirSync(new URL(`${name}/src`, root), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => `${name}/src/${file.replaceAll("\\", "/")}`),
  );
  const faults = importFaults(
    Object.fromEntries(files.map((file) => [file, readFileSync(new URL(file, root), "utf8")])),
  );
  console.log(faults.join("\n") || `${files.length} files import only downward, without a cycle.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
