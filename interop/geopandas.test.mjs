// GeoParquet in both directions between the built package and GeoPandas.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { from, read } from "pintail";
import { ROOT } from "../scripts/commands.mjs";
import { folder, peer } from "./peer.mjs";

const schema = join(ROOT, "../shared/data/geoparquet/schema.json");

const ROWS = [
  { id: 1, name: "Zürich 北京", geometry: "POINT (8.5417 47.3769)" },
  { id: 2, name: null, geometry: null },
  { id: 3, name: "", geometry: "POLYGON EMPTY" },
  { id: 4, name: 'a "line"', geometry: "LINESTRING Z (0 0 1, 1 1 2)" },
  { id: 5, name: "it's", geometry: "MULTIPOLYGON (((20 20, 21 20, 21 21, 20 20)))" },
];
const CRSS = ["EPSG:4326", "EPSG:27700", "ESRI:54009", "+proj=laea +lat_0=12 +lon_0=34 +datum=WGS84", null];
const CASES = CRSS.flatMap((crs) => [ROWS, []].map((rows) => ({ crs, rows })));

const tableIn = (crs) => from(ROWS, crs ? { crs } : {});
const ours = [];
for (const [i, { crs, rows }] of CASES.entries()) {
  const { path } = await tableIn(crs)
    .head(rows.length)
    .write(join(folder, `ours-${i}.parquet`));
  ours.push({ path, crs, rows });
}

test("GeoPandas reads the same rows and CRS, and filters by the covering", () => {
  const found = peer(
    "read",
    ours.map(({ path, crs }) => ({ path, crs, bbox: [0.5, 0.5, 10, 50] })),
  );
  for (const [i, { crs, rows }] of ours.entries()) {
    const idsInBox = rows.length > 0 ? [1, 4] : [];
    assert.deepEqual({ crs, ...found[i] }, { crs, rows, hasSameCrs: true, idsInBox });
  }
});

test("the metadata passes the GeoParquet 1.1 schema", { skip: !existsSync(schema) }, () => {
  const old = {
    path: join(folder, "old.parquet"),
    rows: ROWS,
    crs: null,
    options: { schema_version: "1.0.0" },
  };
  peer("write", [old]);
  const [control, ...errors] = peer(
    "validate",
    [old, ...ours].map(({ path }) => ({ path, schema })),
  );
  assert.notDeepEqual(control, [], "version 1.0 must fail");
  assert.deepEqual(
    errors,
    ours.map(() => []),
  );
});

test("Pintail reads what GeoPandas writes", async () => {
  const styles = [{ schema_version: "1.0.0" }, { schema_version: "1.1.0", write_covering_bbox: true }];
  const jobs = styles
    .flatMap((options) => CASES.map((one) => ({ ...one, options })))
    .map((job, i) => ({ ...job, path: join(folder, `theirs-${i}.parquet`) }));
  peer("write", jobs);
  for (const { path, crs, rows } of jobs) {
    assert.deepEqual(await read(path).toArray({ geometry: "wkt" }), rows);
    assert.equal((await read(path).crs())?.id, (await tableIn(crs).crs())?.id);
    // Tables meet only if they share a CRS, which also settles the one without a code.
    assert.equal(await read(path).spatialFilter(tableIn(crs)).count(), rows.length > 0 ? 3 : 0);
  }
});
