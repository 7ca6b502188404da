// What a lake held at one version. DuckDB's own catalogue shows only the latest comments, so DuckLake's tables are read.

import { quoteName } from "@pintail/base";
import type { StoredName } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Attachment } from "./attachment.ts";

export interface Entry extends StoredName {
  readonly id: number;
  /** The full name, in SQL. */
  readonly sql: string;
  readonly isView: boolean;
  readonly comment: string | null;
  readonly columns: ReadonlyMap<string, string | null>;
}

export const fullName = (alias: string, { schema, name }: StoredName): string =>
  `${alias}.${quoteName(schema)}.${quoteName(name)}`;

export async function entriesAt(
  engine: Engine,
  { alias, metadata }: Attachment,
  version: number,
): Promise<Entry[]> {
  const live = (table: string): string =>
    `(FROM ${metadata}.ducklake_${table} WHERE begin_snapshot <= ${version} AND coalesce(end_snapshot > ${version}, TRUE))`;
  const rows = await engine.rows(`
    SELECT id, schema_name AS schema, name, "isView", tag.value AS comment, columns.comments
    FROM (
      SELECT table_id AS id, schema_id, table_name AS name, FALSE AS "isView" FROM ${live("table")}
      UNION ALL
      SELECT view_id, schema_id, view_name, TRUE FROM ${live("view")}
    ) AS entry
    JOIN ${live("schema")} USING (schema_id)
    LEFT JOIN ${live("tag")} AS tag ON tag.object_id = entry.id AND tag.key = 'comment'
    LEFT JOIN (
      SELECT table_id, list([column_name, value]) AS comments
      FROM ${live("column")} JOIN ${live("column_tag")} USING (table_id, column_id)
      WHERE key = 'comment' AND parent_column IS NULL
      GROUP BY table_id
    ) AS columns ON columns.table_id = entry.id
    ORDER BY schema_name <> 'main', schema_name, name`);
  return (rows as unknown as (Entry & { comments: [string, string | null][] | null })[]).map(
    ({ comments, ...row }) => ({
      ...row,
      sql: fullName(alias, row),
      columns: new Map(comments),
    }),
  );
}
