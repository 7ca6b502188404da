import * as turf from "@turf/turf";
import geographiclib from "geographiclib-geodesic";
import { from, query, sql } from "pintail";
import { describe, expect, test } from "vitest";
import { box, failure, random, times, withoutRules, wkt, withWarnings } from "../../pintail/test/helpers.ts";
import { cities, countries } from "../../pintail/test/samples.ts";

const PREDICATES =
  "intersects disjoint touches crosses within contains overlaps equals covers coveredBy containsProperly withinProperly intersectsExtent".split(
    " ",
  );

/** Shapes on a small grid of whole numbers, so that they often touch, nest and coincide. */
function gridShapes(seed, count) {
  const next = random(seed);
  const at = () => Math.floor(next() * 6);
  const makers = [
    () => `POINT (${at()} ${at()})`,
    (x = at(), y = at()) => `LINESTRING (${x} ${y}, ${x + 1 + at()} ${at()})`,
    (x = at(), y = at()) => box(x, y, x + 1 + at(), y + 1 + at()),
    () => `MULTIPOINT (${at()} ${at()}, ${at()} ${at()})`,
  ];
  return [null, "POLYGON EMPTY", "POINT EMPTY", ...times(count, (i) => makers[i % 4]())].map(
    (geometry, id) => ({ id, geometry }),
  );
}

describe.each([
  ...PREDICATES.map((predicate) => ({ predicate })),
  { predicate: "withinDistance", distance: 1 },
])("$predicate", (options) => {
  const [x, y] = [from(gridShapes(1, 40)), from(gridShapes(2, 12))];

  test("every form of the join agrees with a nested loop", async () => {
    const lists = await withoutRules("all", () => x.predicate(y, options.predicate, options).toList());
    expect(await x.predicate(y, options.predicate, options).toList()).toEqual(lists);
    expect(lists[0]).toEqual([]);
    expect(lists[1].length).toBe(options.predicate === "disjoint" ? 14 : 0);
    const ids = (test) => lists.flatMap((list, id) => (test(list) ? [id] : []));
    expect(await x.spatialFilter(y, options).pull("id")).toEqual(ids((list) => list.length > 0));
    expect(await x.spatialFilter(y, { ...options, negate: true }).pull("id")).toEqual(
      ids((list) => list.length === 0),
    );
    const joined = await x.spatialJoin(y, options).toArray();
    expect(joined.map((row) => [row.id_x, row.id_y])).toEqual(
      lists.flatMap((list, id) => (list.length ? list : [null]).map((other) => [id, other])),
    );
    const one = gridShapes(2, 12)[5];
    expect(await x.spatialFilter(one.geometry, options).pull("id")).toEqual(
      ids((list) => list.includes(one.id)),
    );
  });
});

test("points in polygons agree with turf", async () => {
  const next = random(4);
  const points = times(2000, () => turf.point([next() * 25 - 15, next() * 32 + 27]));
  const { features } = await countries.toGeoJSON();
  const want = points.map((point) =>
    features.flatMap((zone, i) => (turf.booleanPointInPolygon(point, zone) ? [i] : [])),
  );
  expect(await from(points).within(countries).toList()).toEqual(want);
});

test("points within a distance agree with GeographicLib, across 180° and the poles", async () => {
  const next = random(5);
  const places = [
    ...times(60, () => [next() * 360 - 180, 90 - next() * 2]),
    ...times(60, () => [(next() < 0.5 ? -1 : 1) * (180 - next() * 2), next() * 2 - 61]),
    ...times(30, () => [next() * 360, next() * 180 - 90]),
    [180, -60],
    [-180, -60],
    [0, 90],
  ];
  const table = from(
    places.map(([lon, lat]) => ({ lon, lat })),
    { coords: ["lon", "lat"] },
  );
  for (const metres of [60e3, 3000e3, 19_000e3]) {
    const want = places.map((a) =>
      places.flatMap((b, i) =>
        geographiclib.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12 <= metres ? [i] : [],
      ),
    );
    expect(await table.withinDistance(table, metres).toList()).toEqual(want);
  }
});

