// Each expected value is worked out by arithmetic or brute force, on shapes simple enough to check by eye.
import { crs, from, n, project } from "pintail";
import { expect, test } from "vitest";
import { box, expectNear, failure, random, sum, times, wkt } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const SQUARE = box(0, 0, 4, 4);
const HOLED = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 1 1))";
const BENT = "LINESTRING (0 0, 4 0, 4 4)";
const MEASURED = "LINESTRING M (0 0 0, 10 0 100)";

test.each([
  [
    "validityReason",
    ["POLYGON ((0 0, 0 2, 2 0, 2 2, 0 0))", SQUARE],
    ["Self-intersection[1 1]", "Valid Geometry"],
  ],
  [
    "isClosed",
    [BENT, "LINESTRING (0 0, 1 0, 1 1, 0 0)", SQUARE, "LINESTRING EMPTY", null],
    [false, true, true, false, null],
  ],
  [
    "isRing",
    ["LINESTRING (0 0, 1 0, 1 1, 0 0)", "LINESTRING (0 0, 0 2, 2 0, 2 2, 0 0)", SQUARE],
    [true, false, false],
  ],
  ["hasZ", ["POINT Z (1 2 3)", MEASURED], [true, false]],
  ["hasM", ["POINT Z (1 2 3)", MEASURED], [false, true]],
  [
    "dimension",
    ["POINT (1 2)", BENT, `GEOMETRYCOLLECTION (POINT (1 2), ${SQUARE})`, "POLYGON EMPTY"],
    [0, 1, 2, null],
  ],
  ["numGeometries", [BENT, "MULTIPOINT (1 1, 2 2)", "POINT EMPTY"], [1, 2, 0]],
  [
    "numInteriorRings",
    [HOLED, `MULTIPOLYGON (${HOLED.slice(8)}, ${HOLED.slice(8)})`, BENT, null],
    [1, 2, 0, null],
  ],
  ["z", ["POINT ZM (1 2 3 4)", "POINT M (1 2 4)"], [3, null]],
  ["m", ["POINT ZM (1 2 3 4)", "POINT Z (1 2 3)"], [4, null]],
])("%s", async (verb, shapes, want) => {
  expect(await from(shapes)[verb]({ as: "value" }).pull("value")).toEqual(want);
  expect(
    await from(shapes)
      .mutate((c) => ({ value: c.geometry[verb]() }))
      .pull("value"),
  ).toEqual(want);
});

test.each([
  [
    "affine",
    [
      [
        [0, 1, 5],
        [2, 0, 0],
      ],
    ],
    MEASURED,
    "LINESTRING M (5 0 0, 5 20 100)",
  ],
  ["shift", [1, -1], "POINT Z (1 2 3)", "POINT Z (2 1 3)"],
  ["scale", [2, 3, { origin: [1, 1] }], "POINT (2 2)", "POINT (3 4)"],
  ["rotate", [90], "LINESTRING (0 0, 2 0)", "LINESTRING (1 -1, 1 1)"],
  ["rescale", [[0, 0, 8, 16]], BENT, "LINESTRING (0 0, 0.5 0, 0.5 0.25)"],
  ["flipCoordinates", [], "POINT (1 2)", "POINT (2 1)"],
  ["force2D", [], "POINT ZM (1 2 3 4)", "POINT (1 2)"],
  ["force3D", [7], "POINT (1 2)", "POINT Z (1 2 7)"],
  ["normalize", [], "LINESTRING (4 4, 0 0)", "LINESTRING (0 0, 4 4)"],
  ["reducePrecision", [0.5], "POINT (1.3 2.2)", "POINT (1.5 2)"],
  ["removeRepeatedPoints", [], "LINESTRING (0 0, 0 0, 1 1, 1 1, 2 0)", "LINESTRING (0 0, 1 1, 2 0)"],
  ["segmentize", [6], MEASURED, "LINESTRING M (0 0 0, 5 0 50, 10 0 100)"],
  [
    "snap",
    [from(["POINT (4.1 4)", "POINT (2 0.1)", "POINT (9 9)"]), 0.2],
    BENT,
    "LINESTRING (0 0, 2 0.1, 4 0, 4.1 4)",
  ],
  ["startPoint", [], "MULTILINESTRING ((1 1, 2 2), (3 3, 4 4))", "POINT (1 1)"],
  ["endPoint", [], "MULTILINESTRING ((1 1, 2 2), (3 3, 4 4))", "POINT (4 4)"],
  ["exteriorRing", [], HOLED, "LINESTRING (0 0, 4 0, 4 4, 0 4, 0 0)"],
  ["makePolygon", [], BENT, "POLYGON ((0 0, 4 0, 4 4, 0 0))"],
  ["lineMerge", [], "MULTILINESTRING ((0 0, 4 0), (4 0, 4 4))", BENT],
  ["lineInterpolate", [0.75], "MULTILINESTRING ((0 0, 4 0, 4 4))", "POINT (4 2)"],
  ["lineSample", [{ density: 0.25 }], BENT, "MULTIPOINT (2 0, 4 2)"],
  ["lineSample", [{ fractions: [0, 1] }], BENT, "MULTIPOINT (0 0, 4 4)"],
  ["locateAlong", [25], MEASURED, "POINT M (2.5 0 25)"],
  ["locateBetween", [25, 50], MEASURED, "LINESTRING M (2.5 0 25, 5 0 50)"],
  [
    "centroid",
    [{ ofLargestPolygon: true }],
    `MULTIPOLYGON (${box(9, 9, 10, 10).slice(8)}, ${SQUARE.slice(8)})`,
    "POINT (2 2)",
  ],
])("%s (%#)", async (verb, args, shape, want) => {
  expect(await wkt(from([shape])[verb](...args))).toEqual([want]);
  expect(await wkt(from([shape]).mutate((c) => ({ geometry: c.geometry[verb](...args) })))).toEqual([want]);
});

