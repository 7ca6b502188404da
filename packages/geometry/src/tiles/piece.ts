// What a tile has of one row. Its bytes sort by tile and then by row: 7 for the one, 5 for the other, its kind, and its commands.

import { packed } from "./commands.ts";

const [TILE_BYTES, ROW_BYTES] = [7, 5];
const HEADER_BYTES = TILE_BYTES + ROW_BYTES + 1;

export interface TilePiece {
  readonly tile: number;
  readonly row: number;
  readonly kind: number;
  readonly geometry: Uint8Array;
}

export function writePiece(tile: number, row: number, kind: number, commands: readonly number[]): Uint8Array {
  const bytes = packed(commands, HEADER_BYTES);
  bytes[0] = Math.floor(tile / 2 ** 48);
  bytes.writeUIntBE(tile % 2 ** 48, 1, TILE_BYTES - 1);
  bytes.writeUIntBE(row, TILE_BYTES, ROW_BYTES);
  bytes[HEADER_BYTES - 1] = kind;
  return bytes;
}

function numberIn(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) value = 256 * value + (bytes[at] as number);
  return value;
}

/** The geometry is a copy, which outlasts the engine's memory. */
export function readPiece(bytes: Uint8Array): TilePiece {
  const geometry = Buffer.allocUnsafe(bytes.length - HEADER_BYTES);
  for (let at = 0; at < geometry.length; at++) geometry[at] = bytes[HEADER_BYTES + at] as number;
  return {
    tile: numberIn(bytes, 0, TILE_BYTES),
    row: numberIn(bytes, TILE_BYTES, HEADER_BYTES - 1),
    kind: bytes[HEADER_BYTES - 1] as number,
    geometry,
  };
}

/** What is drawn beyond a tile's edge, so that a point's circle is not cut. */
export const TILE_BUFFER = 64;
export const EDGE_LATITUDE = 85.051_128_78;
