// A column's type is known only after its last value in the last file, so files are parsed into working tables.

import { listenerFor, show, type Warning, type Warnings } from "@pintail/base";
import type { Engine } from "@pintail/duckdb";
import {
  type CommonReadOptions,
  conversion,
  quickCast,
  SPELLINGS,
  type Spelling,
  trimmed,
} from "@pintail/io";
import { placeColumns, shapeColumn, shapeNoteSql, shapeSql } from "./geometry.ts";
import {
  type Candidate,
  type Choice,
  type Conventions,
  choicesFor,
  type Evidence,
  evidenceFor,
  pooled,
  type Reading,
} from "./infer.ts";
import { type CsvSource, isMisfit } from "./source.ts";
import { mergedNumber, paddingOf, twinsWarning } from "./twin-numbers.ts";

/** A file and its working table, which has the values `v0`, `v1` and so on. */
export interface Sheet {
  readonly source: CsvSource;
  readonly table: string;
  /** What parsing its shapes has to tell. */
  readonly heard: Warnings;
}

interface CsvJob {
  readonly sheets: readonly Sheet[];
  readonly engine: Engine;
  readonly given: CommonReadOptions;
  readonly conventions: Conventions;
  /** The names of the columns that hold one coordinate. */
  readonly ordinates: ReadonlySet<string>;
}

export type Choices = ReadonlyMap<string, Choice>;

const SAMPLE_CELLS = 20_000;

export const spellingOf = (reading: Reading | undefined): Spelling | undefined =>
  (SPELLINGS as Partial<Record<string, Spelling>>)[reading ?? "text"];

export const readingsOf = ({ source }: Sheet, choices: Choices): Reading[] =>
  source.layout.names.map((name) => choices.get(name)?.reading ?? "empty");

/** Whether a column of fractions might really hold codes, such as the sections 1.1 and 1.10. */
const mayHoldCodes = (name: string, choices: Choices, { given, ordinates }: CsvJob): boolean =>
  spellingOf(choices.get(name)?.reading)?.kind === "float" && !ordinates.has(name) && !given.types?.has(name);

function fill(sheet: Sheet, choices: Choices, job: CsvJob): Promise<void> {
  const { listener, release } = listenerFor(sheet.heard);
  return fillTable(sheet, choices, job, listener).finally(release);
}

async function fillTable(sheet: Sheet, choices: Choices, job: CsvJob, listener: number): Promise<void> {
  const { source, table } = sheet;
  const { names } = source.layout;
  const readings = readingsOf(sheet, choices);
  const shape = shapeColumn(names, readings, job.given);
  const isTyped = (i: number): boolean => i !== shape && spellingOf(readings[i]) !== undefined;
  const parsed = shape < 0 ? "" : await shapeSql(`c${shape}`, job.engine, listener);
  const values = readings.map((reading, i) => {
    const field = `c${i}`;
    if (i === shape) return `${parsed} AS v${i}`;
    return `${reading === "text" || reading === "shape" ? field : conversion(field, spellingOf(reading))} AS v${i}`;
  });
  const casts = readings.flatMap((reading, i) => quickCast(`c${i}`, spellingOf(reading)));
  const words = [...names.keys()]
    .filter(isTyped)
    .map((i) => `WHEN (CASE WHEN v${i} IS NULL THEN ${trimmed(`c${i}`)} <> '' END) THEN ${i}`);
  const kept = [
    ...names.map((_, i) => `v${i}`),
    ...names.flatMap((name, i) => (mayHoldCodes(name, choices, job) ? `${paddingOf(`c${i}`)} AS p${i}` : [])),
    `(${words.length > 0 ? `CASE ${words.join(" ")} END` : "NULL"})::SMALLINT AS worded`,
    ...(shape < 0 ? [] : [`${shapeNoteSql(`c${shape}`, `v${shape}`)} AS note`]),
  ];
  await source.withRows((rows) =>
    job.engine.run(`
      CREATE OR REPLACE TABLE ${table} AS
      SELECT ${kept.join(", ")}
      FROM (SELECT *, ${values.join(", ")} FROM (SELECT ${["*", ...casts].join(", ")} FROM ${rows}))`),
  );
  if (readings.length > 1) return;
  // Blank lines at the end are not rows, even with one column.
  await job.engine.run(`
    DELETE FROM ${table}
    WHERE rowid > (
      SELECT coalesce(max(rowid), -1) FROM ${table}
      WHERE v0 IS NOT NULL OR ${shape === 0 ? "note" : "worded"} IS NOT NULL)`);
}

