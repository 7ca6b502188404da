import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Engine } from "../duckdb/engine.ts";
import { quoteText } from "../duckdb/text.ts";
import { PintailError, show } from "../errors.ts";
import { remembered } from "../remembered.ts";
import type { ProjJson } from "./proj-json.ts";

export interface CrsRecord {
  readonly projJson: ProjJson;
  readonly projString: string;
  readonly wkt: string;
}

interface LayerCrs {
  readonly projjson: string | null;
  readonly proj4: string | null;
  readonly wkt: string;
}

/**
 * The engine has no function that describes a CRS, and its catalogue of them takes seconds to list.
 * GDAL does describe the CRS of a file, so one point is written in that CRS and read back.
 */
async function throughFile(
  engine: Engine,
  definition: string,
  driver: string,
  name: string,
): Promise<LayerCrs> {
  const folder = await mkdtemp(join(tmpdir(), "pintail-crs-"));
  try {
    const file = quoteText(join(folder, name));
    await engine.run(`
      COPY (SELECT ST_Point(0, 0) AS geom) TO ${file}
      (FORMAT gdal, DRIVER ${quoteText(driver)}, SRS ${quoteText(definition)})`);
    const [row] = await engine.rows(`SELECT layers[1].geometry_fields[1].crs FROM ST_Read_Meta(${file})`);
    return Object.values(row ?? {})[0] as LayerCrs;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** GDAL would take anything else for a file name or a URL, and open it. */
const DEFINITION = /^(\w+:[\w.]+(\+\d+)?$|urn:ogc:def:crs[:,]|\+\w+=|\{|[A-Z_]+\s*[[(])/i;

function unknownCrs(definition: string, cause?: unknown): PintailError {
  return new PintailError("INVALID_CRS", `${show(definition)} is not a known CRS.`, {
    hint: 'Give an EPSG number such as 4326, a code such as "ESRI:54009", WKT, PROJJSON or a PROJ string.',
    value: definition,
    cause,
  });
}

async function lookUp(engine: Engine, definition: string): Promise<CrsRecord> {
  if (!DEFINITION.test(definition)) throw unknownCrs(definition);
  let found: LayerCrs | undefined;
  try {
    // An ESRI .prj carries no code, and only the shapefile driver searches for one.
    if (/^(PROJCS|GEOGCS)\[/.test(definition) && !definition.includes("AUTHORITY[")) {
      const matched = await throughFile(engine, definition, "ESRI Shapefile", "crs.shp");
      if (matched?.projjson && (JSON.parse(matched.projjson) as ProjJson).id) found = matched;
    }
    found ??= await throughFile(engine, definition, "FlatGeobuf", "crs.fgb");
  } catch (error) {
    throw error instanceof PintailError && error.code === "ENGINE" ? unknownCrs(definition, error) : error;
  }
  if (!found?.projjson) throw unknownCrs(definition);
  return { projJson: JSON.parse(found.projjson) as ProjJson, projString: found.proj4 ?? "", wkt: found.wkt };
}

const records = new Map<string, Promise<CrsRecord>>();

/** What PROJ knows of a CRS. Answers are kept for the life of the process; failures are not. */
export function crsRecord(engine: Engine, definition: string): Promise<CrsRecord> {
  return remembered(records, definition, () => lookUp(engine, definition));
}
