import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import * as pintail from "pintail";
import { beforeAll, expect, test } from "vitest";
import { sections } from "../../../scripts/reference/entries.mjs";
import { referencePages } from "../../../scripts/reference/pages.mjs";
import { runScript, scratchFolder } from "./helpers.ts";
import { cities, cityRows, countries, roads } from "./samples.ts";

const ROOT = join(import.meta.dirname, "../../..");
const folder = scratchFolder();
const entries = sections.flatMap((section) => section.entries);

/** A folder that holds the files which the examples read. */
async function exampleFolder(name) {
  const path = join(folder, name);
  mkdirSync(path, { recursive: true });
  for (const [stem, table] of Object.entries({ cities, countries, roads })) {
    writeFileSync(join(path, `${stem}.geojson`), JSON.stringify(await table.toGeoJSON()));
  }
  const lines = cityRows.map(({ name, country, pop, lon, lat }) => [name, country, pop, lon, lat]);
  writeFileSync(join(path, "cities.csv"), ["name,country,pop,lon,lat", ...lines].join("\n"));
  return path;
}

beforeAll(async () => {
  const before = process.cwd();
  process.chdir(await exampleFolder("comments"));
  return () => process.chdir(before);
});

test.each(entries)("the example of $title runs", async ({ name, example }) => {
  expect(example).toContain(name);
  await using db = pintail.connect();
  const place = mkdtempSync(join(folder, "shared-"));
  await using lake = pintail.openLake(join(place, "lake.ducklake"));
  await using release = pintail.openRelease(join(place, "release"));
  const board = pintail.openBoard(join(place, "board"));
  if (/\blake\./.test(example)) await cities.save("cities", { db: lake });
  if (/\bboard\./.test(example)) await board.write("cities", cities);
  if (/\brelease\./.test(example)) await pintail.writeRelease(join(place, "release"), "v1", { cities });
  const scope = { ...pintail, lake, board, release, cities, countries, roads, db, console: { log() {} } };
  const lines = example.split("\n");
  const last = lines.pop();
  const body = [...lines, last.startsWith("for ") ? last : `return ${last}`].join("\n");
  const result = await new (async () => {}).constructor(...Object.keys(scope), body)(...Object.values(scope));
  if (result instanceof pintail.Table) await result.toArray();
});

test("every public function and method has an example", () => {
  const declarations = readFileSync(join(ROOT, "dist/index.d.ts"), "utf8");
  const classes = declarations
    .match(/^declare (abstract )?class [\s\S]*?^}/gm)
    .filter((text) => !text.includes("class PintailError"));
  const methods = classes.flatMap((text) => [...text.matchAll(/^ {4}(\w+)[(<]/gm)].map(([, name]) => name));
  const functions = Object.entries(pintail).flatMap(([name, value]) =>
    /^[a-z]/.test(name) && typeof value === "function" ? [name] : [],
  );
  expect(methods.length).toBeGreaterThan(100);
  expect([...methods, ...functions].filter((name) => !entries.some((entry) => entry.name === name))).toEqual(
    [],
  );
});

test("the reference is up to date with the doc comments", () => {
  for (const [path, text] of Object.entries(referencePages()))
    expect(readFileSync(join(ROOT, "docs", path), "utf8"), path).toBe(text);
});

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const blocksOf = (page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code]) => code);

// A block may use what earlier blocks of its page made, so each is nested inside the one before.
test.each(pages.filter((page) => blocksOf(page).length > 0))("the examples in %s run", async (page) => {
  const blocks = blocksOf(page);
  const IMPORT = /^import \{([^}]*)\} from "pintail";$/gm;
  const names = new Set(
    [...blocks.join("").matchAll(IMPORT)].flatMap(([, list]) => list.split(",").map((name) => name.trim())),
  );
  const nested = blocks.map((code) => `{\n${code.replace(IMPORT, "")}`).join("") + "}".repeat(blocks.length);
  const source = `import { ${[...names]} } from "pintail";\n${nested}\nconsole.log("finished");`;
  const { code } = transformSync(source, { loader: "ts", target: "node20" });
  expect(await runScript(code, { cwd: await exampleFolder(page) })).toMatch(/finished$/);
});
