// Everyday jobs on lines and polygons, from GeoParquet as GeoPandas writes it, to a count or a sum.
import { join } from "node:path";
import type { Columns, Expr, Table, UnknownRow } from "pintail";
import type { Job } from "../harness/job.ts";
import { pintail } from "../sides/contenders.ts";
import { everydayGeopandas, sedonadb } from "../sides/python.ts";
import { townFolder } from "./data.ts";

type Inputs = Record<string, { parquet: string }>;

interface Analysis {
  readonly title: string;
  /** The files that are `x` and `y`. */
  readonly files: readonly string[];
  run(x: Table, y: Table): Promise<unknown>;
  /** A key of `JOBS` in python/with_everyday.py. */
  readonly geopandas: string;
  readonly sedonadb?: string;
  /** The share by which answers may differ. Peers that project first are off by the projection's scale. */
  readonly tolerance?: number;
}

export async function total(table: Table, of: (c: Columns<UnknownRow>) => Expr): Promise<unknown> {
  const [sum] = await table.summarise((c) => ({ total: of(c).sum() })).pull("total");
  return sum;
}

const area = (table: Table): Promise<unknown> => total(table, (c) => c.geometry.area());
const countPairs = (x: Table, y: Table): Promise<number> => x.spatialJoin(y, { how: "inner" }).count();
const nearRoads = (x: Table, y: Table): Promise<number> => x.spatialFilter(y, { distance: 100 }).count();
const toNearest = (x: Table, y: Table): Promise<unknown> => total(x.distance(y), (c) => c("distance"));

const MEETING = "FROM x JOIN y ON ST_Intersects(x.geometry, y.geometry)";
const SHARED = "ST_Intersection(x.geometry, y.geometry)";
const inAlbers = (name: string): string =>
  `(SELECT id, ST_Transform(geometry, 'EPSG:5070') AS geometry FROM ${name}) AS ${name}`;
const near = (x: string, y: string): string =>
  `SELECT count(DISTINCT x.id) AS total FROM ${x} JOIN ${y} ON ST_DWithin(x.geometry, y.geometry, 100)`;
const nearest = (x: string, y: string): string =>
  `SELECT sum(ST_Distance(x.geometry, y.geometry)) AS total
   FROM ${x} JOIN ${y} ON ST_KNN(x.geometry, y.geometry, 1, false)`;
const PROJECTED = 0.02;