const U = "MULTIPOINT (0 0, 1 0, 2 0, 3 0, 0 1, 1 1, 2 1, 3 1, 0 2, 1 2, 0 3, 1 3)";

test.each([
  ["concaveHull", [1], U, 7],
  ["concaveHull", [0.3], U, 5.5],
  ["minimumRotatedRectangle", [], "MULTIPOINT (0 0, 3 3, 2 4, -1 1, 1 2)", 6],
  ["inscribedCircle", [], "POLYGON ((0 0, 4 0, 0 3, 0 0))", 60 * Math.sin(Math.PI / 60)],
  [
    "buffer",
    [1, { singleSided: true, join: "mitre" }],
    "LINESTRING (0 0, 100 0, 100 100, 50 100, 50 -50)",
    396,
  ],
  ["buildArea", [], `MULTILINESTRING ${HOLED.slice(8)}`, 15.5],
  ["voronoi", [{ envelope: [-50, -50, 50, 50] }], U, 10_000],
  ["buffer", [1, { singleSided: true, join: "mitre" }], BENT, 7],
])("%s (%#) has the right area", async (verb, args, shape, want) => {
  expectNear(
    (
      await from([shape])
        [verb](...args)
        .area()
        .pull("area")
    )[0],
    want,
    1e-3,
  );
});

test("measures against a second geometry, and ranges", async () => {
  const [row] = await from([BENT])
    .transmute((c) => ({
      at: c.geometry.lineLocatePoint("POINT (5 2)"),
      line: c.geometry.shortestLine("POINT (5 2)"),
      heading: c.geometry.startPoint().azimuth("POINT (-1 0)"),
      box: c.geometry.bounds(),
    }))
    .toArray({ geometry: "wkt" });
  expect(row).toMatchObject({
    at: 0.75,
    line: "LINESTRING (4 2, 5 2)",
    heading: 1.5 * Math.PI,
    box: { xmin: 0, ymin: 0, xmax: 4, ymax: 4 },
  });
  const table = from(["LINESTRING ZM (0 0 1 5, 1 1 -2 9)", "POINT (3 3)"]);
  expect([await table.zRange(), await table.mRange(), await table.slice(1).zRange()]).toEqual([
    [-2, 1],
    [5, 9],
    null,
  ]);
});

test("a quadkey is the web map tile, digit by digit", async () => {
  for (const { lon, lat, quadkey } of await cities.transform(3035).quadkey(12).toArray()) {
    const [x, y] = [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)];
    expect(quadkey).toBe(
      times(12, (i) => (Math.floor(x * 2 ** (i + 1)) % 2) + 2 * (Math.floor(y * 2 ** (i + 1)) % 2)).join(""),
    );
  }
});

