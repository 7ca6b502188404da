// Where a command's rows come from: a file, a URL, standard input or a PostGIS table.
import { existsSync } from "node:fs";
import { invalidArgument, showList } from "@pintail/base";
import type { TableName } from "@pintail/core";
import { isPostgresUrl, PostgresAddress } from "@pintail/duckdb";
import { type Command, InvalidArgumentError } from "commander";
import type { Database } from "../database.ts";
import type { ReadOptions } from "../files/options.ts";
import type { Table } from "../table/table.ts";
import { type Invocation, numbers, stated } from "./invocation.ts";

export interface InputFlags {
  layer?: string;
  encoding?: string;
  inputCrs?: string;
  inputFormat?: ReadOptions["format"];
  bbox?: number[];
  header?: Record<string, string>;
}

export const SOURCE = "a path, glob, URL or postgres:// address, or - for standard input";

function withHeader(text: string, headers: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('Write it as "Name: value".');
  return { ...headers, [name]: value };
}

export function withInput(command: Command): Command {
  return command
    .optionsGroup("Input:")
    .option("--layer <name>", "the layer, sheet or PostGIS table to read")
    .option("--bbox <xmin,ymin,xmax,ymax>", "keep the rows that meet this box, in the input's CRS", numbers)
    .option("--input-crs <crs>", "the CRS that the input is in, if it does not say")
    .option("--input-format <name>", "the input's format, if its name does not say")
    .option("--encoding <name>", "the input's text encoding")
    .option("--header <name: value>", "send this header to the input's URL; may be repeated", withHeader);
}

/** A source as it may be printed, without a password. */
export const labelOf = (source: string): string =>
  isPostgresUrl(source) ? new PostgresAddress(source).label : source;

/** `roads.gpkg#main` names a layer, unless a file has that very name. */
export function splitLayer(source: string): [source: string, layer: string | undefined] {
  const [, place, layer] = /^(.+)#([^#/@]+)$/.exec(source) ?? [];
  const isNamed = place !== undefined && (isPostgresUrl(place) || (existsSync(place) && !existsSync(source)));
  return isNamed ? [place, layer] : [source, undefined];
}

export const tableNameOf = (text: string): TableName => {
  const [schema = "", name] = text.split(/\.(.+)/);
  return name === undefined ? text : [schema, name];
};

export const tableNamesIn = async (db: Database): Promise<string[]> =>
  (await db.tables()).map((name) => [name].flat().join("."));

async function serverTable(db: Database, layer: string | undefined, flags: InputFlags): Promise<Table> {
  if (layer === undefined)
    throw invalidArgument(
      "No table is named.",
      `Give --layer, with one of ${showList(await tableNamesIn(db))}.`,
    );
  const stored = db.table(tableNameOf(layer));
  const table = flags.inputCrs ? stored.setCrs(flags.inputCrs) : stored;
  return flags.bbox ? table.spatialFilter(flags.bbox) : table;
}

export async function open(invocation: Invocation, source: string, flags: InputFlags = {}): Promise<Table> {
  const [place, own] = splitLayer(source);
  const { layer = own, encoding, inputCrs, inputFormat, bbox, header } = flags;
  if (isPostgresUrl(place)) return serverTable(invocation.server(place), layer, flags);
  const options = stated({ layer, encoding, crs: inputCrs, format: inputFormat, bbox, headers: header });
  return invocation.db.read(await invocation.pathOf(place), options);
}

/** A second source, in the CRS of the table that it is to meet. */
export async function openBeside(invocation: Invocation, source: string, table: Table): Promise<Table> {
  const other = await open(invocation, source);
  return (await hasShapes(other)) && (await other.crs()) && (await table.crs())
    ? other.transform(table)
    : other;
}

export const hasShapes = async (table: Table): Promise<boolean> =>
  (await table.schema()).some(({ type }) => type === "GEOMETRY");