test.each([
  ["filter", (x, y) => x.spatialFilter(y)],
  ["negated filter", (x, y) => x.spatialFilter(y, { negate: true })],
  ["left join", (x, y) => x.spatialJoin(y, { predicate: "within" })],
  ["extents", (x, y) => x.intersectsExtent(y).pairs()],
  ["projected distance", (x, y) => x.transform(3857).spatialJoin(y.transform(3857), { distance: 10 })],
  [
    "projected distance filter",
    (x, y) => x.transform(3857).spatialFilter(y.transform(3857), { distance: 10 }),
  ],
  ["lon/lat distance", (x) => x.spatialJoin(x, { distance: "1 km" })],
  ["lon/lat distance filter", (x) => x.spatialFilter(x, { distance: "1 km", negate: true })],
  ["clip", (x, y) => x.clip(y)],
  ["erase", (x, y) => y.erase(x)],
  ["intersection", (x, y) => x.intersection(y)],
])("%s uses an index", async (_, chain) => {
  const plan = await chain(cities, countries).explain();
  expect(plan).toMatch(/SPATIAL_JOIN/);
  expect(plan).not.toMatch(/NESTED_LOOP|NL_JOIN|CROSS_PRODUCT/);
});

test("a large left join with missing geometry loses no row", async () => {
  const points = query(sql`
    SELECT i, CASE i % 7 WHEN 0 THEN NULL WHEN 1 THEN 'POINT EMPTY'::GEOMETRY ELSE ST_Point(i % 600 + 0.5, i // 600 + 0.5) END AS geometry
    FROM range(300000) AS r(i)`);
  const cells = query(sql`
    SELECT j, CASE WHEN j % 5 > 0 THEN ST_MakeEnvelope(j % 600, j // 600, j % 600 + 1, j // 600 + 1) END AS geometry
    FROM range(150000) AS r(j)`);
  const got = await points.spatialJoin(cells).pull("j");
  expect(got.length).toBe(300_000);
  expect(got.every((j, i) => j === (i < 150_000 && i % 7 > 1 && i % 5 > 0 ? i : null))).toBe(true);
});

test("a relation gives lists, pairs and a matrix, by position or id", async () => {
  const two = countries.slice(1, 3);
  expect(await two.contains(cities, { idY: "name" }).toList()).toEqual([
    ["Paris", "Lyon"],
    ["Madrid", "Seville"],
  ]);
  expect(await two.touches({ idX: "name" }).pairs().toArray()).toEqual([
    { x: "France", y: 1 },
    { x: "Spain", y: 0 },
  ]);
  expect(await two.touches().toMatrix()).toEqual([
    [false, true],
    [true, false],
  ]);
  expect(await two.touches(two.head(0)).toMatrix()).toEqual([[], []]);
  expect((await failure(() => two.touches(undefined))).message).toMatch(
    /^touches\(\): undefined is not a table/,
  );
});

test("an attribute join keeps the first table's geometry active, whatever the second's CRS", async () => {
  const joined = cities
    .select("country")
    .leftJoin(countries.transform(3857).select("name"), { by: { country: "name" } });
  expect((await joined.schema()).map(({ name }) => name)).toEqual(["country", "geometry_y", "geometry"]);
  expect(await wkt(joined.head(1))).toEqual(["POINT (-0.13 51.51)"]);
  expect((await joined.setGeometry("geometry_y").crs()).id).toBe("EPSG:3857");
});

test("boxes whose edges line up are as far apart as arithmetic says", async () => {
  const next = random(9);
  const corners = times(60, () => [Math.floor(next() * 10), Math.floor(next() * 10)]);
  const boxes = from(corners.map(([x, y]) => box(x, y, x + 1, y + 1)));
  const gaps = corners.map((a) =>
    corners.map((b) => Math.hypot(...a.map((at, i) => Math.max(0, Math.abs(at - b[i]) - 1)))),
  );
  expect(await boxes.distanceMatrix()).toEqual(gaps.map((row) => row.map((gap) => expect.closeTo(gap, 9))));
  expect(await boxes.withinDistance(boxes, 1.5).toList()).toEqual(
    gaps.map((row) => row.flatMap((gap, i) => (gap <= 1.5 ? i : []))),
  );
  expect(await boxes.nearestJoin().pull("distance")).toEqual(
    gaps.map((row, i) => expect.closeTo(Math.min(...row.toSpliced(i, 1)), 9)),
  );
});

test("a second nearestJoin warns that it replaces the first distance, unless it is given a name", async () => {
  const at = (x) => from([`POINT (${x} 0)`]);
  const codesOf = async (options?) =>
    (await withWarnings(() => at(0).nearestJoin(at(1)).nearestJoin(at(5), options).count()))[1];
  expect([await codesOf(), await codesOf({ distanceColumn: "far" })]).toEqual([["COLUMN_REPLACED"], []]);
});
