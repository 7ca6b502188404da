export {
  type Crs,
  type CrsInfo,
  crsInfo,
  crsLabel,
  requireCrs,
  requireSameCrs,
  sameCrs,
  sameProjection,
  WGS84,
  withEdges,
} from "./crs/crs.ts";
export { type Datum, isEarth, isModern } from "./crs/datum.ts";
export { checkCrsDefinition } from "./crs/definition.ts";
export {
  areaOfUse,
  datumNameOf,
  globeOf,
  heightOf,
  horizontalPart,
  isBound,
  type ProjJson,
  radiusOf,
  unitOf,
} from "./crs/proj-json.ts";
export { loadProj4 } from "./crs/proj4.ts";
export { epochOf, type Stated, statedIn, statedWarnings, withEpoch } from "./crs/stated.ts";
export {
  type Area,
  type AreaOptions,
  areaChecks,
  areaIn,
  checkArea,
  checkSize,
  checkTolerance,
  type Distance,
  type Length,
  lengthIn,
  onEllipsoid,
  sideUnits,
  type UnitOptions,
  unitChecks,
  unitSize,
  unitsInOne,
} from "./crs/units.ts";
export type { Columns, UnknownRow } from "./expr/columns.ts";
export { converting } from "./expr/converting.ts";
export { byRow, type Expr } from "./expr/expr.ts";
export {
  across,
  caseWhen,
  greatest,
  ifElse,
  least,
  lit,
  n,
  rowNumber,
  st,
  type ValueOf,
} from "./expr/functions.ts";
export { type CellForms, h3 } from "./expr/h3.ts";
export { isCell } from "./expr/h3-bits.ts";
export type { Operand } from "./expr/operands.ts";
export { s2 } from "./expr/s2.ts";
export { asText, number as asNumber } from "./expr/values.ts";
export { lengthAmount, numberAmount, POSITIVE, wholeFrom } from "./operations/amount.ts";
export type { BufferOptions } from "./operations/buffer.ts";
export { cutAtDateline, runsOffMap, unionOfList, wrapped } from "./operations/dateline.ts";
export { heightFactor, withDatumWarning } from "./operations/datum-shifts.ts";
export { distanceBetween } from "./operations/distance-between.ts";
export * as operations from "./operations/index.ts";
export type { Operation } from "./operations/operation.ts";
export { onlyFor } from "./operations/operation.ts";
export { bindMeeting, checkOther, combined, type Other } from "./operations/other.ts";
export { inclusiveReach, matchTest, needsNearness } from "./operations/predicates.ts";
export { searchBoxes } from "./operations/search-boxes.ts";
export { checkSeed } from "./operations/seed.ts";
export { centroidOf } from "./operations/shapes.ts";
export { INTERSECTS, joinOnShapes, summariseMatches } from "./operations/spatial-join.ts";
export type { OperationName } from "./operations/traits.ts";
export { reproject, requireTransformable } from "./operations/transform.ts";
export { shapeFromWkb } from "./operations/well-known.ts";
export { type Batch, PLAIN, type ValueStyle } from "./plan/batch.ts";
export { knownColumns, PlanBinder } from "./plan/binder.ts";
export {
  aggregate,
  allOf,
  cast,
  choose,
  conjuncts,
  fail,
  field,
  filterList,
  fn,
  hasPoints,
  isConstant,
  isType,
  once,
  onlyHas,
  over,
  rowNumberOver,
  scalar,
  shapeIn,
  standIn,
  struct,
  typed,
  when,
} from "./plan/build.ts";
export {
  checkTableName,
  findNamed,
  nameLabel,
  publicTableName,
  readOnly,
  requireNamed,
  requireRoom,
} from "./plan/catalog.ts";
export { computed, Flow, positionValue, sameKeys, scan } from "./plan/compose.ts";
export { replaceCalls, warningIf, withPlainForms } from "./plan/forms.ts";
export { type Field, Frame } from "./plan/frame.ts";
export type { FunctionName } from "./plan/functions.ts";
export { BackendJob } from "./plan/job.ts";
export { type Meaning, withMeaning } from "./plan/meaning.ts";
export { holdsShapes, mapShapes } from "./plan/nested-shapes.ts";
export { isSpherical } from "./plan/on-sphere.ts";
export { addVerb, chainOf, checkCrs, PLAN, planOf, sourcePlan } from "./plan/plan.ts";
export {
  type Computed,
  columnsOf,
  inputsOf,
  type Match,
  type NearestJoin,
  nodesAbove,
  nodesOf,
  PREDICATES,
  type PredicateName,
  type Rel,
  type Scan,
  type SpatialJoin,
  scalarsOf,
  withInputs,
  withScalars,
} from "./plan/rel.ts";
export { type Rule, rewrite } from "./plan/rule.ts";
export {
  type Aggregate,
  ascending,
  type Call,
  type CastTarget,
  isShape,
  type LiteralValue,
  newRef,
  type Ref,
  refsIn,
  type Scalar,
  type Shape,
  type ShapeRef,
  type SortKey,
  substitute,
  walk,
} from "./plan/scalar.ts";
export type {
  Backend,
  Binder,
  BoundVerb,
  Catalog,
  DescribedColumn,
  Job,
  Plan,
  Session,
  Source,
  Statement,
  Step,
} from "./plan/session.ts";
export { isCheap, isRereadable, storedNodes } from "./plan/sharing.ts";
export type { Origin, RowRequest, SourceColumn, SourceTable } from "./plan/source.ts";
export { stack } from "./plan/stack.ts";
export type { Comments, Saving, StoredName, TableName } from "./plan/stored-names.ts";
export {
  commonType,
  hasPointSide,
  isNumeric,
  isTime,
  type PlainKind,
  typeWord,
  type ValueType,
} from "./plan/types.ts";
export { type ColumnInfo, extentOf } from "./results/describe.ts";
export * as results from "./results/index.ts";
export type { GeometryForm } from "./results/rows.ts";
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
export { materialise } from "./results/store.ts";
export { ShapeMethods } from "./row-wise/shapes.ts";
export {
  type AggregateClauses,
  type AggregateRendering,
  type Dialect,
  type LongTemplate,
  type Refusal,
  type Rendering,
  refusal,
} from "./sql/dialect.ts";
export { toStatement } from "./sql/statement.ts";
export { type Expression, queryText, type Spelling, Sql, sql } from "./terms/fragment.ts";
export type { AnyTable, CrsInput, GeometryInput } from "./terms/inputs.ts";
export { RowScope } from "./terms/scope.ts";
export * as verbs from "./verbs/index.ts";
