import { asAsyncVerb, asVerb, check, type ResultOptions } from "@pintail/base";
import {
  type Crs,
  type CrsInfo,
  type CrsInput,
  checkCrs,
  crsInfo,
  PlanBinder,
  requireCrs,
  resultOptions,
  type Session,
  type Sql,
  type UnknownRow,
} from "@pintail/core";
import { type ConnectOptions, checkConnectOptions, Engine, projectPoints, sessionOn } from "@pintail/duckdb";
import type { ParquetInfo } from "@pintail/geoparquet";
import type { DriverInfo, LayerInfo } from "@pintail/io";
import { connect, type Data, Database, type Loaded, type Paths } from "./database.ts";
import { FORMATS } from "./files/formats.ts";
import type { FromOptions } from "./files/from.ts";
import type { ReadOptions } from "./files/options.ts";
import type { TabularPath, WithGeometry, WithGuessedGeometry } from "./table/row-types.ts";
import { SESSION } from "./table/session.ts";
import type { Table } from "./table/table.ts";

let database = connect();

export const defaultSession = (): Session => database[SESSION];

/**
 * Sets up the database behind `read`, `from` and `query`. Tables made before the call keep the one that they
 * had.
 * @example
 * configure({ threads: 2, memoryLimit: "4GB" })
 */
export function configure(options: ConnectOptions): void {
  database = new Database(sessionOn(new Engine(asVerb("configure", () => checkConnectOptions(options)))));
}

/**
 * A lazy table from a file, a list of files, a glob, a folder or a URL. Give `Row` to have the compiler check
 * column names.
 * @example
 * read("cities.geojson")
 */
export function read<Row = UnknownRow>(
  paths: TabularPath,
  options?: ReadOptions & { coords?: false; wkt?: never; geometry?: never },
): Table<WithGuessedGeometry<Row>>;
export function read<Row = UnknownRow>(paths: Paths, options?: ReadOptions): Table<WithGeometry<Row>>;
export function read<Row = UnknownRow>(paths: Paths, options?: ReadOptions): Table<WithGeometry<Row>> {
  return database.read<Row>(paths, options);
}

/**
 * A lazy table from GeoJSON, WKT strings, row objects, an Arquero or Arrow table, or a table of another database.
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

/**
 * What a file holds: each layer, sheet or zipped data set, with its size, geometry, CRS and columns.
 * @example
 * await layers("cities.geojson")
 */
export function layers(
  path: string | URL,
  options?: ResultOptions & {
    /** The encoding of the names in the file. @default Detected */
    encoding?: string;
  },
): Promise<LayerInfo[]> {
  return database.layers(path, options);
}

/**
 * The formats that can be read and written.
 * @example
 * await drivers()
 */
export async function drivers(): Promise<DriverInfo[]> {
  return FORMATS.drivers();
}

/**
 * A Parquet file's rows, columns, row groups with their statistics, and metadata. Only its footer is read.
 * @example
 * await cities.write("b.parquet", { overwrite: true });
 * await parquetInfo("b.parquet")
 */
export function parquetInfo(
  path: string | URL,
  options?: ResultOptions & {
    /** The key of an encrypted file. */
    encryptionKey?: string;
  },
): Promise<ParquetInfo> {
  return database.parquetInfo(path, options);
}

/**
 * Describes a CRS, given in any spelling.
 * @example
 * await crs(27700)
 */
export function crs(input: CrsInput): Promise<CrsInfo> {
  return asAsyncVerb("crs", async () => crsInfo(await knownCrs(input, "crs")));
}

/**
 * Transforms plain coordinates, with longitude or easting first: one pair, or a list of them.
 * @example
 * await project([[2.35, 48.86]], 4326, 3857)
 */
export function project(
  points: readonly (readonly number[])[],
  from: CrsInput,
  to: CrsInput,
  options?: ResultOptions,
): Promise<[number, number][]>;
export function project(
  point: readonly number[],
  from: CrsInput,
  to: CrsInput,
  options?: ResultOptions,
): Promise<[number, number]>;
export function project(
  points: readonly unknown[],
  from: CrsInput,
  to: CrsInput,
  options?: ResultOptions,
): Promise<unknown> {
  return asAsyncVerb("project", async () => {
    const isOne = Array.isArray(points) && typeof points[0] === "number";
    const pairs = check.listOf(checkPosition)(isOne ? [points] : points, "points");
    const [source, target] = [await knownCrs(from, "from"), await knownCrs(to, "to")];
    const moved = await projectPoints(
      database[SESSION],
      pairs,
      source,
      target,
      resultOptions("project", options, {}),
    );
    return isOne ? moved[0] : moved;
  });
}

const checkPosition = check.that<number[]>(
  "a pair of finite numbers",
  (value) => Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite),
);

async function knownCrs(input: unknown, name: string): Promise<Crs> {
  return requireCrs(
    await new PlanBinder(database[SESSION]).crs(checkCrs(input, name)),
    "it cannot stand for one",
  );
}
