// The engine's GDAL gives no rows for a table with the field types of ArcGIS Pro 3.2. It also rounds times to the
// second, and those before 1970 to the wrong one. Such fields become text in a copy of the table.
import { open, readFile, writeFile } from "node:fs/promises";
import { throwIfAborted } from "@pintail/base";
import { type Conversion, castFromText } from "./driver.ts";
import {
  eachValue,
  FIELD,
  type GdbField,
  type GdbTable,
  HEADER_BYTES,
  INDEX_HEADER_BYTES,
  indexOf,
  rowsIn,
} from "./gdb-table.ts";

const DAY_MS = 86_400_000;
/** Days are counted from 30 December 1899. */
const DAYS_TO_1970 = 25_569;

export const millisecondsAt = (row: Buffer, at: number): number =>
  Math.round((row.readDoubleLE(at) - DAYS_TO_1970) * DAY_MS);

/** Empty for a number that is no time. */
const iso = (milliseconds: number): string => new Date(milliseconds).toJSON()?.slice(0, -1) ?? "";

const AS_TEXT: Readonly<Record<number, Conversion & { spell(row: Buffer, at: number): string }>> = {
  [FIELD.bigInteger]: {
    ...castFromText("integer", "BIGINT"),
    spell: (row, at) => String(row.readBigInt64LE(at)),
  },
  [FIELD.dateTime]: {
    ...castFromText("timestamp", "TIMESTAMP"),
    spell: (row, at) => iso(millisecondsAt(row, at)),
  },
  [FIELD.date]: {
    ...castFromText("date", "DATE"),
    spell: (row, at) => iso(millisecondsAt(row, at)).slice(0, -13),
  },
  [FIELD.time]: {
    ...castFromText("other", "TIME"),
    spell: (row, at) => iso(millisecondsAt(row, at)).slice(-12),
  },
  // The local time comes first, then its offset in minutes.
  [FIELD.dateTimeWithOffset]: {
    ...castFromText("timestamp", "TIMESTAMPTZ"),
    spell: (row, at) => iso(millisecondsAt(row, at) - 60_000 * row.readInt16LE(at + 8)),
  },
};

export const conversionOf = (field: GdbField | undefined): Conversion | undefined =>
  field && AS_TEXT[field.type];

function withLength(parts: readonly Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), ...parts]);
  bytes.writeUInt32LE(bytes.length - 4);
  return bytes;
}

function described({ type, label, details, isNullable }: GdbField): Buffer[] {
  const [width, noDefault] = [[64, 0, 0, 0], 0];
  return [label, AS_TEXT[type] ? Buffer.of(FIELD.text, ...width, Number(isNullable), noDefault) : details];
}

function rewritten(table: GdbTable, row: Buffer): Buffer {
  const parts: Buffer[] = [];
  let copied = 0;
  eachValue(table, row, ({ type }, start, end) => {
    const form = AS_TEXT[type];
    if (!form) return;
    const text = Buffer.from(form.spell(row, start), table.encoding);
    parts.push(row.subarray(copied, start), Buffer.of(text.length), text);
    copied = end;
  });
  return withLength([...parts, row.subarray(copied)]);
}

/** Writes the table and its index of rows. */
export async function copyAsText(table: GdbTable, target: string, signal?: AbortSignal): Promise<void> {
  const index = await readFile(indexOf(table.file));
  const width = index.readUInt32LE(12);
  const header = Buffer.from(table.header);
  const fields = withLength([table.preamble, ...table.fields.flatMap(described)]);
  let [size, longest] = [HEADER_BYTES + fields.length, fields.length];
  const handle = await open(target, "w");
  try {
    await handle.writeFile(Buffer.concat([header, fields]));
    for await (const rows of rowsIn(table)) {
      throwIfAborted(signal);
      const pieces = rows.map(([slot, row]) => {
        const bytes = rewritten(table, row);
        index.writeUIntLE(size, INDEX_HEADER_BYTES + slot * width, width);
        [size, longest] = [size + bytes.length, Math.max(longest, bytes.length)];
        return bytes;
      });
      await handle.writeFile(Buffer.concat(pieces));
    }
    header.writeUInt32LE(longest, 8);
    header.writeBigUInt64LE(BigInt(size), 24);
    header.writeBigUInt64LE(BigInt(HEADER_BYTES), 32);
    await handle.write(header, 0, HEADER_BYTES, 0);
  } finally {
    await handle.close();
  }
  await writeFile(indexOf(target), index);
}
