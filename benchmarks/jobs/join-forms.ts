// The ways of asking which points are in which zones, each as a chain, as SQL and as a loop.
import type { Feature, Point } from "geojson";
import type { Database } from "pintail";
import type { Answer } from "../harness/job.ts";

type Table = ReturnType<Database["read"]>;
type Rows = readonly Record<string, unknown>[];

/** The zones that hold a point, in order. */
export type Finder = (point: Feature<Point>) => number[];

export interface Form {
  readonly suffix: string;
  readonly title: string;
  readonly includes: string;
  /** What GeoPandas is asked for. */
  readonly kind: "count" | "aggregate" | "filter" | "left" | "pairs";
  readonly clustered?: boolean;
  /** Gives a function, so that boiling the result down is not timed. */
  chain(points: Table, zones: Table): Promise<() => Answer>;
  /** In the SQL that DuckDB and SedonaDB share. */
  query(points: string, zones: string): string;
  loop(points: readonly Feature<Point>[], find: Finder, zones: number): Answer;
}

const columns =
  (rows: unknown, ...names: string[]) =>
  (): Answer =>
    Object.fromEntries(names.map((name) => [name, (rows as Rows).map((row) => Number(row[name]))]));

const MEET = "ST_Intersects(p.geometry, z.geometry)";

function tally(points: readonly Feature<Point>[], find: Finder, zones: number): number[] {
  const counts = new Array<number>(zones).fill(0);
  for (const point of points) for (const zone of find(point)) counts[zone] = (counts[zone] ?? 0) + 1;
  return counts;
}

const count: Form = {
  suffix: "",
  title: "counted by zone",
  includes: "joining, counting",
  kind: "count",
  chain: async (points, zones) =>
    columns(await points.spatialJoin(zones, { how: "inner" }).countBy("zone").toArray(), "zone", "n"),
  query: (points, zones) => `
    SELECT z.zone, count(*)::INTEGER AS n
    FROM ${points} AS p JOIN ${zones} AS z ON ${MEET}
    GROUP BY z.zone ORDER BY z.zone`,
  loop(...given) {
    const counts = tally(...given);
    return { zone: counts.flatMap((n, zone) => (n > 0 ? zone : [])), n: counts.filter((n) => n > 0) };
  },
};

export const FORMS: readonly Form[] = [
  count,
  { ...count, suffix: "-clustered", title: "most in a few cities, counted by zone", clustered: true },
  {
    ...count,
    suffix: "-as-x",
    title: "counted by zone, with the polygons as x",
    chain: async (points, zones) =>
      columns(await zones.spatialJoin(points, { how: "inner" }).countBy("zone").toArray(), "zone", "n"),
  },
  {
    suffix: "-filter",
    title: "the number in any zone",
    includes: "filtering, counting",
    kind: "filter",
    async chain(points, zones) {
      const n = await points.spatialFilter(zones).count();
      return () => ({ n: [n] });
    },
    query: (points, zones) => `
      SELECT count(*)::INTEGER AS n FROM ${points} AS p
      WHERE EXISTS (SELECT 1 FROM ${zones} AS z WHERE ${MEET})`,
    loop: (points, find) => ({ n: [points.filter((point) => find(point).length > 0).length] }),
  },
  {
    suffix: "-left",
    title: "each one's zone or null, in order",
    includes: "joining, ordering, making a column",
    kind: "left",
    async chain(points, zones) {
      const zone = (await points.spatialJoin(zones).pull("zone")) as (number | null)[];
      return () => ({ zone });
    },
    query: (points, zones) => `
      SELECT z.zone FROM ${points} AS p LEFT JOIN ${zones} AS z ON ${MEET} ORDER BY p.id, z.zone`,
    loop(points, find) {
      const zone: (number | null)[] = [];
      for (const point of points) {
        const found = find(point);
        if (found.length === 0) zone.push(null);
        else zone.push(...found);
      }
      return { zone };
    },
  },
  {
    suffix: "-aggregate",
    title: "a count for every zone, empty or not",
    includes: "joining, counting",
    kind: "aggregate",
    async chain(points, zones) {
      const { n } = await import("pintail");
      return columns(
        await points
          .aggregate(zones, () => ({ n: n() }))
          .dropGeometry()
          .toArray(),
        "zone",
        "n",
      );
    },
    query: (points, zones) => `
      SELECT every.zone, coalesce(found.n, 0) AS n
      FROM ${zones} AS every LEFT JOIN (${count.query(points, zones)}) AS found ON every.zone = found.zone
      ORDER BY every.zone`,
    loop(...given) {
      const n = tally(...given);
      return { zone: [...n.keys()], n };
    },
  },
  {
    suffix: "-pairs",
    title: "the pairs that intersect, in order",
    includes: "joining, ordering, making the pairs",
    kind: "pairs",
    chain: async (points, zones) => columns(await points.intersects(zones).pairs().toArray(), "x", "y"),
    query: (points, zones) => `
      SELECT p.id AS x, z.zone AS y FROM ${points} AS p JOIN ${zones} AS z ON ${MEET} ORDER BY x, y`,
    loop(points, find) {
      const pairs = { x: [] as number[], y: [] as number[] };
      points.forEach((point, i) => {
        for (const zone of find(point)) {
          pairs.x.push(i);
          pairs.y.push(zone);
        }
      });
      return pairs;
    },
  },
];
