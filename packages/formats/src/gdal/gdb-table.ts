// The layout of one table of a File Geodatabase, as far as is needed to find each value of each row.
import { open, readFile } from "node:fs/promises";
import { bytesAt } from "@pintail/io";

export const FIELD = {
  text: 4,
  dateTime: 5,
  rowId: 6,
  geometry: 7,
  binary: 8,
  raster: 9,
  guid: 10,
  globalId: 11,
  xml: 12,
  bigInteger: 13,
  date: 14,
  time: 15,
  dateTimeWithOffset: 16,
} as const;

/** The bytes of a value, by the code of its type. Those with null give their own length. */
const SIZES = [2, 4, 4, 8, null, 8, 0, null, null, null, 16, 16, null, 8, 8, 8, 10];
const WITHOUT_DEFAULT: readonly number[] = [FIELD.rowId, FIELD.binary, FIELD.guid, FIELD.globalId, FIELD.xml];

export const HEADER_BYTES = 40;
export const INDEX_HEADER_BYTES = 16;
const WINDOW_BYTES = 2 ** 18;

export interface GdbField {
  readonly name: string;
  readonly type: number;
  readonly isNullable: boolean;
  /** Its name and alias as they are stored, and then its type and all that follows. */
  readonly label: Buffer;
  readonly details: Buffer;
}

export interface GdbTable {
  readonly file: string;
  readonly header: Buffer;
  /** What comes between the length of the list of fields and the first of them. */
  readonly preamble: Buffer;
  readonly fields: readonly GdbField[];
  /** 1 for points, 2 for multipoints, 3 for lines, 4 for polygons and 9 for MultiPatches. */
  readonly shapeType: number;
  readonly encoding: "utf8" | "utf16le";
}

/** The CRS of the table's shapes, which follows the field's type, two flags and its own length. */
export function wktIn({ fields }: GdbTable): string | undefined {
  const details = fields.find(({ type }) => type === FIELD.geometry)?.details;
  return details?.toString("utf16le", 5, 5 + details.readUInt16LE(3));
}

export const indexOf = (table: string): string => table.replace(/e$/, "x");

/** A number in groups of seven bits, and the place after it. */
export function varint(bytes: Buffer, start: number): [value: number, end: number] {
  let value = 0;
  for (let at = start, scale = 1; ; scale *= 128) {
    const byte = bytes.readUInt8(at++);
    value += (byte & 127) * scale;
    if (byte < 128) return [value, at];
  }
}

/** The CRS, then origins, scales, tolerances and extents for each ordinate, then the sizes of the index's grids. */
function geometryEnd(bytes: Buffer, start: number): number {
  const bitsSet = (bits: number): number => (bits & 1) + ((bits >> 1) & 1);
  const flags = start + 4 + bytes.readUInt16LE(start + 2);
  const numbers = 8 + 3 * bitsSet(bytes.readUInt8(flags) >> 1) + 2 * bitsSet(bytes.readUInt8(7) >> 6);
  const grids = flags + 2 + 8 * numbers;
  return grids + 4 + 8 * bytes.readUInt32LE(grids);
}

function fieldAt(bytes: Buffer, start: number): GdbField {
  const alias = start + 1 + 2 * bytes.readUInt8(start);
  const typeAt = alias + 1 + 2 * bytes.readUInt8(alias);
  const type = bytes.readUInt8(typeAt);
  if (type === FIELD.raster || type >= SIZES.length) throw new RangeError(`a field has the type ${type}`);
  const flagsAt = typeAt + (type === FIELD.text ? 5 : 2);
  const flags = bytes.readUInt8(flagsAt);
  let end = flagsAt + 1;
  if (type === FIELD.geometry) end = geometryEnd(bytes, typeAt + 1);
  else if (!WITHOUT_DEFAULT.includes(type)) {
    const [length, after] = varint(bytes, end);
    const hasDefault = (flags & 4) !== 0;
    end = after + (hasDefault ? length : 0);
  }
  return {
    name: bytes.toString("utf16le", start + 1, alias),
    type,
    isNullable: type !== FIELD.rowId && (flags & 1) !== 0,
    label: bytes.subarray(start, typeAt),
    details: bytes.subarray(typeAt, end),
  };
}

/** Throws a RangeError for a layout that is not known. */
export async function readTable(file: string): Promise<GdbTable> {
  const header = await bytesAt(file, 0, HEADER_BYTES);
  const start = Number(header.readBigUInt64LE(32));
  const length = (await bytesAt(file, start, 4)).readUInt32LE(0);
  const bytes = await bytesAt(file, start + 4, Math.min(length, 2 ** 24));
  const preamble = bytes.subarray(0, 10);
  const fields: GdbField[] = [];
  for (let at = preamble.length; fields.length < preamble.readUInt16LE(8); ) {
    const field = fieldAt(bytes, at);
    fields.push(field);
    at += field.label.length + field.details.length;
  }
  const encoding = preamble.readUInt8(5) & 1 ? "utf8" : "utf16le";
  return { file, header, preamble, fields, shapeType: preamble.readUInt8(4), encoding };
}

/** Calls `visit` with the place of each value that is not null. A place includes any length before the value. */
export function eachValue(
  { fields }: GdbTable,
  row: Buffer,
  visit: (field: GdbField, start: number, end: number) => void,
): void {
  let nullable = 0;
  for (const { isNullable } of fields) nullable += Number(isNullable);
  let [at, bit] = [Math.ceil(nullable / 8), -1];
  for (const field of fields) {
    if (field.isNullable && row.readUInt8(++bit >> 3) & (1 << (bit & 7))) continue;
    const size = SIZES[field.type];
    const [length, start] = size === null ? varint(row, at) : [size as number, at];
    if (start + length > row.length) throw new RangeError("a value runs past its row");
    visit(field, at, start + length);
    at = start + length;
  }
}

/** The rows in the order of their ids, some at a time, each with its slot in the index. */
export async function* rowsIn({ file }: GdbTable): AsyncGenerator<[slot: number, row: Buffer][]> {
  const index = await readFile(indexOf(file));
  const [slots, width] = [1024 * index.readUInt32LE(4), index.readUInt32LE(12)];
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    let [window, first] = [Buffer.alloc(0), 0];
    let rows: [number, Buffer][] = [];
    for (let slot = 0; slot < slots; slot++) {
      const offset = index.readUIntLE(INDEX_HEADER_BYTES + slot * width, width);
      if (offset === 0) continue;
      const needed = (): number =>
        offset >= first && offset + 4 <= first + window.length ? 4 + window.readUInt32LE(offset - first) : 4;
      while (offset < first || offset + needed() > first + window.length) {
        if (offset + needed() > size) throw new RangeError("a row runs past its table");
        yield rows;
        rows = [];
        // Edited rows lie out of order, and reading far ahead of each would be wasted.
        const ahead = offset >= first && offset <= first + window.length ? WINDOW_BYTES : 4096;
        const buffer = Buffer.allocUnsafe(Math.max(needed(), ahead));
        const { bytesRead } = await handle.read(buffer, 0, buffer.length, offset);
        if (bytesRead < needed()) throw new RangeError("a row runs past its table");
        [window, first] = [buffer.subarray(0, bytesRead), offset];
      }
      rows.push([slot, window.subarray(offset - first + 4, offset - first + needed())]);
    }
    yield rows;
  } finally {
    await handle.close();
  }
}
