// Parquet has no 128-bit integer, and the engine would silently write one as a double.

import { show, type Warning } from "@pintail/base";
import type { Binder, DescribedColumn } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";

/** The widest whole number that Parquet readers agree on. */
export const WIDE_DECIMAL = "DECIMAL(38,0)";

export function isWideInteger({ typeName }: DescribedColumn): boolean {
  return /^U?HUGEINT$/.test(typeName);
}

/** The type with wide integers inside it made decimal, or undefined if it has none. */
export function nestedWideType({ typeName }: DescribedColumn): string | undefined {
  // Field names and enum values are quoted, and are matched only to be stepped over.
  const narrowed = typeName.replace(/"[^"]*"|'[^']*'|\bU?HUGEINT\b/g, (word) =>
    word.endsWith("HUGEINT") ? WIDE_DECIMAL : word,
  );
  return narrowed === typeName ? undefined : narrowed;
}

/** The plainest type that holds every value of a wide integer column. */
export async function narrowestType(
  binder: Binder,
  from: string,
  column: string,
  name: string,
): Promise<{ type: string; warnings: Warning[] }> {
  const [fits] = await engineOf(binder).rows(
    `SELECT
       count(${column}) = count(TRY_CAST(${column} AS BIGINT)) AS "integer",
       count(${column}) = count(TRY_CAST(${column} AS ${WIDE_DECIMAL})) AS "decimal"
     FROM ${from}`,
    binder.options,
  );
  if (fits?.integer || fits?.decimal) return { type: fits.integer ? "BIGINT" : WIDE_DECIMAL, warnings: [] };
  const message = `Column ${show(name)} is stored as text, because it holds integers of over 38 digits.`;
  return { type: "VARCHAR", warnings: [{ code: "TYPE_CHANGED", message }] };
}
