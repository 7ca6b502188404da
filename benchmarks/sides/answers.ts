// Plain measures of GeoJSON results, for comparing shapes whose vertices need not match one for one.
import type { Feature, Geometry, Position } from "geojson";
import { withDuckDB } from "./duckdb.ts";

export type Features = readonly Feature<Geometry | null, unknown>[];

export const counted = (count: number): string => count.toLocaleString("en-US");

export const idsOf = (features: Features): number[] =>
  features.map(({ properties }) => (properties as { id: number }).id);

export function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === "Polygon") return [geometry.coordinates];
  if (geometry?.type === "MultiPolygon") return geometry.coordinates;
  throw new Error(`Expected polygons, and got ${geometry?.type ?? "no geometry"}.`);
}

function ringArea(ring: readonly Position[]): number {
  const [x0 = 0, y0 = 0] = ring[0] ?? [];
  let [twice, lastX, lastY] = [0, 0, 0];
  for (const [x = 0, y = 0] of ring) {
    twice += lastX * (y - y0) - lastY * (x - x0);
    [lastX, lastY] = [x - x0, y - y0];
  }
  return Math.abs(twice / 2);
}

/** In square coordinate units. */
export function planarArea(geometry: Geometry | null): number {
  return polygonsOf(geometry)
    .flatMap((rings) => rings.map((ring, i) => (i === 0 ? ringArea(ring) : -ringArea(ring))))
    .reduce((sum, area) => sum + area, 0);
}

/** Whether GEOS finds each geometry valid. */
export function validity(features: Features): Promise<boolean[]> {
  return withDuckDB(async (connection) => {
    const valid: boolean[] = [];
    for (const { geometry } of features) {
      const test = "SELECT ST_IsValid(ST_GeomFromGeoJSON($1::VARCHAR))";
      valid.push((await connection.runAndReadAll(test, [JSON.stringify(geometry)])).value(0, 0) === true);
    }
    return valid;
  });
}
