import { setOwn } from "@pintail/base";
import { type Plan, resultOptions, results, type SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { loadRows } from "./rows.ts";

/** What is read of an Arquero table. Any version of Arquero has it. */
export interface ArqueroLike {
  columnNames(): string[];
  numRows(): number;
  [Symbol.iterator](): Iterator<object>;
}

/**
 * The plainest members of an Arquero table. Arquero's own declarations fail a strict check, so importing them
 * would break users' builds. For the rest of its verbs, say `toArquero<ColumnTable>()`.
 */
export interface ArqueroTable extends ArqueroLike {
  numCols(): number;
  objects(): Record<string, unknown>[];
  array(column: string): unknown[];
  get(column: string, row?: number): unknown;
  print(): unknown;
}

export function isArquero(value: unknown): value is ArqueroLike {
  const table = value as Partial<ArqueroLike> | null | undefined;
  return typeof table?.columnNames === "function" && typeof table.numRows === "function";
}

/** Iterating respects the table's filter and order. */
export function loadArquero(
  table: ArqueroLike,
  engine: Engine,
  geometryKey: string | null,
): Promise<SourceTable> {
  return loadRows(table, engine, geometryKey, table.columnNames());
}

export async function toArquero(plan: Plan, given: unknown): Promise<ArqueroTable> {
  const options = resultOptions("toArquero", given, results.rowChecks);
  const data: Record<string, unknown[]> = {};
  let order: readonly string[] = [];
  for await (const { names, columns } of results.columnBatches(plan, "toArquero", {
    ...options,
    whole: true,
  })) {
    order = names;
    for (const [i, name] of names.entries()) {
      if (!Object.hasOwn(data, name)) setOwn(data, name, []);
      data[name]?.push(...(columns[i] ?? []));
    }
  }
  const { table } = await import("arquero");
  return table(data, [...order]) as ArqueroTable;
}
