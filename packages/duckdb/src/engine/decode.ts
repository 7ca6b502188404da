import { randomUUID } from "node:crypto";
import type { DuckDBType } from "@duckdb/node-api";
import type { Vector } from "@duckdb/node-bindings";
import { emitWarning, setOwn, toRecords } from "@pintail/base";
import type { ValueStyle } from "@pintail/core";
import { native } from "./native.ts";
import { isValid, readBytes, readNumbers, readText, readValidity, type Span } from "./vectors.ts";

/** A vertex is 16 bytes of WKB, and about 80 as an array in an array. */
const HEAP_PER_WKB_BYTE = 5;
/** A value, with its share of the row that will hold it. */
const HEAP_PER_VALUE = 48;
const HEAP_PER_ITEM = 16;
const BATCH_ROWS = 2048;
const HEAP_PER_JSON_BYTE = 6;
const DAY_MS = 86_400_000;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const ENDLESS_DATE = {
  code: "VALUES_LOST",
  message: "Some dates are infinite, or further off than a Date can hold, and come out as null.",
};

function exactInteger(value: bigint, { json }: ValueStyle): number | bigint | string {
  if (value <= MAX_SAFE && value >= -MAX_SAFE) return Number(value);
  return json ? String(value) : value;
}

function instant(milliseconds: number, { json }: ValueStyle, isDate: boolean): Date | string | null {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) {
    emitWarning(ENDLESS_DATE);
    return null;
  }
  if (!json) return date;
  return isDate ? date.toISOString().slice(0, -"T00:00:00.000Z".length) : date.toISOString();
}

function copyBytes({ bytes }: Span, offset: number, length: number): Uint8Array {
  return new Uint8Array(bytes.subarray(offset, offset + length));
}

function mapRows(vector: Vector, count: number, value: (row: number) => unknown): unknown[] {
  const validity = readValidity(vector, count);
  const values = new Array<unknown>(count);
  for (let row = 0; row < count; row++) values[row] = isValid(validity, row) ? value(row) : null;
  return values;
}

/** The total length of a vector's strings, each of which starts its 16 bytes with its own. */
function bytesIn(vector: Vector, count: number): number {
  const [words, validity] = [readNumbers(vector, count * 4, Uint32Array), readValidity(vector, count)];
  let total = 0;
  for (let row = 0; row < count; row++) if (isValid(validity, row)) total += words[row * 4] as number;
  return total;
}

function decodeInt64(vector: Vector, count: number, style: ValueStyle): unknown[] {
  const words = readNumbers(vector, count * 2, Int32Array);
  return mapRows(vector, count, (row) => {
    const low = words[row * 2] as number;
    const high = words[row * 2 + 1] as number;
    if (high === low >> 31) return low;
    const value = high * 2 ** 32 + (low >>> 0);
    return Number.isSafeInteger(value)
      ? value
      : exactInteger((BigInt(high) << 32n) + BigInt(low >>> 0), style);
  });
}

function decodeTimestamps(vector: Vector, count: number, style: ValueStyle, perSecond: bigint): unknown[] {
  const ticks = readNumbers(vector, count, BigInt64Array);
  return mapRows(vector, count, (row) => {
    const scaled = (ticks[row] as bigint) * 1000n;
    return instant(Number(scaled / perSecond) - (scaled % perSecond < 0n ? 1 : 0), style, false);
  });
}

function decodeLists(
  vector: Vector,
  count: number,
  decodeItems: (child: Vector, size: number) => unknown[],
): unknown[] {
  const { bindings } = native();
  const size = bindings.list_vector_get_size(vector);
  const items = size > 0 ? decodeItems(bindings.list_vector_get_child(vector), size) : [];
  const words = readNumbers(vector, count * 4, Uint32Array);
  return mapRows(vector, count, (row) => {
    const offset = words[row * 4] as number;
    return items.slice(offset, offset + (words[row * 4 + 2] as number));
  });
}

function decodeFields(
  vector: Vector,
  count: number,
  types: readonly DuckDBType[],
  style: ValueStyle,
): unknown[][] {
  return types.map((type, i) =>
    decodeVector(native().bindings.struct_vector_get_child(vector, i), count, type, style),
  );
}

function decodeMaps(
  vector: Vector,
  count: number,
  types: readonly DuckDBType[],
  style: ValueStyle,
): unknown[] {
  const lists = decodeLists(vector, count, (child, size) => {
    const [keys = [], values = []] = decodeFields(child, size, types, style);
    return keys.map((key, i) => [String(key), values[i]]);
  }) as ([string, unknown][] | null)[];
  return lists.map((entries) => {
    if (!entries) return null;
    const record = {};
    for (const [key, value] of entries) setOwn(record, key, value);
    return record;
  });
}

