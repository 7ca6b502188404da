// Shapes that are valid but odd, and shapes that are not valid.
import { from } from "pintail";
import { describe, expect, test } from "vitest";
import {
  areaOf,
  box,
  expectNear,
  failure,
  random,
  times,
  withoutRules,
  withWarnings,
  wkt,
} from "../../pintail/test/helpers.ts";

describe.each([
  [3857, 1],
  [4326, 100_000],
])("in %i, the buffer of a closed line is that of its edges", (crs, unit) => {
  const next = random(41);
  const paths = {
    "run straight back": () => times(3, (i) => [10 + i + next() / 5, 50]),
    "round a thin loop": () => times(4, (i) => [10 + i, 50 + next() / 100]),
    "across itself": () => times(5, () => [10 + next() * 2, 50 + next() * 2]),
    "retraced vertex by vertex": () =>
      times(3, (i) => [10 + i, 50 + next()]).flatMap((one, i, all) => (i === 2 ? [one, all[1]] : [one])),
  };

  test.each(Object.keys(paths))("%s", async (kind) => {
    const loops = times(6, paths[kind]).map((path) => [...path, path[0]]);
    const whole = from(
      loops.map((coordinates) => ({ type: "LineString", coordinates })),
      { crs },
    );
    const edges = from(
      loops.map((path) => ({
        type: "MultiLineString",
        coordinates: path.slice(1).map((to, i) => [path[i], to]),
      })),
      { crs },
    );
    for (const reach of [0.05 * unit, 2 * unit]) {
      const want = await edges.buffer(reach).area().pull("area");
      for (const table of [whole, whole.cast("MultiLineString")])
        for (const [i, area] of (await table.buffer(reach).area().pull("area")).entries())
          expectNear(area, want[i], 0.01);
    }
  });
});

test("a closed line keeps its mitred corners", async () => {
  const square = from(["LINESTRING (0 0, 10 0, 10 10, 0 10, 0 0)"]);
  expectNear(await areaOf(square.buffer(1, { join: "mitre", mitreLimit: 5 })), 12 ** 2 - 8 ** 2, 1e-12);
});

describe("a shape without area or length", () => {
  test("has a centroid", async () => {
    const shapes = from([
      "POLYGON ((0 0, 2 0, 4 0, 0 0))",
      "LINESTRING (10 10, 10 10)",
      "POLYGON ((1 1, 1 1, 1 1, 1 1))",
    ]);
    expect(await wkt(shapes.centroid())).toEqual(["POINT (2 0)", "POINT (10 10)", "POINT (1 1)"]);
  });

  test("has a distance", async () => {
    const road = "LINESTRING (0 8, 10 8)";
    const parked = from([
      "LINESTRING (7 7, 7 7)",
      "MULTILINESTRING ((7 7, 7 7), (0 0, 1 0))",
      "POLYGON ((7 7, 7 7, 7 7, 7 7))",
    ]);
    for (const other of [road, from([road])]) {
      expect(await parked.distance(other).pull("distance")).toEqual([1, 1, 1]);
      expect(await parked.spatialFilter(other, { distance: 2 }).count()).toBe(3);
      expect(await parked.nearestJoin(other).pull("distance")).toEqual([1, 1, 1]);
    }
  });
});

test("what meets is within distance 0", async () => {
  const next = random(42);
  const lines = times(50, () => times(2, () => [next() * 3, next() * 3]));
  for (const crs of [3857, 4326]) {
    const ends = from(
      lines.map((line) => ({ type: "Point", coordinates: line[1] })),
      { crs },
    );
    const roads = from(
      lines.map((coordinates) => ({ type: "LineString", coordinates })),
      { crs },
    );
    expect(await ends.withinDistance(roads, 0).toList()).toEqual(times(50, (i) => [i]));
  }
});

test("empty parts are read, and count for nothing", async () => {
  const shapes = [
    "MULTIPOLYGON (EMPTY, ((0 0, 1 0, 1 1, 0 0)))",
    "MULTIPOINT (EMPTY, (1 2))",
    "MULTILINESTRING ((0 0, 1 1), EMPTY)",
  ];
  expect(await from(shapes).numPoints().pull("num_points")).toEqual([4, 1, 2]);
  expect(await from(await wkt(from(shapes))).bbox()).toEqual([0, 0, 1, 2]);
});

