import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { VectorTile } from "@mapbox/vector-tile";
import Sqlite from "libsql";
import { PbfReader } from "pbf";
import { from, query, read, sql } from "pintail";
import { PMTiles } from "pmtiles";
import { expect, test } from "vitest";
import { box, failure, random, scratchFolder, sum, times, withWarnings } from "../../pintail/test/helpers.ts";

const [folder, own] = [scratchFolder(), scratchFolder()];

function archive(path: string): PMTiles {
  const bytes = new Uint8Array(readFileSync(path));
  return new PMTiles({
    getKey: () => path,
    getBytes: async (at, size) => ({ data: bytes.slice(at, at + size).buffer }),
  });
}

function featuresOf(bytes) {
  if (!bytes) return [];
  const [layer] = Object.values(new VectorTile(new PbfReader(new Uint8Array(bytes))).layers);
  return times(layer.length, (i) => layer.feature(i));
}

const placeOf = (lon: number, lat: number, z: number): number[] =>
  [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)].map(
    (one) => one * 2 ** z,
  );

/** The features that a renderer would fill at a place, by the count of crossings. */
async function filledAt(tiles: PMTiles, lon: number, lat: number, z: number) {
  const place = placeOf(lon, lat, z);
  const [x, y] = place.map((one) => (one % 1) * 4096);
  const features = featuresOf((await tiles.getZxy(z, ...(place.map(Math.floor) as [number, number])))?.data);
  const crossings = (ring) =>
    ring.slice(1).filter((b, i) => {
      const a = ring[i];
      return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
    }).length;
  return features
    .filter((one) => one.type === 3 && sum(one.loadGeometry().map(crossings)) % 2)
    .map((one) => one.properties);
}

test("the raw world is tiled: land is where it is, and the ocean is empty", async () => {
  const path = join(folder, "world.pmtiles");
  const atlas = createRequire(join(import.meta.dirname, "../../pintail/")).resolve(
    "world-atlas/countries-50m.json",
  );
  await read(atlas, { layer: "countries" }).write(path, { maxZoom: 4, layer: "land" });
  const tiles = archive(path);
  expect(await tiles.getHeader()).toMatchObject({ minZoom: 0, maxZoom: 4, tileType: 1 });
  expect(await tiles.getMetadata()).toMatchObject({
    vector_layers: [{ id: "land", fields: { name: "String" } }],
  });
  const places = [
    [2, 47, "France"],
    [-175, 67, "Russia"],
    [100, 65, "Russia"],
    [28.3, -29.5, "Lesotho"],
    [178, -17.8, "Fiji"],
    [30, -80, "Antarctica"],
    [-100, -17],
    [-5, 66],
    [-30, -55],
  ];
  for (const zoom of [0, 2, 4])
    for (const [lon, lat, ...names] of places)
      expect(
        (await filledAt(tiles, lon, lat, zoom)).map(({ name }) => name),
        `${lon} ${lat} ${zoom}`,
      ).toEqual(names);
});

test("neighbours leave no gap and no overlap at any zoom", async () => {
  const [path, next] = [join(folder, "cells.pmtiles"), random(4)];
  const seeds = from(
    times(60, (id) => ({ id, x: 5e5 + next() * 4e4, y: 5e6 + next() * 4e4 })),
    { coords: ["x", "y"], crs: 32632 },
  );
  await seeds.combine().voronoi().explode().segmentize(200).write(path, { maxZoom: 10 });
  const [tiles, [west, south, east, north]] = [archive(path), await seeds.transform(4326).bbox()];
  for (let zoom = 3; zoom <= 10; zoom++)
    for (let i = 0; i < 150; i++) {
      const [u, v] = [0.1 + 0.8 * next(), 0.1 + 0.8 * next()];
      expect(
        await filledAt(tiles, west + u * (east - west), south + v * (north - south), zoom),
        `${u} ${v} ${zoom}`,
      ).toHaveLength(1);
    }
});

