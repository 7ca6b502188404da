// On longitude/latitude, everything is in metres. GeographicLib is the judge.
import { from } from "pintail";
import { describe, expect, test } from "vitest";
import { EARTH, metres, metresToOutline, pathsOf, place, shapeAt, walk } from "../../pintail/test/globe.ts";
import { box, expectNear, random, sum, times, wkt } from "../../pintail/test/helpers.ts";

const SEED = Number(process.env.SEED ?? 0);
const lonLat = (shapes) => from(shapes, { crs: 4326 });
const point = (coordinates) => ({ type: "Point", coordinates });
const pairs = (rows) =>
  lonLat(rows.map(([geometry]) => ({ geometry }))).bindCols(
    lonLat(rows.map(([, other]) => other)).rename({ geometry: "other" }),
  );
const anyShape = (next, type, size = 10 ** (1.3 - 5 * next())) =>
  type === "Point" ? point(place(next)) : shapeAt(next, place(next), size, type);

test("point distances, headings and areas are within a part in a million", async () => {
  const next = random(SEED + 1);
  const rows = times(300, () => [anyShape(next, "Point"), anyShape(next, "Point")]);
  const got = await pairs(rows)
    .transmute((c) => ({ d: c.geometry.distance(c.other), a: c.geometry.azimuth(c.other) }))
    .toArray();
  for (const [i, [{ coordinates: a }, { coordinates: b }]] of rows.entries()) {
    expectNear(got[i].d, metres(a, b), 1e-6);
    expect(got[i].a).toBeCloseTo(
      (((EARTH.Inverse(a[1], a[0], b[1], b[0]).azi1 + 360) % 360) * Math.PI) / 180,
      6,
    );
  }
  const polygons = times(300, () => anyShape(next, "Polygon")).filter(({ coordinates: [ring] }) =>
    ring.every(([x], i) => Math.abs(x - ring.at(i - 1)[0]) <= 180),
  );
  const areas = await lonLat(polygons).area().pull("area");
  for (const [i, { coordinates }] of polygons.entries()) {
    const ring = EARTH.Polygon(false);
    for (const [lon, lat] of coordinates[0]) ring.AddPoint(lat, lon);
    // GeographicLib itself is good to only about a thousandth of a square metre.
    expectNear(areas[i] + 1000, Math.abs(ring.Compute(false, true).area) + 1000, 1e-6);
  }
});

test.each(["LineString", "Polygon"])("distances from a point to a %s are within 0.1%", async (type) => {
  const next = random(SEED + 2);
  const rows = times(120, () => {
    const shape = anyShape(next, type);
    return [point(walk(pathsOf(shape)[0][1], next() * 360, 10 ** (7.2 * next()))), shape];
  });
  const got = await pairs(rows)
    .transmute((c) => ({
      d: c.geometry.distance(c.other),
      back: c.other.distance(c.geometry),
      inside: c.geometry.intersects(c.other),
    }))
    .toArray();
  for (const [i, [{ coordinates }, shape]] of rows.entries()) {
    const want = got[i].inside ? 0 : metresToOutline(coordinates, shape);
    expectNear(got[i].d, want, 1e-3);
    expectNear(got[i].back, want, 1e-3);
  }
});

test("the distance between two lines is that of their shortest line, and no point on either does better", async () => {
  const next = random(SEED + 3);
  const rows = times(25, () => [anyShape(next, "LineString", 3), anyShape(next, "LineString", 3)]);
  const got = await pairs(rows)
    .transmute((c) => ({ d: c.geometry.distance(c.other), line: c.geometry.shortestLine(c.other) }))
    .toArray();
  for (const [i, [a, b]] of rows.entries()) {
    const [start, end] = got[i].line.coordinates;
    expect(
      Math.abs(metres(start, end) - got[i].d) + metresToOutline(start, a) + metresToOutline(end, b),
    ).toBeLessThan(0.01);
    for (const vertex of a.coordinates)
      expect(metresToOutline(vertex, b) * 1.001).toBeGreaterThanOrEqual(got[i].d);
  }
});

