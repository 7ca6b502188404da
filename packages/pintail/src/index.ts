export type { MoranResult, Neighbours } from "@pintail/analysis";
export type { Duration, ErrorCode, ResultOptions, Warning } from "@pintail/base";
export { PintailError } from "@pintail/base";
export type {
  Area,
  BufferOptions,
  ColumnInfo,
  Columns,
  CrsInfo,
  CrsInput,
  Distance,
  Expr,
  Expression,
  GeometryInput,
  PredicateName,
  Sql,
  TableName,
  UnknownRow,
} from "@pintail/core";
export { across, caseWhen, greatest, h3, ifElse, least, lit, n, rowNumber, s2, sql, st } from "@pintail/core";
export type { ConnectOptions, Progress } from "@pintail/duckdb";
export type { ArrowOptions } from "@pintail/formats";
export type { GeoJSONOptions } from "@pintail/geojson";
export type { Bbox, GeometryType } from "@pintail/geometry";
export type { ParquetInfo } from "@pintail/geoparquet";
export type { DriverInfo, LayerInfo, WriteResult } from "@pintail/io";
export type {
  BundleSummary,
  Expiry,
  Finding,
  LakeTime,
  PinMeta,
  PinVersion,
  RefreshedTable,
  RefreshReport,
  ReleaseSummary,
  Report,
} from "@pintail/lake";
export type { ExploreOptions, LayerStyle, LegendOptions, PlotOptions } from "@pintail/maps";
export type { S3Options } from "@pintail/net";
export type { SedonaOptions } from "@pintail/sedona";
export { connectSedona } from "./cluster.ts";
export { connect, Database } from "./database.ts";
export {
  configure,
  crs,
  drivers,
  from,
  layers,
  parquetInfo,
  project,
  query,
  read,
} from "./default-database.ts";
export type { FromOptions } from "./files/from.ts";
export type { ReadOptions, WriteOptions } from "./files/options.ts";
export { connectPostgis, type PostgisOptions } from "./postgis.ts";
export { Board, openBoard, type PinOptions } from "./sharing/board.ts";
export { Lake, type LakeOptions, openLake, type Snapshot } from "./sharing/lake.ts";
export {
  openRelease,
  Release,
  type ReleaseOptions,
  verifyBundle,
  writeBundle,
  writeRelease,
} from "./sharing/release.ts";
export type { Explorer } from "./table/maps.ts";
export { Relation } from "./table/relation.ts";
export { Table } from "./table/table.ts";
