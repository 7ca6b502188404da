// Each analysis on longitude/latitude, at about the largest size that turf finishes in 20 s.
import type { FeatureCollection, Point } from "geojson";
import type { Database, Table } from "pintail";
import type { Answer, Job } from "../harness/job.ts";
import { counted, planarArea } from "../sides/answers.ts";
import { pintail, type Turf, turf } from "../sides/contenders.ts";
import { asAnswer, clusterCounts, type Inputs, inertia, kMeansOf, made, summary } from "./data.ts";

type Points = FeatureCollection<Point>;

interface Contest<Result> {
  readonly name: string;
  title(count: string): string;
  readonly data: readonly [kind: string, count: number];
  /** The share by which answers may differ. turf measures on a sphere. */
  readonly tolerances: Readonly<Record<string, number>>;
  ours(points: Table, db: Database): Promise<Answer>;
  theirs(turf: Turf, points: Points): Result;
  answer(result: Result): Answer | Promise<Answer>;
}

const tableOf = async (features: FeatureCollection): Promise<Table> =>
  (await import("pintail")).from(features);

async function pointsIn({ x }: Inputs): Promise<Points> {
  return (await (await import("pintail")).read(x.parquet).toGeoJSON()) as unknown as Points;
}

function contest<Result>({
  name,
  title,
  data,
  tolerances,
  ours,
  theirs,
  answer,
}: Contest<Result>): Job<Inputs> {
  return {
    name: `${name}-turf`,
    title: ({ x }) => title(counted(x.count)),
    inputs: async (scale) => ({ x: await made(...data, scale) }),
    tolerances: Object.fromEntries(
      Object.entries(tolerances).map(([column, relative]) => [column, { relative }]),
    ),
    settle: (given) =>
      Object.fromEntries(Object.entries(given).map(([column, [value]]) => [column, [value ?? 0]])),
    contenders: {
      pintail: pintail({
        includes: "a summary",
        run: (db, { x }) => ours(db.read(x.parquet), db),
        answer: (given) => given,
      }),
      turf: turf({
        includes: "no summary",
        load: pointsIn,
        run: theirs,
        answer,
      }),
    },
  };
}

const kMeans: Job<Inputs> = {
  name: "k-means-turf",
  title: ({ x }) => `k-means of ${counted(x.count)} points on longitude/latitude, into 20 clusters`,
  inputs: async (scale) => ({ x: await made("towns-lonlat", 1e6, scale) }),
  // turf starts from the first rows, and clusters in degrees.
  tolerances: { inertia: { relative: 0.3 } },
  contenders: {
    pintail: pintail({
      includes: "an array of labels",
      run: (db, { x }) => kMeansOf(db, x),
      answer: inertia,
    }),
    turf: turf({
      includes: "one start",
      load: async (inputs: Inputs) => ({ points: await pointsIn(inputs), parquet: inputs.x.parquet }),
      run: ({ clustersKmeans }, { points, parquet }) => ({
        parquet,
        found: clustersKmeans(points, { numberOfClusters: 20, mutate: true }),
      }),
      answer: ({ found, parquet }) =>
        inertia({ parquet, labels: found.features.map(({ properties }) => properties.cluster) }),
    }),
  },
};

const BREAKS = [0, 70, 85, 100, 115, 130, 200];
const EXTENT: [number, number, number, number] = [-120, 25, -80, 50];

export const AGAINST_TURF = [
  contest({
    name: "dbscan",
    title: (count) => `DBSCAN of ${count} points, within 1 km`,
    data: ["towns-lonlat", 40_000],
    tolerances: { clusters: 0.03, members: 0.01 },
    ours: (points) => clusterCounts(points.clusterDbscan(1000, { minPoints: 10 })),
    theirs: ({ clustersDbscan }, points) => clustersDbscan(points, 1, { minPoints: 10, mutate: true }),
    answer({ features }) {
      const labels = features.flatMap(({ properties }) => properties.cluster ?? []);
      return asAnswer({ clusters: new Set(labels).size, members: labels.length });
    },
  }),
  kMeans,
  contest({
    name: "inverse-distance",
    title: (count) => `Inverse distance from all of ${count} points, to cells of 10 km`,
    data: ["towns-lonlat", 800],
    tolerances: { mean: 0.01 },
    ours: (points, db) =>
      summary(
        points.interpolate(
          db.from(boxOf(EXTENT), { crs: 4326 }).makeGrid({ cellSize: 0.09, what: "centers" }),
          "v",
          { k: Infinity },
        ),
        (c) => ({ mean: c("v").mean() }),
      ),
    theirs: ({ interpolate }, points) =>
      interpolate(points, 10, { gridType: "point", property: "v", weight: 2, bbox: EXTENT }),
    answer: async (features) => summary(await tableOf(features), (c) => ({ mean: c("v").mean() })),
  }),
  contest({
    name: "moran",
    title: (count) => `Moran's I of ${count} points, with their neighbours within 0.76°`,
    data: ["cells-lonlat", 10_000],
    tolerances: { i: 1e-9, z: 1e-6 },
    async ours(points) {
      const { i, z } = await points.moran("v", { neighbours: { distance: 0.76 }, units: "coordinates" });
      return asAnswer({ i, z });
    },
    theirs: ({ moranIndex }, points) =>
      moranIndex(points, { inputField: "v", threshold: 0.76, binary: true }),
    answer: ({ moranIndex, zNorm }) => asAnswer({ i: moranIndex, z: zNorm }),
  }),
  contest({
    name: "bands",
    title: (count) => `Six contour bands of a rough grid of ${count} points`,
    data: ["cells-lonlat", 100_000],
    tolerances: { area: 0.01 },
    ours: (points) =>
      summary(points.contours("v", { breaks: BREAKS, bands: true }), (c) => ({
        area: c.geometry.area({ units: "coordinates" }).max(),
      })),
    theirs: ({ isobands }, points) => isobands(points, BREAKS, { zProperty: "v" }),
    answer: ({ features }) =>
      asAnswer({ area: Math.max(...features.map(({ geometry }) => planarArea(geometry))) }),
  }),
] as Job[];

function boxOf([west, south, east, north]: readonly number[]): string[] {
  return [`LINESTRING (${west} ${south}, ${east} ${north})`];
}
