import { asVerb } from "@pintail/base";
import { type Sql, sourcePlan, type UnknownRow } from "@pintail/core";
import {
  type ConnectOptions,
  checkConnectOptions,
  DuckdbSession,
  Engine,
  PostgresAddress,
} from "@pintail/duckdb";
import { PostgisCatalog } from "@pintail/postgis";
import { Database } from "./database.ts";
import { SESSION } from "./table/session.ts";
import { Table } from "./table/table.ts";
export type PostgisOptions = Omit<ConnectOptions, "path">;

/** A `Database` whose named tables are on a PostgreSQL server. Its verbs run here. */
class Postgis extends Database {
  private readonly catalog: PostgisCatalog;

  constructor(address: PostgresAddress, { readOnly = false, ...options }: ConnectOptions) {
    const engine = new Engine(options);
    const session = new DuckdbSession(engine, () => ({
      catalog: new PostgisCatalog(engine, address, readOnly),
    }));
    super(session);
    this.catalog = session.parts.catalog;
  }

  override query<Row = UnknownRow>(text: Sql): Table<Row> {
    return new Table(sourcePlan(this[SESSION], "query", () => this.catalog.query(text)));
  }
}

/**
 * A PostGIS database, whose `query` takes PostgreSQL's own SQL. It connects at the first result. Whatever the address
 * leaves out comes from the `PG*` variables.
 * @example
 * await connectPostgis("postgres://reader@127.0.0.1:5432/gis", { readOnly: true }).close()
 */
export function connectPostgis(url: string | URL = "postgres://", options?: PostgisOptions): Database {
  return asVerb(
    "connectPostgis",
    () => new Postgis(new PostgresAddress(url), checkConnectOptions(options, false)),
  );
}
