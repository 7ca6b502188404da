// An XML record has fields that its format defines, and extended ones that may bear the same names.

import type { SourceColumn, SourceTable } from "@pintail/core";
import type { Engine } from "@pintail/duckdb";
import { type DeclaredTypes, SPELLINGS } from "@pintail/io";
import { mergedNumber, paddingOf, twinsWarning } from "../csv/twin-numbers.ts";
import { distinctNames } from "../names.ts";

/** What an extended field is loaded under. `path` tells apart the fields that share a name. */
export const extendedKey = (name: string, path = ""): string => `\0${path}\0${name}`;

const isExtended = ({ name }: SourceColumn): boolean => name.startsWith("\0");

/**
 * Gives extended fields their names, numbered where a field of the format has or `reserves` the name.
 * The files are named together, so that a field is one column when they are stacked.
 */
export function withExtendedNames(
  tables: readonly SourceTable[],
  reserves: readonly string[] = [],
): { tables: SourceTable[]; extended: string[] } {
  const all = tables.flatMap(({ columns }) => columns);
  const own = [...new Set([...reserves, ...all.filter((one) => !isExtended(one)).map(({ name }) => name)])];
  const keys = [...new Set(all.filter(isExtended).map(({ name }) => name))];
  const bare = keys.map((key) => key.slice(key.lastIndexOf("\0") + 1));
  const extended = distinctNames([...own, ...bare]).slice(own.length);
  const names = new Map(keys.map((key, i) => [key, extended[i] as string]));
  const named = (column: SourceColumn): SourceColumn => ({
    ...column,
    name: names.get(column.name) ?? column.name,
  });
  return { tables: tables.map((table) => ({ ...table, columns: table.columns.map(named) })), extended };
}

const PLAIN_SPELLINGS = [SPELLINGS.integer, SPELLINGS.point, SPELLINGS.timestamp];

/** Gives each of these text columns the type that all of its values spell, in all of the tables. */
export async function withGuessedTypes(
  given: readonly SourceTable[],
  names: readonly string[],
  types: DeclaredTypes | undefined,
  engine: Engine,
): Promise<SourceTable[]> {
  let tables = [...given];
  for (const name of names.filter((one) => !types?.has(one))) {
    const texts = tables
      .flatMap(({ columns, from }) =>
        columns.filter((one) => one.name === name).map(({ sql }) => `SELECT ${sql} AS text FROM ${from}`),
      )
      .join(" UNION ALL ");
    const [{ fits } = {}] = await engine.rows(`
      SELECT [${PLAIN_SPELLINGS.map((one) => `bool_and(${one.fits("text")} AND NOT regexp_matches(text, '^\\S+ \\d{3}'))`).join(", ")}] AS fits
      FROM (SELECT DISTINCT text FROM (${texts}) WHERE text IS NOT NULL)`);
    const spelling = PLAIN_SPELLINGS[(fits as boolean[]).indexOf(true)];
    if (!spelling) continue;
    const numbers = `SELECT ${spelling.value("text")} AS value, ${paddingOf("text")} AS padding FROM (${texts})`;
    const merged = spelling.kind === "float" ? await mergedNumber([numbers], engine) : undefined;
    const typed = (column: SourceColumn): SourceColumn =>
      column.name === name
        ? { name, sql: spelling.value(column.sql), type: { kind: spelling.kind } }
        : column;
    tables = tables.map((table) =>
      merged === undefined
        ? { ...table, columns: table.columns.map(typed) }
        : { ...table, warnings: [...(table.warnings ?? []), twinsWarning(name, merged)] },
    );
  }
  return tables;
}
