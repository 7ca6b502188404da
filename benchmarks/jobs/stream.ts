import type { Point } from "geojson";
import { type Points, scatteredPoints } from "../data/points.ts";
import type { Answer, Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { handWrittenSql, pintail } from "../sides/contenders.ts";
import { literal } from "../sides/duckdb.ts";

/** Looks at every feature and keeps none, so that the peak memory is the stream's own. */
class Tally {
  #count = 0;
  #inPlace = 0;
  #x = 0;
  #y = 0;

  add(id: unknown, { coordinates }: Point): void {
    if (id === this.#count++) this.#inPlace++;
    this.#x += coordinates[0] ?? NaN;
    this.#y += coordinates[1] ?? NaN;
  }

  answer(): Answer {
    return { count: [this.#count], inPlace: [this.#inPlace], sums: [this.#x, this.#y] };
  }
}

export const stream: Job<Points> = {
  name: "stream",
  title: ({ count }) => `${counted(count)} points, streamed as GeoJSON features`,
  inputs: (scale) => scatteredPoints(4_000_000, scale),
  contenders: {
    pintail: pintail({
      includes: "features(), awaiting each one",
      async run(db, { parquet }: Points) {
        const tally = new Tally();
        for await (const { properties, geometry } of db.read<{ id: number }>(parquet).features()) {
          tally.add(properties?.id, geometry as Point);
        }
        return tally;
      },
      answer: (tally) => tally.answer(),
    }),
    sql: handWrittenSql({
      includes: "ST_AsGeoJSON, JSON.parse, awaiting each chunk",
      async run(connection, { parquet }: Points) {
        const tally = new Tally();
        const chunks = await connection.stream(`SELECT id, ST_AsGeoJSON(geometry) FROM ${literal(parquet)}`);
        for await (const chunk of chunks) {
          for (const [id, shape] of chunk.getRows()) tally.add(id, JSON.parse(shape as string));
        }
        return tally;
      },
      answer: (tally) => tally.answer(),
    }),
  },
};
