// Unions by clusters and by tracing are held to the one plain union that GEOS gives.
import { from, n, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { box, expectSameRows, random, times, withoutRules } from "../../pintail/test/helpers.ts";

const SEED = Number(process.env.SEED ?? 0);
const point = (coordinates) => ({ type: "Point", coordinates });
const numbered = (shapes) => from(shapes.map((geometry, id) => ({ id, geometry })));

test.each([
  ["sparse", 3],
  ["dense", 12],
  ["all overlapping", 900],
])("a union of %s polygons by clusters is the plain union", async (_, radius) => {
  const next = random(SEED + 9);
  const discs = numbered(times(1200, () => point([next() * 200, next() * 200]))).buffer(radius, {
    quadSegments: 5,
  });
  // Detailed shapes are tested exactly: an island in a lake, one that touches at a corner, and one buried inside.
  const detailed = numbered([
    "POLYGON ((300 0, 400 0, 400 100, 300 100, 300 0), (320 20, 320 80, 380 80, 380 20, 320 20))",
    box(340, 40, 360, 60),
    box(400, 100, 410, 110),
    box(305, 5, 310, 10),
  ]).segmentize(0.05);
  const odd = from([
    { id: 0, key: 7, geometry: "POLYGON EMPTY" },
    { id: 0, key: 8, geometry: null },
    { id: 0, key: 9, geometry: box(0, 0, 1, 1) },
  ]);
  const table = discs.mutate((c) => ({ key: c.id.mod(2) })).bindRows(detailed, odd);
  const facts = (unioned) =>
    unioned
      .isValid()
      .numGeometries()
      .numInteriorRings()
      .area()
      .perimeter()
      .mutate((c) => ({ area: c.area.round(4), perimeter: c.perimeter.round(5) }));
  await expectSameRows(facts(table.groupBy("key").summarise(() => ({ n: n() }))), "separate clusters");
  await expectSameRows(facts(table.union()).geometryType(), "separate clusters");
});

describe("a union of convex polygons", () => {
  const next = random(SEED + 10);
  const polygon = (ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] });
  /** Corners on a tilted ellipse, in either direction. A step of 2 makes a star. */
  function oval(x, y, radius, corners = 3 + Math.floor(next() * 30), step = 1) {
    const [tilt, flat, way] = [next() * 7, 0.1 + next(), next() < 0.5 ? 1 : -1];
    return polygon(
      times(corners, (i) => {
        const angle = (way * step * 2 * Math.PI * i) / corners;
        const [u, v] = [radius * Math.cos(angle), radius * flat * Math.sin(angle)];
        return [x + u * Math.cos(tilt) - v * Math.sin(tilt), y + u * Math.sin(tilt) + v * Math.cos(tilt)];
      }),
    );
  }
  const scatter = (radius, origin = 0) =>
    times(1500, () => oval(origin + next() * 200, origin + next() * 200, radius * (0.1 + next())));

  async function expectPlainUnion(shapes, isTraced) {
    const union = numbered(shapes).union();
    expect((await union.explain()).includes("traced directly")).toBe(isTraced);
    const facts = union.explode().isValid().numInteriorRings().area().perimeter().centroid().arrange("area");
    const got = await facts.toArray();
    const want = await withoutRules("all", () => facts.toArray());
    const counts = (rows) =>
      rows.map(({ area, perimeter, geometry, part, ...rest }) => JSON.stringify(rest)).sort();
    expect(counts(got)).toEqual(counts(want));
    for (const [i, { area, perimeter, geometry }] of want.entries()) {
      expect(got[i].area).toBeCloseTo(area, 5);
      expect(got[i].perimeter).toBeCloseTo(perimeter, 5);
      expect(got[i].geometry.coordinates[0]).toBeCloseTo(geometry.coordinates[0], 4);
    }
  }

  test.each([
    [2, 0],
    [5, 0],
    [9, 0],
    [5, -4e6],
  ])("of radius %d near %d is traced to the plain union", (radius, origin) =>
    expectPlainUnion(scatter(radius, origin), true),
  );

  test("keeps islands in lakes, and drops what is buried", () => {
    const shore = times(40, (i) => oval(300 + 50 * Math.cos(i / 6.3), 50 * Math.sin(i / 6.3), 45, 40));
    const buried = [box(500, 0, 600, 100), oval(550, 50, 9), oval(552, 50, 9), oval(520, 20, 2)];
    const frame = [
      box(700, 0, 800, 10),
      box(701, 90, 801, 100),
      box(702, -1, 712, 101),
      box(788, -2, 798, 102),
    ];
    return expectPlainUnion(
      [...scatter(3), ...shore, ...buried, ...frame, oval(750, 50, 9), oval(752, 50, 9)],
      true,
    );
  });

  test("leaves shared edges, corners, copies and near misses to GEOS", () => {
    const grid = times(60, () => {
      const [x, y] = [300 + Math.floor(next() * 12), Math.floor(next() * 12)];
      return box(x, y, x + 1 + Math.floor(next() * 2), y + 1);
    });
    const twin = oval(400, 0, 5);
    const misses = [box(500, 0, 501.5, 1), box(501.5 + 1e-12, 0.3, 503, 0.8)];
    const threeWays = times(3, (i) =>
      polygon(
        [
          [-9, 0],
          [9, 0],
          [0, 3],
        ].map(([u, v]) => [
          600 + u * Math.cos(2 * i) - v * Math.sin(2 * i),
          u * Math.sin(2 * i) + v * Math.cos(2 * i),
        ]),
      ),
    );
    const all = [...scatter(3), ...grid, twin, twin, ...misses, ...threeWays];
    const totals = numbered(all).union().isValid().numGeometries().area().perimeter();
    return expectSameRows(
      totals.mutate((c) => ({ area: c.area.round(5), perimeter: c.perimeter.round(5) })),
      "traced directly",
    );
  });

  test("is not traced with a star, a dent or a hole among them", async () => {
    const dent = polygon([
      [300, 0],
      [310, 0],
      [305, 2],
      [305, 10],
    ]);
    const holed = "POLYGON ((300 0, 309 0, 309 9, 300 9, 300 0), (302 2, 302 4, 304 4, 302 2))";
    for (const odd of [oval(300, 0, 5, 5, 2), dent, holed])
      expect(
        await numbered([...scatter(3), odd])
          .union()
          .explain(),
      ).not.toContain("traced directly");
  });

  test("keeps heights", async () => {
    const raised = numbered(scatter(5)).mutate({ geometry: sql`ST_Force3DZ(geometry, 7)` });
    const [{ geometry }] = await raised.union().toArray();
    expect(new Set(geometry.coordinates.flat(2).map((position) => position[2]))).toEqual(new Set([7]));
  });
});
