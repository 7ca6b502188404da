import { from } from "pintail";
import { describe, expect, test } from "vitest";
import { box, expectNear, failure, random, times, wkt } from "../../pintail/test/helpers.ts";

const LINE = "LINESTRING M (0 0 0, 0.1 0.1 1, 1 0.4 2, 2 0 3, 3.3 2.7 4)";
const OTHER = "POINT (1.2 0.5)";
const rounded = (value) =>
  String(value).replace(/-?\d+\.?\d*(e-?\d+)?/g, (digits) => String(Number(Number(digits).toFixed(8)) + 0));

/** Each is given a geometry expression, a share from 0 to 1, and a distance. */
const CALLS = [
  (g, _, d) => g.force2D().simplify(d),
  (g, _, d) => g.segmentize(d),
  (g, _, d) => g.removeRepeatedPoints(d),
  (g, _, d) => g.force2D().snap(OTHER, d),
  (g, _, d) => g.withinDistance("POINT (1 0.8)", d),
  (g, s) => g.force2D().concaveHull(s),
  (g, s) => g.lineInterpolate(s),
  (g, s) => g.lineSubstring(s, 0.9),
  (g, s) => g.lineSample({ fractions: [s, 1] }),
  (g, s) => g.locateAlong(s),
  (g, s) => g.locateBetween(3, s),
  (g, s) => g.force2D().reducePrecision(s),
  (g, s) => g.force3D(s),
  (g, s) => g.shift(s, 1),
  (g, s) => g.scale(s, 2, { origin: [s, 1] }),
  (g, s) => g.rotate(s),
  (g, s) => g.affine([1, s, 0, 1, 0, s]),
];

describe.each([3857, 4326])("in %s, a number that differs by row", (crs) => {
  const unit = crs === 4326 ? 100_000 : 1;
  const table = from(
    [0.25, 0.5, null].map((share) => ({ share, far: share && share * unit, geometry: LINE })),
    { crs },
  );
  const made = async (make) =>
    (await table.mutate((c) => ({ made: make(c) })).pull("made", { geometry: "wkt" })).map(rounded);

  test.each(CALLS)("gives what each row's own constant gives: %s", async (call) => {
    const constant = async (share, row) => (await made((c) => call(c.geometry, share, share * unit)))[row];
    const want = [await constant(0.25, 0), await constant(0.5, 1)];
    const got = await made((c) => call(c.geometry, c.share, c.far));
    expect(got).toEqual([...want, "null"]);
  });

  test("is taken by the verbs too, and checked in each row", async () => {
    expect(
      await table
        .lineSample({ n: (c) => c.share.mul(8) })
        .numPoints()
        .pull("num_points"),
    ).toEqual([2, 4, null]);
    expect(
      (await wkt(table.jitter((c) => c.share.sub(0.25), { seed: 1 }))).map((text) => rounded(text) === LINE),
    ).toEqual([true, false, false]);
    const { message } = await failure(() => table.lineInterpolate((c) => c.share.mul(3)).toArray());
    expect(message).toMatch(/lineInterpolate.*from 0 to 1, but a row has 1\.5/);
  });
});

describe("joins", () => {
  const next = random(8);
  const scatter = (count, more) =>
    times(count, (id) => ({ id, x: 100 * next(), y: 100 * next(), ...more() }));
  const homes = scatter(40, () => ({ reach: next() < 0.1 ? null : 20 * next() }));
  const shops = scatter(30, () => ({ kind: ["b", "a", null][Math.floor(3 * next())] }));
  const [x, y] = [homes, shops].map((rows) => from(rows, { coords: ["x", "y"], crs: 3857 }));
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const inReach = (home, some = shops) =>
    some.filter((shop) => home.reach !== null && gap(home, shop) <= home.reach);
  const idsOrNull = (some) => (some.length > 0 ? some.map(({ id }) => id) : [null]);
  const distance = (c) => c.reach;

  test("take a distance for each row", async () => {
    expect(await x.spatialJoin(y, { distance }).pull("id_y")).toEqual(
      homes.flatMap((home) => idsOrNull(inReach(home))),
    );
    expect(await x.spatialFilter(y, { distance, negate: true }).count()).toBe(
      homes.filter((home) => inReach(home).length === 0).length,
    );
    expect(await x.withinDistance(y, distance).toList()).toEqual(
      homes.map((home) => inReach(home).map(({ id }) => id)),
    );
  });

  test("find the nearest of each class", async () => {
    const nearest = (home, some, k) => some.toSorted((a, b) => gap(home, a) - gap(home, b)).slice(0, k);
    const ofEach = (home, some, k) =>
      ["a", "b", null].flatMap((kind) =>
        nearest(
          home,
          some.filter((shop) => shop.kind === kind),
          k,
        ),
      );
    expect(await x.nearestJoin(y, { per: "kind", k: 2 }).pull("id_y")).toEqual(
      homes.flatMap((home) => idsOrNull(ofEach(home, shops, 2))),
    );
    expect(await x.nearestJoin(y, { per: "kind", maxDistance: distance }).pull("id_y")).toEqual(
      homes.flatMap((home) => idsOrNull(ofEach(home, inReach(home), 1))),
    );
    expect(await y.nearestJoin({ per: "kind" }).pull("id_y")).toEqual(
      shops.flatMap((shop) =>
        idsOrNull(
          ofEach(
            shop,
            shops.filter((other) => other !== shop),
            1,
          ),
        ),
      ),
    );
    expect(await x.nearestJoin(y.head(0), { per: "kind" }).count()).toBe(homes.length);
  });
});

