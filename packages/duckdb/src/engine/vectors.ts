// Whole vectors in and out of DuckDB's memory. Its per-value accessors take seconds per million values.
import { isAscii } from "node:buffer";
import type { Vector } from "@duckdb/node-bindings";
import { native } from "./native.ts";

interface TypedArrayClass<T> {
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A view that is valid only while the vector's chunk is alive. */
export function readNumbers<T>(vector: Vector, count: number, Kind: TypedArrayClass<T>): T {
  const bytes = native().bindings.vector_get_data(vector, count * Kind.BYTES_PER_ELEMENT);
  return new Kind(bytes.buffer, bytes.byteOffset, count);
}

/** One bit per row, set where there is a value; null when every row has one. */
export type Validity = Uint8Array | null;

export function readValidity(vector: Vector, count: number): Validity {
  return native().bindings.vector_get_validity(vector, Math.ceil(count / 64) * 8);
}

export function isValid(validity: Validity, row: number): boolean {
  return validity === null || ((validity[row >> 3] as number) & (1 << (row & 7))) !== 0;
}

const ENTRY_BYTES = 16;
const MAX_INLINE_BYTES = 12;

/** Memory that holds one or more strings or blobs. */
export interface Span {
  readonly bytes: Buffer;
  readonly view: DataView;
}

function spanOf({ buffer, byteOffset, length }: Uint8Array): Span {
  return { bytes: Buffer.from(buffer, byteOffset, length), view: new DataView(buffer, byteOffset, length) };
}

/**
 * Decodes a vector of strings or blobs. Short values sit in the vector and long ones behind pointers.
 * Neighbours are usually back to back, so each run of them is fetched with one native call.
 */
export function readBytes<T>(
  vector: Vector,
  count: number,
  decode: (span: Span, offset: number, length: number) => T,
): (T | null)[] {
  const { bindings } = native();
  const validity = readValidity(vector, count);
  const entries = bindings.vector_get_data(vector, count * ENTRY_BYTES);
  const words = new Uint32Array(entries.buffer, entries.byteOffset, count * 4);
  const lengthAt = (row: number): number => words[row * 4] as number;
  const addressAt = (row: number): number =>
    (words[row * 4 + 2] as number) + ((words[row * 4 + 3] as number) & 0xffff) * 2 ** 32;
  const inline = spanOf(entries);
  const values = new Array<T | null>(count);
  let span = inline;
  let start = 0;
  let end = 0;
  for (let row = 0; row < count; row++) {
    const length = lengthAt(row);
    if (!isValid(validity, row)) values[row] = null;
    else if (length <= MAX_INLINE_BYTES) values[row] = decode(inline, row * ENTRY_BYTES + 4, length);
    else {
      const address = addressAt(row);
      if (address < start || address + length > end) {
        start = address;
        end = address + length;
        for (let next = row + 1; next < count && end - start < 2 ** 26; next++) {
          if (!isValid(validity, next) || lengthAt(next) <= MAX_INLINE_BYTES) continue;
          // A gap smaller than a page cannot hide memory that is not mapped.
          const gap = addressAt(next) - end;
          if (gap > 1024 || addressAt(next) < start) break;
          end = Math.max(end, addressAt(next) + lengthAt(next));
        }
        const pointer = entries.byteOffset + row * ENTRY_BYTES + 8;
        span = spanOf(bindings.get_data_from_pointer(entries.buffer as ArrayBuffer, pointer, end - start));
      }
      values[row] = decode(span, address - start, length);
    }
  }
  return values;
}

/** Decoding a span once and cutting it up is far quicker than decoding each value, but is right only for ASCII. */
export function readText(vector: Vector, count: number): (string | null)[] {
  let last: Span | undefined;
  const decoded = new Map<Span, { text: string; isAscii: boolean }>();
  let whole = { text: "", isAscii: false };
  return readBytes(vector, count, (span, offset, length) => {
    const { bytes } = span;
    if (span !== last) {
      whole = decoded.get(span) ?? { text: bytes.toString("latin1"), isAscii: isAscii(bytes) };
      if (length <= MAX_INLINE_BYTES) decoded.set(span, whole);
      last = span;
    }
    let plain = whole.isAscii ? length : 0;
    while (plain < length && (bytes[offset + plain] as number) < 0x80) plain++;
    return plain === length
      ? whole.text.slice(offset, offset + length)
      : bytes.toString("utf8", offset, offset + length);
  });
}

export function writeNumbers(vector: Vector, values: ArrayBufferView): void {
  if (values.byteLength === 0) return;
  native().bindings.copy_data_to_vector(
    vector,
    0,
    values.buffer as ArrayBuffer,
    values.byteOffset,
    values.byteLength,
  );
}

const isAbsent = (value: unknown): boolean => value === null || value === undefined;

/** Marks the rows whose value is missing. */
export function writeValidity(
  vector: Vector,
  values: ArrayLike<unknown>,
  count: number,
  isMissing = isAbsent,
): void {
  let mask: Uint8Array<ArrayBuffer> | undefined;
  for (let row = 0; row < count; row++) {
    if (!isMissing(values[row])) continue;
    mask ??= new Uint8Array(Math.ceil(count / 64) * 8).fill(0xff);
    mask[row >> 3] = (mask[row >> 3] as number) & ~(1 << (row & 7));
  }
  if (!mask) return;
  const { bindings } = native();
  bindings.vector_ensure_validity_writable(vector);
  bindings.copy_data_to_vector_validity(vector, 0, mask.buffer, 0, mask.length);
}

/** The kinds of value that are handed to DuckDB directly. */
export type Storage = "BOOLEAN" | "BIGINT" | "DOUBLE" | "VARCHAR" | "BLOB";

export function writeValues(
  vector: Vector,
  storage: Storage,
  values: ArrayLike<unknown>,
  count: number,
): void {
  const { bindings } = native();
  if (storage === "BIGINT") {
    const integers = new BigInt64Array(count);
    for (let row = 0; row < count; row++) integers[row] = BigInt((values[row] ?? 0) as number | bigint);
    writeNumbers(vector, integers);
  } else if (storage === "DOUBLE" || storage === "BOOLEAN") {
    const numbers = storage === "DOUBLE" ? new Float64Array(count) : new Uint8Array(count);
    for (let row = 0; row < count; row++) numbers[row] = (values[row] ?? 0) as number;
    writeNumbers(vector, numbers);
  } else {
    for (let row = 0; row < count; row++) {
      const value = values[row];
      if (typeof value === "string") bindings.vector_assign_string_element(vector, row, value);
      else if (value) bindings.vector_assign_string_element_len(vector, row, value as Uint8Array);
    }
  }
  writeValidity(vector, values, count);
}

/** The numbers, with `missing` where a row has none. */
export function readNullable<T extends Float64Array | BigInt64Array>(
  vector: Vector,
  view: T,
  missing: T[number],
): T {
  const validity = readValidity(vector, view.length);
  if (!validity) return view;
  const copy = view.slice() as T;
  for (let row = 0; row < copy.length; row++) if (!isValid(validity, row)) copy[row] = missing;
  return copy;
}

/** Views of the engine's memory. A repeated value, such as a constant, comes as one array, so a kernel can parse it once. */
export function readBlobs(vector: Vector, count: number): (Uint8Array | null)[] {
  let last: Uint8Array | undefined;
  return readBytes(vector, count, ({ view }, offset, length) => {
    const start = view.byteOffset + offset;
    if (last?.buffer !== view.buffer || last.byteOffset !== start || last.length !== length) {
      last = new Uint8Array(view.buffer, start, length);
    }
    return last;
  });
}
