import { createRequire } from "node:module";
import * as turf from "@turf/turf";
import geographiclib from "geographiclib-geodesic";
import { from } from "pintail";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { box, expectNear, failure, sum, wkt } from "../../pintail/test/helpers.ts";
import { countries, roads } from "../../pintail/test/samples.ts";

const EARTH = geographiclib.Geodesic.WGS84;
const lonLat = (shapes) => from(shapes, { crs: 4326 });

test("areas and lengths on longitude/latitude follow geodesics, as GeographicLib's do", async () => {
  for (const { geometry, area, perimeter, length } of await countries.area().perimeter().length().toArray()) {
    const ring = EARTH.Polygon(false);
    for (const [lon, lat] of geometry.coordinates[0].slice(1)) ring.AddPoint(lat, lon);
    const want = ring.Compute(false, true);
    expectNear(area, Math.abs(want.area), 1e-9);
    expectNear(perimeter, want.perimeter, 1e-9);
    expect(length).toBe(0);
  }
});

test("an edge that spans over 180° is measured as drawn", async () => {
  const whole = 510_065_621_724_088;
  const areas = await lonLat([
    box(-180, -90, 180, 90),
    box(-180, 0, 180, 90),
    box(-135, -90, 135, 0),
    box(-180, -30, 180, 30),
  ])
    .area()
    .pull("area");
  const e = Math.sqrt(0.00669437999014);
  const authalic = (sin) => sin / (1 - e * e * sin * sin) + Math.atanh(e * sin) / e;
  for (const [i, share] of [1, 0.5, 0.375, authalic(0.5) / authalic(1)].entries())
    expectNear(areas[i], whole * share, 1e-8);
  expectNear(
    (await lonLat(["LINESTRING (-180 0, 180 0)"]).length().pull("length"))[0],
    2 * Math.PI * 6378137,
    1e-9,
  );
  expect(
    (
      await failure(() =>
        lonLat([box(0, 0, 10, 100)])
          .area()
          .toArray(),
      )
    ).message,
  ).toMatch(/^area\(\).*100.*swapped/);
});

test.each([
  ["us-atlas/counties-10m.json", "counties"],
  ["world-atlas/countries-10m.json", "countries"],
])("%s is repaired and dissolved into valid polygons", async (file, name) => {
  const topology = createRequire(import.meta.url)(file);
  const shapes = from(feature(topology, topology.objects[name]));
  expect(
    await shapes
      .isValid()
      .filter((c) => c.is_valid.not())
      .count(),
  ).toBeGreaterThan(0);
  const repaired = shapes.makeValid();
  expect(await repaired.listGeometryTypes()).toEqual(["Polygon", "MultiPolygon"]);
  const [row] = await from(await repaired.union().toGeoJSON())
    .isValid()
    .geometryType()
    .area({ units: "coordinates" })
    .toArray();
  expect([row.is_valid, row.geometry_type]).toEqual([true, "MultiPolygon"]);
  expectNear(row.area, sum(await repaired.area({ units: "coordinates" }).pull("area")), 0.05);
});

test("makeValid keeps collapsed parts only when asked, and leaves valid shapes alone", async () => {
  const table = from(["POLYGON ((0 0, 1 1, 0 0, 0 0))", "POLYGON Z ((0 0 1, 0 1 2, 1 1 3, 0 0 1))", null]);
  expect(await wkt(table.makeValid())).toEqual([
    "POLYGON EMPTY",
    "POLYGON Z ((0 0 1, 0 1 2, 1 1 3, 0 0 1))",
    null,
  ]);
  expect((await wkt(table.makeValid({ keepCollapsed: true })))[0]).toMatch(/^LINESTRING/);
});

test("overlays agree with turf", async () => {
  const cutter = turf.bboxPolygon([-4, 40, 4, 47]);
  const [{ features: zones }, clipped, erased] = await Promise.all(
    [countries.slice(1, 3), countries.clip(cutter), countries.slice(1, 3).erase(cutter.geometry)].map((t) =>
      t.toGeoJSON(),
    ),
  );
  for (const [i, zone] of zones.entries()) {
    const both = turf.featureCollection([zone, cutter]);
    expectNear(turf.area(clipped.features[i]), turf.area(turf.intersect(both)), 1e-9);
    expectNear(turf.area(erased.features[i]), turf.area(turf.difference(both)), 1e-9);
  }
  expect(await roads.intersection(countries).pull("name_y")).toEqual(["France", "Spain", "France"]);
});

test("clip and erase count overlapping cutters once, and drop only what is left empty", async () => {
  const table = from([
    { id: 0, geometry: "LINESTRING (0 1, 10 1)" },
    { id: 1, geometry: "POINT (3 1)" },
    { id: 2, geometry: null },
    { id: 3, geometry: "POINT (20 1)" },
  ]);
  const cutters = from([box(1, 0, 4, 2), box(2, 0, 5, 2)]);
  expect(await table.clip(cutters).length().dropGeometry().toArray()).toEqual([
    { id: 0, length: 4 },
    { id: 1, length: 0 },
  ]);
  expect(await table.erase(cutters).length().dropGeometry().toArray()).toEqual([
    { id: 0, length: 6 },
    { id: 2, length: null },
    { id: 3, length: 0 },
  ]);
  expect(await wkt(table.crop(cutters))).toEqual(["LINESTRING (1 1, 5 1)", "POINT (3 1)"]);
});

test("summarise unions, combines or drops the geometry, unless an expression gives one", async () => {
  const table = from([box(0, 0, 1, 1), `MULTIPOLYGON (${box(1, 0, 2, 1).slice(8)})`, null]);
  expect(
    await table
      .summarise(() => ({}))
      .geometryType()
      .pull("geometry_type"),
  ).toEqual(["Polygon"]);
  expect(
    await table
      .summarise(() => ({}), { geometry: "combine" })
      .geometryType()
      .pull("geometry_type"),
  ).toEqual(["MultiPolygon"]);
  expect(await table.union({ coverage: true }).perimeter().pull("perimeter")).toEqual([6]);
  expect(
    await table
      .summarise((c) => ({ edge: c.geometry.intersectionAgg() }))
      .length()
      .dropGeometry()
      .toArray(),
  ).toEqual([{ length: 1 }]);
  expect(await wkt(table.slice(2).union())).toEqual([null]);
});

test("columns named like the engine's own variables do not get in the way", async () => {
  expect(
    await wkt(
      from([{ part: 1, g: 2, geometry: "GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1))" }])
        .boundary()
        .combine(),
    ),
  ).toEqual(["MULTIPOINT (0 0, 1 1)"]);
});
