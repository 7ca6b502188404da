import type { Bbox } from "@pintail/geometry";
import type { Tile } from "./pyramid.ts";
/** What an archive says of its tiles. */
export interface Tileset {
  readonly name: string;
  readonly minZoom: number;
  readonly maxZoom: number;
  readonly bounds: Bbox;
  /** TileJSON's `vector_layers`. */
  readonly layers: readonly object[];
}

/** Writes gzipped tiles, which come in the order of their ids. */
export type Archiver = (path: string, tileset: Tileset, tiles: AsyncIterable<Tile>) => Promise<void>;

/** Longitude, latitude, and a zoom that shows about all of it. */
export function centreOf({
  bounds: [west, south, east, north],
  minZoom,
  maxZoom,
}: Tileset): [number, number, number] {
  const zoom = Math.floor(Math.log2(360 / Math.max(east - west, north - south)));
  return [(west + east) / 2, (south + north) / 2, Math.max(minZoom, Math.min(maxZoom, zoom))];
}
