import { basename, extname } from "node:path";
import { promisify } from "node:util";
import { gzip, gzipSync } from "node:zlib";
import { invalidArgument, PintailError } from "@pintail/base";
import { type Binder, type Frame, requireCrs } from "@pintail/core";
import type { Written } from "@pintail/io";
import { writeMbtiles } from "./mbtiles.ts";
import { writePmtiles } from "./pmtiles.ts";
import { Pyramid, type Tile } from "./pyramid.ts";

const MOST_TILES = 50_000_000;
/** A larger tile is compressed on another thread, while the next is made. */
const QUICK_BYTES = 4096;
const AT_ONCE = 4;

async function* compressed(pyramid: Pyramid, minZoom: number, maxZoom: number): AsyncGenerator<Tile> {
  const waiting: Promise<Tile>[] = [];
  let count = 0;
  for (let zoom = minZoom; zoom <= maxZoom; zoom++) {
    for await (const tile of pyramid.tiles(zoom, zoom === maxZoom)) {
      if (++count > MOST_TILES)
        throw new PintailError(
          "LIMIT_EXCEEDED",
          `There would be over ${MOST_TILES.toLocaleString("en")} tiles.`,
          { hint: `Give a maxZoom below ${zoom}.` },
        );
      const bytes =
        tile.bytes.length < QUICK_BYTES
          ? gzipSync(tile.bytes, { chunkSize: 1024 })
          : promisify(gzip)(tile.bytes);
      if (waiting.push(Promise.resolve(bytes).then((small) => ({ ...tile, bytes: small }))) > AT_ONCE)
        yield await (waiting.shift() as Promise<Tile>);
    }
  }
  yield* waiting;
}

export interface TileOptions {
  readonly minZoom?: number | undefined;
  readonly maxZoom?: number | undefined;
  readonly layer?: string | undefined;
}

export async function writeTiles(
  format: "pmtiles" | "mbtiles",
  table: Frame,
  binder: Binder,
  path: string,
  options: TileOptions,
): Promise<Written> {
  const { minZoom = 0, layer: name = basename(path, extname(path)) } = options;
  if (minZoom > (options.maxZoom ?? minZoom))
    throw invalidArgument(`minZoom is ${minZoom}, which is above maxZoom.`, "Swap them.", minZoom);
  requireCrs(table.shape.type.crs, "it has no place on a web map");
  const pyramid = await Pyramid.of(table, binder, name);
  const maxZoom = options.maxZoom ?? Math.max(minZoom, pyramid.usualMaxZoom);
  const layers = [{ id: name, fields: pyramid.fields, minzoom: minZoom, maxzoom: maxZoom }];
  await (format === "pmtiles" ? writePmtiles : writeMbtiles)(
    path,
    { name, minZoom, maxZoom, bounds: pyramid.bounds, layers },
    compressed(pyramid, minZoom, maxZoom),
  );
  const message = `Tiles cannot hold a row without a shape, so ${pyramid.shapeless.toLocaleString("en")} are left out.`;
  const dropped = pyramid.shapeless > 0 ? [{ code: "ROWS_DROPPED", message }] : [];
  return { rows: pyramid.rows, warnings: [...dropped, ...pyramid.losses] };
}
