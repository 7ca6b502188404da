import type { Point } from "geojson";
import { type Points, scatteredPoints } from "../data/points.ts";
import { randomPoints } from "../data/random.mjs";
import { discs, type Shapes } from "../data/shapes.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted, type Features, idsOf, planarArea, polygonsOf } from "../sides/answers.ts";
import { handWrittenSql, pintail, turf } from "../sides/contenders.ts";
import { featuresOf, literal } from "../sides/duckdb.ts";

const answer = (features: Features): Answer => ({
  id: idsOf(features),
  coordinates: features.flatMap(({ geometry }) => (geometry as Point).coordinates),
});

export const geojsonOut: Job<Points> = {
  name: "geojson-out",
  title: ({ count }) => `${counted(count)} points, as GeoJSON objects`,
  inputs: (scale) => scatteredPoints(1_000_000, scale),
  contenders: {
    pintail: pintail({
      includes: "making the objects",
      run: (db, { parquet }: Points) => db.read(parquet).toGeoJSON(),
      answer: ({ features }) => answer(features),
    }),
    sql: handWrittenSql({
      includes: "ST_AsGeoJSON, JSON.parse",
      run: (connection, { parquet }: Points) =>
        featuresOf(connection, `SELECT id, ST_AsGeoJSON(geometry) AS shape FROM ${literal(parquet)}`),
      answer,
    }),
    turf: turf({
      includes: "making the objects from numbers",
      load: (points: Points) => [...randomPoints(points)],
      run: ({ point }, rows) => rows.map(({ id, lon, lat }) => point([lon, lat], { id })),
      answer,
    }),
  },
};

/** Rings may run either way round, so they are compared by their size. */
const outlines = (features: Features): Answer => ({
  id: idsOf(features),
  vertices: features.map(({ geometry }) => polygonsOf(geometry).flat(2).length),
  area: features.map(({ geometry }) => planarArea(geometry)),
});

export const geojsonPolygons: Job<Shapes> = {
  name: "geojson-polygons",
  title: ({ count }) => `${counted(count)} polygons of 32 sides, as GeoJSON objects`,
  inputs: (scale) => discs(100_000, scale),
  tolerances: { area: { relative: 1e-9 } },
  contenders: {
    pintail: pintail({
      includes: "winding the rings, making the objects",
      run: (db, { parquet }: Shapes) => db.read(parquet).select("id").toGeoJSON(),
      answer: ({ features }) => outlines(features),
    }),
    sql: handWrittenSql({
      includes: "ST_AsGeoJSON, JSON.parse",
      run: (connection, { parquet }: Shapes) =>
        featuresOf(connection, `SELECT id, ST_AsGeoJSON(geometry) AS shape FROM ${literal(parquet)}`),
      answer: outlines,
    }),
  },
};
