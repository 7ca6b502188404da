import type { ResultOptions, Warning } from "@pintail/base";
import type { RowRequest, SourceColumn, SourceTable } from "@pintail/core";
import { commented } from "@pintail/duckdb";
import type { Bbox } from "@pintail/geometry";
import { ColumnReader, type ServerColumn } from "./columns.ts";
import { aliased, type Described } from "./describe.ts";
import { nearTest, serverTest } from "./filters.ts";
import { fetching, type Server } from "./server.ts";
export interface Relation {
  /** The server's SQL: a name, or a query in brackets. */
  readonly sql: string;
  readonly columns: readonly Described[];
  /** It is a plain table, whose rows have places on disk. */
  readonly hasPlaces?: boolean;
  readonly rows?: number | undefined;
  readonly comment?: string | undefined;
  readonly warnings?: readonly Warning[];
}

/**
 * A scan of a large table would start wherever the last one stopped, and so give another order each time. Calling this
 * function also keeps the query to one process, whose rows come in order.
 */
const FROM_THE_START = "(SELECT set_config('synchronize_seqscans', 'off', TRUE)) IS NOT NULL";

export async function openRelation(
  server: Server,
  relation: Relation,
  options: ResultOptions,
): Promise<SourceTable> {
  const from = aliased(relation.sql, relation.columns.length);
  const reader = new ColumnReader(server, from, options);
  const all: ServerColumn[] = [];
  for (const described of relation.columns) all.push(await reader.read(described));
  const ask = ({ columns, tests, limit }: RowRequest): string => {
    const sent = all
      .filter(({ name }) => columns.some((one) => one.name === name))
      .map(({ sent, described }) => `${sent} AS ${described.alias}`);
    const made = tests.map((test) => serverTest(test, all));
    const known = [...new Set(made.filter((test) => test !== undefined))];
    // A test of bounds only narrows the rows down, but the exact test beside it is never one that the server can make.
    const isExact = !made.includes(undefined);
    return fetching(
      [
        `SELECT ${sent.join(", ") || "TRUE AS present"} FROM ${from}`,
        `WHERE ${[FROM_THE_START, ...known].join(" AND ")}`,
        ...(relation.hasPlaces && known.length > 0 ? ["ORDER BY t.ctid"] : []),
        ...(limit !== undefined && isExact ? [`LIMIT ${limit}`] : []),
      ].join("\n"),
    );
  };
  const plain = all.map((column): SourceColumn => {
    const { name, sql, type } = column;
    return {
      name,
      sql,
      type,
      ...(type.kind === "geometry" && { mayMeet: (box: Bbox) => nearTest(column, box) }),
    };
  });
  const comments = new Map(relation.columns.map(({ name, comment }) => [name, comment]));
  return {
    ...(await commented(server.engine, plain, comments)),
    from: ask({ columns: plain, tests: [] }),
    ask,
    rows: relation.rows,
    comment: relation.comment,
    warnings: relation.warnings,
    origin: async () => undefined,
  };
}
