import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { connect, sql } from "pintail";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  BUILT,
  expectSameRows,
  random,
  runScript,
  scratchFolder,
  times,
} from "../../pintail/test/helpers.ts";

const next = random(3);
const lines = times(12_000, (id) => {
  const [x, y] = [next(), 50 + next()];
  const coordinates = times(8, (i) => [x + i / 2000, y + next() / 1000]);
  return { id, name: id % 7 ? `line ${id}` : null, geometry: { type: "LineString", coordinates } };
});
const points = times(30_000, (id) => ({
  id,
  geometry: { type: "Point", coordinates: [next(), 50 + next()] },
}));

/** How many threads the process starts from now on. */
function countingThreads(): () => number {
  let count = 0;
  const onWorker = () => count++;
  process.on("worker", onWorker);
  onTestFinished(() => void process.off("worker", onWorker));
  return () => count;
}

const distances = (db) => db.from(points).nearestJoin(db.from(lines), { k: 8 }).pull("distance");

describe("helper threads", () => {
  test("are as many as `threads` allows, and change no answer", async () => {
    const started = countingThreads();
    await using one = connect({ threads: 1 });
    await using three = connect({ threads: 3 });
    const want = await distances(one);
    expect(started()).toBe(0);
    expect(await distances(three)).toEqual(want);
    expect(started()).toBe(2);
  });

  test("are not started for a small job", async () => {
    const started = countingThreads();
    await using db = connect({ threads: 4 });
    await db
      .from(points.slice(0, 100))
      .nearestJoin(db.from(points.slice(100, 200)))
      .setCrs(4326)
      .h3Index(5)
      .toArray();
    expect(started()).toBe(0);
  });

  test("take their memory out of the limit while they live, and none start under a small one", async () => {
    const started = countingThreads();
    await using small = connect({ threads: 4, memoryLimit: "300MB" });
    await distances(small);
    expect(started()).toBe(0);
    await using db = connect({ threads: 4, memoryLimit: "1100MB" });
    const limit = async () =>
      (await db.query(sql`SELECT current_setting('memory_limit') AS size`).pull("size"))[0];
    const whole = await limit();
    await distances(db);
    expect(started()).toBe(2);
    await expect.poll(limit).toBe(`${(Math.floor(((1100 - 2 * 64) * 1e7) / 2 ** 20) / 10).toFixed(1)} MiB`);
    await expect.poll(limit, { timeout: 20_000 }).toBe(whole);
  });

  /** It never closes its database, so it ends only if nothing holds the process. */
  const PROGRAM = `
    import { connect, sql } from "pintail";
    let helpers = 0;
    process.on("worker", (worker) => worker.on("online", () => helpers++).on("error", console.error));
    const lines = connect({ threads: 2 })
      .query(sql\`SELECT ST_MakeLine(ST_Point(0, 0), ST_Point(0, 1 + i / 1e6)) AS geometry FROM range(20000) AS r(i)\`)
      .setCrs(4326);
    const counts = await lines.segmentize(4000).mutate((c) => ({ n: c.geometry.numPoints() })).pull("n");
    console.log(helpers, counts.length, counts[0]);`;
  const PRINTED = "1 20000 29";

  test("let the process end, in a module given as text", async () => {
    expect(await runScript(PROGRAM)).toBe(PRINTED);
  });

  test("start inside an application's own worker", async () => {
    const file = join(scratchFolder(), "worker.mjs");
    writeFileSync(file, PROGRAM.replace('"pintail"', `"${BUILT}"`));
    const starter = `import { Worker } from "node:worker_threads"; new Worker(${JSON.stringify(file)}, { execArgv: [] });`;
    expect(await runScript(starter)).toBe(PRINTED);
  });

  test("start when the application is bundled into one file", async () => {
    const [folder, root] = [scratchFolder(), fileURLToPath(new URL("..", BUILT))];
    const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    mkdirSync(join(folder, "app"));
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const outfile = join(folder, "app", "bundle.mjs");
    await build({
      stdin: { contents: PROGRAM.replace('"pintail"', '"./dist/index.js"'), resolveDir: root },
      outfile,
      bundle: true,
      minify: true,
      logLevel: "error",
      format: "esm",
      platform: "node",
      external: [...Object.keys(dependencies), "@grpc/*"],
    });
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [outfile]);
    expect([stdout.trim(), stderr]).toEqual([PRINTED, ""]);
  });
});

describe("a Parquet file with one row group", () => {
  const db = connect({ threads: 3 });
  const stored = db.from([...lines, ...lines], { crs: 32633 }).write(join(scratchFolder(), "lines.parquet"));
  const whole = (table) => table.toArray({ geometry: "wkt" });

  test("is read in stretches, which keep its order without a sort", async () => {
    const table = db
      .read((await stored).path)
      .filter((c) => c.id.mod(3).ne(1))
      .simplify(0.001);
    expect(await table.explain()).not.toMatch(/ORDER_BY/);
    await expectSameRows(table, "stretches", whole);
    const streamed = [];
    for await (const { id } of table.rows()) streamed.push(id);
    expect(streamed).toEqual(await table.pull("id"));
  });

  test.each(["inner", "left"])("gives the same %s join in stretches", async (how) => {
    const zones = db.from(points.slice(0, 600), { crs: 32633 }).buffer(0.01, { quadSegments: 1 });
    await expectSameRows(db.read((await stored).path).spatialJoin(zones, { how }), "stretches");
  });
});
