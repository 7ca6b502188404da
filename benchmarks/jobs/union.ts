import { type Boundaries, loadZones, validCountries } from "../data/boundaries.ts";
import type { Answer, Job } from "../harness/job.ts";
import { type Features, planarArea, polygonsOf } from "../sides/answers.ts";
import { handWrittenSql, pintail, turf } from "../sides/contenders.ts";
import { featuresOf, literal } from "../sides/duckdb.ts";

/** The count of parts tells a union from a mere collection, which has much the same area. */
const answer = (features: Features): Answer => ({
  area: features.map(({ geometry }) => planarArea(geometry)),
  parts: features.map(({ geometry }) => polygonsOf(geometry).length),
});

export const union: Job<Boundaries> = {
  name: "union",
  title: ({ count }) => `${count} countries at 1:10m, merged into one GeoJSON feature`,
  inputs: validCountries,
  tolerances: { area: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "the union, making GeoJSON objects",
      run: async (db, { parquet }: Boundaries) => (await db.read(parquet).union().toGeoJSON()).features,
      answer,
    }),
    sql: handWrittenSql({
      includes: "the union, ST_AsGeoJSON, JSON.parse",
      run: (connection, { parquet }: Boundaries) =>
        featuresOf(
          connection,
          `SELECT 0 AS id, ST_AsGeoJSON(ST_Union_Agg(geometry)) AS shape FROM ${literal(parquet)}`,
        ),
      answer,
    }),
    turf: turf({
      includes: "the union",
      load: ({ geojson }: Boundaries) => loadZones(geojson),
      run: ({ union, featureCollection }, zones) => union(featureCollection(zones)),
      answer: (merged) => answer(merged ? [merged] : []),
    }),
  },
};
