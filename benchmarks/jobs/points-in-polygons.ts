import Flatbush from "flatbush";
import type { Feature, Point } from "geojson";
import { type Boundaries, loadZones, validCounties, type Zone } from "../data/boundaries.ts";
import { type Points, scatteredPoints } from "../data/points.ts";
import type { Answer, Job, NodeContender } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail, pointFeatures, type Turf, turf } from "../sides/contenders.ts";
import { columnsOf, literal } from "../sides/duckdb.ts";

interface Inputs {
  readonly points: Points;
  readonly zones: Boundaries;
}

const inputs = async (scale: number): Promise<Inputs> => ({
  points: await scatteredPoints(2_000_000, scale),
  zones: await validCounties(),
});

/** The zones that hold a point, in order. */
type Finder = (point: Feature<Point>) => number[];

function scanning({ bbox, booleanPointInPolygon }: Turf, zones: readonly Zone[]): Finder {
  // Turf tries a feature's box first, if it has one.
  const boxed = zones.map((zone) => ({ ...zone, bbox: bbox(zone) }));
  return (point) =>
    boxed.filter((zone) => booleanPointInPolygon(point, zone)).map((zone) => zone.properties.zone);
}

function indexed({ bbox, booleanPointInPolygon }: Turf, zones: readonly Zone[]): Finder {
  const index = new Flatbush(zones.length);
  for (const zone of zones) index.add(...(bbox(zone) as [number, number, number, number]));
  index.finish();
  return (point) => {
    const [x, y] = point.geometry.coordinates as [number, number];
    return index
      .search(x, y, x, y, (i) => booleanPointInPolygon(point, zones[i] as Zone))
      .sort((a, b) => a - b);
  };
}

function turfBothWays(
  work: (points: readonly Feature<Point>[], find: Finder) => Answer,
): Record<string, NodeContender<Inputs>> {
  const using = (finder: typeof indexed, includes: string): NodeContender<Inputs> =>
    turf({
      includes,
      load: async ({ points, zones }: Inputs) => ({
        points: pointFeatures(points),
        zones: await loadZones(zones.geojson),
      }),
      run: (library, { points, zones }) => work(points, finder(library, zones)),
      answer: (columns) => columns,
    });
  return {
    turf: using(scanning, "testing every pair, boxes first"),
    "turf-flatbush": using(indexed, "building the index, testing its hits"),
  };
}

export const pointsInPolygons: Job<Inputs> = {
  name: "points-in-polygons",
  title: ({ points }) => `${counted(points.count)} points, counted by US county`,
  inputs,
  contenders: {
    pintail: pintail({
      includes: "joining, counting",
      run: (db, { points, zones }: Inputs) =>
        db
          .read(points.parquet)
          .spatialJoin(db.read<{ zone: number }>(zones.parquet), { how: "inner" })
          .countBy("zone")
          .toArray(),
      answer: (rows) => ({ zone: rows.map(({ zone }) => Number(zone)), n: rows.map(({ n }) => Number(n)) }),
    }),
    sql: handWrittenSql({
      includes: "joining, counting",
      run: (connection, { points, zones }: Inputs) =>
        columnsOf<Answer>(
          connection,
          `SELECT zone, count(*)::INTEGER AS n
           FROM ${literal(points.parquet)} AS p
           JOIN ${literal(zones.parquet)} AS z ON ST_Intersects(p.geometry, z.geometry)
           GROUP BY zone
           ORDER BY zone`,
        ),
      answer: (columns) => columns,
    }),
    ...turfBothWays((points, find) => {
      const counts = new Map<number, number>();
      for (const point of points)
        for (const zone of find(point)) counts.set(zone, (counts.get(zone) ?? 0) + 1);
      const zone = [...counts.keys()].sort((a, b) => a - b);
      return { zone, n: zone.map((key) => counts.get(key) ?? 0) };
    }),
  },
};

export const leftJoin: Job<Inputs> = {
  name: "left-join",
  title: ({ points }) => `the US county, or null, of each of ${counted(points.count)} points, in their order`,
  inputs,
  contenders: {
    pintail: pintail({
      includes: "joining, ordering, making an array",
      run: (db, { points, zones }: Inputs) =>
        db.read(points.parquet).spatialJoin(db.read(zones.parquet)).pull("zone"),
      answer: (zone) => ({ zone: zone as (number | null)[] }),
    }),
    sql: handWrittenSql({
      includes: "joining, ordering, making an array",
      run: (connection, { points, zones }: Inputs) =>
        columnsOf<Answer>(
          connection,
          `SELECT zone
           FROM ${literal(points.parquet)} AS p
           LEFT JOIN ${literal(zones.parquet)} AS z ON ST_Intersects(p.geometry, z.geometry)
           ORDER BY id, zone`,
        ),
      answer: (columns) => columns,
    }),
    ...turfBothWays((points, find) => {
      const zone: (number | null)[] = [];
      for (const point of points) {
        const found = find(point);
        if (found.length === 0) zone.push(null);
        else zone.push(...found);
      }
      return { zone };
    }),
  },
};
