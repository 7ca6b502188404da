import { checkOptions, PintailError, type ResultOptions, show, suggest } from "@pintail/base";
import {
  type Binder,
  type Catalog,
  type Frame,
  nameLabel,
  publicTableName,
  queryText,
  readOnly,
  requireRoom,
  type Saving,
  type Source,
  type StoredName,
} from "@pintail/core";
import type { Engine, PostgresAddress } from "@pintail/duckdb";
import { describeQuery, describeTable } from "./describe.ts";
import { saveRows } from "./save.ts";
import { running, Server } from "./server.ts";
import { openRelation, type Relation } from "./source.ts";
import { FOR_POSTGRES, pgName, pgText } from "./text.ts";
import { zoneWarnings } from "./time-zone.ts";

interface Entry extends StoredName {
  /** Its schema on the server. `schema` is "main" for the one that comes first in the search path. */
  readonly home: string;
  /** As pg_class has it. */
  readonly kind: string;
  /** It has partitions or heirs, or is one. */
  readonly hasKin: boolean;
  readonly rows: number;
  readonly comment: string | null;
}

const KIND_WORDS: Readonly<Record<string, string>> = {
  v: "VIEW",
  m: "MATERIALIZED VIEW",
  f: "FOREIGN TABLE",
};

const sqlOf = ({ home, name }: Entry): string => `${pgName(home)}.${pgName(name)}`;
const dropping = (entry: Entry): string => `DROP ${KIND_WORDS[entry.kind] ?? "TABLE"} ${sqlOf(entry)}`;

const ENTRIES = `
  SELECT CASE WHEN n.nspname = current_schema() THEN 'main' ELSE n.nspname::text END AS schema, n.nspname::text AS home,
    c.relname::text AS name, c.relkind::text AS kind, c.reltuples::float8 AS rows, obj_description(c.oid, 'pg_class') AS comment,
    c.relkind = 'p' OR EXISTS (SELECT FROM pg_inherits i WHERE c.oid IN (i.inhrelid, i.inhparent)) AS "hasKin"
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'`;

/** The tables and views of a PostgreSQL database. Unlike DuckDB's, their names differ by letter case. */
export class PostgisCatalog implements Catalog {
  private readonly server: Server;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(engine: Engine, address: PostgresAddress, isReadOnly: boolean) {
    this.server = new Server(engine, address, isReadOnly);
  }

  /** Those that belong to an extension, such as spatial_ref_sys, can be read but are not listed. */
  names(): Promise<Entry[]> {
    return this.server.rows<Entry>(`${ENTRIES}
      AND NOT EXISTS (SELECT FROM pg_depend d WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e')
      ORDER BY n.nspname IS DISTINCT FROM current_schema(), n.nspname, c.relname`);
  }

  source(name: StoredName, options: unknown): Source {
    checkOptions(options, {});
    return this.sourceOf(`table(${show(publicTableName(name))})`, async (how) =>
      this.relationOf(await this.require(name, how), how),
    );
  }

  query(fragment: unknown): Source {
    // The new line ends any comment.
    const sql = `(${queryText(fragment, FOR_POSTGRES)}\n)`;
    return this.sourceOf("query(sql`…`)", async (how) => ({
      sql,
      columns: await describeQuery(this.server, sql, how),
      warnings: await zoneWarnings(this.server, sql, how),
    }));
  }

  save(name: StoredName, table: Frame, binder: Binder, options: Saving): Promise<void> {
    return this.inTurn(async () => {
      const existing = await this.find(name, options);
      requireRoom(existing, options);
      if (existing && options.overwrite && KIND_WORDS[existing.kind])
        throw new PintailError(
          "ALREADY_EXISTS",
          `${show(nameLabel(name))} is a ${KIND_WORDS[existing.kind]?.toLowerCase()}, whose definition would be lost.`,
          {
            hint: "Choose another name, or call dropTable() first.",
            value: name.name,
          },
        );
      if (existing?.hasKin && options.overwrite)
        throw new PintailError(
          "ALREADY_EXISTS",
          `${show(nameLabel(name))} is partitioned, or is part of another table, and a new one would not be.`,
          { hint: "Empty it on the server and use append, or call dropTable() first.", value: name.name },
        );
      const relation = existing && (await this.relationOf(existing, options));
      const old = relation && {
        table: await openRelation(this.server, relation, options),
        columns: relation.columns,
      };
      const schema = name.schema === "main" ? undefined : pgName(name.schema);
      // Asking for a schema that is there would still need the right to make one.
      const lacksSchema =
        schema &&
        (
          await this.server.rows(
            `SELECT 1 AS found FROM pg_namespace WHERE nspname = ${pgText(name.schema)}`,
            options,
          )
        ).length === 0;
      const target = existing
        ? { sql: sqlOf(existing), clearing: [dropping(existing)], old }
        : {
            sql: [schema ?? [], pgName(name.name)].flat().join("."),
            clearing: lacksSchema ? [`CREATE SCHEMA ${schema}`] : [],
          };
      await saveRows(this.server, target, table, binder, options);
    });
  }

  drop(name: StoredName): Promise<void> {
    return this.inTurn(async () => this.server.change([running(dropping(await this.require(name, {})))], {}));
  }

  /** One change at a time, so that each sees what the last one left. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    if (this.server.isReadOnly)
      return Promise.reject(
        readOnly("database", "Call connectPostgis() without readOnly, or use compute()."),
      );
    const turn = this.saving.then(work);
    this.saving = turn.catch(() => {});
    return turn;
  }

  /** Others may change the table at any time, so each result looks at it afresh. */
  private sourceOf(label: string, describe: (options: ResultOptions) => Promise<Relation>): Source {
    let looks = 0;
    return {
      label,
      version: async () => String(looks++),
      open: async (_, options = {}) => openRelation(this.server, await describe(options), options),
    };
  }

  private async relationOf(entry: Entry, options: ResultOptions): Promise<Relation> {
    const sql = sqlOf(entry);
    const columns = await describeTable(this.server, sql, options);
    return {
      sql,
      columns,
      hasPlaces: /^[rm]$/.test(entry.kind),
      rows: entry.rows > 0 ? entry.rows : undefined,
      comment: entry.comment ?? undefined,
    };
  }

  private async find({ schema, name }: StoredName, options: ResultOptions): Promise<Entry | undefined> {
    const isInSchema =
      schema === "main" ? "pg_table_is_visible(c.oid)" : `n.nspname::text = ${pgText(schema)}`;
    return (
      await this.server.rows<Entry>(
        `${ENTRIES} AND c.relname = ${pgText(name)}::text AND ${isInSchema}`,
        options,
      )
    )[0];
  }

  private async require(name: StoredName, options: ResultOptions): Promise<Entry> {
    const found = await this.find(name, options);
    if (found) return found;
    const all = await this.names();
    const dotted = all.find(({ home, name: own }) => `${home}.${own}` === name.name);
    throw new PintailError("UNKNOWN_TABLE", `There is no table ${show(nameLabel(name))}.`, {
      hint: dotted
        ? `Give its schema apart, as ${JSON.stringify([dotted.home, dotted.name])}.`
        : suggest(nameLabel(name), all.map(nameLabel), "tables"),
      value: name.name,
    });
  }
}
