import { readFile } from "node:fs/promises";
import type { Feature, LineString } from "geojson";
import { type Lines, wanderingLines } from "../data/lines.ts";
import { type Points, scatteredPoints } from "../data/points.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted, type Features, idsOf, planarArea, polygonsOf } from "../sides/answers.ts";
import { handWrittenSql, pintail, pointFeatures, turf } from "../sides/contenders.ts";
import { featuresOf, literal } from "../sides/duckdb.ts";

const METRES = 1000;
const QUAD_SEGMENTS = 8;

function answer(features: Features): Answer {
  const rings = features.map(({ geometry }) => polygonsOf(geometry).flat(2));
  const furthest = (axis: number): number[] =>
    rings.map((ring) => Math.max(...ring.map((at) => at[axis] ?? NaN)));
  return {
    id: idsOf(features),
    vertices: rings.map((ring) => ring.length),
    area: features.map(({ geometry }) => planarArea(geometry)),
    east: furthest(0),
    north: furthest(1),
  };
}

export const buffer: Job<Points> = {
  name: "buffer",
  title: ({ count }) => `${counted(count)} longitude/latitude points, buffered by ${METRES} m, as GeoJSON`,
  inputs: (scale) => scatteredPoints(100_000, scale),
  // Turf's Earth is a sphere, which moves these edges by up to 5 m.
  tolerances: { area: { relative: 0.01 }, east: { absolute: 1e-4 }, north: { absolute: 1e-4 } },
  contenders: {
    pintail: pintail({
      includes: "circles on the ellipsoid, making GeoJSON objects",
      run: (db, { parquet }: Points) =>
        db.read(parquet).buffer(METRES, { quadSegments: QUAD_SEGMENTS }).toGeoJSON(),
      answer: ({ features }) => answer(features),
    }),
    sql: handWrittenSql({
      includes: "circles scaled to degrees, ST_AsGeoJSON, JSON.parse",
      // DuckDB has no buffer in metres. Stretching one circle by WGS 84's local radii is close enough for
      // small distances away from the poles, and far quicker than a projection for each point.
      run: (connection, { parquet }: Points) =>
        featuresOf(
          connection,
          `WITH centres AS (
             SELECT id, ST_X(geometry) AS x, ST_Y(geometry) AS y, 1 - 0.00669438 * sin(radians(y)) ** 2 AS w
             FROM ${literal(parquet)}
           )
           SELECT id, ST_AsGeoJSON(ST_Affine(
             ST_Buffer(ST_Point(0, 0), degrees(${METRES} / 6378137), ${QUAD_SEGMENTS}),
             sqrt(w) / cos(radians(y)), 0, 0, w ** 1.5 / (1 - 0.00669438), x, y
           )) AS shape
           FROM centres`,
        ),
      answer,
    }),
    turf: turf({
      includes: "buffer(), on a sphere",
      load: pointFeatures,
      run: ({ buffer }, points) =>
        points.flatMap((point) => buffer(point, METRES, { units: "meters", steps: QUAD_SEGMENTS }) ?? []),
      answer,
    }),
  },
};

const areas = (features: Features): Answer => ({
  id: idsOf(features),
  area: features.map(({ geometry }) => planarArea(geometry)),
});

/** DuckDB has no buffer in metres for lines, so there is no SQL to race. */
export const bufferLines: Job<Lines> = {
  name: "buffer-lines",
  title: ({ count }) =>
    `${counted(count)} longitude/latitude lines of 20 vertices, buffered by ${METRES} m, as GeoJSON`,
  inputs: (scale) => wanderingLines(10_000, scale),
  tolerances: { area: { relative: 0.01 } },
  contenders: {
    pintail: pintail({
      includes: "buffers on the ellipsoid, making GeoJSON objects",
      run: (db, { parquet }: Lines) =>
        db.read(parquet).buffer(METRES, { quadSegments: QUAD_SEGMENTS }).toGeoJSON(),
      answer: ({ features }) => areas(features),
    }),
    turf: turf({
      includes: "buffer(), on a sphere",
      load: async ({ geojson }: Lines): Promise<Feature<LineString>[]> =>
        JSON.parse(await readFile(geojson, "utf8")).features,
      run: ({ buffer }, lines) =>
        lines.flatMap((line) => buffer(line, METRES, { units: "meters", steps: QUAD_SEGMENTS }) ?? []),
      answer: areas,
    }),
  },
};
