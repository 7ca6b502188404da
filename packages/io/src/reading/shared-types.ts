// Stacked files whose types are guessed must agree on each column, as the rows of one file would.

import { isNumeric, isTime, type SourceColumn, type SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import type { Format } from "../formats/format.ts";

export interface OpenedFile {
  readonly table: SourceTable;
  readonly format: Format;
}

interface Use extends OpenedFile {
  readonly column: SourceColumn;
}

/** Whether an integer would be rounded by the floats that it is stacked with. */
async function isRounded(uses: readonly Use[], engine: Engine): Promise<boolean> {
  if (!uses.some(({ column }) => column.type.kind === "float")) return false;
  for (const { table, column } of uses.filter((use) => use.column.type.kind !== "float")) {
    const { sql } = column;
    const found = await engine.rows(
      `SELECT 1 FROM ${table.from} WHERE TRY_CAST((${sql})::DOUBLE AS HUGEINT) <> ${sql} LIMIT 1`,
    );
    if (found.length > 0) return true;
  }
  return false;
}

/** The columns that the files disagree on: those to read again as text, and those of JSON that hold mixed values. */
export async function disputedColumns(
  files: readonly OpenedFile[],
  engine: Engine,
): Promise<{ asText: string[]; asMixed: string[] }> {
  const byName = new Map<string, Use[]>();
  for (const file of files) {
    for (const column of file.table.columns) {
      if (column.type.kind === "null") continue;
      if (!byName.has(column.name)) byName.set(column.name, []);
      byName.get(column.name)?.push({ ...file, column });
    }
  }
  const disputed: { asText: string[]; asMixed: string[] } = { asText: [], asMixed: [] };
  for (const [name, uses] of byName) {
    const types = uses.map(({ column }) => column.type);
    if (types.some(({ kind }) => kind === "geometry") || types.every(isTime)) continue;
    if (new Set(types.map((type) => JSON.stringify(type))).size === 1) continue;
    // A type that a file states is never overruled.
    if (uses.some(({ format, column }) => !format.typesFrom && column.type.kind !== "text")) continue;
    if (types.every(isNumeric)) {
      if (await isRounded(uses, engine)) disputed.asText.push(name);
    } else if (uses.every(({ format }) => format.typesFrom === "values")) disputed.asMixed.push(name);
    else disputed.asText.push(name);
  }
  return disputed;
}

export function withMixedValues(table: SourceTable, names: readonly string[]): SourceTable {
  const columns = table.columns.map(
    (column): SourceColumn =>
      names.includes(column.name) && column.type.kind !== "null"
        ? { name: column.name, sql: `to_json(${column.sql})`, type: { kind: "json" } }
        : column,
  );
  return { ...table, columns };
}
