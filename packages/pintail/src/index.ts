export type {
  Bbox,
  BufferOptions,
  ColumnInfo,
  Columns,
  ConnectOptions,
  CrsInfo,
  CrsInput,
  Distance,
  Duration,
  ErrorCode,
  Expr,
  Expression,
  GeometryInput,
  GeometryType,
  PredicateName,
  Progress,
  ResultOptions,
  S3Options,
  Sql,
  TableName,
  UnknownRow,
  Warning,
} from "@pintail/core";
export { caseWhen, h3, ifElse, lit, n, PintailError, rowNumber, s2, sql, st } from "@pintail/core";
export type { ArrowOptions } from "@pintail/formats";
export type { GeoJSONOptions } from "@pintail/geojson";
export type { ParquetInfo } from "@pintail/geoparquet";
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
export type { ExploreOptions, LayerStyle, PlotOptions } from "@pintail/maps";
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
export type { DriverInfo } from "./files/formats.ts";
export type { LayerInfo } from "./files/inspect.ts";
export type { ReadOptions } from "./files/read-options.ts";
export type { WriteOptions, WriteResult } from "./files/write.ts";
export type { FromOptions } from "./from.ts";
export type { Explorer } from "./maps.ts";
export { Relation } from "./relation.ts";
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
export { Table } from "./table/table.ts";
