import { from, read } from "pintail";
import { expect, test, vi } from "vitest";
import { shapeAt } from "../../pintail/test/globe.ts";
import { expectNear, random, sum, times } from "../../pintail/test/helpers.ts";

const SEED = Number(process.env.SEED ?? 0);
const total = async (table, measure = "area") => sum(await table[measure]().pull(measure));

function scattered(seed, count, crs, type = "Polygon") {
  const next = random(SEED + seed);
  const rows = times(count, (id) => ({
    id,
    value: next() * 100,
    geometry: shapeAt(next, [next() * 20, 45 + next() * 20], 1 + next() * 4, type),
  }));
  return from(rows, { crs });
}

test.each([
  [3857, 1e-12],
  [4326, 1e-3],
])("in %i, clip and erase split area and length", async (crs, tolerance) => {
  const short = (table) => (crs === 4326 ? table.segmentize("10 km") : table);
  const cutters = short(scattered(2, 8, crs));
  for (const [type, measure] of [
    ["Polygon", "area"],
    ["LineString", "length"],
  ]) {
    const x = short(scattered(1, 30, crs, type));
    const [inside, outside] = [await total(x.clip(cutters), measure), await total(x.erase(cutters), measure)];
    expect(Math.min(inside, outside)).toBeGreaterThan(0);
    expectNear(inside + outside, await total(x, measure), tolerance);
  }
});

test.each([3857, 4326])(
  "in %i, interpolating over a full cover keeps a total, and a constant",
  async (crs) => {
    const x = scattered(3, 30, crs).mutate(() => ({ rate: 7 }));
    for (const shape of ["square", "hexagon"]) {
      const rows = await x
        .interpolateAw(x.makeGrid({ n: 7, shape }), { extensive: ["value"], intensive: ["rate"] })
        .toArray();
      expectNear(sum(rows.map(({ value }) => value)), sum(await x.pull("value")), 1e-9);
      for (const { rate } of rows) expectNear(rate, 7, 1e-9);
    }
  },
);

test("a predicate and its converse agree", async () => {
  const grid = scattered(4, 10).makeGrid({ n: 4 });
  const x = grid.bindRows(grid.boundary(), grid.centroid(), scattered(5, 10).select(), grid.union());
  const converses = { within: "contains", coveredBy: "covers", withinProperly: "containsProperly" };
  for (const name of "intersects disjoint touches crosses overlaps equals intersectsExtent".split(" "))
    converses[name] = name;
  for (const [name, converse] of Object.entries(converses)) {
    const [matrix, other] = [await x[name]().toMatrix(), await x[converse]().toMatrix()];
    expect(matrix.flat().includes(true), name).toBe(true);
    expect(matrix, name).toEqual(other.map((_, i) => other.map((row) => row[i])));
  }
  expect(await x.relate(x, "T*F**F***").toList()).toEqual(await x.within().toList());
  expect(await x.relate(x, "FF*FF****").toList()).toEqual(await x.disjoint().toList());
});

test("makeValid always gives valid output, and changes no valid shape", async () => {
  const next = random(SEED + 6);
  const some = (most, make) => times(1 + Math.floor(next() * most), make);
  const path = () => some(7, () => [Math.floor(next() * 5), Math.floor(next() * 5)]);
  const makers = [
    () => ({ type: "Polygon", coordinates: some(3, path) }),
    () => ({ type: "MultiPolygon", coordinates: some(3, () => some(2, path)) }),
    () => ({ type: "MultiLineString", coordinates: some(2, path) }),
    () => ({ type: "GeometryCollection", geometries: some(3, (i) => makers[i]()) }),
  ];
  const table = from(times(2000, (i) => makers[i % 4]()));
  for (const keepCollapsed of [false, true]) {
    const rows = await table
      .transmute((c) => {
        const mended = c.geometry.makeValid({ keepCollapsed });
        return {
          was: c.geometry.isValid(),
          is: mended.isValid(),
          same: mended.asText().eq(c.geometry.asText()),
          from: c.geometry.geometryType(),
          to: mended.geometryType(),
        };
      })
      .toArray({ geometry: "wkt" });
    expect(rows.filter(({ was }) => was).length).toBeGreaterThan(100);
    expect(rows.filter((row) => !row.is || (row.was && !row.same))).toEqual([]);
    if (!keepCollapsed)
      expect(rows.filter((row) => /Polygon/.test(row.from) && !/Polygon/.test(row.to))).toEqual([]);
  }
});

test("a table's own intersection and difference both cover its union, once", async () => {
  const x = scattered(7, 25, 3857);
  const whole = await total(x.union());
  const pieces = await x.intersection().area().toArray();
  expectNear(sum(pieces.map(({ area }) => area)), whole, 1e-9);
  expectNear(await total(x.difference()), whole, 1e-9);
  for (const [id, area] of (await x.area().pull("area")).entries()) {
    expectNear(
      sum(pieces.filter(({ origins }) => origins.includes(id)).map((piece) => piece.area)),
      area,
      1e-9,
    );
  }
  expect(
    pieces.every(({ id, origins, n_overlaps }) => id === origins[0] && n_overlaps === origins.length),
  ).toBe(true);
});

test.each([undefined, 4326])("simplifying a coverage (CRS %s) opens no gaps or overlaps", async (crs) => {
  const wiggly = scattered(8, 12, crs).buffer(1, { units: "coordinates" }).intersection().select("origins");
  const simple = wiggly.simplify(crs ? "20 km" : 0.2, { coverage: true });
  const area = async (table) => sum(await table.area({ units: "coordinates" }).pull("area"));
  expect(await simple.pull("origins")).toEqual(await wiggly.pull("origins"));
  expect(sum(await simple.numPoints().pull("num_points"))).toBeLessThan(
    sum(await wiggly.numPoints().pull("num_points")) / 2,
  );
  expectNear(await area(simple), await area(simple.union()), 1e-9);
  expect(await simple.union().numInteriorRings().pull("num_interior_rings")).toEqual(
    await wiggly.union().numInteriorRings().pull("num_interior_rings"),
  );
});

test("a raw coverage with spikes is simplified, and keeps its rows and its area", async () => {
  const path = new URL("../../../examples/node_modules/vega-datasets/data/us-10m.json", import.meta.url);
  const counties = await read(path, { layer: "counties" }).compute();
  const simple = await counties.simplify("2 km", { coverage: true }).compute();
  expect(await simple.pull("id")).toEqual(await counties.pull("id"));
  expectNear(await total(simple), await total(counties), 1e-3);
  expect(await total(simple, "perimeter")).toBeLessThan(await total(counties, "perimeter"));
});

test("a one-sided buffer of a line with Z is flat, as other buffers are", async () => {
  const side = from(["LINESTRING Z (0 0 1, 10 0 5)"]).buffer(1, { singleSided: true });
  expect([await side.hasZ().pull("has_z"), await total(side)]).toEqual([[false], 10]);
});

test("the flat centroid of parts on both sides of 180° comes with a warning", async () => {
  const warned = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const middleOf = (west, east) =>
    from([`MULTIPOINT (${west} 50, ${east} 50)`], { crs: 4326 })
      .centroid()
      .x()
      .pull("x");
  expect([await middleOf(10, 20), warned.mock.calls.length]).toEqual([[15], 0]);
  expect([await middleOf(-178, 178), warned.mock.calls[0][0]]).toEqual([
    [0],
    expect.stringMatching(/spherical/),
  ]);
  warned.mockRestore();
});
