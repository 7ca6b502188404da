import * as turf from "@turf/turf";
import { from, ifElse } from "pintail";
import { describe, expect, test } from "vitest";
import {
  areaOf,
  box,
  expectNear,
  failure,
  random,
  sum,
  times,
  withWarnings,
  wkt,
} from "../../pintail/test/helpers.ts";
import { DATELINE, metres, NORWAY, PLANE, POLE, plane, REGIONS, scattered, tableOf } from "./places.ts";

describe.each(REGIONS)("on $name", (region) => {
  const [known, wanted] = [scattered(region, 200, 1), scattered(region, 40, 2, 7000)];
  const values = known.map((_, i) => Math.sin(i) * 10);
  const [x, to] = [
    tableOf(region, known, (_, i) => ({ v: values[i], w: values[i] + 10 })),
    tableOf(region, wanted),
  ];
  const ranked = wanted.map((place) =>
    known.map((one, i) => ({ gap: region.gap(place, one), v: values[i] })).sort((a, b) => a.gap - b.gap),
  );

  test.each([{}, { k: 3, power: 1.5 }, { k: 150 }, { k: Infinity, maxDistance: 2000 }, { maxDistance: 900 }])(
    "inverse distance with %o agrees with brute force",
    async (options) => {
      const { k = 12, power = 2, maxDistance = Infinity } = options;
      const got = await x.interpolate(to, "v", options).pull("v");
      for (const [i, all] of ranked.entries()) {
        const near = all.slice(0, k).filter(({ gap }) => gap <= maxDistance);
        if (near.length === 0) expect(got[i]).toBeNull();
        else
          expect(got[i]).toBeCloseTo(
            sum(near.map(({ gap, v }) => v / gap ** power)) / sum(near.map(({ gap }) => gap ** -power)),
            7,
          );
      }
    },
  );

  test("the nearest value is the nearest row's", async () => {
    expect(await x.interpolate(to, "v", { method: "nearest" }).pull("v")).toEqual(ranked.map(([{ v }]) => v));
  });

  test("linear interpolation gives back a slope, and nothing outside the hull", async () => {
    const next = random(3);
    const offsets = times(150, (i) =>
      [next() - 0.5, next() - 0.5].map((share) => share * (i < 120 ? 20_000 : 9000)),
    );
    const slope = ([east, north]) => 3 * east - north;
    const table = tableOf(
      region,
      [...offsets, [30_000, 0]].map((offset) => region.at(...offset)),
      (_, i) => ({ v: slope(offsets[i] ?? [0, 0]) }),
    );
    const got = await table.head(120).interpolate(table.slice(120), "v", { method: "linear" }).pull("v");
    expect(got.pop()).toBeNull();
    for (const [i, value] of got.entries())
      expect(Math.abs(value - slope(offsets[120 + i]))).toBeLessThan(region === PLANE ? 1e-5 : 8);
  });

  test.each([
    ["quartic", (u) => (u < 1 ? (3 / Math.PI) * (1 - u * u) ** 2 : 0)],
    ["gaussian", (u) => Math.exp((-u * u) / 2) / (2 * Math.PI)],
  ])("%s density agrees with its formula", async (kernel, height) => {
    const got = await x.density(to, { bandwidth: "2 km", weight: "w", kernel, units: "km2" }).pull("density");
    for (const [i, all] of ranked.entries())
      expectNear(got[i], sum(all.map(({ gap, v }) => ((v + 10) * height(gap / 2000)) / 4)), 1e-6);
  });

  test("bands of scattered points are valid, and tile their hull", async () => {
    const bands = await x.contours("v", { bands: true }).compute();
    expect(await bands.isValid().pull("is_valid")).toEqual(times(await bands.count(), () => true));
    const flat = (table) => table.area({ units: "coordinates" }).pull("area").then(sum);
    expectNear(await flat(bands), await flat(bands.union()), 1e-9);
    expect(await to.spatialFilter(bands).count()).toBe(wanted.length);
    if (region === PLANE || region === NORWAY)
      expectNear(await flat(bands), await flat(x.combine().convexHull()), 1e-9);
    else
      expect(await areaOf(bands.segmentize(0.1, { units: "coordinates" }))).toBeLessThan(20_000 ** 2 * 1.5);
  });
});

