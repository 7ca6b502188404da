import { asAsyncVerb, asVerb, type ResultOptions } from "@pintail/base";
import {
  type AnyTable,
  checkTableName,
  publicTableName,
  type Sql,
  sourcePlan,
  type TableName,
  type UnknownRow,
} from "@pintail/core";
import {
  type ConnectOptions,
  checkConnectOptions,
  type DuckdbSession,
  Engine,
  querySource,
  sessionOn,
} from "@pintail/duckdb";
import type { ArqueroLike, ArrowLike } from "@pintail/formats";
import type { ParquetInfo } from "@pintail/geoparquet";
import { type LayerInfo, listLayers, readPlan } from "@pintail/io";
import type { Feature, GeoJSON, Geometry } from "geojson";
import { inspectParquet } from "./files/access.ts";
import { FORMATS } from "./files/formats.ts";
import { type FromOptions, fromPlan } from "./files/from.ts";
import type { ReadOptions } from "./files/options.ts";
import type {
  Dropping,
  Flat,
  HasGeometry,
  TabularPath,
  WithGeometry,
  WithGuessedGeometry,
} from "./table/row-types.ts";
import { SESSION } from "./table/session.ts";
import { Table } from "./table/table.ts";

export type Paths = string | URL | readonly (string | URL)[];

type Shapes = readonly (string | Uint8Array | Geometry | null)[];

/** The row type that `from` makes of its data and options. */
export type Loaded<Data, Options> = Data extends { readonly rowType?: infer Row; count(): Promise<number> }
  ? Row
  : Data extends GeoJSON | ArqueroLike | ArrowLike | readonly Feature<Geometry | null>[]
    ? UnknownRow
    : Data extends Shapes
      ? Flat<HasGeometry>
      : Data extends readonly (infer Row)[]
        ? "type" extends keyof Row
          ? "properties" extends keyof Row
            ? UnknownRow
            : LoadedRow<Row, Options>
          : LoadedRow<Row, Options>
        : UnknownRow;

type LoadedRow<Row, Options> = Options extends { wkt: infer Column }
  ? WithGeometry<Dropping<Row, Column>>
  : Options extends { coords: unknown }
    ? WithGeometry<Row>
    : "geometry" extends keyof Row
      ? WithGeometry<Row>
      : Flat<Row>;

export type Data =
  GeoJSON | { readonly type: string } | readonly unknown[] | ArqueroLike | ArrowLike | AnyTable;

/** An embedded DuckDB with its spatial extension. It opens at the first result, and never keeps the process alive. */
export class Database implements AsyncDisposable {
  /** @internal */
  readonly [SESSION]: DuckdbSession;

  /** @internal */
  constructor(session: DuckdbSession) {
    this[SESSION] = session;
  }

  /**
   * As the module's `read`, in this database.
   * @example
   * db.read("cities.geojson")
   */
  read<Row = UnknownRow>(
    paths: TabularPath,
    options?: ReadOptions & { coords?: false; wkt?: never; geometry?: never },
  ): Table<WithGuessedGeometry<Row>>;
  read<Row = UnknownRow>(paths: Paths, options?: ReadOptions): Table<WithGeometry<Row>>;
  read<Row = UnknownRow>(paths: Paths, options?: ReadOptions): Table<WithGeometry<Row>> {
    return new Table(readPlan(this[SESSION], FORMATS, paths, options));
  }

  /**
   * As the module's `from`, in this database.
   * @example
   * db.from([{ name: "Null Island", geometry: "POINT (0 0)" }], { crs: 4326 })
   */
  from<Given extends Data, const Options extends FromOptions = Record<never, never>>(
    data: Given,
    options?: Options & FromOptions,
  ): Table<Loaded<Given, Options>> {
    return new Table(fromPlan(this[SESSION], data, options));
  }

  /**
   * A stored table or view, by its name or `[schema, name]`.
   * @example
   * await cities.save("towns", { db, overwrite: true });
   * db.table("towns")
   */
  table<Row = UnknownRow>(name: TableName, options?: never): Table<WithGeometry<Row>> {
    return new Table(
      sourcePlan(this[SESSION], "table", () => this[SESSION].catalog.source(checkTableName(name), options)),
    );
  }

  /**
   * A lazy table from a SELECT of your own.
   * @example
   * db.query(sql`SELECT ST_Point(i, ${10}) AS geometry FROM range(3) AS r(i)`)
   */
  query<Row = UnknownRow>(text: Sql): Table<Row> {
    return new Table(sourcePlan(this[SESSION], "query", () => querySource(text)));
  }

  /**
   * As the module's `layers`, with this database's keys.
   * @example
   * await db.layers("cities.geojson")
   */
  layers(
    path: string | URL,
    options?: ResultOptions & {
      /** The encoding of the names in the file. @default Detected */
      encoding?: string;
    },
  ): Promise<LayerInfo[]> {
    return listLayers(this[SESSION], FORMATS, path, options);
  }

  /**
   * As the module's `parquetInfo`, with this database's keys.
   * @example
   * await cities.write("a.parquet", { overwrite: true });
   * await db.parquetInfo("a.parquet")
   */
  parquetInfo(
    path: string | URL,
    options?: ResultOptions & {
      /** The key of an encrypted file. */
      encryptionKey?: string;
    },
  ): Promise<ParquetInfo> {
    return inspectParquet(this[SESSION].engine, path, options);
  }

  /**
   * The names of the stored tables and views. One outside the main schema is `[schema, name]`.
   * @example
   * await db.tables()
   */
  tables(): Promise<TableName[]> {
    return asAsyncVerb("tables", async () => (await this[SESSION].catalog.names()).map(publicTableName));
  }

  /**
   * Deletes a stored table or view.
   * @example
   * await cities.save("spare", { db });
   * await db.dropTable("spare")
   */
  dropTable(name: TableName): Promise<void> {
    return asAsyncVerb("dropTable", async () => this[SESSION].catalog.drop(checkTableName(name)));
  }

  /**
   * Stops any results still running, and releases the file. `await using` calls it for you.
   * @example
   * await connect().close()
   */
  close(): Promise<void> {
    return this[SESSION].engine.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

/**
 * A database in a file, or in memory. It is returned at once, and opens at the first result.
 * @example
 * const stored = connect({ path: "places.duckdb", memoryLimit: "2GB" });
 * await cities.save("cities", { db: stored });
 * await stored.close()
 */
export function connect(options?: ConnectOptions): Database {
  return new Database(sessionOn(new Engine(asVerb("connect", () => checkConnectOptions(options)))));
}
