export type {
  Bbox,
  BufferOptions,
  ColumnInfo,
  Columns,
  ConnectOptions,
  CrsInfo,
  CrsInput,
  Distance,
  ErrorCode,
  Expr,
  Expression,
  GeometryInput,
  GeometryType,
  PredicateName,
  ResultOptions,
  Sql,
  TableName,
  UnknownRow,
  Warning,
} from "@pintail/core";
export { caseWhen, ifElse, lit, n, PintailError, rowNumber, sql, st } from "@pintail/core";
export type { GeoJSONOptions } from "@pintail/geojson";
export { connect, Database } from "./database.ts";
export { configure, crs, from, project, query, read } from "./default-database.ts";
export type { ReadOptions } from "./files/read.ts";
export type { WriteOptions, WriteResult } from "./files/write.ts";
export type { FromOptions } from "./from.ts";
export { Relation } from "./relation.ts";
export { Table } from "./table/table.ts";