const ANALYSES: Record<string, Analysis> = {
  "buildings-countries": {
    title: "500,000 buildings joined to the countries at 1:10m",
    files: ["buildings-lonlat", "countries-lonlat"],
    run: countPairs,
    geopandas: "pairs",
    sedonadb: `SELECT count(*) AS total ${MEETING}`,
  },
  "buildings-counties": {
    title: "500,000 buildings joined to the counties",
    files: ["buildings", "counties"],
    run: countPairs,
    geopandas: "pairs",
    sedonadb: `SELECT count(*) AS total ${MEETING}`,
  },
  "roads-floods": {
    title: "Which of 100,000 roads meet 30,000 flood zones",
    files: ["roads", "floods"],
    run: (x, y) => x.spatialFilter(y).count(),
    geopandas: "meeting",
    sedonadb: `SELECT count(DISTINCT x.id) AS total ${MEETING}`,
  },
  "intersect-buildings": {
    title: "The intersection of buildings and flood zones",
    files: ["buildings", "floods"],
    run: (x, y) => area(x.intersection(y)),
    geopandas: "shared_area",
    sedonadb: `SELECT sum(ST_Area(${SHARED})) AS total ${MEETING}`,
  },
  "intersect-roads": {
    title: "The intersection of roads and counties",
    files: ["roads", "counties"],
    run: (x, y) => total(x.intersection(y), (c) => c.geometry.length()),
    geopandas: "shared_length",
    sedonadb: `SELECT sum(ST_Length(${SHARED})) AS total ${MEETING}`,
  },
  "near-roads": {
    title: "Which of 500,000 points are within 100 m of a road",
    files: ["points", "roads"],
    run: nearRoads,
    geopandas: "near",
    sedonadb: near("x", "y"),
  },
  "near-roads-lonlat": {
    title: "Points within 100 m of a road, on longitude/latitude",
    files: ["points-lonlat", "roads-lonlat"],
    run: nearRoads,
    geopandas: "near",
    sedonadb: near(inAlbers("x"), inAlbers("y")),
    tolerance: PROJECTED,
  },
  "nearest-road": {
    title: "The distance from each point to the nearest road",
    files: ["points", "roads"],
    run: toNearest,
    geopandas: "nearest",
    sedonadb: nearest("x", "y"),
  },
  "nearest-road-lonlat": {
    title: "The distance to the nearest road, on longitude/latitude",
    files: ["points-lonlat", "roads-lonlat"],
    run: toNearest,
    geopandas: "nearest",
    sedonadb: nearest(inAlbers("x"), inAlbers("y")),
    tolerance: PROJECTED,
  },
  "buffer-lonlat": {
    title: "50,000 buildings buffered by 50 m, on longitude/latitude",
    files: ["some-buildings-lonlat"],
    run: (x) =>
      total(x.bounds().rename({ ymax: "north" }).buffer(50).bounds(), (c) => c("ymax").sub(c("north"))),
    geopandas: "buffer",
    tolerance: PROJECTED,
  },
  "area-lonlat": {
    title: "The area of 500,000 buildings, on longitude/latitude",
    files: ["buildings-lonlat"],
    run: area,
    geopandas: "area",
    sedonadb: `SELECT sum(ST_Area(geometry)) AS total FROM ${inAlbers("x")}`,
    tolerance: 1e-5,
  },
  centroid: {
    title: "The centroids of 500,000 buildings",
    files: ["buildings"],
    run: (x) => total(x.centroid(), (c) => c.geometry.x()),
    geopandas: "centroid",
    sedonadb: "SELECT sum(ST_X(ST_Centroid(geometry))) AS total FROM x",
  },
  simplify: {
    title: "100,000 roads, simplified",
    files: ["roads"],
    run: (x) => total(x.simplify(5), (c) => c.geometry.numPoints()),
    geopandas: "simplify",
    sedonadb: "SELECT sum(ST_NPoints(ST_SimplifyPreserveTopology(geometry, 5))) AS total FROM x",
    tolerance: 1e-4,
  },
  "transform-buildings": {
    title: "500,000 buildings, projected",
    files: ["buildings-lonlat"],
    run: (x) => area(x.transform(5070)),
    geopandas: "transform",
    sedonadb: `SELECT sum(ST_Area(geometry)) AS total FROM ${inAlbers("x")}`,
    tolerance: 1e-5,
  },
  "touching-countries": {
    title: "The countries that touch",
    files: ["countries-lonlat", "countries-lonlat"],
    run: (x, y) => x.touches(y).pairs().count(),
    geopandas: "touching",
    sedonadb: "SELECT count(*) AS total FROM x JOIN y ON ST_Touches(x.geometry, y.geometry)",
  },
  clip: {
    title: "Buildings clipped to the flood zones",
    files: ["buildings", "floods"],
    run: (x, y) => area(x.clip(y)),
    geopandas: "clip",
  },
  erase: {
    title: "50,000 buildings with the flood zones erased",
    files: ["some-buildings", "floods"],
    run: (x, y) => area(x.erase(y)),
    geopandas: "erase",
  },
  "dissolve-floods": {
    title: "30,000 concave flood zones, merged by kind",
    files: ["floods"],
    run: (x) => area(x.union({ by: "kind" })),
    geopandas: "dissolve",
    sedonadb: `SELECT sum(ST_Area(shape)) AS total
      FROM (SELECT ST_UnaryUnion(ST_Collect_Agg(geometry)) AS shape FROM x GROUP BY kind)`,
  },
  interpolate: {
    title: "The flood zones' values shared among counties by area",
    files: ["floods", "counties"],
    run: (x, y) => total(x.interpolateAw(y, { extensive: ["value"] }), (c) => c("value")),
    geopandas: "interpolate",
    sedonadb: `SELECT sum(share) AS total
      FROM (SELECT sum(x.value * ST_Area(${SHARED}) / ST_Area(x.geometry)) AS share ${MEETING} GROUP BY y.id)`,
  },
};

function jobOf(name: string, analysis: Analysis): Job<Inputs> {
  const { title, files, run, tolerance = 1e-9 } = analysis;
  return {
    name,
    title: () => title,
    async inputs(scale) {
      const folder = await townFolder(scale);
      return Object.fromEntries(
        files.map((file, i) => ["xy"[i], { parquet: join(folder, `${file}.parquet`) }]),
      );
    },
    tolerances: { total: { relative: tolerance } },
    contenders: {
      pintail: pintail({
        includes: "the work",
        run(db, inputs: Inputs) {
          const [x, y] = Object.values(inputs).map(({ parquet }) => db.read(parquet));
          return run(x as Table, y as Table);
        },
        answer: (sum) => ({ total: [Number(sum)] }),
      }),
      geopandas: everydayGeopandas("the work", { name: analysis.geopandas }),
      ...(analysis.sedonadb && { sedonadb: sedonadb("the work", analysis.sedonadb) }),
    },
  };
}

export const analyses: Job<Inputs>[] = Object.entries(ANALYSES).map(([name, one]) => jobOf(name, one));
