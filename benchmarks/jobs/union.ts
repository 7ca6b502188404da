import { type Boundaries, loadZones, validCountries } from "../data/boundaries.ts";
import { discs, type Outline, type Shapes } from "../data/shapes.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted, type Features, planarArea, polygonsOf } from "../sides/answers.ts";
import { handWrittenSql, pintail, turf } from "../sides/contenders.ts";
import { featuresOf, literal } from "../sides/duckdb.ts";
import { geopandas, sedonadb } from "../sides/python.ts";

/** The count of parts tells a union from a mere collection, which has much the same area. */
const answer = (features: Features): Answer => ({
  area: features.map(({ geometry }) => planarArea(geometry)),
  parts: features.map(({ geometry }) => polygonsOf(geometry).length),
});

const MEASURES = "SELECT ST_Area(shape) AS area, ST_NumGeometries(shape) AS parts FROM result";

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
    geopandas: geopandas("the union, as a GEOS shape", "union"),
    sedonadb: sedonadb(
      "the union",
      "SELECT ST_UnaryUnion(ST_Collect_Agg(geometry)) AS shape FROM input",
      MEASURES,
    ),
    turf: turf({
      includes: "the union",
      load: ({ geojson }: Boundaries) => loadZones(geojson),
      run: ({ union, featureCollection }, zones) => union(featureCollection(zones)),
      answer: (merged) => answer(merged ? [merged] : []),
    }),
  },
};

const dissolving = (name: string, what: string, fullCount: number, outline: Outline): Job<Shapes> => ({
  name,
  title: ({ count }) => `${counted(count)} overlapping ${what}, merged by group`,
  inputs: (scale) => discs(fullCount, scale, outline),
  tolerances: { area: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "the unions, making GeoJSON objects",
      run: async (db, { parquet }: Shapes) =>
        (await db.read(parquet).union({ by: "team" }).toGeoJSON()).features,
      answer,
    }),
    sql: handWrittenSql({
      includes: "the unions, ST_AsGeoJSON, JSON.parse",
      run: (connection, { parquet }: Shapes) =>
        featuresOf(
          connection,
          `SELECT team AS id, ST_AsGeoJSON(ST_Union_Agg(geometry)) AS shape
           FROM ${literal(parquet)} GROUP BY team ORDER BY team`,
        ),
      answer,
    }),
    geopandas: geopandas("the unions, as GEOS shapes", "dissolve"),
    sedonadb: sedonadb(
      "the unions",
      "SELECT team, ST_UnaryUnion(ST_Collect_Agg(geometry)) AS shape FROM input GROUP BY team",
      `${MEASURES} ORDER BY team`,
    ),
  },
});

export const dissolves = [
  dissolving("dissolve", "concave shapes", 50_000, "bitten"),
  dissolving("dissolve-discs", "discs", 200_000, "whole"),
];