/** What the files show of each column that is `wanted`, in their first rows or in all. */
async function survey(
  { sheets, engine, given, ordinates }: CsvJob,
  extent: "sample" | "whole",
  wanted: (name: string) => boolean = () => true,
): Promise<Candidate[]> {
  const columns = new Map<string, Candidate>();
  for (const { source } of sheets) {
    const { names } = source.layout;
    const places = [...names.keys()].filter((i) => wanted(names[i] as string));
    const limit = Math.ceil(SAMPLE_CELLS / names.length) + 100;
    const found: Map<number, Evidence> = await source.withRows((rows) =>
      evidenceFor(extent === "sample" ? `(FROM ${rows} LIMIT ${limit})` : rows, places, engine),
    );
    for (const [place, evidence] of [...found].sort(([a], [b]) => a - b)) {
      const name = names[place] as string;
      const known = columns.get(name);
      columns.set(name, {
        name,
        file: known?.file ?? source.file,
        evidence: pooled(known?.evidence, evidence),
        declared: given.types?.get(name),
        isOrdinate: ordinates.has(name),
      });
    }
  }
  return [...columns.values()];
}

async function fillAll(choices: Choices, job: CsvJob): Promise<Choices> {
  for (const sheet of job.sheets) await fill(sheet, choices, job);
  return choices;
}

/** Types are guessed from the first rows, and worked out from all of them if a later value does not fit. */
async function guessAndFill(job: CsvJob): Promise<Choices> {
  const early = await survey(job, "sample");
  let settled: Choices | undefined;
  try {
    settled = choicesFor(early, job.conventions);
    // Later rows may settle what the first ones leave in doubt.
    const isInDoubt =
      [...settled.values()].some(({ warning, reading }) => warning && reading === "text") ||
      early.some(({ evidence }) => evidence.example === null);
    if (!isInDoubt) return await fillAll(settled, job);
  } catch (error) {
    if (settled && !isMisfit(error)) throw error;
  }
  const texts = early.filter(({ name, evidence }) => {
    const { reading = "", warning } = settled?.get(name) ?? {};
    return /^(text|shape)$/.test(reading) && !warning && evidence.example !== null;
  });
  const known = new Set(texts.map(({ name }) => name));
  const whole = await survey(job, "whole", (name) => !known.has(name));
  return fillAll(choicesFor([...texts, ...whole], job.conventions), job);
}

async function wordsWarning({ source, table }: Sheet, engine: Engine): Promise<Warning[]> {
  const found = await engine.rows(`SELECT DISTINCT worded FROM ${table} WHERE worded IS NOT NULL ORDER BY 1`);
  return found.map(({ worded }) => ({
    code: "MISSING_VALUES",
    message: `Column ${show(source.layout.names[worded as number])} has words such as NA or a dash, which are read as null. The types option can keep it as text.`,
  }));
}

/** Fills each sheet's table, with one choice for each column name between them. */
export async function loadSheets(
  sheets: readonly Sheet[],
  engine: Engine,
  options: CommonReadOptions,
  conventions: Conventions,
): Promise<{ choices: Choices; warnings: Warning[] }> {
  const places = sheets.map(({ source }) => placeColumns(source.layout.names, options));
  const pairs = places.flatMap((one) => (typeof one === "string" ? [[one, "text"] as const] : []));
  const given = { ...options, types: new Map([...pairs, ...(options.types ?? [])]) };
  const ordinates = new Set(places.flatMap((one) => (typeof one === "object" ? one : [])));
  const job = { sheets, engine, given, conventions, ordinates };
  const first = await guessAndFill(job);
  const choices = new Map(first);
  for (const name of [...first.keys()].filter((one) => mayHoldCodes(one, first, job))) {
    const parts = sheets.flatMap(({ source, table }) => {
      const i = source.layout.names.indexOf(name);
      return i < 0 ? [] : `SELECT v${i} AS value, p${i} AS padding FROM ${table}`;
    });
    const merged = await mergedNumber(parts, engine);
    if (merged !== undefined) choices.set(name, { reading: "text", warning: twinsWarning(name, merged) });
  }
  if ([...choices].some(([name, choice]) => choice !== first.get(name))) await fillAll(choices, job);
  const warnings = [...choices.values()].flatMap(({ warning }) => warning ?? []);
  for (const sheet of sheets) warnings.push(...(await wordsWarning(sheet, engine)));
  return { choices, warnings };
}
