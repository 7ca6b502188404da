import { from } from "pintail";
import { describe, expect, test } from "vitest";
import { box, expectNear, failure, random, sum, times, withWarnings } from "../../pintail/test/helpers.ts";
import { DATELINE, heading, NORWAY, PLANE, plane, REGIONS, scattered, tableOf } from "./places.ts";

const mean = (values) => (values.length > 0 ? sum(values) / values.length : null);
const squares = (side, valueAt) =>
  plane(
    times(side * side, (i) => box(i % side, Math.floor(i / side), (i % side) + 1, Math.floor(i / side) + 1)),
    (i) => ({ v: valueAt(i % side, Math.floor(i / side)) }),
  );

describe.each(REGIONS)("on $name", (region) => {
  const places = scattered(region, 150, 1);
  const table = tableOf(region, places, (_, i) => ({ w: 1 + (i % 5) }));
  const ranked = places.map((a, i) =>
    places
      .map((b, id) => ({ id, gap: region.gap(a, b) }))
      .filter(({ id }) => id !== i)
      .sort((p, q) => p.gap - q.gap),
  );

  test("lags are the means of the nearest rows, or of those within a distance", async () => {
    const lags = (neighbours) => table.spatialLag("id", { neighbours }).pull("id_lag");
    expect(await lags({ k: 4 })).toEqual(ranked.map((all) => mean(all.slice(0, 4).map(({ id }) => id))));
    expect(await withWarnings(() => lags({ distance: "1.2 km" }))).toEqual([
      ranked.map((all) => mean(all.filter(({ gap }) => gap <= 1200).map(({ id }) => id))),
      ["NO_NEIGHBOURS"],
    ]);
  });

  test("no small step from a centre lessens the distances, or their squares", async () => {
    for (const [verb, power] of [
      ["medianCenter", 1],
      ["meanCenter", 2],
    ]) {
      const [{ coordinates }] = await table[verb]({ weight: "w" }).pull("geometry");
      const cost = (centre) =>
        sum(places.map((place, i) => (1 + (i % 5)) * region.gap(centre, place) ** power));
      const step = region === PLANE ? 0.1 : 1e-5;
      for (const [dx, dy] of [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
      ])
        expect(
          cost([
            coordinates[0] + dx * step * (region.name === "the pole" ? 5000 : 1),
            coordinates[1] + dy * step,
          ]),
        ).toBeGreaterThan(cost(coordinates));
    }
  });

  test("the ellipse of points on an ellipse is that ellipse", async () => {
    const [sin, cos] = [Math.sin(Math.PI / 6), Math.cos(Math.PI / 6)];
    const ring = times(36, (i) => [
      5000 * Math.cos((i * Math.PI) / 18),
      2000 * Math.sin((i * Math.PI) / 18),
    ]).map(([a, b]) => region.at(a * sin - b * cos, a * cos + b * sin));
    const [row] = await tableOf(region, ring).standardEllipse({ units: "km" }).area().isValid().toArray();
    expectNear(row.semi_major, 5, 1e-5);
    expectNear(row.semi_minor, 2, 1e-5);
    expectNear(row.bearing, 30, 1e-4);
    expectNear(row.area, Math.PI * 1e7, 0.002);
    expect(row.is_valid).toBe(true);
  });

  test("the nearest neighbour index follows Clark and Evans", async () => {
    const [row] = await table.nearestNeighbourIndex({ area: "400 km2" }).toArray();
    const [observed, expected] = [mean(ranked.map(([{ gap }]) => gap)), Math.sqrt(4e8 / 150) / 2];
    expectNear(row.observed, observed, 1e-9);
    expectNear(row.index, observed / expected, 1e-9);
    expectNear(row.z, (observed - expected) / (0.26136 / Math.sqrt(150 ** 2 / 4e8)), 1e-4);
  });
});

test("a chessboard is perfectly unlike its rook's neighbours", async () => {
  const board = squares(6, (x, y) => (x + y) % 2);
  const { i, expected, p } = await board.moran("v", { neighbours: "rook", permutations: 99, seed: 1 });
  expect([i, expected, p]).toEqual([expect.closeTo(-1, 12), -1 / 35, 0.01]);
  const local = await board.hotspots("v", { neighbours: "rook", method: "moran" }).toArray();
  expect(local.map(({ quadrant }) => quadrant)).toEqual(local.map(({ v }) => (v ? "HL" : "LH")));
  expect((await board.spatialLag("v").pull("v_lag"))[7]).toBe(0.5);
});

test("bricks are neighbours though they share no vertex, and so are shapes across 180°", async () => {
  const bricks = plane([box(0, 0, 2, 1), box(1, 1, 3, 2), box(3, 2, 4, 3), null]);
  expect(await bricks.spatialLag("id").pull("id_lag")).toEqual([1, 1, 1, null]);
  expect(await bricks.spatialLag("id", { neighbours: "rook" }).pull("id_lag")).toEqual([1, 0, null, null]);
  const cut = from(
    [box(-180, 0, -170, 9), box(170, 0, 180, 9), box(-180, 9, 180, 20)].map((geometry, id) => ({
      id,
      geometry,
    })),
    { crs: 4326 },
  );
  for (const neighbours of ["queen", "rook"])
    expect(await cut.spatialLag("id", { neighbours }).pull("id_lag")).toEqual([1.5, 1, 0.5]);
});

