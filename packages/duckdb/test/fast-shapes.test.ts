import { join } from "node:path";
import geographiclib from "geographiclib-geodesic";
import { connect, from } from "pintail";
import { describe, expect, test } from "vitest";
import {
  expectNear,
  expectSameRows,
  random,
  scratchFolder,
  times,
  withoutRules,
} from "../../pintail/test/helpers.ts";

const INDEXED = "spatial index of the other side's edges";
const spelt = (points) => `(${points.map((point) => point.join(" ")).join(", ")})`;

/** A side with only simple shapes is left to the engine. */
const DETAILED = `POLYGON (${spelt([...times(601, (i) => [i / 20, 20 + (i % 2)]), [30, 33], [0, 33], [0, 20]])})`;

/** Shapes of every type on a coarse grid, so that many touch, share edges or lie in one another's holes. */
function gridShapes(seed: number, count: number, place = (x: number, y: number) => [x, y]) {
  const next = random(seed);
  const upTo = (most: number) => Math.floor(next() * most);
  const rows = times(count, (id) => {
    const [x, y, size] = [upTo(40), upTo(40), 1 + upTo(next() < 0.2 ? 14 : 3)];
    const path = (...steps) => spelt(steps.map(([east, north]) => place(x + east, y + north)));
    const ring = (low, high) => path([low, low], [high, low], [high, high], [low, high], [low, low]);
    const zigzag = times(30, (i) => [i / 4, i % 2]);
    const geometry = [
      `POINT ${path([0, 0])}`,
      `MULTIPOINT ${path([0, 0], [size, 1])}`,
      `LINESTRING ${path([0, 0], [size, upTo(3)], [size, size + 3])}`,
      `LINESTRING ${path(...zigzag)}`,
      `MULTILINESTRING (${path([0, 0], [1, 0])}, ${path([size, 2], [size, 3])})`,
      `POLYGON (${ring(0, size)})`,
      `POLYGON (${path([0, 0], [size, 0], [0, size], [0, 0])})`,
      `POLYGON (${path(...zigzag, [7.25, 5], [0, 5], [0, 0])})`,
      `POLYGON (${ring(0, size + 4)}, ${ring(2, size + 2)})`,
      `MULTIPOLYGON ((${ring(0, 1)}), (${ring(2, size + 2)}))`,
      `GEOMETRYCOLLECTION (POINT ${path([-2, 0])}, POLYGON (${ring(0, size)}))`,
    ][upTo(11)];
    return { id, geometry };
  });
  return [...rows, { id: count, geometry: null }, { id: count + 1, geometry: "POLYGON EMPTY" }];
}

describe("shapes of any type, joined through the index", () => {
  const many = from(gridShapes(1, 520), { crs: 32633 });
  const few = from([...gridShapes(2, 60), ...gridShapes(1, 10), { id: -1, geometry: DETAILED }], {
    crs: 32633,
  });

  test.each([
    ...["intersects", "within", "coveredBy", "withinProperly", "contains", "covers", "containsProperly"].map(
      (predicate) => ({ predicate }),
    ),
    ...["touches", "crosses", "overlaps", "equals"].map((predicate) => ({ predicate })),
    { pattern: "T*T******" },
    { distance: 1 },
    { distance: 2.5 },
  ])("match as they do pair by pair: %j", async (match) => {
    await expectSameRows(many.spatialJoin(few, match), INDEXED);
    await expectSameRows(few.spatialJoin(many, { ...match, how: "inner" }), INDEXED);
    await expectSameRows(many.spatialFilter(few, { ...match, negate: true }), INDEXED);
  });

  test.each(["intersection", "clip", "erase"])("%s gives the same shapes", async (verb) => {
    for (const table of [many[verb](few), few[verb](many)])
      await expectSameRows(table, INDEXED, (one) => one.toArray({ geometry: "wkt" }));
  });

  test("the pieces of an intersection are those that GEOS makes", async () => {
    const pairs = many.spatialJoin(
      few.mutate((c) => ({ other: c.geometry.force2D() })),
      { how: "inner" },
    );
    const sizes = (table) => table.area().length().dropGeometry().select("area", "length").toArray();
    const direct = await sizes(pairs.mutate((c) => ({ geometry: c.geometry.intersection(c.other) })));
    const near = ({ area, length }) => ({ area: expect.closeTo(area, 9), length: expect.closeTo(length, 9) });
    expect(await sizes(many.intersection(few))).toEqual(direct.map(near));
  });

  test("once there are enough of them for the raster", async () => {
    const next = random(3);
    const specks = times(11_000, (id) => {
      const [x, y] = [50 * next(), 50 * next()];
      return { id, geometry: `LINESTRING (${x} ${y}, ${x + 0.01} ${y + 0.01})` };
    });
    await expectSameRows(from(specks, { crs: 32633 }).spatialJoin(few), INDEXED);
  });
});

