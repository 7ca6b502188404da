// PMTiles, version 3. The header and the root directory share the first 16 kB, and the other sections follow the tiles.

import { open } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { Growing } from "@pintail/geometry";
import { PbfWriter } from "pbf";
import { type Archiver, centreOf, type Tileset } from "./archive.ts";

const HEADER_BYTES = 127;
const OPENING_BYTES = 16_384;
const LEAF_ENTRIES = 4096;
/** Small tiles repeat, as inside a large polygon, and are stored once. So many are remembered. */
const [SMALL_TILE_BYTES, MOST_REMEMBERED] = [400, 50_000];
const WRITE_BYTES = 2 ** 22;
const [GZIP, VECTOR_TILES] = [2, 1];

/** An entry is a tile's id, offset and length, and how many ids in a row have it. That is 0 for a leaf directory. */
const ENTRY = 4;

function directoryOf(entries: Float64Array): Uint8Array {
  const out = new PbfWriter();
  const each = (value: (at: number) => number): void => {
    for (let at = 0; at < entries.length; at += ENTRY) out.writeVarint(value(at));
  };
  out.writeVarint(entries.length / ENTRY);
  each((at) => (entries[at] as number) - (entries[at - ENTRY] ?? 0));
  each((at) => entries[at + 3] as number);
  each((at) => entries[at + 2] as number);
  each((at) =>
    at > 0 && entries[at + 1] === (entries[at - 3] as number) + (entries[at - 2] as number)
      ? 0
      : (entries[at + 1] as number) + 1,
  );
  return gzipSync(out.finish());
}

function directoriesOf(entries: Float64Array): { root: Uint8Array; leaves: Uint8Array[] } {
  const fits = (root: Uint8Array): boolean => root.length <= OPENING_BYTES - HEADER_BYTES;
  const whole = entries.length <= 4 * ENTRY * LEAF_ENTRIES ? directoryOf(entries) : undefined;
  if (whole && fits(whole)) return { root: whole, leaves: [] };
  for (let size = ENTRY * LEAF_ENTRIES; ; size *= 2) {
    const [leaves, pointers] = [[] as Uint8Array[], new Growing()];
    for (let at = 0, offset = 0; at < entries.length; at += size) {
      const leaf = directoryOf(entries.subarray(at, at + size));
      for (const value of [entries[at] as number, offset, leaf.length, 0]) pointers.push(value);
      offset += leaf.length;
      leaves.push(leaf);
    }
    const root = directoryOf(pointers.values);
    if (fits(root)) return { root, leaves };
  }
}

function headerOf(tileset: Tileset, numbers: readonly number[]): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  const [longitude, latitude, zoom] = centreOf(tileset);
  header.write("PMTiles\x03", "latin1");
  for (const [i, value] of numbers.entries()) header.writeBigUInt64LE(BigInt(value), 8 + 8 * i);
  const isClustered = 1;
  header.set([isClustered, GZIP, GZIP, VECTOR_TILES, tileset.minZoom, tileset.maxZoom], 96);
  for (const [i, degrees] of tileset.bounds.entries())
    header.writeInt32LE((i < 2 ? Math.floor : Math.ceil)(degrees * 1e7), 102 + 4 * i);
  header[118] = zoom;
  for (const [i, degrees] of [longitude, latitude].entries())
    header.writeInt32LE(Math.round(degrees * 1e7), 119 + 4 * i);
  return header;
}

export const writePmtiles: Archiver = async (path, tileset, tiles) => {
  const file = await open(path, "wx");
  try {
    const [entries, offsets, waiting] = [
      new Growing(),
      new Map<string, number>(),
      [new Uint8Array(OPENING_BYTES) as Uint8Array],
    ];
    let [size, written, addressed, contents] = [0, 0, 0, 0];
    for await (const { id, bytes } of tiles) {
      const key = bytes.length <= SMALL_TILE_BYTES ? Buffer.from(bytes).toString("latin1") : undefined;
      const offset = offsets.get(key ?? "") ?? size;
      if (offset === size) {
        if (offsets.size === MOST_REMEMBERED) offsets.clear();
        if (key) offsets.set(key, offset);
        waiting.push(bytes);
        size += bytes.length;
        contents++;
      }
      addressed++;
      const [{ data }, last] = [entries, entries.length - ENTRY];
      if (
        last >= 0 &&
        data[last + 1] === offset &&
        (data[last] as number) + (data[last + 3] as number) === id
      )
        (data[last + 3] as number)++;
      else for (const value of [id, offset, bytes.length, 1]) entries.push(value);
      if (size - written < WRITE_BYTES) continue;
      await file.appendFile(Buffer.concat(waiting.splice(0)));
      written = size;
    }
    const metadata = gzipSync(
      JSON.stringify({ name: tileset.name, format: "pbf", vector_layers: tileset.layers }),
    );
    const { root, leaves } = directoriesOf(entries.values);
    await file.appendFile(Buffer.concat([...waiting, metadata, ...leaves]));
    const [end, leafBytes] = [OPENING_BYTES + size, leaves.reduce((sum, leaf) => sum + leaf.length, 0)];
    const sections = [
      HEADER_BYTES,
      root.length,
      end,
      metadata.length,
      end + metadata.length,
      leafBytes,
      OPENING_BYTES,
      size,
    ];
    const opening = Buffer.concat([
      headerOf(tileset, [...sections, addressed, entries.length / ENTRY, contents]),
      root,
    ]);
    await file.write(opening, 0, opening.length, 0);
  } finally {
    await file.close();
  }
};