test("permutations give each row the chance that counting every draw gives", async () => {
  const values = [3, 1, 4, 1, 5, 9, 2, 6];
  const table = tableOf(
    PLANE,
    values.map((_, i) => [i ** 1.3, 0]),
    (_, i) => ({ v: values[i] }),
  );
  const options = { neighbours: { k: 2 }, permutations: 40_000, seed: 5 };
  const rows = await table
    .spatialLag("v", { neighbours: { k: 2 } })
    .hotspots("v", options)
    .toArray();
  for (const { id, v_lag, p } of rows) {
    const others = values.toSpliced(id, 1);
    const draws = others.flatMap((a, i) => others.slice(0, i).map((b) => (a + b) / 2));
    const share =
      Math.min(draws.filter((one) => one >= v_lag).length, draws.filter((one) => one <= v_lag).length) /
      draws.length;
    expect(Math.abs(p - share)).toBeLessThan(0.01);
  }
  expect(await table.hotspots("v", options).pull("p")).toEqual(rows.map(({ p }) => p));
});

test("a group gets what it would get alone, and missing values take no part", async () => {
  const next = random(2);
  const table = await squares(8, (x) => (next() < 0.1 ? null : x + next()))
    .mutate((c) => ({ half: c.id.gte(32) }))
    .compute();
  const alone = table.filter((c) => c.half.and(c.v.isNotNull()));
  const [[, second], warnings] = await withWarnings(() => table.groupBy("half").moran("v"));
  expect([second, warnings]).toEqual([{ half: true, ...(await alone.moran("v")) }, ["VALUES_MISSING"]]);
  const spots = table
    .groupBy("half")
    .hotspots("v")
    .filter((c) => c.half.and(c.gi_z.isNotNull()));
  expect(await spots.pull("gi_z")).toEqual(await alone.hotspots("v").pull("gi_z"));
});

test("a constant column is refused, but one constant group only warns", async () => {
  const table = squares(4, (x, y) => (y < 2 ? 0.1 : x)).mutate((c) => ({ half: c.id.gte(8) }));
  for (const work of [() => table.head(8).moran("v"), () => table.head(8).hotspots("v").count()])
    expect((await failure(work)).message).toMatch(/"v" that are not all the same/);
  const [z, warnings] = await withWarnings(() => table.groupBy("half").hotspots("v").pull("gi_z"));
  expect([z.map((one) => one === null), warnings]).toEqual([times(16, (i) => i < 8), ["GROUP_SKIPPED"]]);
  expect(
    await withWarnings(() =>
      table
        .head(3)
        .spatialLag("id", { neighbours: { k: 9 } })
        .pull("id_lag"),
    ),
  ).toEqual([[1.5, 1, 0.5], ["FEWER_NEIGHBOURS"]]);
});

test("a median that is one of the points is found exactly, and points in a line have a flat ellipse", async () => {
  const line = tableOf(PLANE, [
    [0, 0],
    [1, 1],
    [50, 50],
  ]);
  expect((await line.medianCenter().pull("geometry"))[0].coordinates).toEqual([1, 1]);
  expect(await line.standardEllipse().toArray()).toMatchObject([
    { semi_minor: 0, bearing: 45, geometry: { type: "LineString" } },
  ]);
  expect(await line.head(0).meanCenter().pull("geometry")).toEqual([null]);
  expect(
    (
      await failure(() =>
        tableOf(NORWAY, [
          [0, 0],
          [180, 0],
        ])
          .meanCenter()
          .count(),
      )
    ).message,
  ).toMatch(/balance/);
});

test("a shape that is cut at 180° counts as being there", async () => {
  const [{ coordinates }] = await tableOf(DATELINE, [[180, -17]])
    .buffer("50 km")
    .meanCenter()
    .pull("geometry");
  expect(DATELINE.gap(coordinates, [180, -17])).toBeLessThan(50);
  expect(heading([179, -17], coordinates)).toBeGreaterThan(80);
});

test.each([
  [[[2.3, 48.8]], 32631],
  [
    [
      [178, -17],
      [-179.5, -18],
    ],
    32760,
  ],
  [[[-70, -33]], 32719],
  [[[0, 88]], 5041],
  [[0, 90, 180, -90].map((longitude) => [longitude, -75]), 5042],
])("the UTM zone of %j is %i", async (places, code) => {
  const table = tableOf(NORWAY, places);
  expect((await table.utmCrs()).id).toBe(`EPSG:${code}`);
  const moved = table.transform(await table.utmCrs());
  expect((await moved.utmCrs()).id).toBe(`EPSG:${code}`);
});
