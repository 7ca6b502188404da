import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { basename, extname } from "node:path";
import { check, invalidArgument, show } from "@pintail/base";
import { type Binder, Frame, type SourceTable } from "@pintail/core";
import { engineOf, fitToStored } from "@pintail/duckdb";
import { bytesAt, requireColumns, type Writer, type Written } from "@pintail/io";
import { prepareLayer } from "../layer.ts";
import { columnLoss, withinYears } from "../losses.ts";
import { geoPackage, isSqlite } from "./geopackage.ts";
import { declareTypes, dropDummyCode, dropShapeColumn, layersIn, mergeLayer } from "./merge-geopackage.ts";
import { gdalReader } from "./reader.ts";
import { freeName, requireWritten, writeLayer } from "./write.ts";

const options = {
  layer: check.that<string>(
    'a name that does not start with "gpkg"',
    (value) => typeof value === "string" && /^(?!gpkg|sqlite_)[^\0]+$/i.test(value),
  ),
  append: check.boolean,
  overwrite: check.boolean,
};

const reader = gdalReader(geoPackage);

/** The engine's GDAL spoils dates before 1970. A GeoPackage keeps them as text, so they are handed over as that. */
const TIMES: Readonly<Record<string, { declared: string; pattern: string }>> = {
  date: { declared: "DATE", pattern: "%Y-%m-%d" },
  timestamp: { declared: "DATETIME", pattern: "%Y-%m-%dT%H:%M:%S.%gZ" },
};

/** GDAL replaces a CRS in a UTM zone with that zone's own, whatever its unit, unless it has a code already. */
function withDummyCode(srs: string | undefined): string | undefined {
  if (!srs?.startsWith("{") || !srs.includes("Transverse Mercator")) return undefined;
  const json = JSON.parse(srs) as { id?: object };
  return json.id ? undefined : JSON.stringify({ ...json, id: { authority: "NONE", code: 0 } });
}

async function writeNew(table: Frame, binder: Binder, path: string, layerName: string): Promise<Written> {
  const layer = await prepareLayer(table, binder, /^(boolean|date|timestamp|blob)$/);
  for (const { name, sql, kind } of layer.attributes)
    if (kind === "float")
      layer.losses.push(columnLoss("VALUES_LOST", name, `isnan(${sql})`, "has NaN values, written as null"));
  const declared = new Map<string, string>();
  layer.attributes = layer.attributes.map((attribute) => {
    const time = TIMES[attribute.kind];
    if (!time) return attribute;
    declared.set(attribute.name, time.declared);
    const sql = `strftime(${withinYears(attribute, layer.losses)}::TIMESTAMP, '${time.pattern}')`;
    return { ...attribute, sql, kind: "text" };
  });
  const layerOptions = [
    `FID=${freeName(layer, "fid")}`,
    `GEOMETRY_NAME=${freeName(layer, "geom")}`,
    `SPATIAL_INDEX=${layer.shape ? "YES" : "NO"}`,
  ];
  const type = layer.types.length === 1 ? layer.types[0] : undefined;
  const coded = withDummyCode(layer.srs);
  const written = await writeLayer({ ...layer, srs: coded ?? layer.srs }, binder, {
    path,
    driver: geoPackage.name,
    layerName,
    layerOptions,
    type,
  });
  if (coded) await dropDummyCode(path, layerName);
  if (!layer.shape) await dropShapeColumn(path, layerName, freeName(layer, "geom"));
  if (declared.size > 0) await declareTypes(path, layerName, declared);
  await requireWritten(binder, geoPackage, path, layer.rows);
  return written;
}

export const geoPackageWriter: Writer<typeof options> = {
  options,
  async write(table, binder, path, { layer, overwrite = false }) {
    requireColumns(table, "A GeoPackage");
    const stem = basename(path, extname(path)).replace(/^(?=gpkg|sqlite_)/i, "layer_");
    // What is no database has no layers to keep.
    if (overwrite && existsSync(path) && !isSqlite(await bytesAt(path, 0, 100))) await rm(path);
    if (!existsSync(path)) return writeNew(table, binder, path, layer ?? stem);
    const names = overwrite
      ? await layersIn(path, layer ?? stem)
      : ((await reader.layers?.(path, engineOf(binder))) ?? []);
    const wanted = layer ?? (names.length === 1 ? (names[0] as string) : stem);
    const old = names.find((name) => name.toLowerCase() === wanted.toLowerCase());
    if (layer === undefined && old === undefined && names.length > 1)
      throw invalidArgument(
        `${show(basename(path))} has several layers: ${show(names)}.`,
        "Say which to add to with the layer option.",
      );
    if (old !== undefined && !overwrite) {
      const [stored] = [await reader.open([path], engineOf(binder), { layer: old, hasCrs: false })].flat();
      fitToStored(table, Frame.of(stored as SourceTable), old);
    }
    // The engine's GDAL can only make new files, so the layer is made in one and moved across.
    const fresh = `${path}.new.gpkg`;
    const name = overwrite ? wanted : (old ?? wanted);
    const written = await writeNew(table, binder, fresh, name);
    await mergeLayer(path, fresh, name, old === undefined ? undefined : { name: old, isReplaced: overwrite });
    await rm(fresh);
    return written;
  },
};
