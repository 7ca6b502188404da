// Which columns of a file are geometry, from its `geo` key and from Parquet's own types.
// The engine reads both too, but drops the CRS of many valid files.

import { isPlainObject, PintailError, show } from "@pintail/base";
import { type Stated, statedIn } from "@pintail/core";
import {
  type Bbox,
  type GeoArrowType,
  type GeometryType,
  geoArrowTypeNamed,
  isGeometryType,
} from "@pintail/geometry";
import type { Footer, StoredColumn } from "./footers.ts";

export const BOUNDS = ["xmin", "ymin", "xmax", "ymax"] as const;

export interface GeometryLayout extends Stated {
  readonly name: string;
  /** PROJJSON or text, or null when the file says that there is no CRS. */
  readonly crs: unknown;
  /** The type, if it has a GeoArrow encoding and not WKB. */
  readonly native?: GeoArrowType | undefined;
  readonly isSpherical: boolean;
  /** The file lists types beyond the seven simple ones. */
  readonly hasCurves?: boolean;
  /** It is of Parquet's own GEOMETRY type, whose statistics hold bounds. */
  readonly hasStatistics: boolean;
  /** A struct column of bounds, and its fields in the order of `BOUNDS`. */
  readonly covering: { readonly column: string; readonly fields: readonly string[] } | undefined;
}

export interface Layout {
  readonly primary: string | undefined;
  readonly geometries: readonly GeometryLayout[];
  /** By column, where the file lists them. */
  readonly shapes: ReadonlyMap<string, readonly GeometryType[]>;
  /** By column, where the file states them and they do not wrap round 180°. */
  readonly bounds: ReadonlyMap<string, Bbox>;
}

type Entry = Record<string, unknown>;

const DEFAULT_CRS = "OGC:CRS84";

export function badMetadata(file: string, problem: string, cause?: unknown): PintailError {
  return new PintailError("READ_FAILED", `The geometry metadata of ${show(file)} ${problem}.`, {
    hint: "Write the file again from its source.",
    value: file,
    cause,
  });
}

export function geoObject({ file, metadata }: Footer): Entry | undefined {
  const text = metadata.get("geo");
  if (text === undefined) return undefined;
  let geo: unknown;
  try {
    geo = JSON.parse(text);
  } catch (cause) {
    throw badMetadata(file, "is not valid JSON", cause);
  }
  if (!isPlainObject(geo) || !isPlainObject(geo.columns)) throw badMetadata(file, "lists no columns");
  return geo;
}

/** The CRS in a GEOMETRY or GEOGRAPHY type, or undefined for a column of any other type. */
function crsOfType({ logicalType }: StoredColumn, { file, metadata }: Footer): string | null | undefined {
  const crs = /^Geo(?:metry|graphy)Type\(crs=(.*?)(?:, algorithm=[\w<>]+)?\)$/s.exec(logicalType ?? "")?.[1];
  if (crs === undefined) return undefined;
  if (crs === "" || crs === "<null>") return DEFAULT_CRS;
  if (crs === "srid:0") return null;
  if (!crs.startsWith("projjson:")) return crs.replace(/^srid:/, "EPSG:");
  const key = crs.slice("projjson:".length);
  const stored = metadata.get(key);
  if (stored === undefined) throw badMetadata(file, `keeps a CRS under the missing key ${show(key)}`);
  return stored;
}

function coveringOf({ covering }: Entry): GeometryLayout["covering"] {
  const box = isPlainObject(covering) ? covering.bbox : undefined;
  if (!isPlainObject(box)) return undefined;
  const paths = BOUNDS.map((bound) => box[bound]);
  if (!paths.every((path): path is unknown[] => Array.isArray(path) && path.length === 2)) return undefined;
  const column = String(paths[0]?.[0]);
  if (paths.some(([first]) => first !== column)) return undefined;
  return { column, fields: paths.map(([, field]) => String(field)) };
}

/** An empty list means that the types are not known. */
function shapesOf({ geometry_types: types }: Entry): GeometryType[] | undefined {
  if (!Array.isArray(types) || types.length === 0) return undefined;
  const shapes = types.map((type) => String(type).replace(/ (Z|M|ZM)$/, ""));
  return shapes.every(isGeometryType) ? [...new Set(shapes)] : undefined;
}

/** A writer that knows no bounds may leave zeros in their place. */
function boundsOf({ bbox }: Entry): Bbox | undefined {
  if (!Array.isArray(bbox) || ![4, 6, 8].includes(bbox.length)) return undefined;
  const box = [0, 1, bbox.length / 2, bbox.length / 2 + 1].map((i) => bbox[i]) as Bbox;
  return box.every(Number.isFinite) && box[0] <= box[2] && box.some(Boolean) ? box : undefined;
}

/** Where the `geo` key does not say, Parquet's GEOGRAPHY type does. */
function edgesOf({ edges }: Entry, { logicalType }: StoredColumn): unknown {
  if (edges || !logicalType?.startsWith("GeographyType")) return edges || "planar";
  return /algorithm=([A-Za-z]+)\)$/.exec(logicalType)?.[1]?.toLowerCase() ?? "spherical";
}

function nativeType(file: string, name: string, { encoding = "WKB" }: Entry): GeoArrowType | undefined {
  const type = geoArrowTypeNamed(String(encoding));
  if (type || String(encoding).toUpperCase() === "WKB") return type;
  throw badMetadata(file, `gives column ${show(name)} the unknown encoding ${show(encoding)}`);
}

/** An entry for a column that is not there is passed over: tools that drop columns leave the key as it was. */
export function layoutOf(footer: Footer): Layout {
  const { primary_column: primary, columns = {} } = geoObject(footer) ?? {};
  const entries = new Map(Object.entries(columns as Entry));
  const geometries: GeometryLayout[] = [];
  const shapes = new Map<string, GeometryType[]>();
  const bounds = new Map<string, Bbox>();
  for (const column of footer.columns) {
    const { name } = column;
    const entry = entries.get(name);
    const hasStatistics = column.logicalType?.startsWith("GeometryType") ?? false;
    const own = isPlainObject(entry) ? entry : {};
    const said = statedIn(own, edgesOf(own, column));
    const isSpherical = said.edges !== "planar";
    if (!isPlainObject(entry)) {
      const crs = crsOfType(column, footer);
      if (crs !== undefined)
        geometries.push({ ...said, name, crs, isSpherical, hasStatistics, covering: undefined });
      continue;
    }
    const native = nativeType(footer.file, name, entry);
    const stated = entry.crs === undefined ? crsOfType(column, footer) : entry.crs;
    const box = boundsOf(entry);
    if (box) bounds.set(name, box);
    geometries.push({
      ...said,
      hasCurves: /Circular|Curve|Surface|TIN|Triangle/i.test(String(entry.geometry_types)),
      name,
      crs: stated === undefined ? DEFAULT_CRS : stated,
      native,
      isSpherical,
      hasStatistics,
      covering: coveringOf(entry),
    });
    const listed = native ? [native] : shapesOf(entry);
    if (listed) shapes.set(name, listed);
  }
  return { primary: geometries.find(({ name }) => name === primary)?.name, geometries, shapes, bounds };
}