test("a collection from an overlay is cast, or the error names the cure", async () => {
  const piece = from(["POLYGON ((0 0, 4 0, 4 2, 3 2, 3 1, 1 1, 1 4, 0 4, 0 0))"]).intersection(
    from([box(0, 2, 3, 3)]),
  );
  expect((await failure(() => piece.cast("MultiPolygon").toArray())).message).toContain("collectionExtract");
  expect(await areaOf(piece.collectionExtract("Polygon").cast("MultiPolygon"))).toBe(1);
});

describe("an invalid shape", () => {
  const bowTie = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))";

  test("with a slight twist is repaired for an overlay, with a warning", async () => {
    const twisted = from(["POLYGON ((0 0, 10 0, 10 10, -0.1 10, 0 10.1, 0 0))", box(5, 5, 15, 10)]);
    for (const rules of ["", "all"]) {
      const [area, codes] = await withoutRules(rules, () => withWarnings(() => areaOf(twisted.union())));
      expectNear(area, 125, 1e-3);
      expect(codes).toEqual(["SHAPE_REPAIRED"]);
    }
  });

  test("that is badly tangled is refused, with the verb, the row and the cure", async () => {
    const shapes = from([box(0, 0, 1, 1), box(0, 0, 2, 2), bowTie]).shift(1, 1);
    for (const [verb, table] of [
      ["intersection", shapes.intersection(from([box(1, 1, 4, 4)]))],
      ["union", shapes.union()],
    ]) {
      const error = await failure(() => table.buffer(1).area().toArray());
      expect([error.code, error.verb]).toEqual(["INVALID_GEOMETRY", verb]);
      expect(error.message).toMatch(/row 2.*makeValid/);
    }
  });

  test.each([
    ["a stray hole", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (6 0, 10 0, 10 4, 6 4, 6 0))"],
    ["a bow tie", bowTie],
    ["parts that overlap", "MULTIPOLYGON (((0 0, 6 0, 6 4, 0 4, 0 0)), ((3 1, 9 1, 9 3, 3 3, 3 1)))"],
    [
      "holes that overlap",
      "POLYGON ((0 0, 9 0, 9 4, 0 4, 0 0), (1 1, 5 1, 5 3, 1 3, 1 1), (3 2, 7 2, 7 3, 3 3, 3 2))",
    ],
    ["a spike", "POLYGON ((0 0, 4 0, 4 2, 8 2, 4 2, 4 4, 0 4, 0 0))"],
    ["no area", "POLYGON ((0 0, 4 2, 8 4, 0 0))"],
  ])("with %s holds the same points, however many are asked about", async (_, shape) => {
    const points = from(
      times(600, (id) => ({ id, geometry: `POINT (${(id % 30) / 2 - 1} ${Math.floor(id / 30) / 2 - 1})` })),
    );
    for (const other of [from([shape]), shape])
      for (const predicate of ["intersects", "within", "touches", "coveredBy"]) {
        const kept = (table) => table.spatialFilter(other, { predicate }).pull("id");
        const few = [...(await kept(points.head(300))), ...(await kept(points.slice(300)))];
        expect(await kept(points), predicate).toEqual(few);
      }
  });
});

test("M is carried along a line that is merged or cut", async () => {
  const route = from(["MULTILINESTRING M ((0 0 0, 4 0 4), (4 0 4, 8 0 8))"]);
  expect(await wkt(route.lineMerge())).toEqual(["LINESTRING M (0 0 0, 4 0 4, 8 0 8)"]);
  expect(await wkt(route.intersection(from([box(1, -1, 3, 1)])))).toEqual(["LINESTRING M (1 0 1, 3 0 3)"]);
});

test("a point on the surface passes over empty parts, and the sphere has a centroid for a flat polygon", async () => {
  const mixed = from(["GEOMETRYCOLLECTION (LINESTRING (0 0, 1 0), POLYGON EMPTY)"]);
  expect(await mixed.pointOnSurface().y().pull("y")).toEqual([0]);
  const flat = from(["POLYGON ((3 0, 4 0, 3 0, 3 0))", "POLYGON ((3 0, 3 0, 3 0, 3 0))"], { crs: 4326 });
  for (const x of await flat.spherical().centroid().x().pull("x"))
    expect(Math.abs(x - 3.5)).toBeLessThan(0.501);
});
