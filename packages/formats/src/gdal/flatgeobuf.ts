import { stat } from "node:fs/promises";
import { bytesAt, unreadable } from "@pintail/core";
import { cutShort, type Driver, notA } from "./driver.ts";

/** Places of fields in the header's FlatBuffers table. */
const FEATURE_COUNT = 8;
const INDEX_NODE_SIZE = 9;
const INDEX_ENTRY_BYTES = 40;

/** Where a field of the root table is, or undefined when it has its default value. */
function fieldAt(header: Buffer, field: number): number | undefined {
  const table = header.readUInt32LE(0);
  const offsets = table - header.readInt32LE(table);
  const slot = 4 + 2 * field;
  const offset = slot < header.readUInt16LE(offsets) ? header.readUInt16LE(offsets + slot) : 0;
  return offset === 0 ? undefined : table + offset;
}

function indexBytes(features: number, nodeSize: number): number {
  if (features === 0 || nodeSize === 0) return 0;
  let entries = features;
  let level = features;
  do {
    level = Math.ceil(level / Math.max(nodeSize, 2));
    entries += level;
  } while (level > 1);
  return entries * INDEX_ENTRY_BYTES;
}

/** Steps from each feature's length to the next. */
async function walkFeatures(
  file: string,
  start: number,
  size: number,
): Promise<{ count: number; end: number }> {
  let count = 0;
  let end = start;
  while (end < size) {
    const bytes = await bytesAt(file, end, Math.min(2 ** 20, size - end));
    if (bytes.length < 4) return { count, end: end + 4 };
    let at = 0;
    for (; at + 4 <= bytes.length; count++) at += 4 + bytes.readUInt32LE(at);
    end += at;
  }
  return { count, end };
}

export const flatGeobuf: Driver = {
  name: "FlatGeobuf",
  async inspect(file) {
    const start = await bytesAt(file, 0, 12);
    if (start.length < 12 || start.toString("latin1", 0, 3) !== "fgb") throw notA(file, "FlatGeobuf file");
    const { size } = await stat(file);
    const headerEnd = 12 + start.readUInt32LE(8);
    if (size < headerEnd) throw cutShort(file, size, headerEnd);
    const header = await bytesAt(file, 12, headerEnd - 12);
    const [countAt, nodeSizeAt] = [fieldAt(header, FEATURE_COUNT), fieldAt(header, INDEX_NODE_SIZE)];
    const promised = countAt === undefined ? 0 : Number(header.readBigUInt64LE(countAt));
    const nodeSize = nodeSizeAt === undefined ? 16 : header.readUInt16LE(nodeSizeAt);
    const { count, end } = await walkFeatures(file, headerEnd + indexBytes(promised, nodeSize), size);
    if (size < end) throw cutShort(file, size, end);
    // A count of 0 means that the writer did not know it.
    if (promised > 0 && count !== promised)
      throw unreadable(file, `it has ${count} features where its header says ${promised}.`);
    return {};
  },
};