test("inverse distance over thousands of kilometres follows the ellipsoid", async () => {
  const known = [
    [0, 0],
    [20, 45],
    [-30, 60],
    [15, -20],
  ];
  const [got] = await tableOf(NORWAY, known).interpolate("POINT (5 25)", "id").pull("id");
  const weights = known.map((one) => metres(one, [5, 25]) ** -2);
  expectNear(got, sum(weights.map((weight, i) => weight * i)) / sum(weights), 2e-5);
});

test("density adds up to the count, even with a kernel as wide as a continent", async () => {
  const world = from([box(-180, -90, 180, 90)], { crs: 4326 }).makeGrid({ cellSize: 2 });
  for (const kernel of ["quartic", "gaussian"]) {
    const cells = tableOf(NORWAY, [
      [179, 10],
      [0, 88],
      [30, -40],
    ]).density(world, { bandwidth: "3000 km", kernel });
    const [total] = await cells
      .dropGeometry()
      .bindCols(world.area().dropGeometry())
      .summarise((c) => ({ total: c.density.mul(c.area).sum() }))
      .pull("total");
    expectNear(total, 3, 0.004);
  }
});

test("a direct hit takes the mean of the rows there, and missing values are passed over", async () => {
  const x = plane(["POINT (0 0)", "POINT (0 0)", "POINT (4 0)", "POINT (3 0)", null], (id) => ({
    v: [1, 3, 10, null, 7][id],
    name: ["a", "b", "c", null, "e"][id],
  }));
  const to = plane(["POINT (0 0)", null, "POINT EMPTY", box(2, -1, 4, 1)]);
  const [got, warnings] = await withWarnings(() => x.interpolate(to, "v", { k: 1000 }).pull("v"));
  expect([got.slice(0, 3), warnings]).toEqual([[2, null, null], ["VALUES_MISSING"]]);
  expect(got[3]).toBeCloseTo((10 + 4 / 9) / (1 + 2 / 9));
  expect(await x.interpolate(to, "name", { method: "nearest" }).pull("name")).toEqual(["a", null, null, "c"]);
  expect(await x.head(0).interpolate(to, "v").pull("v")).toEqual([null, null, null, null]);
  expect(await x.head(0).density(to, { bandwidth: 1 }).pull("density")).toEqual([0, null, null, 0]);
  expect((await failure(() => x.interpolate(to, "v", { method: "linear" }).count())).message).toMatch(
    /not in a line/,
  );
  expect((await failure(() => x.contours("v").count())).message).toMatch(/not in a line/);
  expect((await failure(() => x.density(to, {}))).message).toMatch(/bandwidth/);
});

test("groups are matched with the second table's keys, or else each gets all of its rows", async () => {
  const x = plane(["POINT (0 0)", "POINT (9 0)", "POINT (5 5)"], (id) => ({
    day: ["b", "a", null][id],
    v: id + 1,
  })).groupBy("day");
  const to = plane(["POINT (1 1)", "POINT (2 2)"]);
  const rows = (table) =>
    table
      .dropGeometry()
      .toArray()
      .then((all) => all.map(Object.values));
  expect(await rows(x.interpolate(to, "v"))).toEqual([
    ["a", 0, 2],
    ["a", 1, 2],
    ["b", 0, 1],
    ["b", 1, 1],
    [null, 0, 3],
    [null, 1, 3],
  ]);
  const dated = plane(
    times(3, () => "POINT (1 1)"),
    (id) => ({ day: ["z", null, "a"][id] }),
  );
  expect(await x.interpolate(dated, "v").pull("v")).toEqual([null, 3, 2]);
});

const gridOf = (side, valueAt, crs = 3857) =>
  tableOf(
    { crs },
    times(side * side, (i) => [i % side, Math.floor(i / side)]),
    ([x, y]) => ({ v: valueAt(x, y) }),
  );

