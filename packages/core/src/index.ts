export { abortable, type ResultOptions, throwIfAborted } from "./abort.ts";
export type { Backend } from "./backend.ts";
export { type Check, type Checked, check, checkOptions, isPlainObject } from "./check.ts";
export * from "./crs/index.ts";
export * from "./duckdb/index.ts";
export {
  asAsyncVerb,
  asVerb,
  type ErrorCode,
  invalidArgument,
  messageOf,
  PintailError,
  show,
  showList,
} from "./errors.ts";
export type { Columns, UnknownRow } from "./expr/columns.ts";
export { Expr, type Operand } from "./expr/expr.ts";
export { type Expression, queryText, Sql, sql } from "./expr/fragment.ts";
export { caseWhen, ifElse, lit, n, rowNumber, st, type ValueOf } from "./expr/functions.ts";
export { type CellForms, h3 } from "./expr/h3.ts";
export type { AnyTable, CrsInput, GeometryInput } from "./expr/inputs.ts";
export { s2 } from "./expr/s2.ts";
export { RowScope } from "./expr/scope.ts";
export { ShapeMethods } from "./expr/shape-methods.ts";
export { asText } from "./expr/values.ts";
export * from "./files/index.ts";
export { unstitched } from "./geodesy/dateline.ts";
export { EARTH_AREA, ECCENTRICITY_SQUARED, POLAR_RADIUS } from "./geodesy/ellipsoid.ts";
export * from "./geometry/curves.ts";
export {
  GEOARROW_DEPTHS,
  type GeoArrowType,
  geoArrowTypeFor,
  geoArrowTypeNamed,
} from "./geometry/geoarrow.ts";
export { checkBbox, isGeoJSON } from "./geometry/input.ts";
export * from "./geometry/stated.ts";
export * from "./geometry/types.ts";
export { WkbReader } from "./geometry/wkb-read.ts";
export { toWkb } from "./geometry/wkb-write.ts";
export { isCell } from "./h3/bits.ts";
export { eachRow, type Kernel } from "./kernels/kernel.ts";
export { caseSafeNames, suggest, unknownColumn } from "./names.ts";
export type { BufferOptions, MakeValidOptions, SimplifyOptions } from "./operations/index.ts";
export * as operations from "./operations/index.ts";
export { distanceBetween } from "./operations/measures.ts";
export type { Operation } from "./operations/operation.ts";
export { checkOther, type Other } from "./operations/other.ts";
export { inclusiveReach } from "./operations/predicates.ts";
export { searchBoxes } from "./operations/search-boxes.ts";
export { curvedTextSql, shapeFromWkb } from "./operations/well-known.ts";
export { spatialJoinRule } from "./optimise/index-spatial-joins.ts";
export { joinBack } from "./optimise/join-back.ts";
export { pushBounds } from "./optimise/push-bounds.ts";
export { type Rule, rewrite } from "./optimise/rule.ts";
export { Binder, checkCrs, knownColumns } from "./plan/binder.ts";
export {
  aggregate,
  allOf,
  cast,
  fail,
  field,
  fn,
  hasPoints,
  once,
  onlyHas,
  rowNumber as rowNumberOver,
  shapeIn,
  struct,
  typed,
  when,
} from "./plan/build.ts";
export { Flow } from "./plan/compose.ts";
export { withPlainForms } from "./plan/forms.ts";
export { type Field, Frame } from "./plan/frame.ts";
export type { FunctionName } from "./plan/functions.ts";
export { holdsShapes, mapShapes } from "./plan/nested-shapes.ts";
export { isSpherical } from "./plan/on-sphere.ts";
export { addVerb, chainOf, PLAN, type Plan, planOf, type Step, sourcePlan } from "./plan/plan.ts";
export type { PredicateName } from "./plan/rel.ts";
export { type NearestJoin, nodesOf, type Rel, scalarsOf } from "./plan/rel.ts";
export {
  ascending,
  type Call,
  type CastTarget,
  isShape,
  type Ref,
  type Scalar,
  walk,
} from "./plan/scalar.ts";
export type { Origin, Source, SourceColumn, SourceTable } from "./plan/source.ts";
export type { PlainKind, ValueType } from "./plan/types.ts";
export { isNumeric, isTime } from "./plan/types.ts";
export { originOf, originOfFiles, remoteSetup, withPaths } from "./portable/origins.ts";
export * from "./portable/portable.ts";
export * from "./portable/reads.ts";
export { setOwn, toRecords } from "./records.ts";
export { remembered } from "./remembered.ts";
export * from "./remote/index.ts";
export type { ColumnInfo, GeometryForm } from "./results/index.ts";
export * as results from "./results/index.ts";
export {
  batchesOf,
  eachOf,
  gather,
  resultOptions,
  sorted,
  streamTable,
  tableSql,
  withTable,
} from "./results/run.ts";
export { checkSecret, withoutSecrets } from "./secrets.ts";
export * from "./sources/index.ts";
export { leftSidesSql } from "./sphere/orientation.ts";
export * from "./sql/dialect.ts";
export { type Statement, toStatement } from "./sql/statement.ts";
export * from "./stored/catalog.ts";
export * from "./stored/comments.ts";
export { catalogOf } from "./stored/database-catalog.ts";
export * from "./stored/notes.ts";
export * from "./stored/shaping.ts";
export { checkDuration, type Duration } from "./time.ts";
export * as verbs from "./verbs/index.ts";
export { emitWarning, listenerFor, type Warning, Warnings } from "./warnings.ts";
