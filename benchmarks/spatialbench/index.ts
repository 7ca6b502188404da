// The twelve questions of Apache Sedona's SpatialBench (github.com/apache/sedona-spatialbench), as jobs.
import type { Answer, Job, Value } from "../harness/job.ts";
import { handWrittenSql, pintail } from "../sides/contenders.ts";
import { literal } from "../sides/duckdb.ts";
import { sedonadb } from "../sides/python.ts";
import { q8, q9, q12 } from "./buildings.ts";
import { buildingScale, type Files, filesOf } from "./data.ts";
import type { Query, Tools } from "./query.ts";
import { q1, q3, q5, q7 } from "./trips.ts";
import { q2, q4, q6, q10, q11 } from "./zones.ts";

const MEASURES = ["away", "distance", "duration", "fare", "paid", "reported", "straight", "detour"];
const AREAS = ["area", "one_area", "other_area", "shared", "likeness"];
const TOLERANCES = Object.fromEntries([
  ...MEASURES.map((name) => [name, { relative: 1e-9 }]),
  // A tiny area far from the origin loses digits, and how many depends on the order of the sum.
  ...AREAS.map((name) => [name, { relative: 1e-6 }]),
]);

function answerOf(rows: readonly Readonly<Record<string, unknown>>[]): Answer {
  const plain = (value: unknown): Value => (typeof value === "bigint" ? Number(value) : (value as Value));
  return Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((name) => [name, rows.map((row) => plain(row[name]))]),
  );
}

/** At a small scale a query can rightly find nothing. The contenders must agree on that, and the title says so. */
function allowingNoRows(title: string): Pick<Job<Files>, "title" | "settle"> {
  let foundRows: boolean | undefined;
  return {
    title: () => (foundRows === false ? `${title} (no rows match at this scale)` : title),
    settle(answer) {
      const rows = Object.values(answer)[0]?.length ?? 0;
      foundRows ||= rows > 0;
      return rows > 0 ? answer : { rows: [0] };
    },
  };
}

const jobOf = (query: Query): Job<Files> => ({
  name: query.name,
  ...allowingNoRows(query.title),
  inputs: (scale) => filesOf(query.tables, scale),
  tolerances: TOLERANCES,
  contenders: {
    pintail: {
      ...pintail({
        includes: "making rows",
        async run(db, files: Files) {
          const { ifElse, n, st } = await import("pintail");
          const open: Tools["open"] = (table, geometry) => {
            const file = files[table];
            if (!file) throw new Error(`${query.name} does not list ${table} among its tables.`);
            const rows = db.read(file.parquet);
            if (!geometry) return rows;
            return rows.mutate((c) => ({ geometry: st.fromWkb(c(geometry)) })).drop(geometry);
          };
          return query.chain({ open, ifElse, n, st }).toArray();
        },
        answer: answerOf,
      }),
      includes: "reading Parquet, planning, the query, making rows",
    },
    sql: {
      ...handWrittenSql({
        includes: "making rows",
        async run(connection, files: Files) {
          for (const [table, { parquet }] of Object.entries(files))
            await connection.run(`CREATE VIEW "${table}" AS FROM ${literal(parquet)}`);
          return (await connection.runAndReadAll(query.sql)).getRowObjects();
        },
        answer: answerOf,
      }),
      includes: "reading Parquet, the query, making rows",
    },
    sedonadb: sedonadb("the query", query.sedonadb ?? query.sql),
  },
});

export const SPATIALBENCH: readonly Job[] = [q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12].map(jobOf);

export function describeData(scale: number): string {
  return [
    `SpatialBench's trips and customers at scale factor ${scale}, and its buildings at ${buildingScale(scale)}.`,
    "The zones are the US counties and the world's countries, since SpatialBench's own need a download.",
    "So these times cannot be compared with published SpatialBench results.",
  ].join("\n");
}
