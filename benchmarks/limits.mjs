// Checks that small jobs stay quick and big ones stay bounded, and exits with 1 if a limit is missed.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance, version } from "@duckdb/node-api";
import { n, read } from "pintail";
import { countiesFile } from "./data/atlas.mjs";
import { cached } from "./data/cache.mjs";
import { scatter, scatteredFile } from "./data/scatter.mjs";
import { median } from "./harness/timing.mjs";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** @param {string} what @param {number} value @param {number} limit @param {string} unit */
function report(what, value, limit, unit) {
  const verdict = value <= limit ? "" : ", missed";
  console.log(`| ${what} | ${value.toFixed(1)}${unit} | ${limit}${unit}${verdict} |`);
  if (verdict) process.exitCode = 1;
}

/** @param {() => unknown} work @param {number} runs */
async function medianMilliseconds(work, runs) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Runs a module in a new process, and gives what it prints. @param {string} code @param {unknown} input */
const runScript = (code, input) =>
  execFileSync(
    process.execPath,
    ["--input-type=module", "--eval", `const input = ${JSON.stringify(input)};\n${code}`],
    { cwd: HERE, encoding: "utf8" },
  );

async function smallChains() {
  const [points, others] = [await scatter(100).compute(), await scatter(100, 1).compute()];
  const zones = await others.buffer(200_000, { quadSegments: 4 }).compute();
  const chains = {
    "filter, mutate, arrange": () =>
      points
        .filter((c) => c("kind").gt(1))
        .mutate((c) => ({ twice: c("id").mul(2) }))
        .arrange("kind"),
    "groupBy, summarise": () => points.dropGeometry().groupBy("kind").summarise({ n: n() }),
    "buffer in metres": () => points.buffer(1000),
    spatialJoin: () => points.spatialJoin(zones),
    nearestJoin: () => points.nearestJoin(others),
    h3Bin: () => points.h3Bin(3),
  };
  for (const [name, chain] of Object.entries(chains)) {
    await medianMilliseconds(() => chain().toArray(), 10);
    report(`100 rows, warm: ${name}`, await medianMilliseconds(() => chain().toArray(), 21), 20, " ms");
  }
}

async function startUp() {
  const connection = await (await DuckDBInstance.create()).connect();
  const platform = String((await connection.runAndReadAll("PRAGMA platform")).value(0, 0));
  connection.closeSync();
  const folder = process.env.PINTAIL_EXTENSION_DIRECTORY ?? join(homedir(), ".duckdb", "extensions");
  const extension = join(folder, version(), platform, "spatial.duckdb_extension");
  const bare = `
    import { DuckDBInstance } from "@duckdb/node-api";
    const connection = await (await DuckDBInstance.create()).connect();
    await connection.run(input);
    await connection.runAndReadAll("SELECT ST_AsGeoJSON(ST_Buffer(ST_Point(1, 2), 1))");`;
  const ours = `
    import { from } from "pintail";
    await from([{ lon: 1, lat: 2 }], { coords: ["lon", "lat"] }).buffer(100).toGeoJSON();`;
  const load = `LOAD '${extension.replaceAll("'", "''")}'`;
  const [floors, times] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  // Taking turns spreads a noisy moment over both.
  for (let run = 0; run < 7; run++) {
    floors.push(await medianMilliseconds(() => runScript(bare, load), 1));
    times.push(await medianMilliseconds(() => runScript(ours, null), 1));
  }
  const [floor, time] = [median(floors), median(times)];
  report(`A one-line script, beyond bare DuckDB's ${floor.toFixed(0)} ms`, time - floor, 200, " ms");
}

async function longChains() {
  const start = await scatter(100).compute();
  const compile = (/** @type {number} */ verbs) => () => {
    let table = start;
    for (let i = 0; i < verbs; i += 2)
      table = table.mutate((c) => ({ id: c("id").add(1) })).filter((c) => c("id").gt(i));
    return table.sql();
  };
  await medianMilliseconds(compile(200), 10);
  const [short, long] = [
    await medianMilliseconds(compile(200), 15),
    await medianMilliseconds(compile(400), 15),
  ];
  report(`Compiling 400 verbs, against ${short.toFixed(0)} ms for 200`, long / short, 3, "×");
}

async function bigJob() {
  const counties = await cached("limits-counties.parquet", async (path) =>
    read(await countiesFile())
      .makeValid()
      .write(path),
  );
  const job = `
    import { readFileSync } from "node:fs";
    import { connect } from "pintail";
    const db = connect({ memoryLimit: "1GB" });
    const start = performance.now();
    await db
      .read(input.points)
      .spatialJoin(db.read(input.counties))
      .h3Index(5)
      .write(input.output);
    await db.read(input.output).h3Bin(5).write(input.output + ".bins.parquet");
    const seconds = (performance.now() - start) / 1000;
    const rows = await db.read(input.output).count();
    const kilobytes = /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
    console.log(JSON.stringify({ seconds, rows, gigabytes: kilobytes * 1024 / 1e9 }));`;
  const run = async (/** @type {number} */ rows) => {
    const points = await scatteredFile(rows);
    const folder = mkdtempSync(join(tmpdir(), "pintail-limits-"));
    try {
      const result = JSON.parse(runScript(job, { points, counties, output: join(folder, "out.parquet") }));
      if (result.rows < rows) throw new Error(`Only ${result.rows} of ${rows} rows were written.`);
      return result;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
  const [small, big] = [await run(2_000_000), await run(20_000_000)];
  const what = "20M points joined, indexed, written, then binned";
  report(`${what}, against ${small.seconds.toFixed(1)} s for 2M`, big.seconds / small.seconds, 12, "×");
  report('Its peak memory, with `memoryLimit: "1GB"`', big.gigabytes, 2, " GB");
}

console.log("| Check | Measured | Limit |\n| --- | --- | --- |");
for (const check of [smallChains, startUp, longChains, bigJob]) await check();