test("an indexed join by distance finds what the distances say, for all types", async () => {
  const next = random(SEED + 4);
  const table = lonLat(times(60, (i) => anyShape(next, ["Point", "LineString", "Polygon"][i % 3])));
  const matrix = await table.distanceMatrix();
  for (const reach of [2e4, 1.5e6]) {
    expect(await table.withinDistance(table, reach).toList()).toEqual(
      matrix.map((row) => row.flatMap((d, j) => (d <= reach ? [j] : []))),
    );
  }
});

/** The vertices of a buffer, less those that only follow the edge of the map. */
const trueVertices = (buffer) =>
  pathsOf(buffer)
    .flat()
    .filter(([lon, lat]) => Math.abs(lon) < 180 && Math.abs(lat) < 90);

async function expectTrueBuffers(next, shapes, distances) {
  const table = lonLat(shapes.map((geometry, i) => ({ reach: distances[i], geometry })));
  const buffers = await table
    .mutate((c) => ({ input: c.geometry }))
    .buffer((c) => c.reach)
    .isValid()
    .mutate((c) => ({ holds: c.geometry.covers(c.input), held: c.input.covers(c.geometry) }))
    .bounds()
    .toArray();
  for (const [i, { geometry, reach, is_valid, holds, held, xmin, xmax }] of buffers.entries()) {
    const about = `${JSON.stringify(shapes[i])} by ${reach}`;
    const vertices = trueVertices(geometry);
    if (reach < 0 && vertices.length === 0) continue;
    expect([is_valid, reach > 0 ? holds : held, xmin >= -180 && xmax <= 180], about).toEqual([
      true,
      true,
      true,
    ]);
    for (const vertex of times(12, () => vertices[Math.floor(next() * vertices.length)])) {
      expect(
        Math.abs(metresToOutline(vertex, shapes[i]) / Math.abs(reach) - 1),
        `${vertex} of ${about}`,
      ).toBeLessThan(0.005);
    }
  }
}

describe("buffers", () => {
  test.each(["Point", "LineString", "Polygon"])(
    "of a %s are valid, cover it, and keep their distance from 1 m to 1,000 km",
    async (type) => {
      const next = random(SEED + 5);
      const count = type === "Point" ? 200 : 40;
      await expectTrueBuffers(
        next,
        times(count, () => anyShape(next, type)),
        times(count, () => 10 ** (6 * next())),
      );
    },
  );

  test("shrink polygons by a true distance", async () => {
    const next = random(SEED + 6);
    const sizes = times(25, () => 10 ** (1.3 - 4 * next()));
    await expectTrueBuffers(
      next,
      sizes.map((size) => anyShape(next, "Polygon", size)),
      sizes.map((size) => -size * 1e4 * next()),
    );
  });

  test("stay true over a shallow dent, which GEOS alone smooths away", async () => {
    const dented = {
      type: "LineString",
      coordinates: [
        [0, 0],
        [0.5, -0.0008],
        [1, 0],
      ],
    };
    const distances = await lonLat([dented])
      .buffer(10_000)
      .boundary()
      .segmentize(500)
      .cast("Point")
      .distance(dented)
      .pull("distance");
    expect(Math.max(...distances)).toBeLessThan(10_030);
  });

  test("of a ring around a pole leave a hole there, and of half the world take in the other pole", async () => {
    const ring = lonLat(["LINESTRING (-180 88, -60 88, 60 88, 180 88)"]);
    const probes = lonLat([
      "POINT (10 90)",
      "POINT (180 88.5)",
      "POINT (-33 87.5)",
      "POINT (5 85)",
      "POINT (0 -90)",
    ]);
    expect(await ring.buffer("100 km").intersects(probes).toList()).toEqual([[1, 2]]);
    expect(await ring.buffer("400 km").intersects(probes).toList()).toEqual([[0, 1, 2, 3]]);
    expect(
      await lonLat(["POINT (0 0)"])
        .buffer("15000 km")
        .intersects(lonLat(["POINT (0 90)", "POINT (0 -90)", "POINT (134 0)", "POINT (136 0)"]))
        .toList(),
    ).toEqual([[0, 1, 2]]);
  });

  test("do not shrink a polygon from the cut at 180° or from the pole", async () => {
    expect(
      await lonLat([box(-180, -90, 180, -80)])
        .buffer("-100 km")
        .bbox(),
    ).toEqual([-180, -90, 180, expect.closeTo(-80.895, 2)]);
  });

  test.each([0.1, 30])("take their styles along a line of %d degrees", async (length) => {
    const line = lonLat([`LINESTRING (0 0, ${length} 0)`]);
    const [long, reach] = [metres([0, 0], [length, 0]), 5000];
    const area = async (distance, options) => (await line.buffer(distance, options).area().pull("area"))[0];
    expectNear(await area(reach, { endCap: "flat" }), 2 * reach * long, 2e-3);
    expectNear(await area(reach, { endCap: "square" }), 2 * reach * (long + 2 * reach), 2e-3);
    expectNear(await area(reach, { join: "mitre" }), 2 * reach * long + Math.PI * reach ** 2, 2e-3);
    expectNear(await area(-reach, { singleSided: true }), reach * long, 2e-3);
    expect((await line.buffer(-reach, { singleSided: true }).bbox())[3]).toBeCloseTo(0, 5);
  });
});

