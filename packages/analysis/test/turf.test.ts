// Runs each line of "Every turf function" in docs/coming-from.md, and compares it with turf's own answer.
import { readFileSync } from "node:fs";
import * as turf from "@turf/turf";
import { from, lit, n, st, Table } from "pintail";
import { expect, test } from "vitest";
import { expectNear, random, sum, times } from "../../pintail/test/helpers.ts";
import { renumbered } from "./places.ts";

const page = readFileSync(new URL("../../../docs/coming-from.md", import.meta.url), "utf8");
const section = /## Every turf function.*?\n## /s.exec(page)[0];
const spellings = [...section.matchAll(/^\| `(\w+)` \| `(.*?)` \|/gm)].map(([, name, code]) => [name, code]);

const next = random(7);
const all = turf.featureCollection;
const closed = (...ring) => [[...ring, ring[0]]];
const places = [...times(24, (i) => [0.45 * next() + 0.55 * (i % 2), 0.2 + 0.6 * next()]), [0.3, 0.3]];
const P = places.map((place, id) => turf.point(place, { id, v: 1 + place[0] + next() }));
const L = [
  [
    [0, 0.1],
    [0.3, 0.15],
    [0.6, 0.1],
    [0.9, 0.6],
  ],
  [
    [0.2, 0.9],
    [0.45, 0.55],
    [0.5, 0],
  ],
].map((path, id) => turf.lineString(path, { id }));
const A = [
  closed([0, 0], [0.7, 0.1], [0.4, 0.3], [0.6, 0.7], [0.1, 0.6]),
  closed([0.5, 0.4], [1, 0.3], [0.9, 0.9]),
].map((rings, id) => turf.polygon(rings, { id, kind: "a" }));
const cells = times(121, (i) => [(i % 11) / 10, Math.floor(i / 11) / 10]).map((place) =>
  turf.point(place, { v: Math.hypot(place[0] - 0.1, place[1] - 0.2) }),
);
const shapes = {
  point: turf.point([0.3, 0.4]).geometry,
  line: L[0].geometry,
  polygon: turf.bboxPolygon([-0.1, -0.1, 0.77, 0.52]).geometry,
  square: turf.bboxPolygon([0, 0, 1, 1]).geometry,
  bowTie: turf.polygon(closed([1, 1], [1.5, 1.4], [1.5, 1], [1, 1.5])).geometry,
};
const { point, line, polygon, bowTie } = shapes;
const tables = Object.fromEntries(
  Object.entries({ points: P, lines: L, polygons: A, grid: cells }).map(([name, rows]) => [
    name,
    from(all(rows)),
  ]),
);
const SCOPE = { ...shapes, ...tables, turf, from, lit, n, st };

const partsOf = (given) => [given].flat().flatMap((one) => turf.flatten(one).features);

function edgesOf(parts) {
  return parts.flatMap((part) =>
    turf.getType(part) === "Point"
      ? [[turf.getCoord(part), turf.getCoord(part)]]
      : turf.lineSegment(part).features.map(turf.getCoords),
  );
}