describe.each([
  ["at mid-latitudes", (x, y) => [10 + x / 100, 50 + y / 100]],
  ["beside 180°", (x, y) => [179.7 + x / 100, -17 + y / 100]],
  ["near the pole", (x, y) => [x * 3, 89.4 + y / 100]],
])("metres %s", (_, place) => {
  const many = from(gridShapes(4, 505, place), { crs: 4326 });
  const few = from(gridShapes(5, 5, place), { crs: 4326 });

  test("shapes within a distance are those that measuring every pair finds", async () => {
    await expectSameRows(many.spatialJoin(few, { distance: 1500, how: "inner" }), INDEXED);
  });
});

test.each([0, 45, -79, 85])(
  "the distance to the nearest line at %s° is GeographicLib's",
  async (latitude) => {
    const next = random(6);
    const somewhere = (degrees: number) => [degrees * (next() - 0.5), latitude + degrees * (next() - 0.5)];
    const lines = times(3, () => [somewhere(0.4), somewhere(0.4)]);
    const points = times(12, (i) => somewhere(i < 10 ? 0.4 : 3));
    const toLine = ([x, y], [[ax, ay], [bx, by]]) => {
      const at = (share) =>
        geographiclib.Geodesic.WGS84.Inverse(y, x, ay + share * (by - ay), ax + share * (bx - ax)).s12;
      let [low, high] = [0, 1];
      while (high - low > 1e-10) {
        const third = (high - low) / 3;
        if (at(low + third) < at(high - third)) high -= third;
        else low += third;
      }
      return at(low);
    };
    const found = await from(
      points.map((point) => `POINT ${spelt([point])}`),
      { crs: 4326 },
    )
      .distance(
        from(
          lines.map((line) => `LINESTRING ${spelt(line)}`),
          { crs: 4326 },
        ),
      )
      .pull("distance");
    for (const [i, point] of points.entries())
      expectNear(found[i], Math.min(...lines.map((line) => toLine(point, line))), 1e-6);
  },
);

describe("rows in one row group", () => {
  const db = connect({ threads: 2 });
  const rows = times(4500, (id) => ({
    id,
    name: id % 7 ? `line ${id}` : null,
    geometry: `LINESTRING (${id} 0, ${id} ${id % 5})`,
  }));
  const grown = (table) => table.filter((c) => c.id.gt(2)).buffer(1, { quadSegments: 1 });

  test("are spread before costly work, and keep their values and order without a sort", async () => {
    const { path } = await db.from(rows, { crs: 32633 }).write(join(scratchFolder(), "lines.parquet"));
    const table = grown(db.read(path));
    expect(await table.explain()).not.toMatch(/ORDER_BY/);
    await expectSameRows(table, "every core", (one) => one.toArray({ geometry: "wkt" }));
  });

  test("are left as they are for cheap work, a limit or one thread", async () => {
    const table = db.from(rows, { crs: 32633 });
    for (const cheap of [
      table.length(),
      grown(table).head(),
      grown(connect({ threads: 1 }).from(rows, { crs: 32633 })),
    ])
      expect(await cheap.explain()).not.toMatch(/every core/);
  });
});

test("a computed table answers one look-up after another from the indexes that it keeps", async () => {
  const stored = await from(gridShapes(7, 600), { crs: 32633 }).compute();
  const odd = stored.filter((c) => c.id.mod(2).eq(1));
  for (const text of ["POINT (3.5 7.25)", "POINT (30.1 20.3)", "LINESTRING (-9 -9, -5 -3)"]) {
    const place = from([text], { crs: 32633 });
    const asked = [stored, odd].flatMap((table) => [
      place.spatialJoin(table),
      place.spatialJoin(table, { distance: 2 }),
      place.nearestJoin(table, { k: 1 }),
      place.nearestJoin(table, { k: 3 }),
    ]);
    for (const one of asked)
      expect(await one.pull("id")).toEqual(await withoutRules("all", () => one.pull("id")));
  }
});
