// Times one spatial join in the embedded engine, and on clusters of one and of two workers.
import assert from "node:assert/strict";
import { connect, connectSedona, read } from "pintail";
import { startCluster } from "../scripts/cluster.mjs";
import { countiesFile } from "./data/atlas.mjs";
import { cached } from "./data/cache.mjs";
import { scatteredFile } from "./data/scatter.mjs";
import { median, timed } from "./harness/timing.mjs";

const SIZES = [2_000_000, 20_000_000];
const zones = await cached("cluster-counties.parquet", async (path) =>
  read(await countiesFile())
    .makeValid()
    .select("id")
    .write(path),
);

/** @type {Map<number, unknown>} */
const answers = new Map();

/** @param {string} name @param {import("pintail").Database} db */
async function race(name, db) {
  /** @param {number} rows */
  const count = async (rows) => {
    const points = db.read(await scatteredFile(rows)).select();
    return timed(() => points.spatialJoin(db.read(zones), { how: "inner" }).countBy("id").toArray());
  };
  await count(100_000);
  const cells = [];
  for (const rows of SIZES) {
    const times = [];
    for (let run = 0; run < 3; run++) {
      const [seconds, answer] = await count(rows);
      if (!answers.has(rows)) answers.set(rows, answer);
      assert.deepEqual(answer, answers.get(rows));
      times.push(seconds);
    }
    cells.push(`${median(times).toFixed(1)} s`);
  }
  console.log(`| ${name} | ${cells.join(" | ")} |`);
  await db.close();
}

console.log("| Engine | 2M points | 20M points |\n| --- | --- | --- |");
await race("Embedded", connect());
for (const workers of [1, 2]) {
  const cluster = await startCluster({ workers });
  await race(`Sedona, ${workers} worker${workers > 1 ? "s" : ""}`, connectSedona(cluster.url));
  cluster.stop();
}
