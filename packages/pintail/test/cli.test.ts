import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { from, query, read, sql } from "pintail";
import { expect, test } from "vitest";
import { BUILT, box, scratchFolder } from "./helpers.ts";
import { cities, countries } from "./samples.ts";

const cwd = scratchFolder();
const CLI = fileURLToPath(new URL("cli.js", BUILT));
const run = (line, input?) =>
  spawnSync(process.execPath, [CLI, ...line.split(" ")], { cwd, input, encoding: "utf8" });
await cities.write(join(cwd, "atlas.gpkg"), { layer: "cities" });
await countries.write(join(cwd, "atlas.gpkg"), { layer: "countries", append: true });

test("info shows each layer, as text or JSON", () => {
  expect(run("info atlas.gpkg").stdout).toMatch(
    /Layer: cities\nColumns: name VARCHAR.*EPSG:4326.*London.*Layer: countries/s,
  );
  expect(JSON.parse(run("info atlas.gpkg --json --layer cities --rows 1").stdout).layers).toMatchObject([
    {
      name: "cities",
      rows: 6,
      crs: { id: "EPSG:4326" },
      bbox: [-6.84, 34.02, 4.84, 51.51],
      head: [{ name: "London" }],
    },
  ]);
});

test("convert filters, selects, transforms, sorts and pipes", async () => {
  const line =
    "convert atlas.gpkg a.parquet --layer cities --bbox -10,35,0,45 --select name --crs 3857 --make-valid --sort hilbert";
  expect(run(line)).toMatchObject({ status: 0, stdout: "Wrote 2 rows to a.parquet\n", stderr: "" });
  expect((await read(join(cwd, "a.parquet")).crs()).id).toBe("EPSG:3857");
  expect(run(line)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^pintail: .*already exists\. Give --overwrite[^\n]*\n$/),
  });
  const piped = run("convert - -", run("convert a.parquet -").stdout);
  expect(
    JSON.parse(piped.stdout)
      .features.map(({ properties }) => properties.name)
      .sort(),
  ).toEqual(["Madrid", "Seville"]);
});

test("each warning is printed once, on a line of its own", () => {
  const { status, stderr } = run("convert atlas.gpkg cities.shp --layer cities");
  const lines = stderr.trimEnd().split("\n");
  expect([status, new Set(lines).size]).toEqual([0, lines.length]);
  for (const line of lines) expect(line).toMatch(/^pintail: warning: Column /);
});

test("setup fills the folder that it is given, though the home folder has the extension already", () => {
  expect(run("setup spatial --extension-directory shipped").status).toBe(0);
  const env = { HOME: cwd, PINTAIL_EXTENSION_DIRECTORY: "shipped", PINTAIL_EXTENSION_SOURCES: "none" };
  const { stdout } = spawnSync(process.execPath, [CLI, "info", "atlas.gpkg"], { cwd, env, encoding: "utf8" });
  expect(stdout).toContain("London");
});

test("plot and setup work, help has examples, and mistakes are one line", () => {
  expect(run("plot atlas.gpkg --layer countries --column pop").stdout).toMatch(/^<svg/);
  expect(run("setup spatial")).toMatchObject({ status: 0, stdout: "spatial is ready\n" });
  expect(run("convert --help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  for (const [line, status] of [
    ["info none.shp", 1],
    ["plot atlas.gpkg", 1],
    ["convert a b --bbox x", 2],
    ["inf", 2],
  ])
    expect(run(line)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringMatching(/^pintail: [^\n]+\n$/),
    });
});

test("explore serves until it is stopped", async () => {
  const child = spawn(process.execPath, [CLI, "explore", "atlas.gpkg", "--layer", "cities"], { cwd });
  const [url] = /http\S+/.exec(String((await once(child.stdout, "data"))[0]));
  expect((await fetch(url)).status).toBe(200);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a terminal gets a bar after a second, and Ctrl-C leaves no file", async () => {
  await query(sql`SELECT ST_Point(i % 60, i % 50) AS geometry FROM range(30000000) AS r(i)`)
    .setCrs(4326)
    .write(join(cwd, "big.parquet"));
  const asTerminal = "data:text/javascript,process.stderr.isTTY = true";
  const child = spawn(
    process.execPath,
    ["--import", asTerminal, CLI, "convert", "big.parquet", "out/big.parquet", "--crs", "3035"],
    { cwd },
  );
  expect(String((await once(child.stderr, "data"))[0])).toMatch(/░ \d+%/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(readdirSync(join(cwd, "out"))).toEqual([]);
});

const converted = (...words) => {
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, "convert", words[0], "-", ...words.slice(1)], {
    cwd,
    encoding: "utf8",
  });
  return stdout ? JSON.parse(stdout).features : stderr;
};
const valuesOf = (features) => features.map(({ properties }) => properties);

