import { from, lit } from "pintail";
import { describe, expect, test } from "vitest";
import { areaOf, box, expectNear, failure, random, sum, times, wkt } from "../../pintail/test/helpers.ts";
import { heading, NORWAY, PLANE, plane, REGIONS, scattered, tableOf } from "./places.ts";

const line = (coordinates) => ({ type: "LineString", coordinates });
const lengths = (table) => table.length().pull("length");

function star(next, [x, y], size, corners) {
  const ring = times(corners, (i) => [(2 * Math.PI * i) / corners, size * (0.3 + next())]).map(
    ([turn, reach]) => [x + reach * Math.cos(turn), y + reach * Math.sin(turn)],
  );
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

test("a line splits a polygon only where it goes right through", async () => {
  const donut = "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2))";
  const table = plane([donut, null, box(20, 0, 22, 2), "POINT (1 1)", "POLYGON EMPTY"]);
  const pieces = await table.split("MULTILINESTRING ((3 -1, 3 7), (19 1, 21 1))").area().toArray();
  expect(pieces.map(({ id, area }) => [id, area])).toEqual([
    [0, 16],
    [0, 16],
    [1, null],
    [2, 4],
    [3, 0],
    [4, 0],
  ]);
  expect(
    await table
      .head(1)
      .split(plane(["LINESTRING (1 -1, 1 3)", "LINESTRING (1 3, 1 7)"]))
      .area()
      .pull("area"),
  ).toEqual([6, 26]);
});

test("lines are split in order, with their Z and M, by lines, points and edges", async () => {
  const route = plane(["LINESTRING ZM (10 0 0 0, 0 0 10 20)"]);
  const blades = plane(["LINESTRING (8 1, 8 -1)", "MULTIPOINT (5 0, 10 0, 6 1)", box(1, -1, 2, 1)]);
  expect(await wkt(route.split(blades))).toEqual(
    [
      [10, 8],
      [8, 5],
      [5, 2],
      [2, 1],
      [1, 0],
    ].map((ends) => `LINESTRING ZM (${ends.map((x) => `${x} 0 ${10 - x} ${20 - 2 * x}`).join(", ")})`),
  );
  expect(await lengths(route.split("POINT (6 1)", { tolerance: 1.5 }))).toEqual([4, 6]);
  expect(await lengths(route.split("LINESTRING (7 1, 7 0, 5 0, 3 0, 3 1)"))).toEqual([3, 4, 3]);
  const loop = plane(["LINESTRING (0 0, 4 4, 4 0, 0 4)"]);
  expect(await loop.split("LINESTRING (3.5 1.5, 5 1.5)").count()).toBe(2);
  const streets = plane(["LINESTRING (0 0, 2 0, 4 0)", "LINESTRING (2 0, 2 3)", "LINESTRING (0 1, 5 1)"]);
  expect(await lengths(streets.split(streets))).toEqual([2, 2, 1, 2, 2, 3]);
});

test("a point that was computed on a line splits it", async () => {
  for (const region of [PLANE, NORWAY]) {
    const road = from([line(scattered(region, 9, 1))], { crs: region.crs });
    const pieces = await lengths(road.split(road.lineInterpolate(0.37)));
    expectNear(pieces[0] / sum(pieces), 0.37, 1e-5);
  }
});

test("pieces add up to the whole", async () => {
  for (let seed = 0; seed < 5; seed++) {
    const next = random(seed);
    const place = () => [100 * next(), 100 * next()];
    const [shapes, roads] = [
      plane(times(12, () => star(next, place(), 20, 40))),
      plane(times(15, () => line(times(5, place)))),
    ];
    const byId = (table, verb) =>
      table[verb]({ as: "size" })
        .dropGeometry()
        .groupBy("id")
        .summarise((c) => ({ size: c.size.sum() }))
        .pull("size");
    const cases = [
      [shapes, "area", shapes.split(roads)],
      [shapes, "area", shapes.subdivide(5 + 3 * seed)],
      [shapes, "area", shapes.triangulate({ constrained: true }).explode()],
      ...[
        roads.split(shapes),
        roads.split(roads),
        roads.lineChunk(7),
        roads.segments(),
        roads.subdivide(5),
      ].map((cut) => [roads, "length", cut]),
    ];
    for (const [whole, verb, cut] of cases)
      expect(await byId(cut, verb)).toEqual((await byId(whole, verb)).map((size) => expect.closeTo(size, 8)));
    expect(
      Math.max(
        ...(await shapes
          .subdivide(5 + 3 * seed)
          .numPoints()
          .pull("num_points")),
      ),
    ).toBeLessThanOrEqual(5 + 3 * seed);
    expect(await shapes.split(roads).count()).toBeGreaterThan(24);
  }
});

describe.each(REGIONS.slice(0, 3))("on $name", (region) => {
  const unwrapped = (place) => (region.crs === 4326 && place[0] < -90 ? [place[0] + 360, place[1]] : place);
  const route = from(
    [
      line(
        [
          [-9000, 0],
          [0, 3000],
          [8000, -2000],
        ].map((offset) => unwrapped(region.at(...offset))),
      ),
    ],
    { crs: region.crs },
  );

  test("chunks have the length that was asked for", async () => {
    const [[whole], chunks] = [await lengths(route), await lengths(route.lineChunk("1 km"))];
    expect(chunks).toEqual(
      times(Math.ceil(whole / 1000), (i) => expect.closeTo(Math.min(1000, whole - 1000 * i), -0.5)),
    );
  });

  test("an offset curve keeps its distance, on the left", async () => {
    const beside = route.offsetCurve("300 m");
    for (const gap of await beside.cast("Point").distance(route).pull("distance"))
      expectNear(gap, 300, 0.002);
    expect((await beside.bbox())[3]).toBeGreaterThan((await route.bbox())[3]);
  });
});

test("an offset curve keeps its distance across a continent", async () => {
  const route = from(["LINESTRING (-10 35, 30 65, 120 50)"], { crs: 4326 });
  for (const gap of await route.offsetCurve("-40 km").cast("Point").distance(route).pull("distance"))
    expectNear(gap, 40_000, 0.001);
});

describe.each(REGIONS)("on $name", (region) => {
  test("a destination is at its distance and bearing", async () => {
    const places = scattered(region, 8, 1);
    const moved = await tableOf(region, places)
      .destination("25 km", (c) => c.id.mul(20).add(10))
      .pull("geometry");
    for (const [i, { coordinates: to }] of moved.entries()) {
      expectNear(region.gap(places[i], to), 25_000, 1e-9);
      expectNear(
        region === PLANE
          ? (Math.atan2(to[0] - places[i][0], to[1] - places[i][1]) * 180) / Math.PI
          : heading(places[i], to),
        20 * i + 10,
        1e-6,
      );
    }
  });

  test("the bounding circle holds every point, and is no larger than need be", async () => {
    const rim = [0, 2, 4].map((turn) => region.at(20_000 * Math.cos(turn), 20_000 * Math.sin(turn)));
    const points = tableOf(region, [...rim, ...scattered(region, 30, 1)]);
    const circle = points.combine().minimumBoundingCircle();
    expectNear(await areaOf(circle), Math.PI * 20_000 ** 2, 0.002);
    expect(await points.spatialFilter(circle).count()).toBe(33);
  });
});

test("smoothing cuts corners, and a line keeps its ends", async () => {
  expect(await wkt(plane(["LINESTRING (0 0, 4 0, 4 4)", "POINT (1 1)"]).smooth())).toEqual([
    "LINESTRING (0 0, 3 0, 4 1, 4 4)",
    "POINT (1 1)",
  ]);
  expect(
    await plane([box(0, 0, 4, 4)])
      .smooth()
      .area()
      .pull("area"),
  ).toEqual([14]);
  expect(
    (
      await failure(() =>
        plane([box(0, 0, 4, 4)])
          .segmentize(0.01)
          .smooth({ iterations: 20 })
          .toArray(),
      )
    ).code,
  ).toBe("LIMIT_EXCEEDED");
});

test("small holes and parts go, and an island goes with its lake", async () => {
  const rings = (...boxes) => `(${boxes.map((one) => box(...one).slice(9, -1)).join(", ")})`;
  const land = plane([
    `MULTIPOLYGON (${rings([0, 0, 20, 20], [1, 1, 2, 2], [5, 5, 15, 15])}, ${rings([6, 6, 9, 9])})`,
    null,
  ]);
  const areas = (table) => table.area().pull("area");
  expect(await areas(land.fillHoles())).toEqual([400, null]);
  expect(await areas(land.fillHoles({ maxArea: 1 }))).toEqual([309, null]);
  expect(await areas(land.dropParts({ minArea: "10 m2" }))).toEqual([299, null]);
  expect(await wkt(land.dropParts({ minArea: (c) => c.id.add(1), units: "ha" }))).toEqual([
    "POLYGON EMPTY",
    null,
  ]);
  const pond = from([`POLYGON ${rings([10, 60, 11, 61], [10.5, 60.5, 10.51, 60.51])}`], { crs: 4326 });
  const holes = (maxArea) => pond.fillHoles({ maxArea }).numInteriorRings().pull("num_interior_rings");
  expect([await holes("60 ha"), await holes("62 ha")]).toEqual([[1], [0]]);
});

test("an overlay's pieces tile both tables, in the order of x and then y", async () => {
  const [x, y] = [
    plane([box(0, 0, 2, 2), null, box(2, 0, 4, 2)]),
    plane([box(3, 1, 5, 3), box(9, 9, 10, 10), box(-1, 0, 0, 2)]),
  ];
  const rows = (how) =>
    x
      .overlay(y, { how })
      .area()
      .dropGeometry()
      .toArray()
      .then((all) => all.map(Object.values));
  const own = [
    [0, null, 4],
    [1, null, null],
    [2, 0, 1],
    [2, null, 3],
  ];
  expect(await rows("identity")).toEqual(own);
  expect(await rows("union")).toEqual([...own, [null, 0, 3], [null, 1, 1], [null, 2, 2]]);
});

test("each row can have its own number of points", async () => {
  const zones = plane([box(0, 0, 1, 1), box(5, 5, 6, 6), null, "LINESTRING (9 0, 9 9)"], (id) => ({
    n: [3, 0, 2, 2][id],
  }));
  const points = zones.samplePoints((c) => c.n, { seed: 1 });
  expect(await points.pull("id")).toEqual([0, 0, 0, 3, 3]);
  expect(await points.spatialJoin(zones).pull("id_y")).toEqual([0, 0, 0, 3, 3]);
  expect(await zones.samplePoints(lit(4)).count()).toBe(12);
});

test("each row has its own range of Z and M, and a cut polygon keeps its heights", async () => {
  const shapes = plane([
    "LINESTRING ZM (0 0 5 9, 1 1 -2 7)",
    "POLYGON Z ((0 0 1, 4 0 2, 4 4 3, 0 0 1))",
    "POINT (1 1)",
    null,
  ]);
  expect(
    (await shapes.zMin().zMax().mMin().mMax().drop("id").dropGeometry().toArray()).map(Object.values),
  ).toEqual([
    [-2, 5, 7, 9],
    [1, 3, null, null],
    [null, null, null, null],
    [null, null, null, null],
  ]);
  expect(await shapes.slice(1, 2).split("LINESTRING (2 -1, 2 9)").zMax().pull("z_max")).toEqual([2, 3]);
});

test("on long edges, chunks and offsets keep to the line as it is drawn", async () => {
  const border = from(["LINESTRING (-123 49, -95 49)"], { crs: 4326 });
  expect(await border.lineChunk("800 km").endPoint().y().pull("y")).toEqual([49, 49, 49]);
  const [west, south, east] = await from(["LINESTRING (-100 0, 100 0)"], { crs: 4326 })
    .offsetCurve("10 km")
    .bbox();
  expect([west, south, east]).toEqual([-100, 0.0904, 100].map((value) => expect.closeTo(value, 3)));
});

test("a shape that is moved over 180° is cut there", async () => {
  const moved = from([box(179, 0, 179.8, 1)], { crs: 4326 }).destination("50 km", 90);
  expect([await moved.explode().count(), (await moved.bbox())[2]]).toEqual([2, 180]);
});

test("a blade cuts a shape that is written a turn of longitude away", async () => {
  const shapes = from([box(200, 0, 210, 5), "LINESTRING (200 1, 210 1)"], { crs: 4326 });
  const wests = (blade, options?) =>
    shapes
      .split(from([blade], { crs: 4326 }), options)
      .bounds()
      .pull("xmin");
  expect(await wests("LINESTRING (-155 -1, -155 6)")).toEqual([200, 205, 200, 205]);
  expect(await wests("POINT (-155 1)")).toEqual([200, 200, 205]);
  expect(await wests("POINT (-155 1.001)", { tolerance: "1 km" })).toEqual([200, 200, 205]);
});

test("a network is broken where a line crosses or touches itself, and not at its other vertices", async () => {
  const roads = plane([
    "LINESTRING (0 0, 2 2, 2 2, 2 0, 0 2)",
    "LINESTRING (10 0, 10 1, 10 2, 11 2, 10 1)",
    "LINESTRING (20 0, 21 0, 22 0, 22 1, 22 1, 23 1)",
  ]);
  expect(await wkt(roads.split(roads))).toEqual([
    "LINESTRING (0 0, 1 1)",
    "LINESTRING (1 1, 2 2, 2 2, 2 0, 1 1)",
    "LINESTRING (1 1, 0 2)",
    "LINESTRING (10 0, 10 1)",
    "LINESTRING (10 1, 10 2, 11 2, 10 1)",
    "LINESTRING (20 0, 21 0, 22 0, 22 1, 22 1, 23 1)",
  ]);
});
