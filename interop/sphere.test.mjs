// The sphere against Google's S2, on Natural Earth's countries with Antarctica, Fiji and Russia.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { from } from "pintail";
import { feature } from "topojson-client";
import { randomPoints } from "../benchmarks/data/random.mjs";
import { peer } from "./peer.mjs";

const atlas = createRequire(new URL("../packages/pintail/", import.meta.url))(
  "world-atlas/countries-110m.json",
);
// S2 refuses repeated vertices and rings that touch themselves, of which the atlas has a few.
const countries = await from(feature(atlas, atlas.objects.countries))
  .spherical()
  .makeValid()
  .removeRepeatedPoints()
  .compute();
const sphere = (shapes) => from(shapes, { crs: 4326 }).spherical();
const texts = (table) => table.pull("geometry", { geometry: "wkt" });
const s2 = (action, jobs) => peer(action, jobs, "interop/sphere.py");
const [names, x] = [await countries.pull("name"), await texts(countries)];

const places = Array.from(
  randomPoints({ count: 600, box: [-180, -90, 180, 90], seed: 4 }),
  ({ lon, lat }) => `${lon} ${lat}`,
);
const ZONES = [
  "POLYGON ((170 -25, -170 -25, -170 70, 170 70, 170 -25))",
  "POLYGON ((10 -66, 130 -60, -110 -62, 10 -66))",
  "POLYGON ((-100 60, 20 40, 140 45, -100 60))",
  "POLYGON ((0 -10, 100 -10, -160 -20, -160 10, 100 50, 0 10, 0 -10))",
];
const OTHERS = [
  ...places.map((place) => `POINT (${place})`),
  "POINT (0 -90)",
  ...places.slice(0, 30).map((place, i) => `LINESTRING (${place}, ${places[i + 30]})`),
  ...ZONES,
];

test("predicates agree", async () => {
  const jobs = [
    ...["intersects", "contains", "within"].map((predicate) => ({ x, y: OTHERS, predicate })),
    ...["intersects", "touches", "equals"].map((predicate) => ({ x, y: x, predicate })),
  ];
  for (const [i, want] of s2("relate", jobs).entries())
    assert.deepEqual(await countries[jobs[i].predicate](sphere(jobs[i].y)).toList(), want, jobs[i].predicate);
  const points = OTHERS.slice(0, 601);
  assert.deepEqual(
    await sphere(points).intersects(countries).toList(),
    s2("relate", [{ x: points, y: x, predicate: "intersects" }])[0],
  );
});

/** Two shapes agree if what only one of them covers is a millionth of it, or under a square kilometre. */
async function assertSameGround(ours, theirs, label) {
  const both = ours.select("name").bindCols(sphere(theirs).rename({ geometry: "theirs" }).select("theirs"));
  const sizes = both.transmute((c) => ({
    name: c.name,
    whole: c.theirs.area(),
    odd: c.geometry.symDifference(c.theirs).area(),
  }));
  const rows = await sizes.dropGeometry().toArray();
  assert.deepEqual(
    rows.filter(({ whole, odd }) => !(odd < 1e6 + whole * 1e-6)),
    [],
    label,
  );
  assert.ok(
    rows.some(({ whole }) => whole > 1e11),
    label,
  );
}

test("overlays agree", async () => {
  const some = ["Antarctica", "Fiji", "Russia", "Canada", "Indonesia", "France", "South Africa"];
  const chosen = countries.filter((c) => c.name.isIn(some));
  const jobs = ZONES.flatMap((zone) =>
    ["intersection", "difference", "union"].map((operation) => ({
      x: x.filter((_, i) => some.includes(names[i])),
      y: [zone],
      operation,
    })),
  );
  for (const [i, want] of s2("overlay", jobs).entries()) {
    const { operation, y } = jobs[i];
    await assertSameGround(
      chosen.mutate((c) => ({ geometry: c.geometry[operation](y[0]) })),
      want,
      `${operation} with ${y}`,
    );
  }
});

test("hulls and centroids agree", async () => {
  const [hulls, centroids] = s2(
    "each",
    ["convex_hull", "centroid"].map((operation) => ({ x, operation })),
  );
  await assertSameGround(countries.convexHull(), hulls, "hull");
  const gaps = countries
    .centroid()
    .bindCols(sphere(centroids).rename({ geometry: "theirs" }))
    .mutate((c) => ({ gap: c.geometry.distance(c.theirs) }));
  assert.ok(Math.max(...(await gaps.pull("gap"))) < 0.01);
});
