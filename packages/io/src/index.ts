export { bytesAt, cutShort, notA, renamedIn, statedBounds, unreadable } from "./formats/bytes.ts";
export { checkTypes, type DeclaredKind, type DeclaredTypes } from "./formats/declared-types.ts";
export {
  type CommonReadOptions,
  chooseLayer,
  eachFile,
  type Format,
  type Reader,
  type Writer,
  type Written,
} from "./formats/format.ts";
export { type DriverInfo, FormatList, isZip } from "./formats/format-list.ts";
export { isoTime } from "./formats/iso-time.ts";
export {
  HIVE_NULL,
  inHilbertOrder,
  keepRows,
  lossesIn,
  type PossibleLoss,
  requireColumns,
  settled,
} from "./formats/output.ts";
export { Zip } from "./formats/packing.ts";
export type { Gathered, Gatherer, ServiceFinder, ServiceRequest } from "./formats/service.ts";
export {
  conversion,
  isMissing,
  MISFIT,
  quickCast,
  SPELLINGS,
  type Spelling,
  type SpellingName,
  trimmed,
} from "./formats/spellings.ts";
export { type Row, rowsOf, settleSqliteLog, withSqlite } from "./formats/sqlite.ts";
export { checkEncoding, decoderFor, encodingNamed, markedEncoding, textChunks } from "./formats/text.ts";
export { checkPlace } from "./places.ts";
export { requireDeclaredColumns, withDeclaredTypes } from "./reading/apply-types.ts";
export { badRowWarnings, type CoordinateColumns, makePoints, orderNamedBy } from "./reading/coordinates.ts";
export { hiveColumns } from "./reading/file-columns.ts";
export { type LayerInfo, layerNames, listLayers, withOneFile } from "./reading/inspect.ts";
export { asPoints, type PlacingOptions, placed, placingChecks, type TypeName } from "./reading/placing.ts";
export { chooseGeometry, filesSource, readPlan } from "./reading/read.ts";
export { filterRows, mutateRows } from "./reading/row-callbacks.ts";
export { writeWhole } from "./writing/staging.ts";
export { type WriteResult, writePlan } from "./writing/write.ts";
