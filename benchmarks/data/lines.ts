import { writeFile } from "node:fs/promises";
import { literal, withDuckDB } from "../sides/duckdb.ts";
import { cached } from "./cache.mjs";
import { CONTIGUOUS_US, randomPoints } from "./random.mjs";

/** The same lines in two formats, each with its position as `id`. */
export interface Lines {
  readonly parquet: string;
  readonly geojson: string;
  readonly count: number;
}

const VERTICES = 20;
const STEP_DEGREES = 0.02;

/** Lines some 40 km long that wander as roads do, scattered over the United States. */
export async function wanderingLines(fullCount: number, scale: number): Promise<Lines> {
  const count = Math.max(10, Math.round(fullCount * scale));
  const geojson = await cached(`lines-${count}.geojson`, async (path) => {
    const turns = randomPoints({ count: count * VERTICES, box: [-0.6, 0, 0.6, 1], seed: 3 });
    const features = Array.from(randomPoints({ count, box: CONTIGUOUS_US, seed: 2 }), ({ id, lon, lat }) => {
      let [x, y, heading] = [lon, lat, id];
      const coordinates = Array.from({ length: VERTICES }, () => {
        heading += turns.next().value.lon;
        [x, y] = [x + STEP_DEGREES * Math.cos(heading), y + STEP_DEGREES * Math.sin(heading)];
        return [x, y];
      });
      return { type: "Feature", properties: { id }, geometry: { type: "LineString", coordinates } };
    });
    await writeFile(path, JSON.stringify({ type: "FeatureCollection", features }));
  });
  const parquet = await cached(`lines-${count}.parquet`, (path) =>
    withDuckDB((connection) =>
      connection.run(`
        COPY (SELECT id, geom::GEOMETRY AS geometry FROM ST_Read(${literal(geojson)}) ORDER BY id)
        TO ${literal(path)}`),
    ),
  );
  return { geojson, parquet, count };
}