describe("units", () => {
  const FOOT = 1200 / 3937;
  const square = from([box(0, 0, 5280, 5280)], { crs: 2263 });
  const value = async (table, name) => (await table.pull(name))[0];

  test.each([
    ["km2", 1e6],
    ["ha", 1e4],
    ["acres", 4046.8564224],
    ["miles", 1609.344 ** 2],
    ["ft2", 0.3048 ** 2],
  ])("an area is given in %s", async (units, size) => {
    expectNear(await value(square.area({ units }), "area"), (5280 * FOOT) ** 2 / size, 1e-12);
  });

  test("hold for every distance that is given or returned", async () => {
    const [a, b] = ["POINT (0 0)", "POINT (1 0)"].map((point) => from([point], { crs: 4326 }));
    const [km, degree] = [{ units: "kilometers" }, 111.319490793];
    for (const got of [
      await value(a.distance(b, km), "distance"),
      await value(a.distance("POINT (1 0)", km), "distance"),
      await value(a.nearestJoin(b, { ...km, maxDistance: 112 }), "distance"),
      await value(
        a.mutate((c) => ({ far: c.geometry.hausdorffDistance(b, km) })),
        "far",
      ),
      (await a.distanceMatrix(b, km))[0][0],
      await value(
        a
          .mutate({ r: degree })
          .buffer((c) => c.r, km)
          .bounds(),
        "xmax",
      ).then((east) => east * degree),
    ])
      expectNear(got, degree, 1e-6);
    expect([
      await a.spatialFilter(b, { ...km, distance: 111 }).count(),
      await a.spatialFilter(b, { ...km, distance: 112 }).count(),
    ]).toEqual([0, 1]);
  });

  test("are refused where they cannot be known", async () => {
    expect(
      (
        await failure(() =>
          from([box(0, 0, 1, 1)])
            .area({ units: "km2" })
            .toArray(),
        )
      ).message,
    ).toMatch(/no CRS/);
    expect(() => square.length({ units: "ha" })).toThrow(/km/);
    expect(() => square.buffer(1, { units: "degrees" })).toThrow(/"coordinates"/);
  });
});

test("keepType drops what is left where shapes only touch", async () => {
  const zones = from([box(0, 0, 2, 2), box(4, 0, 6, 2), "LINESTRING (3 1, 3 5)", box(5, 3, 7, 5)]);
  const mask = from([
    `MULTIPOLYGON (((1 0, 4 0, 4 1, 1 1, 1 0)), ((6 3, 7 3, 7 4, 6 4, 6 3)), ((4 5, 5 5, 5 6, 4 5)))`,
  ]);
  expect(await zones.clip(mask).geometryType().pull("geometry_type")).toEqual([
    "Polygon",
    "LineString",
    "Point",
    "GeometryCollection",
  ]);
  for (const verb of ["clip", "intersection"])
    expect(await zones[verb](mask, { keepType: true }).geometryType().pull("geometry_type")).toEqual([
      "Polygon",
      "Polygon",
    ]);
  expect(await zones.crop([2, 0, 4, 2], { keepType: true }).geometryType().pull("geometry_type")).toEqual([
    "LineString",
  ]);
  expect(await zones.erase(mask, { keepType: true }).count()).toBe(4);
});

test("a vertex, a part or a hole is taken by its place", async () => {
  const holed = "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 9 5, 9 9, 5 5), (7 6, 8 6, 8 7, 7 6)))";
  const table = from([holed, "GEOMETRYCOLLECTION (POINT (1 1), MULTIPOINT (2 2, 3 3))", "POINT EMPTY", null]);
  expect(await wkt(table.pointN(1))).toEqual(["POINT (1 0)", "POINT (2 2)", null, null]);
  expect(await table.geometryN(-1).numPoints().pull("num_points")).toEqual([8, 2, null, null]);
  expect(await wkt(table.interiorRingN(0))).toEqual(["LINESTRING (7 6, 8 6, 8 7, 7 6)", null, null, null]);
});

test.each([3857, 4326])("a bearing is in degrees from north, in %s", async (crs) => {
  const table = from(["POINT (0 -1)", "POINT (-1 0)", "POINT (0 1)", "POINT (1 0)", "POINT (0 0)"], { crs });
  const got = await table.mutate((c) => ({ to: c.geometry.bearing("POINT (0 0)") })).pull("to");
  expect(got).toEqual([...[0, 90, 180, 270].map((degrees) => expect.closeTo(degrees, 9)), null]);
});
