// A column's type is known only after its last value, so a file is parsed once, into a working table.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Checked,
  type CommonReadOptions,
  check,
  checkEncoding,
  type Engine,
  eachFile,
  messageOf,
  PintailError,
  quotePath,
  quoteText,
  type Reader,
  type SourceColumn,
  type SourceTable,
  unreadable,
} from "@pintail/core";
import { withGeometry } from "../names.ts";
import { encodingOf } from "./encoding.ts";
import { checkShapes, guessedPoints, shapeColumn, shapeNoteSql, shapeSql } from "./geometry.ts";
import { evidenceFor, type Reading, readingsFrom } from "./infer.ts";
import { type Layout, layoutOf, MAX_ROW_BYTES } from "./layout.ts";
import { conversion, MISFIT, quickCast, SPELLINGS, type Spelling, trimmed } from "./spellings.ts";
import { writeTidyCopy } from "./tidy.ts";

export const checkDelimiter = check.that<string>(
  'one character other than a quote or a line break, such as ";" or "\\t"',
  (value) => typeof value === "string" && /^[^"\r\n\0]$/u.test(value),
);

const options = {
  delimiter: checkDelimiter,
  decimal: check.oneOf(".", ","),
  skip: check.integer(),
  encoding: checkEncoding,
  wkt: check.columnName,
  geometry: check.columnName,
};

interface Job {
  readonly file: string;
  readonly layout: Layout;
  readonly engine: Engine;
  readonly given: Partial<Checked<Omit<typeof options, "wkt" | "geometry">>> & CommonReadOptions;
  /** The working table to fill. */
  readonly table: string;
}

const SAMPLE_CELLS = 20_000;

const spellingOf = (reading: Reading): Spelling | undefined =>
  (SPELLINGS as Partial<Record<Reading, Spelling>>)[reading];

/** SQL for the rows that are not blank, as text. Long rows need a buffer that would slow other files down. */
function textRows(path: string, delimiter: string, { names }: Layout, hasLongRows: boolean): string {
  const fields = names.map((_, i) => `c${i}`);
  const sizes = hasLongRows
    ? `, max_line_size = ${MAX_ROW_BYTES}, buffer_size = ${MAX_ROW_BYTES + 1024}, parallel = false`
    : "";
  // With one column, a blank line is how a missing value is written.
  const isKept =
    fields.length === 1
      ? "TRUE"
      : `CASE WHEN c0 >= '!' THEN TRUE ELSE ${trimmed(`concat(${fields.join(", ")})`)} <> '' END`;
  return `(
    FROM read_csv(${quotePath(path)}, auto_detect = false, header = true, delim = ${quoteText(delimiter)},
      quote = '"', escape = '"', compression = 'none', hive_partitioning = false,
      columns = {${fields.map((field) => `${field}: 'VARCHAR'`).join(", ")}}${sizes})
    WHERE ${isKept})`;
}

async function fill(
  rows: string,
  readings: readonly Reading[],
  { layout, engine, given, table }: Job,
): Promise<void> {
  const shape = shapeColumn(layout.names, readings, given);
  const values = readings.map((reading, i) => {
    const field = `c${i}`;
    if (i === shape) return `${shapeSql(field)} AS v${i}, ${shapeNoteSql(field, `v${i}`)} AS note`;
    return `${reading === "text" || reading === "shape" ? field : conversion(field, spellingOf(reading))} AS v${i}`;
  });
  const casts = readings.flatMap((reading, i) => quickCast(`c${i}`, spellingOf(reading)));
  await engine.run(`
    CREATE TABLE ${table} AS
    SELECT ${values.join(", ")}
    FROM (SELECT ${["*", ...casts].join(", ")} FROM ${rows})`);
  if (readings.length > 1) return;
  // Blank lines at the end are not rows, even with one column.
  await engine.run(
    `DELETE FROM ${table} WHERE rowid > (SELECT coalesce(max(rowid), -1) FROM ${table} WHERE ${shape === 0 ? "v0 IS NOT NULL OR note" : "v0"} IS NOT NULL)`,
  );
}

/** Types are guessed from the first rows, and worked out from all of them if a later value does not fit. */
async function load(rows: string, job: Job): Promise<Reading[]> {
  const { file, layout, engine, given } = job;
  const context = { file, layout, decimal: given.decimal };
  const places = [...layout.names.keys()];
  const sample = `(FROM ${rows} LIMIT ${Math.ceil(SAMPLE_CELLS / places.length) + 100})`;
  const early = await evidenceFor(sample, places, engine);
  let settled: Reading[] = [];
  try {
    settled = readingsFrom(early, context);
    await fill(rows, settled, job);
    return settled;
  } catch (error) {
    const isAmbiguous = settled.length === 0;
    if (!isAmbiguous && !messageOf(error).includes(MISFIT)) throw error;
  }
  const isText = (place: number): boolean => settled[place] === "text" || settled[place] === "shape";
  const whole = await evidenceFor(
    rows,
    places.filter((place) => !isText(place)),
    engine,
  );
  const readings = readingsFrom(whole, context).map((reading, i) =>
    isText(i) ? (settled[i] as Reading) : reading,
  );
  await fill(rows, readings, job);
  return readings;
}

const isEngineFault = (error: unknown): error is PintailError =>
  error instanceof PintailError && /^(ENGINE|TYPE_MISMATCH)$/.test(error.code);

/** A clean file goes straight to the engine. Any other is tidied first, which also finds the line at fault. */
async function loadAnyDialect(encoding: string, job: Job): Promise<Reading[]> {
  const { file, layout } = job;
  if (encoding === "utf-8" && layout.skip === 0 && !layout.isSpaced) {
    try {
      return await load(textRows(file, layout.delimiter, layout, false), job);
    } catch (error) {
      if (!isEngineFault(error)) throw error;
    }
  }
  const folder = await mkdtemp(join(tmpdir(), "pintail-csv-"));
  try {
    const copy = join(folder, "tidy.csv");
    await writeTidyCopy(file, encoding, layout, copy);
    return await load(textRows(copy, ",", layout, true), job);
  } catch (error) {
    throw isEngineFault(error) ? unreadable(file, error.problem, undefined, error.cause) : error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function readFile(file: string, engine: Engine, given: Job["given"]): Promise<SourceTable> {
  const encoding = await encodingOf(file, given.encoding);
  const layout = await layoutOf(file, encoding, given);
  const owner = {};
  const table = engine.scratchTable(owner);
  const readings = await loadAnyDialect(encoding, { file, layout, engine, given, table });
  const shape = shapeColumn(layout.names, readings, given);
  const attributes = readings.flatMap((reading, i): SourceColumn[] => {
    // A delimiter at the end of every line makes a column with neither name nor values.
    if (i === shape || (reading === "empty" && layout.unnamed.has(i))) return [];
    const name = layout.names[i] as string;
    if (reading === "empty") return [{ name, sql: "NULL", type: { kind: "null" } }];
    return [{ name, sql: `v${i}`, type: { kind: spellingOf(reading)?.kind ?? "text" } }];
  });
  let geometry: SourceColumn | undefined;
  if (shape >= 0) {
    const crs = await checkShapes(table, file, layout.names[shape] as string, engine, given.hasCrs);
    geometry = { name: "geometry", sql: `v${shape}::GEOMETRY`, type: { kind: "geometry", crs } };
  } else geometry = await guessedPoints(table, attributes, file, engine, given);
  const [{ rows } = {}] = await engine.rows(`SELECT count(*) AS rows FROM ${table}`);
  const loaded = { from: table, position: "rowid", rows: rows as number, owner };
  if (geometry) return { ...loaded, columns: withGeometry(attributes, geometry), geometry: "geometry" };
  return { ...loaded, columns: given.coords ? withGeometry(attributes) : attributes, geometry: null };
}

export const csvReader: Reader<typeof options> = { options, open: eachFile(readFile) };
