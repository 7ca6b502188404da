import { type Shapes, sortedPoints } from "../data/shapes.ts";
import type { Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail } from "../sides/contenders.ts";
import { columnsOf, literal } from "../sides/duckdb.ts";
import { geopandas, sedonadb } from "../sides/python.ts";

const BOX = "POLYGON ((-105.5 39.2, -104.5 39.2, -104.5 40.2, -105.5 40.2, -105.5 39.2))";
const PENTAGON = "POLYGON ((-90.7 38.1, -89.8 38.2, -89.6 38.8, -90.2 39.2, -90.8 38.8, -90.7 38.1))";

/** What someone who knows the file would write, so that the engine can skip row groups. */
function coveringTest(wkt: string): string {
  const numbers = (wkt.match(/-?[\d.]+/g) ?? []).map(Number);
  const [xs = [], ys = []] = [0, 1].map((axis) => numbers.filter((_, i) => i % 2 === axis));
  return `bbox.xmax >= ${Math.min(...xs)} AND bbox.xmin <= ${Math.max(...xs)}
    AND bbox.ymax >= ${Math.min(...ys)} AND bbox.ymin <= ${Math.max(...ys)}`;
}

const windowJob = (name: string, wkt: string): Job<Shapes & { bytes: number }> => ({
  name: `window-${name}`,
  title: ({ count }) => `the ids in a small ${name}, of ${counted(count)} points in sorted GeoParquet`,
  inputs: (scale) => sortedPoints(20_000_000, scale),
  fileBytes: ({ bytes }) => bytes,
  settle: ({ id = [] }) => ({ id: id.map(Number).sort((a, b) => a - b) }),
  contenders: {
    pintail: pintail({
      includes: "filtering, making an array",
      run: (db, { parquet }: Shapes) => db.read(parquet).spatialFilter(wkt).pull("id"),
      answer: (id) => ({ id: id as number[] }),
    }),
    sql: handWrittenSql({
      includes: "skipping by the covering, ST_Intersects, making an array",
      run: (connection, { parquet }: Shapes) =>
        columnsOf(
          connection,
          `SELECT id FROM ${literal(parquet)}
           WHERE ${coveringTest(wkt)} AND ST_Intersects(geometry, '${wkt}'::GEOMETRY)`,
        ),
      answer: (columns) => columns as { id: number[] },
    }),
    geopandas: geopandas("skipping by the covering, testing the rest", "window", { wkt }),
    sedonadb: sedonadb(
      "ST_Intersects",
      `SELECT id FROM input WHERE ST_Intersects(geometry, ST_GeomFromText('${wkt}', 4326))`,
    ),
  },
});

export const windows = [windowJob("box", BOX), windowJob("polygon", PENTAGON)];
