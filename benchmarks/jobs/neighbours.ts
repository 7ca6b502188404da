import Flatbush from "flatbush";
import { type Points, scatteredPoints } from "../data/points.ts";
import { randomPoints } from "../data/random.mjs";
import type { Answer, Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail, turf } from "../sides/contenders.ts";
import { columnsOf, literal } from "../sides/duckdb.ts";
import { geopandas, sedonadb } from "../sides/python.ts";

interface Inputs {
  readonly a: Points;
  readonly b: Points;
}
type Position = [x: number, y: number];

const METRES = 1000;
/** No less than `METRES` in any direction, south of 51°. */
const DEGREES = 0.0143;
const RADIANS = Math.PI / 180;

const positions = (points: Points): Position[] => Array.from(randomPoints(points), (p) => [p.lon, p.lat]);
const load = ({ a, b }: Inputs): Record<"a" | "b", Position[]> => ({ a: positions(a), b: positions(b) });
const both = async (scale: number, options: Parameters<typeof scatteredPoints>[2]): Promise<Inputs> => ({
  a: await scatteredPoints(500_000, scale, { ...options, seed: 11 }),
  b: await scatteredPoints(500_000, scale, { ...options, seed: 12 }),
});

function indexOf(points: readonly Position[]): Flatbush {
  const index = new Flatbush(points.length);
  for (const [x, y] of points) index.add(x, y);
  index.finish();
  return index;
}

/**
 * Sphere and ellipsoid differ by under 0.5% here, so pairs that close to the limit are set aside.
 * Every other pair, nearer or further, must be in both answers or in neither.
 */
function withoutEdgePairs({ x = [], y = [] }: Answer, inputs: Inputs): Answer {
  const { a, b } = load(inputs);
  const pair = x.flatMap((i, at) => {
    const [[x1, y1], [x2, y2]] = [a[Number(i)], b[Number(y[at])]] as [Position, Position];
    const metres = 6371008.8 * RADIANS * Math.hypot((x2 - x1) * Math.cos(((y1 + y2) / 2) * RADIANS), y2 - y1);
    return Math.abs(metres / METRES - 1) < 0.005 ? [] : Number(i) * b.length + Number(y[at]);
  });
  return { pair: pair.sort((p, q) => p - q) };
}

const within = (clustered: boolean): Job<Inputs> => ({
  name: clustered ? "within-clustered" : "within",
  title: ({ a }) => `the pairs within 1 km, of two sets of ${counted(a.count)} longitude/latitude points`,
  // A small run takes a smaller box, or it would find no pairs.
  inputs: (scale) => both(scale, scale < 0.1 ? { clustered, box: [-100, 38, -96, 42] } : { clustered }),
  settle: withoutEdgePairs,
  contenders: {
    pintail: pintail({
      includes: "distances on the ellipsoid, ordering, making rows",
      run: (db, { a, b }: Inputs) =>
        db.read(a.parquet).withinDistance(db.read(b.parquet), METRES).pairs().toArray(),
      answer: (rows) => ({ x: rows.map(({ x }) => Number(x)), y: rows.map(({ y }) => Number(y)) }),
    }),
    sql: handWrittenSql({
      includes: "an indexed join in degrees, distances on a sphere, making arrays",
      run: (connection, { a, b }: Inputs) =>
        columnsOf<Answer>(
          connection,
          `SELECT a.id AS x, b.id AS y
           FROM ${literal(a.parquet)} AS a
           JOIN ${literal(b.parquet)} AS b ON ST_DWithin(a.geometry, b.geometry, ${DEGREES})
           WHERE ST_Distance_Sphere(a.geometry, b.geometry) <= ${METRES}`,
        ),
      answer: (columns) => columns,
    }),
    "turf-flatbush": turf({
      includes: "building the index, distances on a sphere",
      load,
      run({ distance }, { a, b }) {
        const index = indexOf(b);
        const pairs = { x: [] as number[], y: [] as number[] };
        a.forEach(([x, y], i) => {
          for (const j of index.search(x - DEGREES, y - DEGREES, x + DEGREES, y + DEGREES)) {
            if (distance([x, y], b[j] as Position) * 1000 > METRES) continue;
            pairs.x.push(i);
            pairs.y.push(j);
          }
        });
        return pairs;
      },
      answer: (pairs) => pairs,
    }),
    geopandas: geopandas("a tree in degrees, distances on the ellipsoid", "within", { metres: METRES }),
    sedonadb: sedonadb(
      "an indexed join in degrees, distances on a sphere",
      `SELECT a.id AS x, b.id AS y
       FROM a JOIN b ON ST_DWithin(a.geometry, b.geometry, ${DEGREES})
       WHERE ST_Distance(ST_ToGeography(a.geometry), ST_ToGeography(b.geometry)) <= ${METRES}`,
    ),
  },
});

/** On projected points, where every peer has an exact search. */
const nearest = (clustered: boolean): Job<Inputs> => ({
  name: clustered ? "nearest-clustered" : "nearest",
  title: ({ a }) =>
    `the distance to the nearest of ${counted(a.count)} projected points, from as many others`,
  inputs: (scale) => both(scale, { clustered, box: [-2.3e6, 3e5, 2.2e6, 3.1e6], crs: "EPSG:5070" }),
  tolerances: { distance: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "searching, making an array",
      run: (db, { a, b }: Inputs) => db.read(a.parquet).nearestJoin(db.read(b.parquet)).pull("distance"),
      answer: (distance) => ({ distance: distance as number[] }),
    }),
    // The same nested loop whatever the spread, so it runs out of time in one job only.
    ...(!clustered && {
      sql: handWrittenSql({
        includes: "measuring every pair, making an array",
        run: (connection, { a, b }: Inputs) =>
          columnsOf<Answer>(
            connection,
            `SELECT min(ST_Distance(a.geometry, b.geometry)) AS distance
             FROM ${literal(a.parquet)} AS a, ${literal(b.parquet)} AS b
             GROUP BY a.id ORDER BY a.id`,
          ),
        answer: (columns) => columns,
      }),
    }),
    "turf-flatbush": turf({
      includes: "building the index, searching",
      load,
      run(_, { a, b }) {
        const index = indexOf(b);
        return a.map(([x, y]) => {
          const [nearX, nearY] = b[index.neighbors(x, y, 1)[0] as number] as Position;
          return Math.hypot(nearX - x, nearY - y);
        });
      },
      answer: (distance) => ({ distance }),
    }),
    geopandas: geopandas("building the tree, searching", "nearest"),
    sedonadb: sedonadb(
      "ST_KNN",
      `SELECT a.id, ST_Distance(a.geometry, b.geometry) AS distance
       FROM a JOIN b ON ST_KNN(a.geometry, b.geometry, 1, false)`,
      "SELECT distance FROM result ORDER BY id",
    ),
  },
});

export const neighbours = [within, nearest].flatMap((job) => [job(false), job(true)]);
