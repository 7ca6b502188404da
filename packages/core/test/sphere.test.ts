import { join } from "node:path";
import { from, parquetInfo, read } from "pintail";
import { expect, test } from "vitest";
import {
  box,
  expectNear,
  expectSameRows,
  random,
  scratchFolder,
  times,
  wkt,
} from "../../pintail/test/helpers.ts";

const folder = scratchFolder();
const lonLat = (shapes) =>
  from(
    shapes.map((geometry, id) => ({ id, geometry })),
    { crs: 4326 },
  );
const sphere = (shapes) => lonLat(shapes).spherical();
const areas = (table) => table.area().pull("area");
const EARTH = 510_065_621_724_088;

const POLAR = "POLYGON ((0 -70, 120 -70, -120 -70, 0 -70))";
const ACROSS = "POLYGON ((170 -10, -170 -10, -170 10, 170 10, 170 -10), (175 -5, 175 5, -175 0, 175 -5))";
const CUT = "POLYGON ((-180 -80, -60 -70, 60 -70, 180 -80, 180 -90, -180 -90, -180 -80))";
const BELT = "POLYGON ((0 -10, 100 -10, -160 -10, -160 10, 100 10, 0 10, 0 -10))";
const SHAPES = [
  POLAR,
  ACROSS,
  CUT,
  BELT,
  "POLYGON ((0 0, 90 0, 0 90, 0 0))",
  "POLYGON ((-70 50, -70 70, 0 70, 0 50, -70 50))",
];

const next = random(3);
const points = lonLat([
  ...["POINT (0 -90)", "POINT (180 -85)", "POINT (-180 8)", "POINT (120 -70)", "POINT (45 90)", null],
  ...times(600, () => `POINT (${360 * next() - 180} ${180 * next() - 90})`),
]);

test("an octant has an eighth of the Earth, and its centroid is on the diagonal", async () => {
  const octant = sphere([SHAPES[4]]);
  expectNear((await areas(octant))[0], EARTH / 8, 1e-9);
  const [{ coordinates }] = await octant.centroid().pull("geometry");
  expect(coordinates).toEqual([
    expect.closeTo(45, 9),
    expect.closeTo((Math.asin(3 ** -0.5) * 180) / Math.PI, 9),
  ]);
});

test("a map's cuts are no borders", async () => {
  expect(
    await points
      .head(2)
      .within(sphere([CUT]))
      .toList(),
  ).toEqual([[0], [0]]);
  expect(
    await sphere([box(170, 0, 180, 10)])
      .touches(sphere([box(-180, 0, -170, 10)]))
      .toList(),
  ).toEqual([[0]]);
  const joined = sphere([box(170, 0, 180, 10), box(-180, 0, -170, 10)]).union();
  expect([await joined.listGeometryTypes(), await joined.planar().listGeometryTypes()]).toEqual([
    ["Polygon"],
    ["MultiPolygon"],
  ]);
  expect(await points.spherical().spatialFilter([-180, -90, 180, 90]).count()).toBe(605);
});

test.each(["intersects", "within", "touches"])(
  "indexes change no answer of %s, in either direction of rings",
  async (predicate) => {
    const small = SHAPES.filter((shape) => shape !== BELT);
    await expectSameRows(points.spatialJoin(sphere(small), { predicate }), "spatial index");
    await expectSameRows(sphere(SHAPES).spatialJoin(sphere(SHAPES).reverseVertices(), { predicate }));
  },
);

test("planar() draws the same ground, and tessellating keeps the drawn one", async () => {
  const [round, flat] = [sphere(SHAPES), sphere(SHAPES).planar()];
  const inside = points.slice(6, 606);
  expect(await inside.within(flat).toList()).toEqual(await inside.within(round).toList());
  expect(await flat.isValid().pull("is_valid")).toEqual(SHAPES.map(() => true));
  const wide = lonLat([box(-170, -80, 170, 80), box(-180, -60, 180, 90), box(0, 50, 70, 60)]);
  expect(await inside.within(wide.spherical({ tessellate: "100 m" })).toList()).toEqual(
    await inside.within(wide).toList(),
  );
});

test.each([10, 5000])("both ways of tessellating keep within %i m", async (metres) => {
  const line = lonLat(["LINESTRING (-120 40, 30 65, 100 -20)"]);
  const fine = {
    arcs: line.spherical().planar({ tolerance: 0.5 }),
    lines: line.segmentize(0.2, { units: "coordinates" }),
  };
  const farthest = async (table, to) =>
    Math.max(...(await table.cast("Point").sample({ n: 300, seed: 1 }).distance(to).pull("distance")));
  for (const error of [
    await farthest(fine.arcs, line.spherical().planar({ tolerance: metres })),
    await farthest(fine.lines, line.spherical({ tessellate: metres })),
  ]) {
    expect(error).toBeLessThan(metres);
    expect(error).toBeGreaterThan(metres / 10);
  }
});

test("clip and erase split the area, and a union counts the shared part once", async () => {
  for (const [a, b] of [
    [POLAR, CUT],
    [ACROSS, BELT],
    [BELT, SHAPES[4]],
  ]) {
    const [x, y] = [sphere([a]), sphere([b])];
    const [[whole], [other], [shared], [rest = 0], [both]] = await Promise.all(
      [x, y, x.clip(y), x.erase(y), sphere([a, b]).union()].map(areas),
    );
    expectNear(shared + rest, whole, 1e-3);
    expectNear(both, whole + other - shared, 1e-3);
  }
});

test("hulls, buffers and distances follow great circles", async () => {
  expect(
    await points
      .head(1)
      .within(sphere(["MULTIPOINT (0 -70, 120 -70, -120 -70)"]).convexHull())
      .toList(),
  ).toEqual([[0]]);
  const route = sphere(["LINESTRING (-90 60, 90 60)"]);
  const pole = lonLat(["POINT (0 90)", "POINT (0 60)"]);
  expect((await pole.nearestJoin(route).pull("distance"))[0]).toBeLessThan(0.2);
  expect(await pole.withinDistance(route, "1 km").toList()).toEqual([[0], []]);
  expect(await pole.within(route.buffer("10 km")).toList()).toEqual([[0], []]);
  await expect(sphere(["LINESTRING (0 0, 180 0)"]).planar().toArray()).rejects.toThrow(/opposite points/);
  await expect(from(["POINT (0 0)"], { crs: 3857 }).spherical().count()).rejects.toThrow(/transform\(4326\)/);
});

test("files keep the edges, or warn", async () => {
  const table = sphere([POLAR]);
  for (const [name, options] of [["a.parquet"], ["b.parquet", { version: "2.0" }], ["c.arrow"]]) {
    const { path, warnings } = await table.write(join(folder, name), options);
    expect([warnings, await wkt(read(path)), await read(path).contains("POINT (0 -90)").toList()]).toEqual([
      [],
      [POLAR],
      [[0]],
    ]);
  }
  expect((await parquetInfo(join(folder, "a.parquet"))).geo.columns.geometry.edges).toBe("spherical");
  expect((await table.write(join(folder, "d.gpkg"))).warnings).toMatchObject([{ code: "EDGES_LOST" }]);
});
