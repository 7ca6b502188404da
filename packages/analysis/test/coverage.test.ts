import { from } from "pintail";
import { expect, test } from "vitest";
import {
  areaOf,
  box,
  expectNear,
  failure,
  random,
  times,
  withWarnings,
  wkt,
} from "../../pintail/test/helpers.ts";
import { plane } from "./places.ts";

const areas = (table) => table.area().pull("area");

/** GEOS must find every shape valid, and every border exactly shared. */
async function expectClean(table) {
  const stored = await table.compute();
  expect(await stored.filter((c) => c.geometry.isValid().not()).count()).toBe(0);
  expect(await stored.coverageErrors().count()).toBe(0);
  const flat = stored.setCrs(null);
  expectNear(await areaOf(flat), await areaOf(flat.union()), 1e-9);
  return stored;
}

/** Squares with wavering sides, each drawn on its own to within `error`. */
function parcels(seed, error, place = (x, y) => [x, y]) {
  const next = random(seed);
  const sides = [
    [0, 0, 1, 0],
    [1, 0, 0, 1],
    [1, 1, -1, 0],
    [0, 1, 0, -1],
  ];
  return times(49, (i) => {
    const ring = sides.flatMap(([x, y, dx, dy]) =>
      times(3, (step) => [(i % 7) + x + (dx * step) / 3, Math.floor(i / 7) + y + (dy * step) / 3]),
    );
    const drawn = ring.map(([x, y]) => place(x + error * (next() - 0.5), y + error * (next() - 0.5)));
    return { type: "Polygon", coordinates: [[...drawn, drawn[0]]] };
  });
}

test.each([1e-15, 1e-12, 1e-9, 1e-4, 0.01, 0.2])(
  "parcels that are out by %f come clean, with or without snapping",
  async (error) => {
    for (const [seed, options] of [
      { gap: 0.5 },
      { snap: 0, gap: 0.5 },
      { snap: error / 3, gap: 0.5 },
      { snap: Math.min(0.25, 2 * error), gap: 0.5 },
    ].entries()) {
      const clean = await expectClean(plane(parcels(seed, error)).cleanCoverage(options));
      for (const area of await areas(clean)) expect(Math.abs(area - 1)).toBeLessThan(5 * error + 1e-9);
      expect(await clean.union().numInteriorRings().pull("num_interior_rings")).toEqual([0]);
    }
  },
);

test("any heap of polygons comes clean, and covers what it did", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const next = random(seed);
    const ordinate = [() => Math.floor(next() * 8), () => Math.floor(next() * 8) / 3 + 5e6, () => next()][
      seed % 3
    ];
    const rings = times(25, () => times(3 + (seed % 4), () => [ordinate(), ordinate()]));
    const heap = plane(rings.map((ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] })));
    const clean = await expectClean(heap.cleanCoverage({ gap: 0 }));
    expect(await clean.pull("id")).toEqual(times(25, (id) => id));
    expectNear(await areaOf(clean), await areaOf(heap.makeValid().union()), 1e-4);
    // Here holes touch their shells, where GEOS's coverage test gives false alarms.
    const snapped = await heap.cleanCoverage({ snap: 0.05 + next() * 0.3, gap: 0.2 }).compute();
    expect(await snapped.filter((c) => c.geometry.isValid().not()).count()).toBe(0);
    expect(
      await snapped
        .relate(snapped, "T********")
        .pairs()
        .filter((c) => c.x.ne(c.y))
        .count(),
    ).toBe(0);
  }
});

test("a clean coverage is left exactly as it is", async () => {
  const table = plane([
    ...parcels(1, 0, (x, y) => [x, y].map((value) => Number(value.toFixed(3)))),
    "POLYGON Z ((20 0 1, 21 0 2, 21 1 3, 20 0 1))",
    null,
    "POLYGON EMPTY",
  ]);
  expect(await withWarnings(() => wkt(table.cleanCoverage({ snap: 0.01 })))).toEqual([await wkt(table), []]);
});

test("an enclave keeps its land, a repeat is emptied, and groups are cleaned apart", async () => {
  const table = plane([box(0, 0, 10, 10), box(2, 2, 4, 4), box(20, 0, 21, 1), box(20, 0, 21, 1)], (id) => ({
    year: id % 2,
  }));
  expect(await withWarnings(() => areas(table.cleanCoverage()))).toEqual([[96, 4, 1, 0], ["SHAPES_EMPTIED"]]);
  expect(await areas(table.groupBy("year").cleanCoverage())).toEqual([100, 4, 1, 1]);
  expect([
    await table.coverageErrors().count(),
    await table.groupBy("year").coverageErrors().count(),
  ]).toEqual([3, 0]);
  expect((await failure(() => plane(["POINT (1 1)"]).cleanCoverage().count())).code).toBe("TYPE_MISMATCH");
});

