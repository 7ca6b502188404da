import { statSync } from "node:fs";
import { literal, withDuckDB } from "../sides/duckdb.ts";
import { cached } from "./cache.mjs";
import { scatteredPoints } from "./points.ts";

export interface Shapes {
  readonly parquet: string;
  readonly count: number;
}

/** Whole discs of 32 sides are convex, and those with a bite out of one side are not. */
const OUTLINES = {
  whole: (radius: number): string => `ST_Buffer(geometry, ${radius}, 8)`,
  bitten: (radius: number): string =>
    `ST_Difference(ST_Buffer(geometry, ${radius}, 4), ST_Buffer(ST_Translate(geometry, ${radius}, 0), ${radius / 2}, 2))`,
};

export type Outline = keyof typeof OUTLINES;

/** Discs in teams of 2,000. At every scale they are dense enough to overlap others of their team. */
export async function discs(fullCount: number, scale: number, outline: Outline = "whole"): Promise<Shapes> {
  const { parquet: centres, count } = await scatteredPoints(fullCount, scale, { box: [0, 0, 10, 10] });
  const teams = Math.min(100, Math.ceil(count / 2000));
  const radius = Math.sqrt(100 / (count / teams) / Math.PI);
  const parquet = await cached(`discs-${outline}-${count}.parquet`, (path) =>
    withDuckDB((connection) =>
      connection.run(`
        COPY (
          SELECT id, id % ${teams} AS team, ${OUTLINES[outline](radius)} AS geometry
          FROM ${literal(centres)}
        ) TO ${literal(path)}`),
    ),
  );
  return { parquet, count };
}

/** Points along a Hilbert curve, as GeoParquet 1.1 with a covering. */
export async function sortedPoints(fullCount: number, scale: number): Promise<Shapes & { bytes: number }> {
  const { parquet: points, count, box } = await scatteredPoints(fullCount, scale);
  const covering = {
    bbox: Object.fromEntries(["xmin", "ymin", "xmax", "ymax"].map((k) => [k, ["bbox", k]])),
  };
  const geo = {
    version: "1.1.0",
    primary_column: "geometry",
    columns: { geometry: { encoding: "WKB", geometry_types: ["Point"], covering } },
  };
  const parquet = await cached(`sorted-points-${count}.parquet`, (path) =>
    withDuckDB((connection) =>
      connection.run(`
        COPY (
          SELECT id, ST_AsWKB(g)::BLOB AS geometry,
            {xmin: ST_X(g), ymin: ST_Y(g), xmax: ST_X(g), ymax: ST_Y(g)} AS bbox
          FROM ${literal(points)} AS points(id, g)
          ORDER BY ST_Hilbert(g, ST_Extent(ST_MakeEnvelope(${box.join(", ")})))
        ) TO ${literal(path)} (COMPRESSION zstd, KV_METADATA {geo: ${literal(JSON.stringify(geo))}})`),
    ),
  );
  return { parquet, count, bytes: statSync(parquet).size };
}