test("simplify goes by metres at every latitude of one line, and keeps its vertices exactly", async () => {
  const bump = (lat, distance) => [[10, lat - 0.1], walk([10, lat], 90, distance), [10, lat + 0.1]];
  const line = {
    type: "LineString",
    coordinates: [...bump(0, 90), ...bump(20, 110), ...bump(70, 90), ...bump(80, 110)],
  };
  for (const preserveTopology of [true, false]) {
    const [{ coordinates }] = await lonLat([line]).simplify(100, { preserveTopology }).pull("geometry");
    expect(coordinates.filter(([lon]) => lon !== 10)).toEqual([line.coordinates[4], line.coordinates[10]]);
  }
});

test("simplify never moves an outline by more than the tolerance, or spoils a valid shape", async () => {
  const next = random(SEED + 7);
  const holed = lonLat(times(30, () => anyShape(next, "Polygon", 1)))
    .buffer(3000)
    .mutate((c) => ({ geometry: c.geometry.difference(c.geometry.buffer(-2000)) }));
  const rows = await holed
    .transmute((c) => ({
      off: c.geometry.hausdorffDistance(c.geometry.simplify("5 km")),
      valid: c.geometry.simplify("5 km").isValid(),
    }))
    .dropGeometry()
    .toArray();
  expect(rows.filter(({ off, valid }) => off > 5025 || !valid)).toEqual([]);
});

test("segmentize cuts each geodesic into equal lengths", async () => {
  const next = random(SEED + 8);
  const lines = times(30, () => [place(next), place(next)]).filter(([a, b]) => Math.abs(a[0] - b[0]) < 180);
  const got = await lonLat(lines.map((coordinates) => ({ type: "LineString", coordinates })))
    .segmentize("300 km")
    .pull("geometry");
  for (const [i, [a, b]] of lines.entries()) {
    const steps = got[i].coordinates.slice(1).map((to, j) => metres(got[i].coordinates[j], to));
    expect(steps.length).toBe(Math.ceil(metres(a, b) / 3e5));
    for (const step of steps) expectNear(step, metres(a, b) / steps.length, 1e-6);
  }
});

test("snap, jitter and thinning go by metres, even at 80° and across 180°", async () => {
  const [near, far] = [walk([0, 80], 90, 90), walk([1, 80], 0, 110)];
  const onEdge = walk([0.5, 80], 180, 50);
  const [snapped] = await lonLat(["LINESTRING (0 80, 1 80)"])
    .snap(lonLat([near, far, onEdge].map(point)), 100)
    .pull("geometry");
  expect(snapped.coordinates).toEqual([near, onEdge, [1, 80]]);
  expect(await wkt(lonLat(["POINT (179.9999 0)"]).snap("POINT (-179.9999 0)", 30))).toEqual([
    "POINT (-179.9999 0)",
  ]);
  const moves = await lonLat(times(300, () => "POINT (180 80)"))
    .jitter(1000, { seed: 1 })
    .distance("POINT (180 80)")
    .pull("distance");
  expect(Math.max(...moves)).toBeLessThan(1000 * Math.SQRT2);
  expectNear(sum(moves) / 300, 765, 0.06);
  expect(
    await lonLat([{ type: "LineString", coordinates: [[0, 80], near, [1, 80]] }])
      .removeRepeatedPoints(100)
      .numPoints()
      .pull("num_points"),
  ).toEqual([2]);
});