test("cast splits rows as sf does", async () => {
  const counts = {
    Point: 9,
    MultiPoint: 2,
    LineString: 2,
    MultiLineString: 1,
    Polygon: 1,
    MultiPolygon: 1,
    GeometryCollection: 1,
  };
  for (const [type, rows] of Object.entries(counts))
    expect(await from([HOLED]).cast(type).geometryType().pull("geometry_type")).toEqual(
      times(rows, () => type),
    );
  expect(await wkt(from([HOLED]).cast("MultiLineString").cast("Polygon"))).toEqual([HOLED]);
  expect(await wkt(from(["POLYGON EMPTY", null]).cast("Point"))).toEqual(["POINT EMPTY", null]);
  expect(
    await wkt(from(["GEOMETRYCOLLECTION (MULTIPOINT (1 1, 2 2))", "POINT EMPTY", null]).explode()),
  ).toEqual(["POINT (1 1)", "POINT (2 2)", "POINT EMPTY", null]);
});

test("coordinates number their row, part and ring", async () => {
  const rows = await from([null, `GEOMETRYCOLLECTION (POINT (7 8), ${HOLED})`])
    .coordinates()
    .toArray();
  expect([rows.length, rows[0], rows.at(-2)]).toEqual([
    10,
    { row: 1, part: 0, ring: 0, x: 7, y: 8 },
    { row: 1, part: 1, ring: 1, x: 2, y: 2 },
  ]);
});

test("a Voronoi cell holds just the places that are nearest to its point", async () => {
  const next = random(1);
  const [sites, probes] = [30, 200].map((count) => times(count, () => [next() * 100, next() * 10]));
  const table = (points) => from(points.map(([x, y]) => `POINT (${x} ${y})`));
  const cells = table([...sites, sites[0]]).voronoiPolygons({ envelope: [0, 0, 100, 10] });
  const nearest = ([x, y]) =>
    sites.map(([a, b], i) => [Math.hypot(a - x, b - y), i]).sort((a, b) => a[0] - b[0])[0][1];
  expect(await table(probes).within(cells).toList()).toEqual(
    probes.map((probe) => (nearest(probe) === 0 ? [0, 30] : [nearest(probe)])),
  );
  expectNear(sum(await cells.head(30).area().pull("area")), 1000, 1e-9);
});

test("square grids run row by row", async () => {
  const table = from([box(0, 0, 4, 2)]);
  expect(await wkt(table.makeGrid({ cellSize: 3, offset: [-1, 0] }))).toEqual([
    box(-1, 0, 2, 3),
    box(2, 0, 5, 3),
  ]);
  expect(await wkt(table.makeGrid({ n: 1, what: "corners" }))).toEqual([
    "POINT (0 0)",
    "POINT (4 0)",
    "POINT (0 2)",
    "POINT (4 2)",
  ]);
  expect((await failure(() => table.makeGrid({ cellSize: 1e-6 }).count())).code).toBe("LIMIT_EXCEEDED");
});

test.each([false, true])(
  "hexagons (flatTopped: %s) tile the bounds exactly, row by row",
  async (flatTopped) => {
    const table = from([box(0.3, 0.1, 9, 7)]);
    const grid = (what) => table.makeGrid({ cellSize: 1.1, shape: "hexagon", flatTopped, what });
    const [{ area, num_interior_rings }] = await grid("polygons").union().area().numInteriorRings().toArray();
    const centres = (await grid("centers").pull("geometry")).map(({ coordinates }) => coordinates);
    expectNear(area, (centres.length * 1.1 ** 2 * Math.sqrt(3)) / 2, 1e-9);
    expect([num_interior_rings, await table.erase(grid("polygons")).count()]).toEqual([0, 0]);
    expect(centres).toEqual(centres.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]));
    const [xmin, , xmax] = await grid("polygons").head(1).bbox();
    expectNear(xmax - xmin, flatTopped ? 2.2 / Math.sqrt(3) : 1.1, 1e-9);
    expect(await grid("corners").count()).toBe(await grid("polygons").cast("Point").distinct().count());
  },
);

test("samples fill a sliver, miss holes, follow lines, and keep to groups", async () => {
  const sliver = from(["POLYGON ((0 0, 1000 1000, 1000 1000.000001, 0 0))"]);
  expect(await sliver.samplePoints(300, { seed: 1 }).spatialFilter(sliver).count()).toBe(300);
  const points = from([HOLED]).samplePoints(8000, { seed: 2 });
  expect(await points.spatialFilter(HOLED).count()).toBe(8000);
  expectNear(await points.head(4000).spatialFilter([2, 0, 4, 4]).count(), (4000 * 8) / 15.5, 0.05);
  expect(await from([BENT]).samplePoints(8, { type: "regular" }).spatialFilter([0, 0, 4, 0]).count()).toBe(4);
  expect(await countries.groupBy("continent").samplePoints(5).countBy("continent").pull("n")).toEqual([5, 5]);
});

