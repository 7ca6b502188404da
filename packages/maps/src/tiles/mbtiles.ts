// MBTiles 1.3: an SQLite file, whose rows of tiles count from the south.

import { tileAt } from "@pintail/geometry";
import { withSqlite } from "@pintail/io";
import { type Archiver, centreOf } from "./archive.ts";
import type { Tile } from "./pyramid.ts";

const [BATCH_TILES, BATCH_BYTES] = [5000, 2 ** 24];

export const writeMbtiles: Archiver = async (path, tileset, tiles) => {
  const { name, minZoom, maxZoom, bounds, layers } = tileset;
  const metadata = {
    name,
    format: "pbf",
    minzoom: minZoom,
    maxzoom: maxZoom,
    bounds,
    center: centreOf(tileset),
    json: JSON.stringify({ vector_layers: layers }),
  };
  await withSqlite({ made: path }, (db) => {
    db.exec(`
      PRAGMA made.application_id = 0x4d504258;
      CREATE TABLE made.metadata (name TEXT, value TEXT);
      CREATE UNIQUE INDEX made.name ON metadata (name);
      CREATE TABLE made.tiles (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_data BLOB);
      CREATE UNIQUE INDEX made.tile_index ON tiles (zoom_level, tile_column, tile_row)`);
    for (const [key, value] of Object.entries(metadata))
      db.prepare("INSERT INTO made.metadata VALUES (?, ?)").run([key, String(value)]);
  });
  const waiting: Tile[] = [];
  const flush = (): Promise<void> =>
    withSqlite({ made: path }, (db) => {
      // The file is only moved into place when it is whole, so it needs no journal.
      db.exec("PRAGMA made.journal_mode = OFF; PRAGMA made.synchronous = OFF; BEGIN");
      const insert = db.prepare("INSERT INTO made.tiles VALUES (?, ?, ?, ?)");
      for (const { zoom, id, bytes } of waiting.splice(0)) {
        const [column, row] = tileAt(zoom, id);
        insert.run([zoom, column, 2 ** zoom - 1 - row, bytes]);
      }
      db.exec("COMMIT");
    });
  let size = 0;
  for await (const tile of tiles) {
    size += tile.bytes.length;
    if (waiting.push(tile) < BATCH_TILES && size < BATCH_BYTES) continue;
    await flush();
    size = 0;
  }
  await flush();
};
