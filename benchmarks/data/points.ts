import { literal, withDuckDB } from "../sides/duckdb.ts";
import { cached } from "./cache.mjs";
import { type Box, CONTIGUOUS_US, randomPoints } from "./random.mjs";

/** Seeded points: a GeoParquet file of `id` and `geometry`, and the recipe that makes them in memory. */
export interface Points {
  readonly parquet: string;
  readonly count: number;
  readonly box: Box;
  readonly seed: number;
  readonly clustered: boolean;
}

export async function scatteredPoints(
  fullCount: number,
  scale: number,
  {
    box = CONTIGUOUS_US,
    seed = 1,
    clustered = false,
    crs,
  }: { box?: Box; seed?: number; clustered?: boolean; crs?: string } = {},
): Promise<Points> {
  const scatter = { count: Math.max(10, Math.round(fullCount * scale)), box, seed, clustered };
  const kind = `${clustered ? "-clustered" : ""}${crs ? `-${crs.replace(":", "")}` : ""}`;
  const point = crs ? `ST_SetCRS(ST_Point(lon, lat), ${literal(crs)})` : "ST_Point(lon, lat)";
  const parquet = await cached(
    `points-${scatter.count}-seed${seed}-in${box.join("_")}${kind}.parquet`,
    (path) =>
      withDuckDB(async (connection) => {
        await connection.run("CREATE TABLE points (id INTEGER, lon DOUBLE, lat DOUBLE)");
        const appender = await connection.createAppender("points");
        for (const { id, lon, lat } of randomPoints(scatter)) {
          appender.appendInteger(id);
          appender.appendDouble(lon);
          appender.appendDouble(lat);
          appender.endRow();
        }
        appender.closeSync();
        await connection.run(`COPY (SELECT id, ${point} AS geometry FROM points) TO ${literal(path)}`);
      }),
  );
  return { parquet, ...scatter };
}