test("the contours of a cone are circles", async () => {
  const cone = gridOf(81, (x, y) => Math.hypot(x - 40, y - 40));
  const lines = await cone
    .contours("v", { breaks: [30, 10, 99] })
    .length()
    .toArray();
  expect(lines.map(({ level, geometry }) => [level, geometry.coordinates.length])).toEqual([
    [10, 1],
    [30, 1],
  ]);
  for (const { level, length } of lines) expectNear(length, 2 * Math.PI * level, 0.002);
  const bands = await cone
    .contours("v", { breaks: [-Infinity, 10, 30, Infinity], bands: true })
    .area()
    .toArray();
  for (const [i, want] of [100 * Math.PI, 800 * Math.PI, 6400 - 900 * Math.PI].entries())
    expectNear(bands[i].area, want, 0.003);
  expect(bands.map(({ low }) => low)).toEqual([-Infinity, 10, 30]);
});

test("bands tile a rough grid exactly, where values sit on the breaks and some are missing", async () => {
  for (let seed = 0; seed < 24; seed++) {
    const next = random(seed);
    const values = times(144, () =>
      next() < (seed % 3) * 0.06
        ? null
        : Math.floor(next() * 5) + (seed % 4 === 3 ? (next() - 0.5) * 1e-13 : 0),
    );
    const grid = gridOf(12, (x, y) => values[12 * y + x]);
    const cells = times(
      121,
      (i) => [0, 1, 12, 13].filter((step) => values[i + Math.floor(i / 11) + step] !== null).length,
    );
    const bands = await grid
      .contours("v", { breaks: seed % 2 ? [-1, 0, 1, 2, 2.5, 3, 5] : [0, 1, 2, 3, 4], bands: true })
      .compute();
    const want = sum(cells.map((corners) => [0, 0, 0, 0.5, 1][corners]));
    expectNear(await areaOf(bands), want, 1e-9);
    expectNear(await areaOf(bands.union()), want, 1e-9);
    expect(await bands.filter((c) => c.geometry.isValid().not()).count()).toBe(0);
  }
});

test("a constant column has no lines, and one band", async () => {
  const flat = gridOf(3, () => 7);
  expect(await flat.contours("v").count()).toBe(0);
  expect(await flat.contours("v", { bands: true }).area().dropGeometry().toArray()).toEqual([
    { low: 7, high: 7, area: 4 },
  ]);
});

test("contours have no seam at 180°, on a world grid or a local one", async () => {
  const world = from([box(-180, -80, 180, 80)], { crs: 4326 }).makeGrid({ cellSize: 5, what: "centers" });
  const field = world.mutate((c) => ({ v: c.geometry.distance("POINT (180 0)") }));
  const disc = await field.contours("v", { breaks: [0, 3e6], bands: true }).compute();
  expectNear(await areaOf(disc), await areaOf(from(["POINT (180 0)"], { crs: 4326 }).buffer(3e6)), 0.01);
  expect([await disc.bbox(), await disc.explode().count()]).toEqual([
    [-180, expect.any(Number), 180, expect.any(Number)],
    2,
  ]);
  const local = tableOf(DATELINE, scattered(DATELINE, 50, 1)).makeGrid({
    cellSize: "500 m",
    what: "centers",
  });
  const [ring] = await local
    .mutate((c) => ({ v: c.geometry.distance("POINT (180 -17)") }))
    .contours("v", { breaks: [5000] })
    .length()
    .pull("length");
  expectNear(ring, 2 * Math.PI * 5000, 0.002);
});

test("a grid's cells have the size that is given in metres", async () => {
  const extent = from([box(5, 58, 7, 59)], { crs: 4326 });
  for (const [shape, share] of [
    ["square", 1],
    ["triangle", 0.5],
    ["hexagon", Math.sqrt(3) / 2],
  ]) {
    const cells = await extent.makeGrid({ cellSize: "10 km", shape }).compute();
    for (const area of await cells.area().pull("area")) expectNear(area, share * 1e8, 0.02);
    expect(await extent.erase(cells).count()).toBe(0);
  }
  const polar = await tableOf(POLE, scattered(POLE, 30, 1))
    .makeGrid({ cellSize: "7 km", shape: "hexagon" })
    .compute();
  expect((await polar.bbox())[3]).toBeLessThanOrEqual(90);
  expect(
    await tableOf(DATELINE, scattered(DATELINE, 50, 1))
      .makeGrid({ cellSize: "1 km" })
      .count(),
  ).toBeLessThan(450);
});

