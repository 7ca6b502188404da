// What a GeoPackage's own tables say of one layer, beyond what GDAL passes on.
import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { quoteName } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import { type Row, rowsOf, withSqlite } from "@pintail/io";
import type Sqlite from "libsql";
import type { Opening } from "./driver.ts";

/** Up to this size, looking at every shape takes a fraction of a second. */
const QUICKLY_READ_BYTES = 2 ** 26;
const CELL_BYTES = 24;

/** Most of a GeoPackage's own tables are optional. */
function rowsIf(db: Sqlite.Database, table: string, columns: string, where: string, value: unknown): Row[] {
  if (rowsOf(db, "SELECT 1 FROM data.sqlite_master WHERE name = ? COLLATE NOCASE", table).length === 0)
    return [];
  return rowsOf(
    db,
    `SELECT ${columns} FROM data.${quoteName(table)} WHERE ${where} = ? COLLATE NOCASE`,
    value,
  );
}

/**
 * The bounds in `gpkg_contents` need not be true, but triggers keep the index so. Its root has a count in bytes 3
 * and 4, then cells of an id, west, east, south and north.
 */
function indexedBounds(db: Sqlite.Database, index: string): Bbox | undefined {
  const [found] = rowsIf(db, `${index}_node`, "hex(data) AS root", "nodeno", 1);
  const root = Buffer.from(String(found?.root ?? ""), "hex");
  const cells = root.length < 4 ? 0 : root.readUInt16BE(2);
  const edges = (at: number): number[] =>
    Array.from({ length: cells }, (_, cell) => root.readFloatBE(12 + cell * CELL_BYTES + at));
  if (cells === 0) return undefined;
  return [Math.min(...edges(0)), Math.min(...edges(8)), Math.max(...edges(4)), Math.max(...edges(12))];
}

/** Whether the ids run from 1 to the count that GDAL keeps. A view has no key. */
function hasNoGaps(db: Sqlite.Database, layer: string): boolean {
  const table = `data.${quoteName(layer)}`;
  const keys = rowsOf(db, "SELECT name, type FROM pragma_table_info(?, 'data') WHERE pk", layer);
  const [kept] = rowsIf(db, "gpkg_ogr_contents", "feature_count", "table_name", layer);
  if (keys.length !== 1 || !/^INTEGER$/i.test(String(keys[0]?.type)) || !kept) return false;
  const end = (which: string): unknown =>
    rowsOf(db, `SELECT ${which}(${quoteName(String(keys[0]?.name))}) AS id FROM ${table}`)[0]?.id;
  return end("min") === 1 && end("max") === kept.feature_count;
}

type About = Opening & { readonly isGapless?: boolean };

export async function aboutLayer(file: string, layer: string): Promise<About> {
  const { size } = await stat(file);
  return withSqlite({ data: `${pathToFileURL(file).href}?immutable=1` }, (db): About => {
    const [column] = rowsIf(db, "gpkg_geometry_columns", "*", "table_name", layer);
    const isGapless = hasNoGaps(db, layer);
    if (!column) return { isGapless };
    const extensions = rowsIf(db, "gpkg_extensions", "extension_name", "table_name", layer);
    const [srs] = rowsIf(db, "gpkg_spatial_ref_sys", "*", "srs_id", column.srs_id);
    const type = String(column.geometry_type_name);
    return {
      // The standard has a layer declare its curves, but not every writer does, so a small file is looked through.
      mayCurve:
        extensions.some(({ extension_name }) => /_geom_/i.test(String(extension_name))) ||
        (/^GEOM/i.test(type)
          ? size < QUICKLY_READ_BYTES
          : !/^(MULTI)?(POINT|LINESTRING|POLYGON)$/i.test(type)),
      wkt: [srs?.definition_12_063, srs?.definition].map(String).find((text) => text.includes("[")),
      isGapless,
      isIndexed: true,
      bounds: indexedBounds(db, `rtree_${layer}_${column.column_name}`),
    };
  }).catch(() => ({ mayCurve: true }));
}
