import { invalidArgument, show } from "@pintail/base";
import type { SourceTable } from "@pintail/core";
import { type Engine, RowLoader } from "@pintail/duckdb";

function isRow(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/**
 * Row objects as a table, whose `geometryKey` holds GeoJSON, WKT or WKB.
 * `names` are columns to make even if there are no rows.
 */
export async function loadRows(
  rows: Iterable<unknown>,
  engine: Engine,
  geometryKey: string | null,
  names: readonly string[] = [],
): Promise<SourceTable> {
  const loader = new RowLoader(engine);
  const set = (name: string, value: unknown): void =>
    name === geometryKey ? loader.setGeometry(value) : loader.set(name, value);
  for (const name of names) set(name, null);
  for (const row of rows) {
    if (!isRow(row)) {
      const hint =
        "Give an array of row objects, of WKT strings, or of GeoJSON features, without mixing them.";
      throw invalidArgument(`Row ${loader.rows} is ${show(row)}, not an object.`, hint, row);
    }
    for (const name of Object.keys(row)) set(name, row[name]);
    if (loader.endRow()) await loader.flush();
  }
  return loader.finish(null);
}
