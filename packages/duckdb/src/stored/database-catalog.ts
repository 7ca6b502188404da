import { checkOptions, quoteName, show } from "@pintail/base";
import {
  type Binder,
  type Catalog,
  Frame,
  findNamed,
  publicTableName,
  readOnly,
  requireNamed,
  requireRoom,
  type Saving,
  type Source,
  type SourceTable,
  type StoredName,
  tableSql,
} from "@pintail/core";
import type { Engine } from "../engine/engine.ts";
import { defaultGeometry, sourceColumns } from "../sources/sql-source.ts";
import { commented, commentStatements, commentsFor, type StoredColumn } from "./comments.ts";
import { fitToStored, labelShapes, storedColumns } from "./shaping.ts";

interface Entry extends StoredName {
  /** The full name, in SQL. */
  readonly sql: string;
  readonly isView: boolean;
  /** Changes when the table is replaced. */
  readonly oid: number;
  readonly comment: string | null;
}

/** The type holds the CRS, so most columns need no note. */
function withNeededNotes(columns: readonly StoredColumn[], table: Frame): StoredColumn[] {
  const usual = defaultGeometry(table.fields.map(({ name, ref }) => ({ name, type: ref.type })));
  return columns.map(({ name, comment, note }) => {
    const isNeeded = note && (note.edges || (note.active && name !== usual) || comment?.includes("pintail:"));
    return { name, comment, note: isNeeded ? { ...note, crs: undefined } : undefined };
  });
}

/** The tables of a DuckDB file, or of a database in memory. */
export class DatabaseCatalog implements Catalog {
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  async names(): Promise<Entry[]> {
    const rows = await this.engine.rows(`
      SELECT database_name AS catalog, schema_name AS schema, name, "isView", oid, comment
      FROM (
        SELECT database_name, schema_name, table_name AS name, FALSE AS "isView", table_oid AS oid, comment
        FROM duckdb_tables()
        UNION ALL
        SELECT database_name, schema_name, view_name, TRUE, view_oid, comment FROM duckdb_views() WHERE NOT internal
      )
      WHERE database_name = current_database()
      ORDER BY schema_name <> 'main', schema_name, name`);
    return (rows as unknown as (Entry & { catalog: string })[]).map((row) => ({
      ...row,
      sql: [row.catalog, row.schema, row.name].map(quoteName).join("."),
    }));
  }

  source(name: StoredName, options: unknown): Source {
    checkOptions(options, {});
    const find = async (): Promise<Entry> => requireNamed(await this.names(), name);
    return {
      label: `table(${show(publicTableName(name))})`,
      version: async () => {
        const entry = await find();
        return JSON.stringify([entry, [...(await this.columnComments(entry))]]);
      },
      open: async () => this.open(await find()),
    };
  }

  async save(name: StoredName, table: Frame, binder: Binder, options: Saving): Promise<void> {
    const { engine } = this;
    if (engine.options.readOnly) throw readOnly("database", "connect() without readOnly, or use compute().");
    const existing = findNamed(await this.names(), name);
    requireRoom(existing, options);
    const stored = existing && (await this.open(existing));
    if (existing && stored && options.append) {
      const whole = Frame.of(stored);
      const comments = commentsFor(whole, options);
      const columns = withNeededNotes(await storedColumns(whole, binder, comments), whole);
      fitToStored(table, whole, name.name);
      await labelShapes(table, binder);
      const now = { comment: existing.comment, columns: await this.columnComments(existing) };
      const insert = `INSERT INTO ${existing.sql} BY NAME (${await tableSql(table, binder)})`;
      return engine.transaction(
        [insert, ...commentStatements(existing.sql, comments.comment, columns, now)],
        options,
      );
    }
    const comments = commentsFor(table, options, stored);
    const columns = withNeededNotes(await storedColumns(table, binder, comments), table);
    await labelShapes(table, binder);
    const [current] = await engine.rows("SELECT current_database() AS name");
    const schema = `${quoteName(String(current?.name))}.${quoteName(name.schema)}`;
    const target = `${schema}.${quoteName(name.name)}`;
    await engine.transaction(
      [
        ...(name.schema === "main" ? [] : [`CREATE SCHEMA IF NOT EXISTS ${schema}`]),
        `CREATE ${options.overwrite ? "OR REPLACE " : ""}TABLE ${target} AS ${await tableSql(table, binder)}`,
        ...commentStatements(target, comments.comment, columns),
      ],
      options,
    );
  }

  async drop(name: StoredName): Promise<void> {
    const { sql, isView } = requireNamed(await this.names(), name);
    await this.engine.run(`DROP ${isView ? "VIEW" : "TABLE"} ${sql}`);
  }

  private async columnComments({ oid }: Entry): Promise<Map<string, string | null>> {
    const rows = await this.engine.rows(
      `SELECT column_name AS name, comment FROM duckdb_columns() WHERE table_oid = ${oid} AND comment IS NOT NULL`,
    );
    return new Map(rows.map(({ name, comment }) => [name as string, comment as string]));
  }

  private async open(entry: Entry): Promise<SourceTable> {
    const { engine } = this;
    const plain = await sourceColumns(engine, await engine.describe(`FROM ${entry.sql}`));
    const hasRowId = !entry.isView && !plain.some(({ name }) => name.toLowerCase() === "rowid");
    return {
      from: entry.sql,
      ...(await commented(engine, plain, await this.columnComments(entry))),
      comment: entry.comment ?? undefined,
      mayBeIndexed: true,
      position: hasRowId ? "rowid" : undefined,
    };
  }
}
