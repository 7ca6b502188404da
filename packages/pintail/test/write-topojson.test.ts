import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { geoArea } from "d3-geo";
import { from, read } from "pintail";
import { feature, neighbors } from "topojson-client";
import { expect, test } from "vitest";
import { areaOf, box, expectNear, scratchFolder, withWarnings } from "./helpers.ts";

const folder = scratchFolder();

async function written(table, options?) {
  const path = join(folder, "out.topojson");
  await table.write(path, { overwrite: true, ...options });
  const topology = JSON.parse(readFileSync(path, "utf8"));
  return { path, topology, features: feature(topology, topology.objects.out).features };
}

test("a shared border is stored once, and every row comes back", async () => {
  const shapes = [
    box(0, 0, 1, 1),
    box(1, 0, 2, 1),
    "POINT (5 5.123456789)",
    null,
    "POLYGON ((3 3, 4 4, 4 3, 3 4, 3 3))",
  ];
  const table = from(
    shapes.map((geometry, n) => ({ n, geometry })),
    { crs: 4326 },
  );
  const { topology, features } = await written(table);
  expect(topology.arcs).toHaveLength(4);
  expect(neighbors(topology.objects.out.geometries)).toEqual([[1], [0], [], [], []]);
  expect(features.map(({ properties }) => properties.n)).toEqual([0, 1, 2, 3, 4]);
  expect(features.slice(2, 4).map(({ geometry }) => geometry?.coordinates)).toEqual([
    [5, 5.123456789],
    undefined,
  ]);
  expect((await written(table.head(0))).features).toEqual([]);
});

test("states in a projection keep their neighbours and their areas", async () => {
  const atlas = createRequire(import.meta.url).resolve("us-atlas/states-10m.json");
  const states = read(atlas, { layer: "states" }).spatialFilter([-125, 25, -66, 49]);
  const { path, topology, features } = await written(states.transform(5070), { quantize: 1e5 });
  const names = features.map(({ properties }) => properties.name);
  const beside = neighbors(topology.objects.out.geometries)[names.indexOf("Oregon")].map((i) => names[i]);
  expect(beside.filter((name) => name !== "Oregon").sort()).toEqual([
    "California",
    "Idaho",
    "Nevada",
    "Washington",
  ]);
  expect(topology.arcs.flat(2).every(Number.isInteger)).toBe(true);
  expectNear(await areaOf(read(path)), await areaOf(states), 1e-4);
});

test("a ring that rounding flattens or turns inside out is left out, so d3 does not fill the globe", async () => {
  const slivers = [
    "(20 20, 30 20.1, 40 20.4, 20 20)",
    "(20 30.4, 30 30.6, 40 31.4, 20 30.4)",
    "(50 50, 50.1 50, 50 50.1, 50 50)",
  ];
  const shapes = [
    `MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0)), ((60 60, 80 60, 80 80, 60 60)), ${slivers.map((ring) => `(${ring})`)})`,
  ];
  const table = from(shapes, { crs: 4326 });
  const [{ features }, warnings] = await withWarnings(() => written(table, { quantize: 81 }));
  expect([features[0].geometry.coordinates.length, warnings]).toEqual([2, ["GEOMETRY_CHANGED"]]);
  expect(geoArea(features[0])).toBeLessThan(1);
});