const UNUSUAL_JSON = /\d{16}|NaN|Infinity/;
const JSON_TOKENS = /"(?:[^"\\]|\\.)*"|-?Infinity|NaN|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;

/** JSON.parse would round big integers, and refuses the NaN and Infinity that DuckDB may write. */
function parseJson(text: string, style: ValueStyle): unknown {
  if (!UNUSUAL_JSON.test(text)) return JSON.parse(text);
  const mark = randomUUID();
  const marked = text.replace(JSON_TOKENS, (token) =>
    /^-?(\d{16,}|Infinity|NaN)$/.test(token) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) => {
    if (typeof value !== "string" || !value.startsWith(mark)) return value;
    const token = value.slice(mark.length);
    if (/\d/.test(token)) return exactInteger(BigInt(token), style);
    return style.json ? null : Number(token);
  });
}

/** Rarer types go through the library's slower accessors. Times, intervals and UUIDs become text. */
function decodeOthers(vector: Vector, count: number, type: DuckDBType, style: ValueStyle): unknown[] {
  const { DuckDBVector, DuckDBDecimalValue } = native().api;
  const values = DuckDBVector.create(vector, count, type);
  return mapRows(vector, count, (row) => {
    const value = values.getItem(row);
    if (typeof value === "bigint") return exactInteger(value, style);
    if (value instanceof DuckDBDecimalValue) return Number(value.toString());
    return typeof value === "object" && value !== null ? value.toString() : value;
  });
}

export function decodeVector(vector: Vector, count: number, type: DuckDBType, style: ValueStyle): unknown[] {
  const { DuckDBTypeId: Id } = native().api;
  const { reserve } = style;
  // The items of a list come in longer vectors than rows do, and need no row around them.
  reserve?.(count * (count > BATCH_ROWS ? HEAP_PER_ITEM : HEAP_PER_VALUE));
  switch (type.typeId) {
    case Id.SQLNULL:
      return new Array(count).fill(null);
    case Id.DOUBLE:
    case Id.FLOAT: {
      const numbers = readNumbers<ArrayLike<number>>(
        vector,
        count,
        type.typeId === Id.DOUBLE ? Float64Array : Float32Array,
      );
      return mapRows(vector, count, (row) =>
        style.json && !Number.isFinite(numbers[row]) ? null : numbers[row],
      );
    }
    case Id.INTEGER: {
      const numbers = readNumbers(vector, count, Int32Array);
      return mapRows(vector, count, (row) => numbers[row]);
    }
    case Id.BIGINT:
      return decodeInt64(vector, count, style);
    case Id.VARCHAR: {
      reserve?.(bytesIn(vector, count) * (type.alias === "JSON" ? HEAP_PER_JSON_BYTE : 1));
      const texts = readText(vector, count);
      return type.alias === "JSON"
        ? texts.map((text) => (text === null ? null : parseJson(text, style)))
        : texts;
    }
    case Id.BLOB:
      if (!style.json) return readBytes(vector, count, copyBytes);
      reserve?.((bytesIn(vector, count) * 4) / 3);
      return readBytes(vector, count, ({ bytes }, offset, length) =>
        bytes.toString("base64", offset, offset + length),
      );
    case Id.GEOMETRY: {
      const reader = style.geometry;
      if (!reader) return readBytes(vector, count, copyBytes);
      return readBytes(vector, count, ({ view }, offset, length) => {
        reserve?.(length * HEAP_PER_WKB_BYTE);
        return reader.read(view, offset);
      });
    }
    case Id.DATE: {
      const days = readNumbers(vector, count, Int32Array);
      return mapRows(vector, count, (row) => instant((days[row] as number) * DAY_MS, style, true));
    }
    case Id.TIMESTAMP:
    case Id.TIMESTAMP_TZ:
      return decodeTimestamps(vector, count, style, 1_000_000n);
    case Id.TIMESTAMP_S:
      return decodeTimestamps(vector, count, style, 1n);
    case Id.TIMESTAMP_MS:
      return decodeTimestamps(vector, count, style, 1000n);
    case Id.TIMESTAMP_NS:
      return decodeTimestamps(vector, count, style, 1_000_000_000n);
    case Id.LIST:
      return decodeLists(vector, count, (child, size) => decodeVector(child, size, type.valueType, style));
    case Id.ARRAY: {
      const { length, valueType } = type;
      const items = decodeVector(
        native().bindings.array_vector_get_child(vector),
        count * length,
        valueType,
        style,
      );
      return mapRows(vector, count, (row) => items.slice(row * length, (row + 1) * length));
    }
    case Id.STRUCT: {
      const records = toRecords(type.entryNames, decodeFields(vector, count, type.entryTypes, style), count);
      return mapRows(vector, count, (row) => records[row]);
    }
    case Id.MAP:
      return decodeMaps(vector, count, [type.keyType, type.valueType], style);
    default:
      return decodeOthers(vector, count, type, style);
  }
}