test("MBTiles holds the same tiles, with values, mixed shapes and invalid ones", async () => {
  const table = from(
    [
      { name: "bow", size: -1.5, ok: true, geometry: "POLYGON ((1 1, 5 5, 5 1, 1 5, 1 1))" },
      {
        name: "mixed",
        size: 2,
        ok: null,
        geometry: "GEOMETRYCOLLECTION (POINT (7 7), LINESTRING (8 8, 9 9))",
      },
      { name: "speck", size: 3, ok: false, geometry: box(6, 6, 6.000001, 6.000001) },
      { name: "none", size: null, ok: null, geometry: null },
    ],
    { crs: 4326 },
  );
  const [, codes] = await withWarnings(async () => {
    for (const ending of ["pmtiles", "mbtiles"])
      await table.write(join(folder, `few.${ending}`), { minZoom: 1, maxZoom: 3 });
  });
  expect(codes).toContain("ROWS_DROPPED");
  const [tiles, db] = [archive(join(folder, "few.pmtiles")), new Sqlite(join(folder, "few.mbtiles"))];
  const rows = db.prepare("SELECT * FROM tiles").all();
  expect(rows.length).toBeGreaterThan(2);
  for (const { zoom_level: z, tile_column: x, tile_row: y, tile_data } of rows)
    expect(gunzipSync(tile_data)).toEqual(Buffer.from((await tiles.getZxy(z, x, 2 ** z - 1 - y)).data));
  expect(db.prepare("SELECT value FROM metadata WHERE name = 'format'").get().value).toBe("pbf");
  db.close();
  const found = featuresOf((await tiles.getZxy(3, 4, 3)).data).map(({ type, properties }) => [
    type,
    { ...properties },
  ]);
  expect(found).toHaveLength(4);
  expect(found).toEqual(
    expect.arrayContaining([
      [3, { name: "bow", size: -1.5, ok: true }],
      [1, { name: "mixed", size: 2 }],
      [2, { name: "mixed", size: 2 }],
      [3, { name: "speck", size: 3, ok: false }],
    ]),
  );
});

test("low zooms thin out to under 500 kB, and the last has every feature", async () => {
  const path = join(folder, "many.pmtiles");
  await query(
    sql`SELECT i, md5(i::TEXT) AS text, ST_Point(1 + i % 200 / 5, 1 + i // 200 / 5) AS geometry FROM range(30000) AS r(i)`,
  )
    .setCrs(4326)
    .write(path, { maxZoom: 2 });
  const [low, last] = await Promise.all([archive(path).getZxy(0, 0, 0), archive(path).getZxy(2, 2, 1)]);
  expect(low.data.byteLength).toBeLessThanOrEqual(500_000);
  expect(featuresOf(low.data).length).toBeGreaterThan(5000);
  expect(new Set(featuresOf(last.data).map(({ properties }) => properties.i)).size).toBe(30_000);
});

test("a write that fails leaves nothing, and an empty table is an empty archive", async () => {
  const point = from([{ geometry: "POINT (500000 1)" }]);
  expect((await failure(() => point.write(join(own, "a.pmtiles")))).message).toMatch(/CRS/);
  const placed = point.setCrs(32632);
  expect(
    (await failure(() => placed.write(join(own, "a.mbtiles"), { minZoom: 5, maxZoom: 2 }))).message,
  ).toMatch(/minZoom/);
  expect(readdirSync(own)).toEqual([]);
  await placed.head(0).write(join(own, "a.pmtiles"));
  expect((await failure(() => read(join(own, "a.pmtiles")).count())).message).toMatch(
    /written, but not read/,
  );
  expect(await archive(join(own, "a.pmtiles")).getZxy(0, 0, 0)).toBeUndefined();
});

test("tiles warn of the values that they cannot hold, and of no others", async () => {
  const warningsOf = async (row) => {
    const table = from([{ geometry: "POINT (1 2)", ...row }], { crs: 4326 });
    const { warnings } = await table.write(join(folder, "losses.pmtiles"), { maxZoom: 0, overwrite: true });
    return warnings.map(({ code }) => code);
  };
  expect(await warningsOf({ name: "a", size: 1.5, count: 2, flag: true })).toEqual([]);
  expect(
    await warningsOf({ big: 2n ** 60n, day: new Date(0), odd: NaN, geometry: "POINT Z (1 2 3)" }),
  ).toEqual(["TYPE_CHANGED", "TYPE_CHANGED", "VALUES_LOST", "GEOMETRY_CHANGED"]);
});
