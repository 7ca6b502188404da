import { type Points, scatteredPoints } from "../data/points.ts";
import type { Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail, pointFeatures, turf } from "../sides/contenders.ts";
import { literal } from "../sides/duckdb.ts";

interface Inputs extends Points {
  readonly crs: string;
}

/** Web Mercator is the one projection that turf has. Only the extent comes back, so output costs nothing. */
export const transform: Job<Inputs> = {
  name: "transform",
  title: ({ count }) => `the extent of ${counted(count)} points, each projected to Web Mercator`,
  inputs: async (scale) => ({
    ...(await scatteredPoints(2_000_000, scale)),
    // Pintail remembers a CRS that it has looked up, so the rehearsal takes another.
    crs: scale === 0 ? "EPSG:3395" : "EPSG:3857",
  }),
  tolerances: { extent: { absolute: 1e-6 } },
  contenders: {
    pintail: pintail({
      includes: "looking up the CRS, PROJ, the extent",
      run: (db, { parquet, crs }: Inputs) => db.read(parquet).transform(crs).bbox(),
      answer: (extent) => ({ extent: extent ?? [] }),
    }),
    sql: handWrittenSql({
      includes: "looking up the CRS, PROJ, the extent",
      run: (connection, { parquet, crs }: Inputs) =>
        connection.runAndReadAll(`
          SELECT min(ST_X(g)), min(ST_Y(g)), max(ST_X(g)), max(ST_Y(g))
          FROM (SELECT ST_Transform(geometry, 'OGC:CRS84', ${literal(crs)}) AS g FROM ${literal(parquet)})`),
      answer: (reader) => ({ extent: reader.getRows().flat().map(Number) }),
    }),
    turf: turf({
      includes: "the Mercator formula, in place, the extent",
      load: pointFeatures,
      run: ({ bbox, featureCollection, toMercator }, points) =>
        bbox(toMercator(featureCollection(points), { mutate: true })),
      answer: (extent) => ({ extent }),
    }),
  },
};
