// Each contender imports its library only when it runs, so that no process pays for another's.
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Feature, Point } from "geojson";
import type { Database } from "pintail";
import type { Points } from "../data/points.ts";
import { randomPoints } from "../data/random.mjs";
import type { Answer, NodeContender } from "../harness/job.ts";
import { withDuckDB } from "./duckdb.ts";

export type Turf = typeof import("@turf/turf");

interface Work<Tool, Inputs, Result> {
  /** What the time covers, besides reading the files. */
  readonly includes: string;
  /** The timed part. */
  run(tool: Tool, inputs: Inputs): Promise<Result>;
  answer(result: Result): Answer | Promise<Answer>;
}

export function pintail<Inputs, Result>(work: Work<Database, Inputs, Result>): NodeContender<Inputs> {
  return {
    includes: `reading GeoParquet, planning, ${work.includes}`,
    async run(inputs, timed) {
      const { connect, sql } = await import("pintail");
      const db = connect();
      try {
        await db.query(sql`SELECT 1`).count();
        return await work.answer(await timed(() => work.run(db, inputs)));
      } finally {
        await db.close();
      }
    },
  };
}

export function handWrittenSql<Inputs, Result>(
  work: Work<DuckDBConnection, Inputs, Result>,
): NodeContender<Inputs> {
  return {
    includes: `reading GeoParquet, ${work.includes}`,
    run: (inputs, timed) =>
      withDuckDB(async (connection) => work.answer(await timed(() => work.run(connection, inputs)))),
  };
}

/** Turf reads no files, so its data is put in memory before the clock starts. */
export function turf<Inputs, Data, Result>(work: {
  readonly includes: string;
  load(inputs: Inputs): Data | Promise<Data>;
  run(turf: Turf, data: Data): Result;
  answer(result: Result): Answer | Promise<Answer>;
}): NodeContender<Inputs> {
  return {
    includes: `no reading; ${work.includes}`,
    async run(inputs, timed) {
      const library = await import("@turf/turf");
      const data = await work.load(inputs);
      return work.answer(await timed(() => work.run(library, data)));
    },
  };
}

export function pointFeatures(points: Points): Feature<Point, { id: number }>[] {
  return Array.from(randomPoints(points), ({ id, lon, lat }) => ({
    type: "Feature",
    properties: { id },
    geometry: { type: "Point", coordinates: [lon, lat] },
  }));
}
