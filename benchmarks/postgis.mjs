// Races GeoPandas to write and read a PostGIS table, and times a small window of a large one.
import assert from "node:assert/strict";
import { parseArgs } from "node:util";
import { connectPostgis } from "pintail";
import { run } from "../scripts/commands.mjs";
import { startPostgis } from "../scripts/postgis.mjs";
import { pythonWith } from "../scripts/python.mjs";
import { buildingsFile } from "./data/buildings.mjs";
import { median, timed } from "./harness/timing.mjs";

const { values } = parseArgs({ options: { scale: { type: "string", default: "1" } } });
const [rows, points] = [1e6 * Number(values.scale), 5e6 * Number(values.scale)];
const [file, python] = [
  await buildingsFile(rows, "parquet"),
  pythonWith("benchmarks/python/postgis-requirements.txt"),
];
const { urlOf, psql, stop } = await startPostgis();
const db = connectPostgis(urlOf());
await db.tables();

const [write] = await timed(() => db.read(file).save("ours", { db }));
const [read, kept] = await timed(() => db.table("ours").compute());
psql("CHECKPOINT");
const theirs = JSON.parse(
  run(python, ["benchmarks/python/with_postgis.py", urlOf(), file], { stdio: ["ignore", "pipe", "inherit"] }),
);
const total = (/** @type {string} */ table) =>
  psql(`SELECT count(*), sum(id), sum(ST_Area(geometry)::numeric) FROM ${table}`);
assert.deepEqual([total("ours"), await kept.count()], [total("theirs"), theirs.rows]);
for (const [job, seconds] of Object.entries({ write, read }))
  console.log(
    `${job} ${rows} buildings: ${seconds.toFixed(1)} s; GeoPandas ${theirs[job].toFixed(1)} s; ${(theirs[job] / seconds).toFixed(1)}×`,
  );

psql(`
  CREATE UNLOGGED TABLE dots AS
    SELECT i AS id, ST_Point(random() * 20, 40 + random() * 10, 4326)::geometry(Point, 4326) AS geom FROM generate_series(1, ${points}) AS i;
  CREATE INDEX ON dots USING gist (geom);
  ANALYZE dots`);
const times = [];
for (let west = 1; west <= 5; west++) {
  const [seconds, found] = await timed(() =>
    db
      .table("dots")
      .spatialFilter([west, 45, west + 0.2, 45.2])
      .toArray(),
  );
  assert.equal(
    found.length,
    Number(
      psql(
        `SELECT count(*) FROM dots WHERE ST_Intersects(geom, ST_MakeEnvelope(${west}, 45, ${west + 0.2}, 45.2, 4326))`,
      ),
    ),
  );
  times.push(seconds);
}
console.log(
  `a window of ${points} points: ${times[0]?.toFixed(3)} s at first; median of five ${median(times).toFixed(3)} s`,
);
await db.close();
stop();
