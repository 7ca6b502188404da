// The analyses, against the libraries that their users would otherwise leave for.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import type { Expr } from "pintail";
import type { Answer, Job, NodeContender } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { pintail } from "../sides/contenders.ts";
import { scientific } from "../sides/python.ts";
import { clusterCounts, type Inputs, inertia, kMeansOf, type Made, made, summary } from "./data.ts";

const same = (answer: Answer): Answer => answer;

const dbscan: Job<Inputs> = {
  name: "dbscan",
  title: ({ x }) => `DBSCAN of ${counted(x.count)} points round towns, within 1 km`,
  inputs: async (scale) => ({ x: await made("towns", 1e6, scale) }),
  contenders: {
    pintail: pintail({
      includes: "the counts",
      run: (db, { x }) => clusterCounts(db.read(x.parquet).clusterDbscan(1000, { minPoints: 10 })),
      answer: same,
    }),
    sklearn: scientific("the counts", "dbscan"),
  },
  settle: ({ clusters, members }) => ({ clusters: [clusters?.[0] ?? 0], members: members ?? [] }),
};

const kMeans: Job<Inputs> = {
  name: "k-means",
  title: ({ x }) => `k-means of ${counted(x.count)} points, into 20 clusters`,
  inputs: async (scale) => ({ x: await made("towns", 1e6, scale) }),
  // Each settles in a hollow of its own.
  tolerances: { inertia: { relative: 0.15 } },
  contenders: {
    pintail: pintail({
      includes: "ten starts, an array of labels",
      run: (db, { x }) => kMeansOf(db, x),
      answer: inertia,
    }),
    sklearn: scientific("one start", "k_means"),
  },
};

const inverseDistance: Job<Required<Inputs>> = {
  name: "inverse-distance",
  title: ({ x, y }) => `Inverse distance from ${counted(x.count)} points to ${counted(y.count)} cells`,
  inputs: async (scale) => ({ x: await made("towns", 1e5, scale), y: await made("cells", 1e6, scale) }),
  tolerances: { total: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "the sum",
      run: (db, { x, y }) =>
        summary(db.read(x.parquet).interpolate(db.read(y.parquet), "v"), (c) => ({ total: c("v").sum() })),
      answer: same,
    }),
    scipy: scientific("a k-d tree, the sum", "inverse_distance"),
  },
};

const hotSpots = (name: string, permutations: number): Job<Inputs> => ({
  name,
  title: ({ x }) =>
    `Neighbours and hot spots of ${counted(x.count)} polygons${permutations ? `, with ${permutations} permutations` : ""}`,
  inputs: async (scale) => ({ x: await made("parcels", 1e5, scale) }),
  tolerances: { size: { relative: 1e-9 }, p: permutations ? { absolute: 0.01 } : { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "the means",
      run: (db, { x }) =>
        summary(db.read(x.parquet).hotspots("v", { permutations, seed: 1 }), (c) => ({
          size: c("gi_z").abs().mean(),
          p: c("p").mean(),
        })),
      answer: same,
    }),
    esda: scientific("libpysal's queen weights, the means", "hot_spots", { permutations }),
  },
});

const shapefileOf = ({ parquet }: Made): string => parquet.replace(/parquet$/, "shp");

const sizes = (c: { geometry: Expr }): Record<string, Expr> => ({
  rows: c.geometry.count(),
  area: c.geometry.area().sum(),
  vertices: c.geometry.numPoints().sum(),
});

const mapshaper: NodeContender<Inputs> = {
  includes: "reading a shapefile, writing one to memory",
  async run({ x }, timed) {
    const { applyCommands } = createRequire(import.meta.url)("mapshaper");
    const commands = `-quiet -i "${shapefileOf(x)}" -clean -simplify visvalingam interval=37 -o made.shp`;
    const files: Record<string, Uint8Array> = await timed(() => applyCommands(commands));
    const { read } = await import("pintail");
    const folder = mkdtempSync(`${tmpdir()}/pintail-bench-`);
    for (const [name, bytes] of Object.entries(files)) writeFileSync(`${folder}/${name}`, bytes);
    return summary(read(`${folder}/made.shp`), sizes).finally(() => rmSync(folder, { recursive: true }));
  },
};

const cleaning: Job<Inputs> = {
  name: "clean-simplify",
  title: ({ x }) =>
    `${counted(x.count)} polygons, of which one in twenty has strayed, cleaned and simplified together`,
  inputs: async (scale) => ({ x: await made("strayed-parcels", 1e5, scale) }),
  // The two measure a tolerance differently. These ones leave about as many vertices.
  tolerances: { area: { relative: 1e-3 }, vertices: { relative: 0.15 } },
  contenders: {
    pintail: {
      ...pintail<Inputs, Answer>({
        includes: "",
        run: (db, { x }) =>
          summary(db.read(shapefileOf(x)).cleanCoverage({ gap: 26 }).simplify(50, { coverage: true }), sizes),
        answer: same,
      }),
      includes: "reading a shapefile, planning, the sizes",
    },
    mapshaper,
  },
};

export const AGAINST_PEERS = [
  dbscan,
  kMeans,
  inverseDistance,
  hotSpots("hot-spots", 0),
  hotSpots("hot-spots-shuffled", 999),
  cleaning,
] as Job[];
