// Every format that is written is read by GeoPandas, and the other way round.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { from, read } from "pintail";
import { folder, peer } from "./peer.mjs";

const ROWS = [
  { key: 1, name: "Cœur € 北京", share: 0.25, geometry: "POLYGON ((0 0, 0 1, 1 1, 0 0))" },
  { key: 2, name: null, share: null, geometry: null },
  { key: 3, name: 'a "b", <c>', share: -1.5, geometry: "POLYGON ((20 20, 21 21.5, 21 20, 20 20))" },
];
const PROJECTED = "EPSG:27700";
const normal = (table) => table.normalize().select("key", "name", "share").toArray({ geometry: "wkt" });
const want = await normal(from(ROWS));

test("GeoPandas reads each format with the same values and CRS", async () => {
  const jobs = [
    ...["gpkg", "shp", "shp.zip", "fgb", "arrow"].map((ending) => [ending, PROJECTED]),
    ...["geojson", "geojsonl", "kml"].map((ending) => [ending, "EPSG:4326"]),
    ["csv", null],
    ["native.arrow", PROJECTED, { encoding: "geoarrow" }],
    ["native.parquet", PROJECTED, { encoding: "geoarrow" }],
    ["two.parquet", PROJECTED, { version: "2.0" }],
    ["parts.parquet", PROJECTED, { partitionBy: "key" }],
  ];
  const written = [];
  for (const [ending, crs, options] of jobs) {
    const { path, warnings } = await from(ROWS, crs ? { crs } : {}).write(
      join(folder, `ours.${ending}`),
      options,
    );
    assert.deepEqual(warnings, [], ending);
    written.push({ path, crs });
  }
  const appended = join(folder, "appended.gpkg");
  await from(["POINT (0 0)"], { crs: 3857 }).write(appended, { layer: "other" });
  for (const rows of [ROWS.slice(0, 1), ROWS.slice(1)])
    await from(rows, { crs: PROJECTED }).write(appended, { layer: "ours", append: true });
  written.push({ path: appended, crs: PROJECTED });
  for (const [i, { rows, hasSameCrs }] of peer("read_any", written).entries())
    assert.deepEqual([written[i].path, await normal(from(rows)), hasSameCrs], [written[i].path, want, true]);
});

test("Pintail reads each format that GeoPandas writes", async () => {
  const jobs = [
    ...["gpkg", "shp.zip", "gml", "gdb", "feather"].map((ending) => [ending, PROJECTED]),
    ...["geojsonl", "kml", "lonlat.gml"].map((ending) => [ending, "EPSG:4326"]),
    ["zstd.feather", PROJECTED, { compression: "zstd" }],
    ["native.parquet", PROJECTED, { geometry_encoding: "geoarrow" }],
  ].map(([ending, crs, options = {}]) => ({
    path: join(folder, `theirs.${ending}`),
    rows: ROWS,
    crs,
    options,
  }));
  peer("write", jobs);
  for (const { path, crs } of jobs) {
    // A geodatabase has only multipolygons, on a grid of its own.
    const table = path.endsWith("gdb") ? read(path).cast("Polygon").reducePrecision(0.01) : read(path);
    assert.deepEqual([await normal(table.force2D()), (await table.crs()).id], [want, crs], path);
  }
});