function gapTo([x, y], [[ax, ay], [bx, by]]) {
  const share = Math.max(
    0,
    Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
  );
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

/** As many parts, with each vertex near the other's outline. */
const drawing =
  (want, slack = 0.004) =>
  async (table) => {
    const [ours, theirs] = [partsOf(await table.pull("geometry")), partsOf(want())];
    expect(ours.length).toBe(theirs.length);
    for (const [one, other] of [
      [ours, edgesOf(theirs)],
      [theirs, edgesOf(ours)],
    ])
      for (const vertex of turf.coordAll(all(one)))
        expect(Math.min(...other.map((edge) => gapTo(vertex, edge)))).toBeLessThan(slack);
  };

function expectAlike(got, want) {
  expect(got.length).toBe(want.length);
  for (const [i, value] of want.entries()) {
    if (typeof value === "number")
      expect(Math.abs(got[i] - value)).toBeLessThan(0.007 * Math.abs(value) + 0.001);
    else expect(got[i]).toEqual(value);
  }
}

const column = (name, want) => async (table) => expectAlike(await table.pull(name), want());
const values = (rows, want) => column("value", () => rows.map((row) => want(row)));
const each = (rows, want, slack) => drawing(() => rows.map((row) => want(row)), slack);
const starts = L.map((one) => turf.point(turf.getCoords(one)[0]));
const inDegrees = { units: "degrees" };
const [UNIT, ROOMY] = [
  [0, 0, 1, 1],
  [-1e-6, -1e-6, 1 + 1e-6, 1 + 1e-6],
];
const propertyOf = ({ features }, name) => features.map(({ properties }) => properties[name] ?? null);

const ANSWERS = {
  area: column("area", () => A.map(turf.area)),
  length: column("length", () => L.map((one) => turf.length(one))),
  distance: column("distance", () => P.map((one) => turf.distance(one, point))),
  pointToLineDistance: column("distance", () => P.map((one) => turf.pointToLineDistance(one, line))),
  pointToPolygonDistance: column("distance", () =>
    P.map((one) => Math.max(0, turf.pointToPolygonDistance(one, polygon))),
  ),
  bearing: values(P, (one) => turf.bearingToAzimuth(turf.bearing(one, point))),
  destination: each(P, (one) => turf.destination(one, 5, 30)),
  along: each(L, (one) => turf.along(one, 20)),
  midpoint: each(P, (one) => turf.midpoint(one, point)),
  greatCircle: drawing(() => turf.greatCircle(P[0], P[1])),
  bbox: (got) => expect(got).toEqual(turf.bbox(all(A))),
  envelope: drawing(() => turf.envelope(all(A))),
  bboxPolygon: drawing(() => turf.bboxPolygon([0, 0, 1, 2])),
  center: drawing(() => turf.center(all(A))),
  centerOfMass: each(A, turf.centerOfMass),
  centroid: each(A, turf.centroid),
  pointOnFeature: async (table) =>
    expect((await table.pull("geometry")).map((one, i) => turf.booleanPointInPolygon(one, A[i]))).toEqual([
      true,
      true,
    ]),
  nearestPoint: column("id", () => [turf.nearestPoint(point, all(P)).properties.id]),
  nearestPointOnLine: each(P, (one) => turf.nearestPointOnLine(line, one), 0.006),
  nearestPointToLine: drawing(() => turf.nearestPointToLine(all(P), line)),

  buffer: each(L, (one) => turf.buffer(one, 3)),
  circle: each(P, (one) => turf.circle(one, 3)),
  bboxClip: each(A, (one) => turf.bboxClip(one, [0, 0, 0.8, 0.65])),
  convex: drawing(() => turf.convex(all(P))),
  concave: drawing(() => turf.concave(all(P))),
  simplify: each(L, (one) => turf.simplify(one, { tolerance: 0.081, highQuality: true })),
  polygonSmooth: each(A, (one) => turf.polygonSmooth(one, { iterations: 2 })),
  lineOffset: each(L, (one) => turf.lineOffset(one, 2)),
  cleanCoords: async (table) =>
    expect(await table.pull("geometry")).toEqual(L.map((one) => turf.cleanCoords(one).geometry)),
  truncate: each(P, (one) => turf.truncate(one, { precision: 1 })),
  flip: each(P, turf.flip),
  rewind: async (table) =>
    expect((await table.pull("geometry")).map((one) => turf.rewind(one))).toEqual(
      await table.pull("geometry"),
    ),
  transformRotate: each(A, (one) => turf.transformRotate(one, 30, { pivot: [0, 0] })),
  transformScale: each(A, (one) => turf.transformScale(one, 2, { origin: [0, 0] })),
  transformTranslate: each(A, (one) => turf.transformTranslate(one, 20, 30)),
  toMercator: each(P, turf.toMercator),
  toWgs84: each(places, (place) => turf.toWgs84(turf.point(place.map((value) => value * 1e6)))),
  union: drawing(() => turf.union(all(A))),
  dissolve: drawing(() => turf.dissolve(all(A), { propertyName: "kind" })),
  intersect: each(A, (one) => turf.intersect(all([one, turf.feature(polygon)]))),
  difference: each(A, (one) => turf.difference(all([one, turf.feature(polygon)]))),
  mask: async (table) => {
    const [got] = await table.pull("geometry");
    expectNear(
      turf.area(got),
      turf.area(
        turf.mask(turf.intersect(all([turf.union(all(A)), turf.feature(polygon)])), turf.feature(polygon)),
      ),
      1e-4,
    );
  },
  combine: drawing(() => turf.combine(all(P))),
  flatten: drawing(() => turf.flatten(turf.combine(all(P)))),
  explode: drawing(() => turf.explode(all(L))),
  polygonToLine: each(A, turf.polygonToLine),
  lineToPolygon: each(L, (one) => turf.lineToPolygon(one)),
  polygonize: drawing(() => turf.polygonize(turf.lineSegment(A[0]))),
  unkinkPolygon: drawing(() => turf.unkinkPolygon(bowTie)),
  tesselate: async (table) => {
    const [ours, theirs] = [await table.pull("geometry"), A.flatMap((one) => turf.tesselate(one).features)];
    expectAlike([ours.length, sum(ours.map(turf.area))], [theirs.length, sum(theirs.map(turf.area))]);
  },
  tin: drawing(() => turf.tin(all(P))),
  voronoi: drawing(() => turf.voronoi(all(P), { bbox: UNIT })),
  lineChunk: each(L, (one) => turf.lineChunk(one, 15)),
  lineSegment: each(L, turf.lineSegment),
  lineSplit: each(L, (one) => turf.lineSplit(one, turf.feature(polygon))),
  lineSlice: each(L, (one) => turf.lineSlice(turf.getCoords(one)[0], point, one)),
  lineSliceAlong: each(L, (one) => turf.lineSliceAlong(one, 0, 20)),
  lineIntersect: each(L, (one) => turf.lineIntersect(one, polygon)),
  lineOverlap: drawing(() =>
    turf
      .lineSegment(L[0])
      .features.slice(0, 2)
      .map((edge) => turf.lineOverlap(L[0], edge)),
  ),

  booleanContains: values(A, (one) => turf.booleanContains(one, point)),
  booleanWithin: values(P, (one) => turf.booleanWithin(one, polygon)),
  booleanPointInPolygon: values(P, (one) => turf.booleanPointInPolygon(one, polygon)),
  booleanIntersects: values(L, (one) => turf.booleanIntersects(one, line)),
  booleanDisjoint: values(P, (one) => turf.booleanDisjoint(one, polygon)),
  booleanCrosses: values(L, (one) => turf.booleanCrosses(one, polygon)),
  booleanOverlap: values(A, (one) => turf.booleanOverlap(one, polygon)),
  booleanEqual: values(L, (one) => turf.booleanEqual(one.geometry, line)),
  booleanTouches: values(starts, (one) => turf.booleanTouches(one, line)),
  booleanPointOnLine: values(starts, (one) => turf.booleanPointOnLine(one, line)),
  booleanValid: column("is_valid", () => A.map(turf.booleanValid)),
  booleanConcave: values(A, turf.booleanConcave),
  pointsWithinPolygon: column("id", () => propertyOf(turf.pointsWithinPolygon(all(P), all(A)), "id")),
  tag: column("id_y", () => propertyOf(turf.tag(all(P), all(A), "id", "zone"), "zone")),
  collect: column("value", () =>
    propertyOf(turf.collect(turf.clone(all(A)), all(P), "id", "ids"), "ids").map((ids) =>
      ids.sort((a, b) => a - b).map((id) => P[id].properties.v),
    ),
  ),

  squareGrid: drawing(() => turf.squareGrid(ROOMY, 0.25, inDegrees)),
  rectangleGrid: drawing(() => turf.rectangleGrid(ROOMY, 0.5, 0.25, inDegrees)),
  triangleGrid: drawing(() => turf.triangleGrid(UNIT, 0.3, inDegrees)),
  pointGrid: drawing(() => turf.pointGrid(ROOMY, 0.25, inDegrees)),
  hexGrid: async (table) =>
    expectAlike(await table.head(1).area().pull("area"), [turf.area(turf.hexGrid(UNIT, 10).features[0])]),
  clustersDbscan: column("cluster", () =>
    renumbered(propertyOf(turf.clustersDbscan(all(P), 13, { minPoints: 3 }), "cluster")),
  ),
  clustersKmeans: column("cluster", () =>
    renumbered(propertyOf(turf.clustersKmeans(all(P), { numberOfClusters: 2 }), "cluster")),
  ),
  interpolate: async (table) => {
    const theirs = propertyOf(
      turf.interpolate(all(P), 0.25, { ...inDegrees, property: "v", bbox: ROOMY }),
      "v",
    );
    expectAlike((await table.pull("v")).sort(), theirs.sort());
  },
  planepoint: column("v", () =>
    turf
      .tin(all(P), "v")
      .features.filter((one) => turf.booleanContains(one, point))
      .map((one) => turf.planepoint(point, one)),
  ),
  isolines: drawing(() => turf.isolines(all(cells), [0.33, 0.61], { zProperty: "v" })),
  isobands: drawing(() => turf.isobands(all(cells), [0.33, 0.61, 0.87], { zProperty: "v" })),
  centerMean: drawing(() => turf.centerMean(all(P), { weight: "v" })),
  centerMedian: drawing(() => turf.centerMedian(all(P), { counter: 500, tolerance: 1e-9 })),
  standardDeviationalEllipse: drawing(() => turf.standardDeviationalEllipse(all(P))),
  nearestNeighborAnalysis: column("index", () => [
    turf.nearestNeighborAnalysis(all(P)).properties.nearestNeighborAnalysis.nearestNeighborIndex,
  ]),
  moranIndex: ({ i, z }) => {
    const { moranIndex, zNorm } = turf.moranIndex(all(P), { inputField: "v", threshold: 0.4, binary: true });
    expectAlike([i, z], [moranIndex, zNorm]);
  },
  distanceWeight: column("y", () =>
    turf
      .distanceWeight(all(P), { threshold: 0.4, binary: true })
      .flatMap((row, x) => [...row.keys()].filter((y) => row[y] > 0 || x === y)),
  ),
  quadratAnalysis: async (table) => {
    const counts = await table.pull("value");
    const { observedDistribution } = turf.quadratAnalysis(all(P), {});
    expect([sum(counts), observedDistribution.at(-1)]).toEqual([P.length, expect.closeTo(1)]);
  },
  directionalMean: column("value", () => [
    turf.degreesToRadians(turf.directionalMean(all(L)).properties.bearingAngle),
  ]),
  sample: async (table) =>
    expect(await table.distinct("id").count()).toBe(turf.sample(all(P), 5).features.length),
  randomPoint: async (table) =>
    expect(await table.spatialFilter(UNIT).count()).toBe(turf.randomPoint(5, { bbox: UNIT }).features.length),

  angle: values(P, (one) => turf.angle([0, 0], one, point)),
  bezierSpline: each(L, (one) => turf.bezierSpline(one)),
  booleanClockwise: values(L, turf.booleanClockwise),
  booleanParallel: values(L, (one) => turf.booleanParallel(one, line)),
  ellipse: each(P, (one) => turf.ellipse(one, 5, 2, {})),
  sector: each(P, (one) => turf.sector(one, 5, 0, 90)),
  lineArc: each(P, (one) => turf.lineArc(one, 5, 0, 90)),
  kinks: drawing(() => turf.kinks(bowTie)),
  polygonTangents: each(A, (one) => turf.polygonTangents([2, 2], one)),
  rhumbBearing: values(P, (one) => turf.rhumbBearing(one, point)),
  rhumbDistance: values(P, (one) => turf.rhumbDistance(one, point)),
  rhumbDestination: each(P, (one) => turf.rhumbDestination(one, 5, 30)),
  shortestPath: each(P.slice(0, 2), (one) => turf.shortestPath(one, [2, 2], { obstacles: bowTie })),
  square: each(A, (one) => turf.bboxPolygon(turf.square(turf.bbox(one)))),
};

test("every export of turf is on the page, once", () => {
  const listed = [...section.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, names]) => names.match(/\w+/g));
  expect(listed.sort()).toEqual(Object.keys(turf).sort());
  expect(spellings.map(([name]) => name).sort()).toEqual(Object.keys(ANSWERS).sort());
});

test.each(spellings)("%s", async (name, code) => {
  const result = await new Function(...Object.keys(SCOPE), `return ${code}`)(...Object.values(SCOPE));
  await ANSWERS[name](result instanceof Table ? await result.compute() : result);
});

test("the spellings of midpoint, greatCircle and along hold across an ocean, and on short lines", async () => {
  const [tokyo, oakland] = [turf.point([139.7, 35.7]), turf.point([-122.3, 37.8])];
  const short = turf.lineString([
    [0, 0],
    [0.01, 0],
  ]);
  const scope = {
    ...SCOPE,
    points: from(all([tokyo, oakland])),
    point: oakland.geometry,
    lines: from(short),
  };
  const run = (name) =>
    new Function(...Object.keys(scope), `return ${new Map(spellings).get(name)}`)(...Object.values(scope));
  const [middle] = await run("midpoint").pull("geometry");
  expect(turf.distance(middle, turf.midpoint(tokyo, oakland))).toBeLessThan(1);
  expectAlike(await run("greatCircle").length({ units: "km" }).pull("length"), [
    turf.distance(tokyo, oakland),
  ]);
  await drawing(() => turf.along(short, 20))(run("along"));
});
