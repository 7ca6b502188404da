// The SQL that puts a table's rows and comments in a lake.

import { invalidArgument, quoteName, show } from "@pintail/base";
import { type Binder, type Comments, Frame, type StoredName, tableSql } from "@pintail/core";
import {
  commentStatements,
  commentsFor,
  engineOf,
  fitToStored,
  splitNote,
  storedColumns,
  typeName,
} from "@pintail/duckdb";
import { keepRows, requireColumns } from "@pintail/io";
import { type Entry, fullName } from "./entries.ts";
import type { OpenLake } from "./open-lake.ts";

/** DuckLake would write a 128-bit integer as a double. */
export const WIDE_DECIMAL = "DECIMAL(38,0)";

/** It has no enums and no arrays of fixed size. Quoted names are matched only to be stepped over. */
function storableType(type: string): string {
  return type.replace(/"[^"]*"|ENUM\((?:'(?:[^']|'')*'|, )*\)|\bU?HUGEINT\b|\[\d+\]/g, (part) => {
    if (part.startsWith('"')) return part;
    return part.startsWith("ENUM") ? "VARCHAR" : part.startsWith("[") ? "[]" : WIDE_DECIMAL;
  });
}

async function rowsOf(table: Frame, binder: Binder): Promise<{ query: string; types: string[] }> {
  requireColumns(table, "A lake");
  const numbered = table.copy();
  numbered.fields = table.fields.map(({ ref }, i) => ({ name: `c${i}`, ref }));
  const types = (await binder.describe(numbered.node, numbered.fields)).map(({ typeName }) =>
    storableType(typeName),
  );
  const columns = table.names.map((name, i) => `c${i}::${types[i]} AS ${quoteName(name)}`).join(", ");
  const rows = await tableSql(numbered, binder);
  // DuckLake writes from several threads in any order. Numbering the rows keeps them to one.
  const ordered = table.isUnordered
    ? `(${rows})`
    : `(SELECT *, row_number() OVER () AS n FROM (${rows})) WHERE n > 0`;
  return { query: `SELECT ${columns} FROM ${ordered}`, types };
}

/** Rows that come from the table being emptied would be gone, even if read at an earlier version. */
async function setAside(query: string, table: Frame, binder: Binder): Promise<string> {
  if (table.node.kind === "scan" && engineOf(binder).isPrivate(table.node.table.from)) return query;
  return (await rowsOf((await keepRows(table, binder)).frame, binder)).query;
}

export const creatingSchema = (alias: string, { schema }: StoredName): string[] =>
  schema === "main" ? [] : [`CREATE SCHEMA IF NOT EXISTS ${alias}.${quoteName(schema)}`];

export async function appending(
  lake: OpenLake,
  entry: Entry,
  table: Frame,
  binder: Binder,
  given: Comments,
): Promise<string[]> {
  if (entry.isView)
    throw invalidArgument(`${show(entry.name)} is a view.`, "Append to the table that it reads.", entry.name);
  const stored = Frame.of(await lake.open(entry, await lake.versionAt()));
  const comments = commentsFor(stored, given);
  const columns = await storedColumns(stored, binder, comments);
  fitToStored(table, stored, entry.name);
  return [
    `INSERT INTO ${entry.sql} BY NAME (${(await rowsOf(table, binder)).query})`,
    ...commentStatements(entry.sql, comments.comment, columns, entry),
  ];
}

export async function replacing(
  lake: OpenLake,
  name: StoredName,
  existing: Entry | undefined,
  table: Frame,
  binder: Binder,
  given: Comments,
): Promise<string[]> {
  const { alias } = await lake.attached();
  const old = existing?.isView === false ? existing : undefined;
  const comments = commentsFor(table, given, old && (await lake.open(old, await lake.versionAt())));
  const columns = await storedColumns(table, binder, comments);
  const { query, types } = await rowsOf(table, binder);
  const shapeOf = (column: string, type: unknown, crs: unknown): unknown[] => [column, type, crs ?? null];
  const before = (old ? await lake.engine.describe(`FROM ${old.sql}`) : []).map(({ name: column, type }) => {
    const text = typeName(type).includes("GEOMETRY") ? old?.columns.get(column) : null;
    return shapeOf(column, typeName(type), splitNote<{ crs?: string }>(text ?? null, show(column)).note?.crs);
  });
  const after = columns.map((column, i) => shapeOf(column.name, types[i], column.note?.crs));
  // A table that is replaced starts a new change feed, so one that keeps its columns and CRS is refilled instead.
  if (old && JSON.stringify(before) === JSON.stringify(after))
    return [
      `DELETE FROM ${old.sql}`,
      `INSERT INTO ${old.sql} ${await setAside(query, table, binder)}`,
      ...commentStatements(old.sql, comments.comment, columns, old),
    ];
  const target = fullName(alias, name);
  return [
    ...creatingSchema(alias, name),
    ...(existing?.isView ? [`DROP VIEW ${existing.sql}`] : []),
    `CREATE OR REPLACE TABLE ${target} AS ${query}`,
    ...commentStatements(target, comments.comment, columns),
  ];
}