test("triangles are laid as turf lays them", async () => {
  const theirs = turf
    .triangleGrid([0, 0, 2.5, 2.5], 1, { units: "degrees" })
    .features.map((one) => turf.centroid(one).geometry.coordinates);
  const ours = await from([box(0, 0, 2.5, 2.5)])
    .makeGrid({ cellSize: 1, shape: "triangle", what: "centers" })
    .pull("geometry");
  const rounded = (all) => all.map((place) => place.map((value) => value.toFixed(3)).join()).sort();
  expect(rounded(ours.map(({ coordinates }) => coordinates))).toEqual(rounded(theirs));
  expect((await wkt(from([box(0, 0, 1, 1)]).makeGrid({ n: 1, shape: "triangle" })))[0]).toBe(
    "POLYGON ((0 1, 0 0, 1 0, 0 1))",
  );
});

test("bands on a grid of hexagons share their borders exactly, and no line runs along its straight sides", async () => {
  const cells = from([box(-0.2, 51.4, 0, 51.5)], { crs: 4326 }).makeGrid({
    cellSize: "600 m",
    shape: "hexagon",
  });
  const field = cells.mutate((c) => ({
    v: c.geometry.centroid().x().mul(150).sin().add(c.geometry.centroid().y().mul(200).sin()),
  }));
  expect(await field.contours("v", { bands: true }).coverageErrors().count()).toBe(0);
  expect(Math.max(...(await field.contours("v").segments().length().pull("length")))).toBeLessThan(1300);
});

test("a grid covers a world whose east is a hair beyond 180°", async () => {
  const world = (east) => from([box(-180, -90, 180, -70), box(170, 60, east, 70)], { crs: 4326 });
  const cells = (east) => world(east).makeGrid({ cellSize: "500 km" }).count();
  expect(await cells(180 + 6e-14)).toBe(await cells(180));
  expect((await world(180 + 6e-14).bbox({ wrap: true }))[2]).toBeCloseTo(180);
});

describe("contours keep out of a grid's gaps", () => {
  const land = from(["POLYGON ((0 0, 3 0.1, 2.9 1, 1 1.1, 1.1 2, 3 2.1, 2.8 3, 0.1 2.9, 0 0))"], {
    crs: 4326,
  });
  const bay = "POINT (2.07 1.55)";
  const valued = (cells) => cells.mutate((c) => ({ v: c.geometry.centroid().x() }));
  const bandsOf = (cells, options?) => cells.contours("v", { bands: true, ...options });

  test.each(["square", "hexagon", "triangle"])("of %ss", async (shape) => {
    const grid = land.makeGrid({ cellSize: "12 km", shape });
    const holed = valued(grid).mutate((c) => ({ v: ifElse(c.geometry.intersects(land), c.v, null) }));
    for (const cells of [
      valued(grid.spatialFilter(land)),
      valued(grid.clip(land)),
      holed,
      holed.transform(32631),
    ]) {
      const bands = await bandsOf(cells).transform(4326).compute();
      expect(await bands.spatialFilter(bay).count()).toBe(0);
      expectNear(await areaOf(bands), await areaOf(land), 0.15);
      expect(await bandsOf(cells, { fillGaps: true }).transform(4326).spatialFilter(bay).count()).toBe(1);
    }
  });

  test("of bare centres, if asked", async () => {
    const centres = land
      .makeGrid({ cellSize: "12 km", shape: "hexagon", what: "centers" })
      .spatialFilter(land);
    expect(await bandsOf(valued(centres), { fillGaps: false }).spatialFilter(bay).count()).toBe(0);
  });

  test("but fill the hull of scattered rows, though they are rounded, lack values or are polygons", async () => {
    const points = valued(land.samplePoints(500, { seed: 1 }));
    const some = points.mutate((c) => ({ v: ifElse(c.v.gt(1).and(c.v.lt(1.3)), null, c.v) }));
    for (const rows of [points.reducePrecision(0.125), some, points.buffer("100 m")])
      expectNear(await areaOf(bandsOf(rows)), await areaOf(rows.combine().convexHull()), 0.03);
  });
});
