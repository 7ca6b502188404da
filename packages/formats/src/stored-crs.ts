import { PintailError } from "@pintail/base";
import { type Crs, WGS84 } from "@pintail/core";
import { type Engine, resolveCrs } from "@pintail/duckdb";

const OWN_CODE = /,\s*(AUTHORITY|ID)\s*\[(?:[^[\]]|\[[^[\]]*\])*\](?=\s*\]$)/i;

/** Nearly all files are in WGS 84, which needs no look-up. */
const isWgs84 = (wkt: string): boolean =>
  /^GEO[GD]C[RS]/.test(wkt) &&
  /,\s*6378137(\.0*)?,\s*298\.257223563\b/.test(wkt) &&
  !/PRIMEM\["[^"]*",(?!\s*0(\.0*)?[,\]])|UNIT\["(?!degree|met)/i.test(wkt);

/**
 * The CRS of a file that stores both a code and WKT. One that has been edited often still cites its old code, and
 * GDAL goes by that. WKT that cannot be read, such as a GeoPackage's "undefined", leaves the code standing.
 */
export async function storedCrs(engine: Engine, cited: Crs | null, stored = ""): Promise<Crs | null> {
  const wkt = stored.trim();
  const [, authority, code] = /^(\w+):(\w+)$/.exec(cited?.id ?? "") ?? [];
  if (!code || !/^\w+\s*\[.*\]$/s.test(wkt) || (cited === WGS84 && isWgs84(wkt))) return cited;
  const keyword = /^\w+CRS\b/i.test(wkt) ? "ID" : "AUTHORITY";
  const citing = `${wkt.replace(OWN_CODE, "").slice(0, -1)},${keyword}["${authority}","${code}"]]`;
  try {
    const own = await resolveCrs(engine, citing);
    return own.id === cited?.id ? cited : own;
  } catch (error) {
    if (error instanceof PintailError && error.code === "INVALID_CRS") return cited;
    throw error;
  }
}
