import { asVerb, type ConnectOptions, checkConnectOptions, type Sql, type UnknownRow } from "@pintail/core";
import { type Data, Database, type Loaded, type Paths } from "./database.ts";
import type { ReadOptions } from "./files/read.ts";
import type { FromOptions } from "./from.ts";
import type { WithGeometry } from "./table/row-types.ts";
import type { Table } from "./table/table.ts";

let database = new Database({});

/**
 * Sets up the database behind `read`, `from` and `query`. Tables made before the call keep the one that they
 * had.
 * @example
 * configure({ threads: 2, memoryLimit: "4GB" })
 */
export function configure(options: ConnectOptions): void {
  database = new Database(asVerb("configure", () => checkConnectOptions(options)));
}

/**
 * A lazy table from a file, a list of files, a glob or a folder. Give `Row` to have the compiler check
 * column names.
 * @example
 * read("cities.geojson")
 */
export function read<Row = UnknownRow>(paths: Paths, options?: ReadOptions): Table<WithGeometry<Row>> {
  return database.read<Row>(paths, options);
}

/**
 * A lazy table from GeoJSON, WKT strings, row objects, an Arquero table, or a table of another database.
 * @example
 * from([{ name: "Paris", lon: 2.35, lat: 48.86 }], { coords: ["lon", "lat"] })
 */
export function from<Given extends Data, const Options extends FromOptions = Record<never, never>>(
  data: Given,
  options?: Options & FromOptions,
): Table<Loaded<Given, Options>> {
  return database.from<Given, Options>(data, options);
}

/**
 * A lazy table from a SELECT of your own, in DuckDB's SQL.
 * @example
 * query(sql`SELECT i, ST_Point(i, i) AS geometry FROM range(${5}) AS r(i)`)
 */
export function query<Row = UnknownRow>(text: Sql): Table<Row> {
  return database.query<Row>(text);
}
