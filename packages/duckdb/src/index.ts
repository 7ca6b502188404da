export { projJsonOf, resolveCrs, resolveCrsName, wktOf } from "./crs/resolve.ts";
export { curvedTextSql, curvesInSql, straightenedSql, wkbMayCurveSql } from "./dialect/curves.ts";
export { leftSidesSql } from "./dialect/orientation.ts";
export { Engine, type EngineColumn } from "./engine/engine.ts";
export { engineOf } from "./engine/engine-of.ts";
export { decodeFailure } from "./engine/failures.ts";
export { type ConnectOptions, checkConnectOptions, claimFile, type Progress } from "./engine/instance.ts";
export { isPostgresUrl, PostgresAddress } from "./engine/postgres.ts";
export type { RemoteFile } from "./engine/remote.ts";
export type { Fetching } from "./engine/remote.ts";
export { ScratchWriter } from "./engine/scratch-writer.ts";
export { quotePath, quoteText, quoteValue } from "./engine/text.ts";
export type { Storage } from "./engine/vectors.ts";
export { WorkFolder } from "./engine/work-folder.ts";
export { spatialJoinRule } from "./optimise/index-spatial-joins.ts";
export { joinBack } from "./optimise/join-back.ts";
export { pushBounds } from "./optimise/push-bounds.ts";
export { originOf, originOfFiles, remoteSetup, withPaths } from "./portable/origins.ts";
export {
  portable,
  QUERY_MARK,
  requireNoKernelReached,
  runStock,
  scriptOf,
  stockStatement,
  withScans,
} from "./portable/portable.ts";
export { FILE_READER, filesIn, type Reads, readsOf, type TableCall } from "./portable/reads.ts";
export { projectPoints } from "./project.ts";
export { DuckdbSession, sessionOn } from "./session.ts";
export { MAX_COLUMNS, RowLoader } from "./sources/loader.ts";
export { querySource } from "./sources/query.ts";
export { defaultGeometry, describedColumns, sourceColumns } from "./sources/sql-source.ts";
export { typeName, valueTypeOf } from "./sources/types.ts";
export {
  carriedComments,
  commentChecks,
  commented,
  commentStatements,
  commentsFor,
} from "./stored/comments.ts";
export {
  asNoted,
  crsText,
  FORMAT,
  requireKnownFormat,
  type ShapeNote,
  splitNote,
  withNote,
} from "./stored/notes.ts";
export { numbered, withNumberedColumns } from "./stored/numbered.ts";
export { fitToStored, labelShapes, storedColumns } from "./stored/shaping.ts";
