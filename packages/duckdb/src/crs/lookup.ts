import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PintailError, remembered, show } from "@pintail/base";
import type { ProjJson } from "@pintail/core";
import type { Engine } from "../engine/engine.ts";
import { quoteText } from "../engine/text.ts";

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

const NO_CODE = /,\s*(AUTHORITY|ID)\["NONE","?0"?\]/;

/** The definition with a code that names nothing, or undefined if it has one of its own. */
function withDummyCode(definition: string): string | undefined {
  if (definition.startsWith("{")) {
    const json = JSON.parse(definition) as ProjJson;
    return json.id ? undefined : JSON.stringify({ ...json, id: { authority: "NONE", code: 0 } });
  }
  if (!definition.endsWith("]") || /(AUTHORITY|ID)\s*\[[^[\]]*\]\s*\]$/i.test(definition)) return undefined;
  return `${definition.slice(0, -1)},${/^\w+CRS\b/i.test(definition) ? "ID" : "AUTHORITY"}["NONE","0"]]`;
}

/** GDAL gives a CRS in a UTM zone that zone's code, whatever its unit, unless it has a code already. */
async function described(engine: Engine, definition: string): Promise<LayerCrs> {
  const ask = (text: string): Promise<LayerCrs> => throughFile(engine, text, "FlatGeobuf", "crs.fgb");
  const found = await ask(definition);
  const coded = /^\+proj=utm .*\+units=m\b/.test(found?.proj4 ?? "") && withDummyCode(definition);
  const own = coded ? await ask(coded) : undefined;
  if (!own?.projjson || !own.proj4 || /\+units=m\b/.test(own.proj4)) return found;
  const projjson = JSON.stringify({ ...(JSON.parse(own.projjson) as ProjJson), id: undefined });
  return { ...own, projjson, wkt: own.wkt.replace(NO_CODE, "") };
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
    found ??= await described(engine, definition);
  } catch (error) {
    throw error instanceof PintailError && error.code === "ENGINE" ? unknownCrs(definition, error) : error;
  }
  if (!found?.projjson) throw unknownCrs(definition);
  // GDAL leaves out axes that point west or south.
  const axis = /\+axis=(?!enu|neu)\w+/.exec(definition)?.[0];
  const projString =
    found.proj4 && axis && !found.proj4.includes(axis) ? `${found.proj4} ${axis}` : found.proj4;
  return { projJson: JSON.parse(found.projjson) as ProjJson, projString: projString ?? "", wkt: found.wkt };
}

const records = new Map<string, Promise<CrsRecord>>();

/** What PROJ knows of a CRS. Answers are kept for the life of the process; failures are not. */
export function crsRecord(engine: Engine, definition: string): Promise<CrsRecord> {
  return remembered(records, definition, () => lookUp(engine, definition));
}