const withGap = (width, place = (x, y) => `${x} ${y}`) =>
  [
    [
      [0, 0],
      [10, 0],
      [10, 1],
      [10 - width, 1],
      [10 - width, 9],
      [10, 9],
      [10, 10],
      [0, 10],
    ],
    [
      [10, 0],
      [20, 0],
      [20, 10],
      [10, 10],
      [10, 9],
      [10, 1],
    ],
  ].map((ring) => `POLYGON ((${[...ring, ring[0]].map(([x, y]) => place(x, y))}))`);

test("slivers are filled by default, with a warning, and wider gaps only if asked", async () => {
  expect(await withWarnings(() => areaOf(plane(withGap(0.125)).cleanCoverage()))).toEqual([
    200,
    ["GAPS_FILLED"],
  ]);
  const lake = plane(withGap(1));
  expect(await Promise.all([undefined, 0.9, 1.1].map((gap) => areaOf(lake.cleanCoverage({ gap }))))).toEqual([
    192, 192, 200,
  ]);
  expect([await lake.coverageErrors().count(), await lake.coverageErrors({ gap: 1.1 }).count()]).toEqual([
    0, 2,
  ]);
});

test("snap and gap are in metres at every latitude of one table", async () => {
  // Each gap is 10 m wide from east to west.
  const shapes = [0, 75].flatMap((latitude) =>
    withGap(
      1,
      (x, y) => `${(x * 10) / (111_500 * Math.cos((latitude * Math.PI) / 180))} ${latitude + y / 11_100}`,
    ),
  );
  const table = from(shapes, { crs: 4326 });
  const holes = (options) =>
    table.cleanCoverage(options).union().numInteriorRings().pull("num_interior_rings");
  expect(
    await Promise.all(
      [{ gap: "9 m" }, { gap: "11 m" }, { snap: 9, gap: 0 }, { snap: 10.5, gap: 0 }].map(holes),
    ),
  ).toEqual([[2], [0], [2], [0]]);
});

test("each shared border comes once, with both rows' columns", async () => {
  const table = plane([box(0, 0, 2, 2), box(2, 1, 4, 3), box(4, 3, 5, 4), null, box(0, 2, 2, 3)]);
  const borders = await table.innerBorders().length().dropGeometry().toArray();
  expect(borders.map(Object.values)).toEqual([
    [0, 1, 1],
    [0, 4, 2],
    [1, 4, 1],
  ]);
  expect(Object.keys(borders[0])).toEqual(["id_x", "id_y", "length"]);
  expect(
    await table
      .mutate((c) => ({ side: c.id.gt(0) }))
      .groupBy("side")
      .innerBorders()
      .dropGeometry()
      .toArray(),
  ).toEqual([{ id_x: 1, side: true, id_y: 4 }]);
});

test("among many islands, each lake, enclave and island in it keeps its own land", async () => {
  const ring = (x, from, to) => box(x + from, from, x + to, to).slice(9, -1);
  const shapes = times(60, (i) => [
    `POLYGON (${ring(20 * i, 0, 10)}, ${ring(20 * i, 2, 8)})`,
    `POLYGON (${ring(20 * i, 2, 8)}, ${ring(20 * i, 4, 6)})`,
    `POLYGON (${ring(20 * i, 4.5, 5.5)})`,
    `POLYGON (${ring(20 * i, 0.5, 1.5)})`,
  ]);
  expect(await areas(await expectClean(plane(shapes.flat()).cleanCoverage({ gap: 0.1 })))).toEqual(
    times(60, () => [63, 32, 1, 1]).flat(),
  );
});

test("an overlap is found and removed where one row runs past 180° and the other starts there", async () => {
  const rows = from([box(170, 0, 182, 5), box(-179, 0, -170, 5)], { crs: 4326 });
  expect(await rows.coverageErrors().count()).toBe(2);
  const areas = await rows.cleanCoverage().area({ units: "coordinates" }).pull("area");
  expectNear(areas[0] + areas[1], 100, 1e-9);
});
