import { check } from "../check.ts";
import type { Engine } from "../duckdb/engine.ts";
import { quoteName, quoteText } from "../duckdb/text.ts";
import { invalidArgument, PintailError, show } from "../errors.ts";
import { queryText, Sql } from "../expr/fragment.ts";
import { suggest } from "../names.ts";
import type { Source } from "../plan/source.ts";
import { defaultGeometry, sourceColumns } from "./sql-source.ts";

/** A stored table's name, alone or after that of its schema. */
export type TableName = string | readonly [schema: string, name: string];

export interface StoredName {
  readonly schema: string;
  readonly name: string;
}

export function checkTableName(value: unknown): StoredName {
  const part = check.that<string>(
    "a name, or [schema, name]",
    (one) => typeof one === "string" && one !== "",
  );
  const [schema, name] = Array.isArray(value)
    ? check.pair(part)(value, "The name")
    : ["main", part(value, "The name")];
  return { schema, name };
}

export interface StoredTable extends StoredName {
  /** The full name, in SQL. */
  readonly sql: string;
  readonly isView: boolean;
  /** Changes when the table is replaced. */
  readonly oid: number;
}

export async function storedTables(engine: Engine): Promise<StoredTable[]> {
  const rows = await engine.rows(`
    SELECT database_name AS catalog, schema_name AS schema, name, "isView", oid
    FROM (
      SELECT database_name, schema_name, table_name AS name, FALSE AS "isView", table_oid AS oid FROM duckdb_tables()
      UNION ALL
      SELECT database_name, schema_name, view_name, TRUE, view_oid FROM duckdb_views() WHERE NOT internal
    )
    WHERE database_name = current_database()
    ORDER BY schema_name <> 'main', schema_name, name`);
  return (rows as unknown as (StoredTable & { catalog: string })[]).map((row) => ({
    ...row,
    sql: [row.catalog, row.schema, row.name].map(quoteName).join("."),
  }));
}

const label = ({ schema, name }: StoredName): string => (schema === "main" ? name : `${schema}.${name}`);

/** DuckDB does not tell table names apart by letter case. */
export async function findTable(engine: Engine, wanted: StoredName): Promise<StoredTable | undefined> {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  return (await storedTables(engine)).find(
    ({ schema, name }) => same(schema, wanted.schema) && same(name, wanted.name),
  );
}

export async function requireTable(engine: Engine, wanted: StoredName): Promise<StoredTable> {
  const table = await findTable(engine, wanted);
  if (table) return table;
  throw new PintailError("UNKNOWN_TABLE", `There is no table ${show(label(wanted))}.`, {
    hint: suggest(label(wanted), (await storedTables(engine)).map(label), "tables"),
    value: wanted.name,
  });
}

/** The comment that marks which of several geometry columns is the active one. */
export const ACTIVE_GEOMETRY = "pintail: active geometry";

export function storedSource(engine: Engine, given: unknown): Source {
  const wanted = checkTableName(given);
  return {
    label: `table(${show(given)})`,
    version: async () => String((await requireTable(engine, wanted)).oid),
    async open() {
      const table = await requireTable(engine, wanted);
      const columns = await sourceColumns(engine, await engine.describe(`FROM ${table.sql}`));
      const hasRowId = !table.isView && !columns.some(({ name }) => name.toLowerCase() === "rowid");
      const [marked] = await engine.rows(`
        SELECT column_name AS name FROM duckdb_columns()
        WHERE table_oid = ${table.oid} AND comment = ${quoteText(ACTIVE_GEOMETRY)}`);
      const geometry = (marked?.name as string | undefined) ?? defaultGeometry(columns);
      return {
        from: table.sql,
        columns,
        geometry,
        mayBeIndexed: true,
        position: hasRowId ? "rowid" : undefined,
      };
    },
  };
}

export function querySource(fragment: unknown): Source {
  if (!(fragment instanceof Sql)) {
    throw invalidArgument(
      `${show(fragment)} is not SQL.`,
      "Write it inside the tag: query(sql`SELECT …`).",
      fragment,
    );
  }
  const from = `(${queryText(fragment)})`;
  return {
    label: "query(sql`…`)",
    async open(engine) {
      const columns = await sourceColumns(engine, await engine.describe(`FROM ${from}`));
      return { from, columns, geometry: defaultGeometry(columns), mayBeIndexed: true };
    },
  };
}
