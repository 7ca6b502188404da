// What spreadsheets leave in a table that is not data. It is kept, since only the user can be sure, and reported.

import { show, type Warning } from "@pintail/base";
import { isNumeric, type SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";

const TOTAL =
  "(?i)^\\W*((grand |sub-?)?totals?|sum|summe|gesamt(summe)?|insgesamt|totale|totaal|somme|suma|razem|итого|合计|合計)\\W*$";
const DATE_NAME =
  /(^|[^a-z])(date|datetime|timestamp|day|time|datum|fecha|dob|when|created|updated|opened|built)($|[^a-z])|[a-z]date$|_(at|on)$/;
/** The days from 1927 to 2119, as spreadsheets count them. */
const SERIALS = "BETWEEN 10000 AND 80000";

export async function odditiesIn(table: SourceTable, file: string, engine: Engine): Promise<Warning[]> {
  const texts = table.columns.filter(({ type }) => type.kind === "text").slice(0, 3);
  const days = table.columns.filter(
    ({ name, type }) =>
      isNumeric(type) && DATE_NAME.test(name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase()),
  );
  const warnings: Warning[] = [];
  const [last] = await engine.rows(`
    SELECT rowid AS row, coalesce(${[...texts.map(({ sql }) => `nullif(regexp_extract(${sql}, '${TOTAL}'), '')`), "NULL"].join(", ")}) AS label
    FROM (SELECT rowid, * FROM ${table.from} WHERE rowid >= ${Math.max(1, (table.rows ?? 0) - 3)})
    WHERE label IS NOT NULL`);
  if (last) {
    warnings.push({
      code: "TOTALS_ROW",
      message: `Row ${last.row} of ${show(file)} is labelled ${show(last.label)}, and is read as data. If it holds totals, filter it out.`,
    });
  }
  for (const { name, sql } of days) {
    const [{ fits } = {}] = await engine.rows(
      `SELECT bool_and(${sql} ${SERIALS}) AS fits FROM ${table.from}`,
    );
    if (!fits) continue;
    warnings.push({
      code: "DATE_SERIALS",
      message: `Column ${show(name)} is read as numbers, which look like a spreadsheet's count of days. Format it as dates there, and save it again.`,
    });
  }
  return warnings;
}