test("steps apply in the order given", async () => {
  const [where, buffer, clip] = [
    ["--where", "name = 'Lyon'"],
    ["--buffer", "10km"],
    ["--clip", "4.84,40,9,50"],
  ];
  const areaOf = async (features) => (await from(features).area().pull("area"))[0] / (Math.PI * 1e8);
  expect(await areaOf(converted("atlas.gpkg#cities", ...where, ...buffer, ...clip))).toBeCloseTo(0.5, 2);
  expect(await areaOf(converted("atlas.gpkg#cities", ...where, ...clip, ...buffer))).toBeCloseTo(1, 2);
  const dissolved = converted(
    "atlas.gpkg#countries",
    "--where",
    "pop > 4e7",
    "--dissolve",
    "continent",
    "--simplify",
    "1km",
  );
  expect(valuesOf(dissolved)).toEqual([{ continent: "Europe" }]);
  expect(valuesOf(converted("atlas.gpkg#countries", "--dissolve"))).toEqual([{}]);
  expect(converted("atlas.gpkg#cities", "--where", "nome = 1")).toMatch(/^pintail: .*nome[^\n]*\n$/);
}, 30_000);

test("a join goes by place across CRSs, or by a key that is text on one side", async () => {
  await countries.select("continent").transform(3035).write(join(cwd, "zones.fgb"));
  const placed = converted(
    "atlas.gpkg#cities",
    "--join",
    "zones.fgb",
    "--where",
    "continent = 'Africa'",
    "--select",
    "name",
  );
  expect(valuesOf(placed)).toEqual([{ name: "Rabat" }]);
  writeFileSync(join(cwd, "codes.csv"), "code,size\n0520000,small\nnone,odd\n");
  const keyed = converted(
    "atlas.gpkg#cities",
    "--join",
    "codes.csv",
    "--on",
    "pop=code",
    "--select",
    "name,size",
  );
  expect([keyed.length, valuesOf(keyed).filter(({ size }) => size)]).toEqual([
    6,
    [{ name: "Lyon", size: "small" }],
  ]);
  expect(converted("atlas.gpkg#cities", "--join", "codes.csv")).toMatch(/no shapes.*--on/);
  expect(run("convert atlas.gpkg#cities - --join codes.csv --on name=size").stderr).toMatch(/No row matches/);
  expect(run("convert a b --on x").status).toBe(2);
}, 30_000);

test("a join matches no blanks, warns of rows that multiply, and can keep the largest overlap", () => {
  writeFileSync(join(cwd, "plots.csv"), `code,wkt\n,"${box(0, 0, 2, 1)}"\n`);
  writeFileSync(
    join(cwd, "wards.csv"),
    `code,ward,wkt\n,East,"${box(1.9, 0, 5, 1)}"\nb,West,"${box(0, 0, 1.9, 1)}"\n`,
  );
  const wards = (...flags) =>
    valuesOf(converted("plots.csv", "--join", "wards.csv", ...flags, "--select", "ward"));
  expect([wards("--largest"), wards("--on", "code")]).toEqual([[{ ward: "West" }], [{ ward: null }]]);
  expect(run("convert plots.csv - --join wards.csv").stderr).toMatch(/1 became 2.*--largest/);
});

test("mistakes are told in the command line's own words", () => {
  for (const [flags, words] of [
    ["--clip 1,2,3", /has 3 numbers/],
    ['--where name="Lyon"', /single quotes/],
    ["--quantize 10", /--quantize does not apply/],
  ])
    expect(run(`convert atlas.gpkg#cities - ${flags}`).stderr).toMatch(words);
});

test("a map takes steps, a style and layers", () => {
  const { stdout } = run(
    "plot atlas.gpkg#cities --where pop>1e6 --radius pop --label name --legend-title People --caption Made-up --under atlas.gpkg#countries --scale-bar",
  );
  expect(["London", "People", "Made-up", " km<", "Lyon"].map((text) => stdout.includes(text))).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);
});

test("the manual's commands run", async () => {
  const folder = join(cwd, "manual");
  await countries.write(join(folder, "countries.geojson"));
  await cities.write(join(folder, "cities.csv"), { coords: ["x", "y"] });
  const page = readFileSync(new URL("../../../docs/cli.md", import.meta.url), "utf8");
  const script = /```sh\n(.*?)```/s.exec(page)[1].replaceAll("npx pintail", `"${process.execPath}" "${CLI}"`);
  const { status, stdout } = spawnSync("sh", ["-ec", script], { cwd: folder, encoding: "utf8" });
  expect([status, stdout.match(/^Wrote /gm).length]).toEqual([0, 5]);
}, 60_000);
