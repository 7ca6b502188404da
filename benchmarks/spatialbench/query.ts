import type { Table } from "pintail";
import type { TableName } from "./data.ts";

/** What a chain starts from. The library is handed over, so that a peer's process never loads it. */
export interface Tools extends Pick<typeof import("pintail"), "ifElse" | "n" | "st"> {
  /** Reads a table, taking a column of WKB as its geometry if one is named. */
  open(table: TableName, geometry?: string): Table;
}

export interface Query {
  readonly name: string;
  readonly title: string;
  readonly tables: readonly TableName[];
  chain(tools: Tools): Table;
  /** For DuckDB, and for SedonaDB too unless `sedonadb` is given. Each table is a view. */
  readonly sql: string;
  readonly sedonadb?: string;
}

/** How many rows a ranking keeps. */
export const TOP = 100;

export const PICKUP = "ST_GeomFromWKB(t_pickuploc)";
export const DROPOFF = "ST_GeomFromWKB(t_dropoffloc)";
export const SECONDS = "date_part('epoch', t_dropofftime) - date_part('epoch', t_pickuptime)";

export const boxText = (west: number, south: number, east: number, north: number): string =>
  `POLYGON ((${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}, ${west} ${south}))`;
