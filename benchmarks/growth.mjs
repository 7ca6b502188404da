// Times each verb that reads more than one row at a time, at one size and at ten times that, on longitude/latitude.
// The area grows with the rows, so that the output grows as the input does.
import { parseArgs } from "node:util";
import { n, query, rowNumber, sql } from "pintail";

const { values } = parseArgs({
  options: { rows: { type: "string", default: "5000" }, only: { type: "string", default: "" } },
});

/** Ten times the rows may take this many times as long. A quadratic verb takes a hundred. */
const MOST_GROWTH = 25;
/** Below this many milliseconds, a time is mostly planning. */
const NOISE = 30;

const LIMIT = 60_000;

/** @param {number} rows */
async function tablesOf(rows) {
  const side = Math.sqrt(rows) / 50;
  const scatter = (/** @type {number} */ seed) =>
    query(sql`
      SELECT i AS id, i % 7 AS kind, i // 5 AS run, 'a b' AS text,
        ST_Point(${side} * (hash(i || ${`x${seed}`}) % 1000003) / 1e6, 45 + ${side} * (hash(i || ${`y${seed}`}) % 1000003) / 1e6) AS geometry
      FROM range(${rows}) AS r(i)`).setCrs(4326);
  const discs = (/** @type {number} */ seed) => scatter(seed).buffer(600, { quadSegments: 3 });
  const lines = scatter(5).mutate({
    geometry: sql`ST_MakeLine(geometry, ST_Affine(geometry, 1, 0, 0, 1, 0.01, 0.005))`,
  });
  return {
    rows,
    points: await scatter(1).compute(),
    others: await scatter(2).compute(),
    polygons: await discs(3).compute(),
    zones: await discs(4).compute(),
    lines: await lines.compute(),
    cells: await scatter(1).makeGrid({ cellSize: 0.02 }).compute(),
  };
}

/** @typedef {{ compute(options: { signal: AbortSignal }): Promise<unknown> }} Chain */

/** @type {Record<string, (tables: Awaited<ReturnType<typeof tablesOf>>) => Chain>} */
const VERBS = {
  "buffer, points": (t) => t.points.buffer(500),
  "buffer, lines": (t) => t.lines.buffer(500),
  "buffer, polygons": (t) => t.polygons.buffer(-100),
  "buffer, all as one": (t) => t.lines.combine().buffer(100, { quadSegments: 2 }),
  "distance to a table": (t) => t.points.distance(t.lines),
  nearestJoin: (t) => t.polygons.nearestJoin(t.lines, { k: 2 }),
  spatialFilter: (t) => t.lines.spatialFilter(t.zones, { negate: true }),
  spatialJoin: (t) => t.polygons.spatialJoin(t.zones),
  "spatialJoin, largest": (t) => t.polygons.spatialJoin(t.zones, { largest: true }),
  "withinDistance, points": (t) => t.points.withinDistance(t.others, 1000).pairs(),
  "withinDistance, shapes": (t) => t.lines.withinDistance(t.zones, 500).pairs(),
  "disjoint filter": (t) => t.points.spatialFilter(t.zones, { predicate: "disjoint" }),
  relate: (t) => t.cells.relate(t.cells, "F***1****").pairs(),
  equalsExact: (t) => t.points.equalsExact(t.others, 0.001).pairs(),
  aggregate: (t) => t.points.aggregate(t.zones, () => ({ n: n() })),
  interpolateAw: (t) => t.polygons.interpolateAw(t.cells, { extensive: ["id"] }),
  clip: (t) => t.lines.clip(t.zones),
  erase: (t) => t.polygons.erase(t.zones),
  intersection: (t) => t.polygons.intersection(t.zones),
  "intersection, own": (t) => t.polygons.intersection(),
  "difference, own": (t) => t.polygons.difference(),
  union: (t) => t.polygons.union(),
  explode: (t) => t.polygons.combine().explode(),
  coordinates: (t) => t.polygons.combine().coordinates(),
  snap: (t) => t.lines.snap(t.points, 300),
  "simplify, coverage": (t) => t.cells.simplify(100, { coverage: true }),
  voronoiPolygons: (t) => t.points.voronoiPolygons(),
  triangulate: (t) => t.points.combine().triangulate(),
  makeLine: (t) => t.points.makeLine({ by: "kind", orderBy: "id" }),
  makeGrid: (t) => t.points.makeGrid({ cellSize: 0.02, shape: "hexagon" }),
  samplePoints: (t) => t.polygons.samplePoints(t.rows),
  rescale: (t) => t.points.rescale(),
  jitter: (t) => t.points.jitter(100),
  h3Bin: (t) => t.points.h3Bin(8),
  sample: (t) => t.points.groupBy("kind").sample({ fraction: 1, replace: true, weight: "id" }),
  windows: (t) =>
    t.points.groupBy("kind").mutate((c) => ({ a: c("id").cumsum(), b: c("id").lag(), i: rowNumber() })),
  distinct: (t) => t.points.distinct(),
  bindCols: (t) => t.points.bindCols(t.others),
  pivots: (t) => t.points.pivotLonger(["kind", "run"]).pivotWider(),
  nest: (t) => t.points.groupBy("kind").nest().unnest("data"),
  separateRows: (t) => t.points.separateRows("text"),
};

/** @param {Chain} table */
async function milliseconds(table) {
  const start = performance.now();
  await table.compute({ signal: AbortSignal.timeout(LIMIT) }).catch((error) => {
    if (error.code !== "ABORTED") throw error;
  });
  return performance.now() - start;
}

const rows = Number(values.rows);
const [tiny, small, large] = [await tablesOf(50), await tablesOf(rows), await tablesOf(10 * rows)];
console.log(`| Verb | ${rows} rows | ${10 * rows} rows | Growth |\n| --- | --- | --- | --- |`);
for (const [name, chain] of Object.entries(VERBS).filter(([one]) => one.includes(values.only))) {
  await milliseconds(chain(tiny));
  const [before, after] = [await milliseconds(chain(small)), await milliseconds(chain(large))];
  const growth = after / Math.max(before, NOISE);
  console.log(
    `| ${name} | ${before.toFixed(0)} ms | ${after.toFixed(0)} ms | ${(after / before).toFixed(1)}${growth > MOST_GROWTH ? ", too steep" : ""} |`,
  );
  if (growth > MOST_GROWTH) process.exitCode = 1;
}