test("points are spread over many polygons by area, in no order, and alike for one seed", async () => {
  const strips = from(times(100, (i) => box(2 * i, 0, 2 * i + 1, i < 50 ? 1 : 3)));
  const points = strips.samplePoints(8000, { seed: 4 });
  expect(await points.spatialFilter(strips).count()).toBe(8000);
  expectNear(await points.head(4000).spatialFilter([0, 0, 99.5, 3]).count(), 1000, 0.08);
  expect(await wkt(strips.samplePoints(8000, { seed: 4 }))).toEqual(await wkt(points));
});

test("a graticule's lines lie on their degrees, within the table's bounds", async () => {
  const table = countries.transform(3035);
  const lines = table.graticule({ lon: [-5, 5, 100], lat: [40] });
  expect((await lines.dropGeometry().toArray()).map(Object.values)).toEqual([
    ["E", -5],
    ["E", 5],
    ["N", 40],
  ]);
  for (const { type, degree, x, y } of await lines.cast("Point").transform(4326).x().y().toArray())
    expect(type === "E" ? x : y).toBeCloseTo(degree, 3);
  expect((await lines.bbox())[1]).toBeCloseTo((await table.bbox())[1], 3);
  expect(
    await countries
      .graticule()
      .filter((c) => c.type.eq("N"))
      .pull("degree"),
  ).toEqual([30, 35, 40, 45, 50, 55]);
});

test("overlaps weigh joins, summaries and interpolation", async () => {
  const zones = from([
    { v: 10, geometry: box(0, 0, 2, 2) },
    { v: null, geometry: box(2, 0, 4, 2) },
  ]);
  const targets = from([box(0, 0, 1, 4), box(1, 0, 3, 1), box(-1, 0, 0, 1), box(9, 9, 10, 10)]);
  expect(await zones.interpolateAw(targets, { extensive: ["v"] }).pull("v")).toEqual([5, null, 0]);
  expect(await zones.interpolateAw(targets, { intensive: ["v"], keepAll: true }).pull("v")).toEqual([
    10,
    null,
    null,
    null,
  ]);
  expect(
    await zones
      .aggregate(targets, (c) => ({ more: n().add(1), v: c.v.max() }))
      .dropGeometry()
      .toArray(),
  ).toEqual([
    { more: 2, v: 10 },
    { more: 3, v: 10 },
    { more: 2, v: 10 },
    { more: 1, v: null },
  ]);
  expect(
    await from(["LINESTRING (1.5 1, 3 1)", "LINESTRING (1 1, 3 1)", "POINT (9 9)"])
      .spatialJoin(
        zones.mutate((c) => ({ v: c.v.coalesce(0) })),
        { largest: true },
      )
      .pull("v"),
  ).toEqual([0, 10, null]);
});

test("lines cut each other into stretches and crossings, as in sf", async () => {
  const pieces = await from(["LINESTRING (0 0, 2 2)", "LINESTRING (0 2, 2 0)"])
    .intersection()
    .length()
    .toArray();
  expect(pieces.map(({ origins, length }) => [origins, length])).toEqual([
    [[0], Math.sqrt(8)],
    [[0, 1], 0],
    [[1], Math.sqrt(8)],
  ]);
});

test("project agrees with tables, within one datum and between two", async () => {
  const pairs = (await cities.pull("geometry")).map(({ coordinates }) => coordinates);
  for (const target of [3857, 32631, 27700, 3035, "ESRI:54009"]) {
    const want = (await cities.transform(target).pull("geometry")).map(({ coordinates }) =>
      coordinates.map((value) => expect.closeTo(value, 4)),
    );
    expect(await project(pairs, 4326, await crs(target))).toEqual(want);
  }
  expect(await project([0, 0, 7], cities, 3857)).toEqual([0, expect.closeTo(0, 6), 7]);
  expect((await failure(() => project([[0, 139]], 4326, 3857))).message).toMatch(/^project\(\).*139/);
});

test("polygons that share a border give it as a piece, as in sf", async () => {
  expect(
    await from([box(0, 0, 1, 1), box(1, 0, 2, 1)])
      .intersection()
      .geometryType()
      .pull("geometry_type"),
  ).toEqual(["Polygon", "LineString", "Polygon"]);
});