test("places along a line go by true length, and lie on it", async () => {
  const line = lonLat(["LINESTRING (0 80, 10 80, 10 70)"]);
  const [first, second] = [(metres([0, 80], [0.001, 80]) * 10) / 0.001, metres([10, 80], [10, 70])];
  const [{ coordinates: middle }] = await line.lineInterpolate(0.5).pull("geometry");
  expect(middle[0]).toBe(10);
  expectNear(first + metres([10, 80], middle), (first + second) / 2, 1e-5);
  expectNear((await line.lineSubstring(0.5, 1).length().pull("length"))[0], (first + second) / 2, 1e-5);
  expect(await line.transmute((c) => ({ at: c.geometry.lineLocatePoint(point(middle)) })).pull("at")).toEqual(
    [expect.closeTo(0.5, 7)],
  );
  expect(
    await line
      .lineSample({ density: 1 / 1000 })
      .numPoints()
      .pull("num_points"),
  ).toEqual([Math.round((metres([0, 80], [10, 80]) + second) / 1000)]);
});

test("Hausdorff and Fréchet distances, and inscribed circles, are in metres", async () => {
  const table = lonLat(["LINESTRING (0 60, 1 60)"]).transmute((c) => ({
    h: c.geometry.hausdorffDistance("LINESTRING (0 60, 2 60)"),
    f: c.geometry.frechetDistance("LINESTRING (1 60, 0 60)"),
  }));
  const [{ h, f }] = await table.toArray();
  for (const got of [h, f]) expectNear(got, metres([0, 60], [1, 60]), 1e-4);
  const [circle] = await lonLat([box(0, 60, 0.02, 60.1)])
    .inscribedCircle()
    .area()
    .pull("area");
  expectNear(circle, Math.PI * metres([0, 60], [0.01, 60]) ** 2, 0.01);
});

test.each(["random", "regular", "hexagonal"])("%s samples are even by true area", async (type) => {
  const north = lonLat([box(-180, 0, 180, 90), box(0, 60, 90, 90)]);
  const points = await north.samplePoints(20_000, { type, seed: 1 }).pull("geometry");
  expectNear(points.length, 20_000, type === "random" ? 0 : 0.03);
  const [whole, cap] = await lonLat([box(-180, 0, 180, 90), box(-180, 60, 180, 90)])
    .area()
    .pull("area");
  expectNear(
    points.filter(({ coordinates }) => coordinates[1] > 60).length / points.length,
    cap / whole,
    0.07,
  );
});

test("wrapDateline cuts lines and polygons, and leaves the world's box alone", async () => {
  const shapes = [
    "POLYGON ((170 0, -170 0, -170 10, 170 10, 170 0), (-178 2, -176 2, -176 4, -178 4, -178 2))",
    box(170, 0, 190, 10),
    box(-180, -90, 180, 90),
    "POLYGON ((0 -80, 120 -80, -120 -80, 0 -80))",
  ];
  const wrapped = lonLat(shapes).wrapDateline();
  expect(await wrapped.area({ units: "coordinates" }).pull("area")).toEqual([196, 200, 64_800, 3600]);
  expect(
    await wrapped
      .isValid()
      .bounds()
      .transmute((c) => ({ ok: c.is_valid.and(c.xmin.eq(-180), c.xmax.eq(180)) }))
      .pull("ok"),
  ).toEqual([true, true, true, true]);
  expect(await wkt(lonLat(["LINESTRING (170 0, -170 10, 170 20)", "POINT (190 5)"]).wrapDateline())).toEqual([
    "MULTILINESTRING ((170 0, 180 5), (-180 5, -170 10, -180 15), (180 15, 170 20))",
    "POINT (-170 5)",
  ]);
});

test("the shortest line over 180° is as long as the distance, with either kind of edge", async () => {
  const tokyo = lonLat(["POINT (139.7 35.7)"]);
  for (const table of [tokyo, tokyo.spherical()]) {
    const [length] = await table
      .mutate((c) => ({ length: c.geometry.shortestLine("POINT (-122.3 37.8)").length() }))
      .pull("length");
    expectNear(length, metres([139.7, 35.7], [-122.3, 37.8]), 1e-6);
  }
});
