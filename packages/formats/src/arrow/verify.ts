// Flechette trusts the lengths in a file, and one that is damaged would have it fill the heap.
import { MAX_NESTING } from "@pintail/geometry";
import type { Batch, Table } from "@uwdata/flechette";
import { FlatTable } from "../flat-table.ts";

const [SCHEMA, DICTIONARY, UNION, CONTINUATION] = [1, 2, 14, 0xffffffff];

/** The numbers are the places of fields in Arrow's FlatBuffers tables. Reading a list checks that it fits. */
function visitSchema(schema: FlatTable | undefined, budget: number): void {
  let left = budget;
  const visit = (field: FlatTable, depth: number): void => {
    if (depth > MAX_NESTING || --left < 0) throw new RangeError("a type holds itself, or is nested too deep");
    field.tables(6);
    if (field.integer(2, 1) === UNION) field.table(3)?.vector(1, 4);
    for (const child of field.tables(5)) visit(child, depth + 1);
  };
  schema?.tables(2);
  for (const field of schema?.tables(1) ?? []) visit(field, 0);
}

/** Gives the place after the message, or undefined at the end of the stream. */
function visitMessage(bytes: Buffer, at: number): number | undefined {
  const start = at + (bytes.readUInt32LE(at) === CONTINUATION ? 8 : 4);
  const length = bytes.readUInt32LE(start - 4);
  if (length === 0) return undefined;
  const message = new FlatTable(bytes.subarray(start, start + length));
  const [kind, header] = [message.integer(1, 1), message.table(2)];
  const batch = kind === DICTIONARY ? header?.table(1) : header;
  if (kind === SCHEMA) visitSchema(header, length);
  else
    for (const [field, size] of [
      [1, 16],
      [2, 16],
      [4, 8],
    ] as const)
      batch?.vector(field, size);
  return start + length + message.integer(3, 6);
}

export function verifyMessages(bytes: Buffer, isFile: boolean): void {
  if (!isFile) {
    for (let at: number | undefined = 0; at !== undefined; ) at = visitMessage(bytes, at);
    return;
  }
  const end = bytes.length - 10;
  const footer = new FlatTable(bytes.subarray(end - bytes.readUInt32LE(end), end));
  footer.tables(4);
  visitSchema(footer.table(1), end);
  for (const blocks of [footer.vector(2, 24), footer.vector(3, 24)])
    for (let at = 0; at < blocks.length; at += 24) visitMessage(bytes, blocks.readUIntLE(at, 6));
}

/** Types that need no bytes for a row: null, runs, and a struct without fields. */
const WEIGHTLESS = [0, 1, 22];

function verifyBatch(batch: Batch<unknown>): void {
  const { length, type, values, offsets, children = [] } = batch;
  const isView = type.typeId >= 23;
  const room = (children[0] ?? values)?.length ?? Infinity;
  let fits = length >= 0;
  if (offsets && !isView && type.typeId !== UNION) {
    for (let i = 0; fits && i < length; i++)
      fits = (offsets[i] as number) >= 0 && (offsets[i] as number) <= (offsets[i + 1] as number);
    fits &&= length === 0 || (offsets[length] as number) <= room;
  } else if (!WEIGHTLESS.includes(type.typeId) && type.typeId !== UNION && !offsets) {
    const perRow = "stride" in type ? type.stride : type.typeId === 6 ? 1 / 8 : 1;
    fits &&= length * perRow <= room;
  }
  if (!fits) throw new RangeError("a column is longer than its data");
  for (const child of children) verifyBatch(child);
}

export function verifyColumns({ children }: Table): void {
  for (const column of children) for (const batch of column.data) verifyBatch(batch);
}
