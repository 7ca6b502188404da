// H3 fills, joins on the sphere, and matching in space and time.
import { type Boundaries, loadZones, validCounties, validCountries } from "../data/boundaries.ts";
import { cached } from "../data/cache.mjs";
import { type Points, scatteredPoints } from "../data/points.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted, polygonsOf } from "../sides/answers.ts";
import { handWrittenSql, pintail } from "../sides/contenders.ts";
import { columnsOf, literal, withDuckDB } from "../sides/duckdb.ts";

type Fill = Boundaries & { readonly resolution: number };

export const h3Fill: Job<Fill> = {
  name: "h3-fill",
  title: ({ count, resolution }) => `the H3 cells of ${counted(count)} counties at resolution ${resolution}`,
  inputs: async (scale) => ({ ...(await validCounties()), resolution: scale < 0.1 ? 3 : 7 }),
  settle: ({ h3 = [] }) => ({ h3: h3.toSorted() }),
  contenders: {
    pintail: pintail({
      includes: "filling, making an array",
      run: (db, { parquet, resolution }: Fill) => db.read(parquet).h3Fill(resolution).pull("h3"),
      answer: (h3) => ({ h3: h3 as string[] }),
    }),
    "h3-js": {
      includes: "no reading; polygonToCells for each polygon",
      async run({ geojson, resolution }, timed) {
        const [{ polygonToCells }, zones] = await Promise.all([import("h3-js"), loadZones(geojson)]);
        const polygons = zones.flatMap(({ geometry }) => polygonsOf(geometry));
        return {
          h3: await timed(() => polygons.flatMap((rings) => polygonToCells(rings, resolution, true))),
        };
      },
    },
  },
};

interface Join {
  readonly points: Points;
  readonly zones: Boundaries;
}

const joining = (edges: "spherical" | "planar"): Job<Join>["contenders"][string] =>
  pintail({
    includes: `joining with ${edges} edges, counting`,
    run: (db, { points, zones }: Join) =>
      db.read(points.parquet).spatialJoin(db.read(zones.parquet)[edges](), { how: "inner" }).count(),
    answer: (n) => ({ n: [n] }),
  });

export const sphereJoin: Job<Join> = {
  name: "sphere",
  title: ({ points, zones }) =>
    `${counted(points.count)} points in ${zones.count} countries on the sphere, against Pintail's own planar join`,
  inputs: async (scale) => ({
    points: await scatteredPoints(1_000_000, scale, { box: [-180, -90, 180, 90] }),
    zones: await validCountries(scale),
  }),
  // The two kinds of edge part by a little.
  tolerances: { n: { relative: 0.001, absolute: 1 } },
  contenders: { pintail: joining("spherical"), planar: joining("planar") },
};

interface Survey {
  readonly samples: string;
  readonly readings: string;
  readonly count: number;
}

/** Events off California. With `stations`, they fall within a kilometre of so many places. */
function events(rows: number, seed: number, stations: number, years: number): Promise<string> {
  const draw = (salt: number, of = "i"): string => `(hash(${of} || ':${salt}') % 1000000007 / 1000000007)`;
  const ordinate = (salt: number, least: number, span: number): string =>
    stations
      ? `${least} + ${span} * ${draw(salt, `(hash(i + ${seed}) % ${stations})`)} + ${draw(salt + seed)} / 150`
      : `${least} + ${span} * ${draw(salt + seed)}`;
  return cached(`events-${rows}-${seed}-${stations}-${years}.parquet`, (path) =>
    withDuckDB(async (connection) => {
      await connection.run(`
        COPY (
          SELECT i::INTEGER AS id, make_timestamp((${draw(3 + seed)} * ${years} * 365 * 86400)::BIGINT * 1000000) AS time,
            ${draw(4 + seed)} AS value, ST_Point(${ordinate(1, -122, 3)}, ${ordinate(2, 31, 3)}) AS geometry
          FROM range(${rows}) AS r(i)
        ) TO ${literal(path)}`);
    }),
  );
}

export const matching = (stations: number): Job<Survey> => ({
  name: stations ? "match-stations" : "match",
  title: ({ count }) =>
    `${counted(count)} samples matched to 50 times as many measurements within 2 km and 6 h${stations ? `, at ${stations} stations` : ""}`,
  async inputs(scale) {
    const count = Math.max(10, Math.round(100_000 * scale));
    // A small run takes a shorter time, or it would find no matches.
    const years = (30 * count) / 100_000;
    return {
      count,
      samples: await events(count, 10, stations, years),
      readings: await events(50 * count, 20, stations, years),
    };
  },
  tolerances: { value: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "matching, averaging, making rows",
      run: (db, { samples, readings }: Survey) =>
        db
          .read(samples)
          .select("id", "time")
          .matchSpaceTime(db.read(readings), { time: "time", values: ["value"], method: "average" })
          .dropGeometry()
          .select("id", "n", "value")
          .toArray(),
      answer: (rows) =>
        Object.fromEntries(["id", "n", "value"].map((name) => [name, rows.map((row) => Number(row[name]))])),
    }),
    sql: handWrittenSql({
      includes: "a join on the time interval, a filter on distance, averaging",
      run: (connection, { samples, readings }: Survey) =>
        columnsOf<Answer>(
          connection,
          `SELECT a.id, count(*)::INTEGER AS n, avg(b.value) AS value
           FROM ${literal(samples)} AS a
           JOIN ${literal(readings)} AS b ON b.time BETWEEN a.time - INTERVAL 6 HOUR AND a.time + INTERVAL 6 HOUR
           WHERE ST_Distance_Spheroid(ST_Point2D(ST_X(a.geometry), ST_Y(a.geometry)), ST_Point2D(ST_X(b.geometry), ST_Y(b.geometry))) <= 2000
           GROUP BY a.id ORDER BY a.id`,
        ),
      answer: ({ id = [], n = [], value = [] }) => ({ id, n, value }),
    }),
  },
});
