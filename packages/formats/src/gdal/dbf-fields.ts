// The fields of a .dbf file, and the dates in them. The engine's GDAL reads a date before 1970 as the day after it,
// and writes one as nonsense.
import { closeSync, constants, createReadStream, openSync, writeSync } from "node:fs";
import { chmod, copyFile, open } from "node:fs/promises";
import { extname } from "node:path";
import type { Job } from "@pintail/core";
import { type Engine, engineOf } from "@pintail/duckdb";
import { bytesAt } from "@pintail/io";
import { type Conversion, castFromText, type Opening } from "./driver.ts";

export interface DbfField {
  readonly name: Buffer;
  /** `C` for text, `N` for a number, `D` for a date and `L` for true or false. */
  readonly type: string;
  /** Where its value starts in a row. */
  readonly offset: number;
}

const DESCRIPTION_BYTES = 32;
const [TYPE_AT, WIDTH_AT] = [11, 16];

/** Each field's description starts with its name; a carriage return ends the list. */
export async function fieldsOf(
  dbf: string,
): Promise<{ fields: DbfField[]; start: number; rowBytes: number }> {
  const first = await bytesAt(dbf, 0, DESCRIPTION_BYTES);
  const [start, rowBytes] = [first.readUInt16LE(8), first.readUInt16LE(10)];
  const header = await bytesAt(dbf, 0, start);
  const fields: DbfField[] = [];
  // A row starts with a byte that marks it as deleted.
  let offset = 1;
  for (
    let at = DESCRIPTION_BYTES;
    at + DESCRIPTION_BYTES <= start && header[at] !== 0x0d;
    at += DESCRIPTION_BYTES
  ) {
    const name = header.subarray(at, at + TYPE_AT);
    const type = String.fromCharCode(header.readUInt8(at + TYPE_AT));
    fields.push({ name: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name, type, offset });
    offset += header.readUInt8(at + WIDTH_AT);
  }
  return { fields, start, rowBytes };
}

/** GDAL cannot tell this day from the next. */
async function mayHoldLastDayOf1969(dbf: string): Promise<boolean> {
  let tail = Buffer.alloc(0);
  for await (const piece of createReadStream(dbf, { highWaterMark: 2 ** 20 })) {
    const bytes = Buffer.concat([tail, piece]);
    if (bytes.includes("19691231") || bytes.includes("12/31/1969")) return true;
    tail = bytes.subarray(-10);
  }
  return false;
}

const LOGICAL: Conversion = { type: { kind: "boolean" }, sql: (text) => `TRY_CAST(${text} AS BOOLEAN)` };

const SHIFTED_DATE: Conversion = {
  type: { kind: "date" },
  sql: (date) => `CASE WHEN ${date} < DATE '1970-01-01' THEN ${date} - 1 ELSE ${date} END`,
};

/** Some writers pad an early year with spaces. */
const SPELT_DATE: Conversion = {
  ...castFromText("date", "DATE"),
  sql: (text) =>
    `try_strptime(lpad(nullif(${text}, '00000000'), greatest(8, length(${text}))::INTEGER, '0'), ['%Y%m%d', '%m/%d/%Y'])::DATE`,
};

/** `files` are the .shp and all that go with it. */
export async function dbfValues(
  files: readonly string[],
  dbf: string,
  fields: readonly DbfField[],
  engine: Engine,
): Promise<Opening> {
  const converting = (date: Conversion): Opening => ({
    conversionOf: (_, place) => ({ L: LOGICAL, D: date })[fields[place]?.type as "L" | "D"],
  });
  if (!fields.some(({ type }) => type === "D") || !(await mayHoldLastDayOf1969(dbf)))
    return converting(SHIFTED_DATE);
  const owner = engine.workFolder();
  const stem = owner.place("data");
  for (const [i, file] of files.entries())
    await copyFile(file, stem + (i === 0 ? ".shp" : extname(file).toLowerCase()), constants.COPYFILE_FICLONE);
  await chmod(`${stem}.dbf`, 0o600);
  const handle = await open(`${stem}.dbf`, "r+");
  try {
    for (const [i, { type }] of fields.entries())
      if (type === "D") await handle.write("C", DESCRIPTION_BYTES * (i + 1) + TYPE_AT);
  } finally {
    await handle.close();
  }
  return { ...converting(SPELT_DATE), copy: { file: `${stem}.shp`, owner } };
}

/** SQL for the dates that GDAL can be given. `writeEarlyDates` fills in the others. */
export const lateDate = (date: string): string => `CASE WHEN ${date} >= DATE '1970-01-01' THEN ${date} END`;

/** `dates` has SQL over `from` for each field that is a date. */
export async function writeEarlyDates(
  { session, options }: Job,
  dbf: string,
  from: string,
  dates: readonly (string | undefined)[],
): Promise<void> {
  const engine = engineOf(session);
  const { fields, start, rowBytes } = await fieldsOf(dbf);
  const descriptor = openSync(dbf, "r+");
  try {
    for (const [i, date] of dates.entries()) {
      if (date === undefined) continue;
      const query = `
        SELECT place, strftime(day, '%Y%m%d')
        FROM (SELECT row_number() OVER () - 1 AS place, ${date} AS day FROM ${from})
        WHERE day < DATE '1970-01-01'`;
      const first = start + (fields[i] as DbfField).offset;
      for await (const batch of engine.stream(query, options)) {
        const days = batch.values(1) as string[];
        for (const [row, place] of (batch.values(0) as number[]).entries())
          writeSync(descriptor, days[row] as string, first + place * rowBytes);
      }
    }
  } finally {
    closeSync(descriptor);
  }
}
