// The `types` option, for any source. A reader that guesses leaves such a column as text, or gives it its type.

import { PintailError, show, unknownColumn } from "@pintail/base";
import type { SourceColumn, SourceTable } from "@pintail/core";
import { type Engine, quoteText } from "@pintail/duckdb";
import type { DeclaredKind, DeclaredTypes } from "../formats/declared-types.ts";
import { isMissing, SPELLINGS, trimmed } from "../formats/spellings.ts";

function textOf({ sql, type }: SourceColumn): string {
  if (type.kind === "json") return `json_extract_string(${sql}, '$')`;
  if (type.kind === "list" || type.kind === "struct") return `to_json(${sql})::VARCHAR`;
  return type.kind === "float" ? `regexp_replace((${sql})::VARCHAR, '\\.0$', '')` : `(${sql})::VARCHAR`;
}

/** SQL for the value that text spells, or null. The engine's own casts would round 1.5, and drop a UTC offset. */
function parsedAs(given: string, kind: DeclaredKind): string {
  const text = `replace(${trimmed(given)}, '−', '-')`;
  const spelt = (pattern: string, value: string): string =>
    `CASE WHEN regexp_full_match(${text}, ${quoteText(pattern)}) THEN ${value} END`;
  const { timestamp } = SPELLINGS;
  const time = `CASE WHEN ${timestamp.fits(text)} THEN ${timestamp.value(text)} END`;
  switch (kind) {
    case "text":
      return given;
    case "integer":
      return spelt("[-+]?\\d+(\\.0*)?", `TRY_CAST(${text} AS BIGINT)`);
    case "float":
      return spelt("[^_]*", `TRY_CAST(${text} AS DOUBLE)`);
    case "boolean":
      return `TRY_CAST(${text} AS BOOLEAN)`;
    case "timestamp":
      return time;
    case "date":
      return `coalesce((${time})::DATE, ${spelt("\\d{8}", `try_strptime(${text}, '%Y%m%d')::DATE`)})`;
  }
}

/** Throws, naming the row, if a value is not of the kind. */
const DATE_HINT =
  "A declared time must start with the year, as in 2024-03-15 13:30, since 01/02/2024 has two meanings. ";

async function declaredColumn(
  table: Pick<SourceTable, "from" | "position">,
  column: SourceColumn,
  kind: DeclaredKind,
  engine: Engine,
): Promise<SourceColumn> {
  const { name, type } = column;
  if (type.kind === kind) return column;
  if (type.kind === "geometry" || type.kind === "blob") {
    throw new PintailError(
      "TYPE_MISMATCH",
      `Column ${show(name)} holds ${type.kind}, whose type is not guessed.`,
      {
        hint: "Leave it out of the types option.",
        value: name,
      },
    );
  }
  const text = textOf(column);
  const sql = parsedAs(text, kind);
  const isBad = `(${sql}) IS NULL AND NOT ${isMissing(trimmed(text))}`;
  const [bad] =
    kind === "text"
      ? []
      : await engine.rows(`
          SELECT row, text
          FROM (SELECT row_number() OVER () - 1 AS row, ${text} AS text, ${isBad} AS "isBad" FROM ${table.from})
          WHERE "isBad"
          LIMIT 1`);
  if (!bad) return { name, sql: `(${sql})`, type: { kind }, comment: column.comment };
  const problem = `Column ${show(name)} cannot be ${kind}: row ${bad.row} has ${show(bad.text)}.`;
  throw new PintailError("TYPE_MISMATCH", problem, {
    hint: `${kind === "date" || kind === "timestamp" ? DATE_HINT : ""}Mend the value, or give the column "text" in the types option.`,
    value: bad.text,
  });
}

export async function withDeclaredTypes(
  table: SourceTable,
  types: DeclaredTypes | undefined,
  engine: Engine,
): Promise<SourceTable> {
  if (!types) return table;
  const columns: SourceColumn[] = [];
  for (const column of table.columns) {
    const kind = types.get(column.name);
    columns.push(kind ? await declaredColumn(table, column, kind, engine) : column);
  }
  return { ...table, columns };
}

/** A misspelt name would leave the column that was meant to a guess. */
export function requireDeclaredColumns(
  tables: readonly SourceTable[],
  types: DeclaredTypes | undefined,
): void {
  const names = [...new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)))];
  const unknown = [...(types?.keys() ?? [])].find((name) => !names.includes(name));
  if (unknown !== undefined && tables.some(({ rows }) => rows !== 0)) throw unknownColumn(unknown, names);
}
