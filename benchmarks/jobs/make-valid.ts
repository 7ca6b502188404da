import { type Boundaries, loadZones, rawCountries } from "../data/boundaries.ts";
import type { Answer, Job } from "../harness/job.ts";
import { type Features, planarArea, validity } from "../sides/answers.ts";
import { handWrittenSql, pintail, turf } from "../sides/contenders.ts";
import { featuresOf, literal } from "../sides/duckdb.ts";
import { geopandas, sedonadb } from "../sides/python.ts";

const answer = async (features: Features): Promise<Answer> => ({
  area: features.map(({ geometry }) => planarArea(geometry)),
  valid: await validity(features),
});

export const makeValid: Job<Boundaries> = {
  name: "make-valid",
  title: ({ count }) => `${count} countries at 1:10m, repaired, as GeoJSON`,
  inputs: rawCountries,
  tolerances: { area: { relative: 1e-6 } },
  // Its union leaves some of the countries invalid.
  unreliable: ["turf"],
  contenders: {
    pintail: pintail({
      includes: "checking, repairing, making GeoJSON objects",
      run: async (db, { parquet }: Boundaries) => (await db.read(parquet).makeValid().toGeoJSON()).features,
      answer,
    }),
    sql: handWrittenSql({
      includes: "checking, repairing, ST_AsGeoJSON, JSON.parse",
      run: (connection, { parquet }: Boundaries) =>
        featuresOf(
          connection,
          `SELECT zone AS id, ST_AsGeoJSON(
             CASE WHEN ST_IsValid(geometry) THEN geometry
             ELSE ST_CollectionExtract(ST_MakeValid(geometry), 3) END
           ) AS shape
           FROM ${literal(parquet)}`,
        ),
      answer,
    }),
    geopandas: geopandas("checking, repairing, as GEOS shapes", "make_valid"),
    sedonadb: sedonadb(
      "checking, repairing",
      "SELECT zone, CASE WHEN ST_IsValid(geometry) THEN geometry ELSE ST_MakeValid(geometry) END AS shape FROM input",
      `SELECT ST_Area(ST_GeomFromWKB(shape)) AS area, ST_IsValid(ST_GeomFromWKB(shape)) AS valid
       FROM result ORDER BY zone`,
    ),
    turf: turf({
      includes: "each shape's union with itself, as turf has no repair",
      load: ({ geojson }: Boundaries) => loadZones(geojson),
      run: ({ union, featureCollection, multiPolygon }, zones) =>
        zones.map((zone) => union(featureCollection([zone, zone])) ?? multiPolygon([])),
      answer,
    }),
  },
};
