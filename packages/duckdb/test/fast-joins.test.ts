// Speed changes no answer: each rule is held to the nested loop that it replaces, on data made to be awkward.
import { join } from "node:path";
import * as h3 from "h3-js";
import { connect, from, n, query, read, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { metres, place, shapeAt } from "../../pintail/test/globe.ts";
import {
  box,
  expectSameRows,
  failure,
  random,
  scratchFolder,
  times,
  withoutRules,
} from "../../pintail/test/helpers.ts";

const SEED = Number(process.env.SEED ?? 0);
const folder = scratchFolder();
const point = (coordinates) => ({ type: "Point", coordinates });
const numbered = (shapes, crs?) =>
  from(
    shapes.map((geometry, id) => ({ id, geometry })),
    { crs },
  );
const ids = (table) => table.dropGeometry().toArray();

describe("points in polygons", () => {
  const next = random(SEED + 1);
  const whole = () => Math.floor(next() * 12);
  const zones = [
    ...times(12, () => box(whole(), whole(), 12 + whole(), 12 + whole())),
    "POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0), (4 4, 4 8, 8 8, 4 4), (10 10, 10 20, 14 12, 10 10))",
    "MULTIPOLYGON (((0 0, 6 0, 6 6, 0 0)), ((6 6, 18 7, 12 19, 6 6)))",
    "POLYGON Z ((1 1 5, 9 2 5, 3 17 5, 1 1 5))",
    ...times(6, () => shapeAt(next, [whole(), whole()], 9, "Polygon")),
    { type: "Polygon", coordinates: [[...times(21, (i) => [i, i % 2 ? 18 : 2]), [20, -1], [0, -1], [0, 2]]] },
    ...times(60, () => box(5 + next() / 1e3, 5 + next() / 1e3, 5.001 + next() / 1e3, 5.001 + next() / 1e3)),
    null,
    "POLYGON EMPTY",
  ];
  // On vertices and edges, a rounding error to either side of slanting edges, and among the tiny boxes.
  const nearEdges = zones.flatMap((zone) =>
    (zone?.coordinates ?? []).flatMap((ring) =>
      ring
        .slice(1)
        .flatMap((to, i) => [0, 0.1, 1 / 3].map((t) => to.map((v, axis) => v + (ring[i][axis] - v) * t))),
    ),
  );
  const places = [
    ...times(43 * 43, (i) => [(i % 43) / 2 - 0.5, Math.floor(i / 43) / 2 - 0.5]),
    ...nearEdges,
    ...times(300, () => [5 + next() / 400, 5 + next() / 400]),
  ];
  // Twice over, since the index changes its method once it has seen enough of them.
  const points = numbered([null, "POINT EMPTY", ...[...places, ...places].map(point)]);
  const polygons = numbered([...zones, zones[0]]);

  test.each(["intersects", "within", "coveredBy", "withinProperly", "touches"])(
    "points %s polygons",
    async (predicate) => {
      await expectSameRows(points.spatialJoin(polygons, { predicate }), "matched against");
      await expectSameRows(points.spatialFilter(polygons, { predicate }), "matched against");
      await expectSameRows(
        points.spatialFilter(polygons.slice(12, 15), { predicate, negate: true }),
        "matched against",
      );
    },
  );

  test.each(["intersects", "contains", "covers", "containsProperly", "touches"])(
    "polygons %s points",
    async (predicate) => {
      await expectSameRows(polygons.spatialJoin(points, { predicate }), "matched against");
      await expectSameRows(
        polygons.spatialFilter(points.head(2100), { predicate, negate: true }),
        "matched against",
      );
    },
  );

  test("through summaries, overlays, relations, and tables whose types and row ids are not known", async () => {
    const vague = (table) =>
      table
        .mutate({ geometry: sql`geometry` })
        .arrange((c) => c.id.mod(7))
        .leftJoin(from([{ id: 3, extra: 1 }]));
    const [x, y] = [vague(points), vague(polygons)];
    await expectSameRows(
      x.aggregate(y, (c) => ({ n: n(), first: c.id.first() })),
      "matched against",
    );
    await expectSameRows(x.within(y).pairs(), "matched against");
    await expectSameRows(x.erase(y.head(3)), "matched against");
    await expectSameRows(x.spatialJoin(y, { largest: true }).spatialFilter(y.head(2)), "matched against");
    await expectSameRows(x.bindRows(y).spatialJoin(y.head(5)));
  });

  test("a comparison of columns after a join does not cost it the index", async () => {
    expect(
      await polygons
        .spatialJoin(polygons, { how: "inner" })
        .filter((c) => c.id_x.lt(c.id_y))
        .explain(),
    ).toMatch(/SPATIAL_JOIN/);
  });
});

describe("points within a distance", () => {
  test.each([0, 1, 5])("of %d in the plane, limits included", async (distance) => {
    const next = random(SEED + 2);
    const table = numbered([
      null,
      ...times(2100, () => point([Math.floor(next() * 90) - 45, Math.floor(next() * 90) - 45])),
    ]);
    await expectSameRows(table.spatialJoin(table.head(900), { distance }), "matched against");
    await expectSameRows(table.head(100).spatialJoin(table, { distance }), "matched against");
    await expectSameRows(table.spatialFilter(table.head(99), { distance, negate: true }), "matched against");
  });

  test.each([300, 50_000, 15_000_000])("of %d m around the poles and 180°", async (distance) => {
    const next = random(SEED + 3);
    const places = [
      [180, 0],
      [-180, 0],
      [0, 90],
      [50, 90],
      [359, 5],
      [-1, 5],
      ...times(2100, () => place(next)),
    ];
    const table = numbered(places.map(point), 4326);
    await expectSameRows(
      table.spatialJoin(table.head(distance > 1e6 ? 12 : 150), { distance }),
      "matched against",
    );
  });

  test("a distance that Pintail measured is within itself", async () => {
    const next = random(SEED + 4);
    const table = numbered(
      times(2000, () => point(place(next))),
      4326,
    );
    const [[, ...distances]] = await table.head(1).distanceMatrix(table.head(6));
    for (const [i, distance] of distances.entries())
      expect(await table.spatialFilter(table.head(1), { distance }).pull("id")).toContain(i + 1);
  });
});

describe("nearest", () => {
  const close = async (table) =>
    (await ids(table)).map((row) => ({
      ...row,
      distance: row.distance && Number(row.distance.toPrecision(8)),
    }));

  test.each([{}, { k: 4 }, { k: 3, maxDistance: 2 }, { k: 2, maxDistance: 1, how: "inner" }, { k: 999 }])(
    "points in the plane, with ties and repeats: %j",
    async (options) => {
      const next = random(SEED + 5);
      const table = numbered([
        null,
        "POINT EMPTY",
        ...times(40, () => "POINT (3 3)"),
        ...times(160, () => point([Math.floor(next() * 20), Math.floor(next() * 20)])),
      ]).arrange((c) => c.id.mod(3));
      await expectSameRows(table.nearestJoin(options), "index of points");
      await expectSameRows(table.nearestJoin(table.slice(20).shift(0.5, 0), options), "index of points");
    },
  );

  test("points on the globe, as GeographicLib ranks them", async () => {
    const next = random(SEED + 6);
    const [xs, ys] = [300, 60].map((count) => times(count, () => place(next)));
    for (const k of [1, 60]) {
      const got = await ids(numbered(xs.map(point), 4326).nearestJoin(numbered(ys.map(point), 4326), { k }));
      const want = xs.flatMap((x, id_x) =>
        ys
          .map((y, id_y) => ({ id_x, id_y, distance: metres(x, y) }))
          .sort((a, b) => a.distance - b.distance)
          .slice(0, k),
      );
      expect(got).toEqual(want.map((row) => ({ ...row, distance: expect.closeTo(row.distance, 5) })));
    }
  });

  test.each([undefined, 4326])("all types, with CRS %s", async (crs) => {
    const next = random(SEED + 7);
    const shape = (i) =>
      i % 3
        ? shapeAt(next, place(next), 10 ** (1.3 - 2 * next()), i % 3 > 1 ? "Polygon" : "LineString")
        : point(place(next));
    const shapes = [
      null,
      "LINESTRING EMPTY",
      box(-100, -60, 100, 60),
      ...times(crs ? 16 : 45, shape),
      { type: "GeometryCollection", geometries: times(4, shape) },
    ];
    const table = numbered(shapes, crs);
    const reach = crs ? 2e6 : 20;
    for (const options of [{ k: 3 }, { k: 2, maxDistance: reach, how: "inner" }]) {
      const [got, want] = [
        await ids(table.nearestJoin(options)),
        await withoutRules("all", () => ids(table.nearestJoin(options))),
      ];
      expect(got.map((row) => [row.id_x, row.id_y])).toEqual(want.map((row) => [row.id_x, row.id_y]));
      for (const [i, { distance }] of want.entries())
        expect(Math.abs(got[i].distance - distance)).toBeLessThanOrEqual(distance * (crs ? 3e-4 : 1e-9));
    }
  });

  test("polygons that are equally near come in their order", async () => {
    const cells = from([box(0, 0, 4, 4)])
      .makeGrid({ n: 4 })
      .mutate({ id: sql`hash(geometry) % 1000` })
      .arrange("id");
    await expectSameRows(
      numbered(times(49, (i) => point([(i % 7) - 1, Math.floor(i / 7) - 1]))).nearestJoin(cells, { k: 3 }),
      "index of shapes",
      close,
    );
  });

  test("a later filter does not change which is nearest, and no rows to find is no fault", async () => {
    const [x, y] = [from(["POINT (0 0)"]), numbered(["POINT (1 0)", "POINT (2 0)"])];
    expect(
      await x
        .nearestJoin(y, { how: "inner" })
        .filter((c) => c.id.eq(1))
        .count(),
    ).toBe(0);
    expect(await ids(x.nearestJoin(y.filter((c) => c.id.eq(1))))).toEqual([{ id: 1, distance: 2 }]);
    for (const none of [y.head(0), y.buffer(1).head(0)])
      expect(await ids(x.nearestJoin(none))).toEqual([{ id: null, distance: null }]);
  });
});

test("H3 cells equal h3-js's at every resolution, on two million points and around every pentagon", async () => {
  const next = random(SEED + 8);
  const special = h3.getRes0Cells().flatMap((cell) => [h3.cellToLatLng(cell), ...h3.cellToBoundary(cell)]);
  const pentagons = h3.getPentagons(0).map(h3.cellToLatLng);
  const near = ([lat, lon]) => [lat, lon].map((degrees) => degrees + (next() - 0.5) * 10 ** (1 - 9 * next()));
  for (let resolution = 0; resolution <= 15; resolution++) {
    const scattered = times(100_000, () => [(Math.asin(2 * next() - 1) * 180) / Math.PI, next() * 360 - 180]);
    const onBorders = scattered
      .slice(0, 300)
      .flatMap((spot) => h3.cellToBoundary(h3.latLngToCell(...spot, resolution)));
    const spots = [
      ...scattered,
      ...onBorders,
      ...special,
      [90, 0],
      [-90, 0],
      [0, 180],
      ...times(25_000, (i) => near(i % 2 ? pentagons[(i >> 1) % 12] : special[i % special.length])),
    ].filter(([lat]) => Math.abs(lat) <= 90);
    const got = await from(spots.map(([lat, lon]) => ({ lon, lat })))
      .h3Index(resolution, { coords: ["lon", "lat"] })
      .pull("h3");
    expect(
      spots.filter(([lat, lon], i) => got[i] !== h3.latLngToCell(lat, lon, resolution)),
      `resolution ${resolution}`,
    ).toEqual([]);
  }
});

test("stored bounds skip rows without changing any answer", async () => {
  const path = join(folder, "grid.parquet");
  await query(
    sql`SELECT i AS id, ST_Point(i % 200 * 1.8 - 180, i // 200 * 1.8 - 89) AS geometry FROM range(20000) AS r(i)`,
  )
    .setCrs(4326)
    .write(path);
  const [grid, small] = [read(path), numbered([box(0, 1, 9, 10), box(-180, 80, -170, 90)], 4326)];
  const pushed = [
    grid.spatialFilter([0, 1, 9, 10]),
    grid.filter((c) => c.id.gt(5)).crop([0, 1, 9, 10]),
    grid.spatialFilter("POINT (179.9 50)", { distance: "500 km" }),
    grid.spatialFilter("POINT (20 88)", { distance: "500 km" }),
    grid.spatialFilter("POINT (-20 0)", { distance: 3, units: "coordinates" }),
    grid.spatialFilter(small, { predicate: "touches" }),
    small.spatialJoin(grid),
  ];
  for (const table of pushed) await expectSameRows(table, "stored bounds");
  const leftAlone = [
    grid.spatialFilter(small, { negate: true }),
    grid.spatialJoin(small),
    grid.head(10_500).spatialFilter(small),
    grid.mutate(() => ({ all: n() })).spatialFilter(small),
    grid.shift(5, 5).spatialFilter(small),
    grid.spatialFilter(small).bindRows(grid),
  ];
  for (const table of leftAlone) await expectSameRows(table);
});

test("a filter on a costly column computes it once, and long chains of filters stay small", async () => {
  const chain = times(60, () => 0)
    .reduce((table) => table.mutate((c) => ({ v: c.v.add(c.v).mod(1001) })), from([{ v: 1 }]))
    .filter((c) => c.v.gte(0));
  expect(await chain.pull("v")).toEqual([Number(2n ** 60n % 1001n)]);
  expect(
    await from(["POINT (0 0)"])
      .buffer(1)
      .area()
      .filter((c) => c.area.between(1, 5))
      .explain(),
  ).toMatch(/FILTER[\s\S]*UNNEST/);
});

test("a join leaves no working table behind", async () => {
  await using db = connect();
  const points = db.query(sql`SELECT ST_Point(i, i) AS geometry FROM range(3000) AS r(i)`);
  await points.nearestJoin(points.buffer(1)).count();
  await expect.poll(() => db.query(sql`FROM duckdb_tables()`).count()).toBe(0);
});

describe("two large sets of points", () => {
  test.each([
    [4326, [179.5, 60, 1, 1], 1000],
    [4326, [-0.5, -0.5, 1, 1], 700],
    [4326, [0, 89.5, 360, 0.5], 500],
    [4326, [0, -90, 360, 0.002], 1.5],
    [4326, [0, 68, 360, 10], 25_000],
    [3857, [5, 5, 1, 1], 0.006],
  ])(
    "are matched on a grid as by the index, in CRS %i over %j",
    async (crs, [x, y, width, height], distance) => {
      const next = random(7);
      const cloud = async (spell) => {
        const points = times(20_000, () => ({
          type: "Point",
          coordinates: [spell(x + width * next()), y + height * next()],
        }));
        return numbered([...points, null, "POINT EMPTY", points[0]], crs);
      };
      const [a, b] = [await cloud((lon) => (lon > 180 ? lon - 360 : lon)), await cloud((lon) => lon)];
      for (const table of [
        a.withinDistance(b, distance).pairs(),
        a.spatialJoin(a, { distance }).dropGeometry(),
      ]) {
        expect(await table.explain()).toContain("grid cells");
        const [got, want] = [await table.toArray(), await withoutRules("gridPoints", () => table.toArray())];
        expect(got.length).toBeGreaterThan(20_000);
        expect(JSON.stringify(got) === JSON.stringify(want)).toBe(true);
      }
    },
  );

  test("are refused if a latitude is beyond the pole", async () => {
    const column = (last) =>
      query(sql`SELECT ST_Point(0, ${last} * i / 29999) AS geometry FROM range(30000) AS r(i)`).setCrs(4326);
    for (const [a, b] of [
      [80, 95],
      [95, 80],
    ])
      expect(await failure(() => column(a).withinDistance(column(b), 100).pairs().count())).toMatchObject({
        code: "INVALID_DATA",
        message: expect.stringContaining("beyond the pole"),
      });
  });

  test("keep their order when they are crowded, and points far off match nothing", async () => {
    const next = random(3);
    const spots = times(120_000, () => Math.floor(next() * 30_000));
    const atSpot = times(30_000, () => []);
    for (const [row, spot] of spots.entries()) atSpot[spot].push(row);
    const rows = spots.map((spot) => ({ east: (spot % 200) * 10, north: Math.floor(spot / 200) * 10 }));
    const tableOf = (given) => from(given, { coords: ["east", "north"], crs: 3857 });
    const pairs = tableOf([...rows, { east: 1e300, north: 0 }])
      .withinDistance(tableOf(rows), 1)
      .pairs();
    expect(await pairs.explain()).toContain("crowded grid cells");
    const want = spots.flatMap((spot, x) => atSpot[spot].map((y) => ({ x, y })));
    expect(JSON.stringify(await pairs.toArray()) === JSON.stringify(want)).toBe(true);
  });
});
