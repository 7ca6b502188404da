import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { bytesAt, show, unreadable } from "@pintail/core";
import { cutShort, type Driver, notA } from "./driver.ts";

const HEADER_BYTES = 40;

/** A table's header gives its length. Its index has a header of 16 bytes, then blocks of 1,024 offsets. */
async function requireWhole(folder: string, name: string): Promise<void> {
  const [table, index] = [join(folder, name), join(folder, name.replace(/e$/, "x"))];
  const [header, { size }] = await Promise.all([bytesAt(table, 0, HEADER_BYTES), stat(table)]);
  const needed = size < HEADER_BYTES ? HEADER_BYTES : Number(header.readBigUInt64LE(24));
  if (size < needed) throw cutShort(folder, size, needed, table);
  const indexed = await stat(index).catch(() => undefined);
  if (!indexed) throw unreadable(folder, `${show(index)} is missing.`);
  const start = await bytesAt(index, 0, 16);
  const offsets = 16 + (start.length < 16 ? 0 : 1024 * start.readUInt32LE(4) * start.readUInt32LE(12));
  if (indexed.size < offsets) throw cutShort(folder, indexed.size, offsets, index);
}

export const fileGeodatabase: Driver = {
  name: "OpenFileGDB",
  hasLayers: true,
  async inspect(folder) {
    const names = await readdir(folder).catch((): string[] => []);
    if (!names.includes("a00000001.gdbtable")) throw notA(folder, "File Geodatabase");
    for (const name of names) if (name.endsWith(".gdbtable")) await requireWhole(folder, name);
    return {};
  },
};
