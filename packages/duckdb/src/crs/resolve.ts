import { remembered } from "@pintail/base";
import {
  areaOfUse,
  type Crs,
  checkCrsDefinition,
  type Datum,
  datumNameOf,
  globeOf,
  heightOf,
  horizontalPart,
  isBound,
  isEarth,
  isModern,
  type ProjJson,
  radiusOf,
  sameProjection,
  unitOf,
  WGS84,
} from "@pintail/core";
import { type Bbox, EQUATORIAL_RADIUS, projParameters, wrapLongitude } from "@pintail/geometry";
import type { Engine } from "../engine/engine.ts";
import { quoteText } from "../engine/text.ts";
import { type CrsRecord, crsRecord } from "./lookup.ts";

/** The definition without the code that it claims as its own, or undefined if it claims none. */
function withoutCode(definition: string): string | undefined {
  if (definition.startsWith("{")) {
    const { id, ids, ...rest } = JSON.parse(definition) as Record<string, unknown>;
    return id || ids ? JSON.stringify(rest) : undefined;
  }
  const bare = definition.replace(/,\s*(AUTHORITY|ID)\s*\[(?:[^[\]]|\[[^[\]]*\])*\](?=\s*\]\s*$)/i, "");
  return bare === definition ? undefined : bare;
}

const codeOf = ({ id }: ProjJson): string | null =>
  id ? checkCrsDefinition(`${id.authority}:${id.code}`) : null;

const SHARES = [0.5, 0.25, 0.75];

/** PROJ silently leaves a place where it is if it knows no shift there, so it is asked about several. */
async function sampleOf(engine: Engine, globe: string, area: Bbox | undefined): Promise<Datum["sample"]> {
  const [west, south, east, north] = area ?? [-180, -80, 180, 80];
  const width = east > west ? east - west : east - west + 360;
  const places = SHARES.flatMap((x) =>
    SHARES.map((y) => `(${wrapLongitude(west + x * width)}, ${south + y * (north - south)})`),
  );
  const rows = await engine.rows(`
    SELECT x::DOUBLE AS x, y::DOUBLE AS y, ST_X(moved) AS longitude, ST_Y(moved) AS latitude
    FROM (
      SELECT x, y, ST_Transform(ST_Point(x, y), ${quoteText(globe)}, 'EPSG:4326') AS moved
      FROM (VALUES ${places.join(", ")}) AS places(x, y)
    )`);
  const shifted = (rows as Record<"x" | "y" | "longitude" | "latitude", number>[]).find(
    ({ y, latitude }) => Math.abs(latitude - y) > 1e-11,
  );
  return shifted ? { place: [shifted.x, shifted.y], inWgs84: [shifted.longitude, shifted.latitude] } : null;
}

const samples = new Map<string, Promise<Datum["sample"]>>();

async function datumOf(
  engine: Engine,
  { projJson, projString }: CrsRecord,
  globe: string | undefined,
): Promise<Datum> {
  const horizontal = horizontalPart(projJson);
  const parameters = projParameters(projString);
  const datum: Datum = {
    name: datumNameOf(horizontal),
    radius: radiusOf(horizontal) ?? EQUATORIAL_RADIUS,
    helmert: parameters.get("towgs84")?.split(",").map(Number),
    grids: parameters.get("nadgrids")?.replace(/^@null$/, "") || undefined,
    isBound: isBound(projJson),
  };
  if (!globe || isModern(datum) || !isEarth(datum) || datum.grids) return datum;
  if (!datum.name && !datum.helmert) return { ...datum, sample: null };
  const area = areaOfUse(projJson);
  return {
    ...datum,
    sample: await remembered(samples, `${globe} ${area}`, () => sampleOf(engine, globe, area)),
  };
}

function globeDefinition({ projJson, projString }: CrsRecord): string | undefined {
  if (radiusOf(horizontalPart(projJson)) === undefined) return undefined;
  const globe = globeOf(projJson);
  if (globe.id?.authority === "EPSG") return codeOf(globe) as string;
  return /\+datum=WGS84/.test(projString) && !projString.includes("+pm=")
    ? WGS84.definition
    : JSON.stringify(globe);
}

async function describe(engine: Engine, definition: string): Promise<Crs> {
  const record = await crsRecord(engine, definition);
  const { projJson, projString } = record;
  const id = codeOf(projJson);
  const horizontal = horizontalPart(projJson);
  const { name: unit, size: unitSize } = unitOf(horizontal.coordinate_system?.axis[0]?.unit);
  const height = heightOf(projJson);
  const isPlainWgs84 = projString === WGS84.projString && unit === "degree" && !height;
  if (id === WGS84.id || (isPlainWgs84 && !id)) return WGS84;
  const name = projJson.name ?? horizontal.name ?? "unknown";
  const globe = globeDefinition(record);
  return {
    id,
    name: /^un(known|named)$/.test(name) && projString ? projString : name,
    isLonLat: horizontal.coordinate_system?.subtype === "ellipsoidal",
    unit,
    unitSize,
    definition: id?.startsWith("EPSG:") ? id : definition,
    projString,
    datum: await datumOf(engine, record, globe),
    globe,
    height,
    area: areaOfUse(projJson),
  };
}

/** A file that has been edited often still cites its old code. Its own parameters are what its coordinates follow. */
async function describeChecked(engine: Engine, definition: string): Promise<Crs> {
  const cited = await describe(engine, definition);
  const bare = cited.id && withoutCode(definition);
  const own = bare ? await describe(engine, bare) : cited;
  return !own.projString || !cited.projString || sameProjection(own, cited) ? cited : own;
}

export async function resolveCrs(engine: Engine, input: unknown): Promise<Crs> {
  const definition = checkCrsDefinition(input);
  return definition === WGS84.definition ? WGS84 : describeChecked(engine, definition);
}

/** The PROJJSON of a CRS, for files that store it. */
export async function projJsonOf(engine: Engine, crs: Crs): Promise<ProjJson> {
  return (await crsRecord(engine, crs.definition)).projJson;
}

export async function wktOf(engine: Engine, crs: Crs): Promise<string> {
  return (await crsRecord(engine, crs.definition)).wkt;
}

/** The CRS of a name as GML and web services spell it: a code, a URN, or one of several kinds of URL. */
export function resolveCrsName(engine: Engine, name: string): Promise<Crs> {
  const [, authority = "EPSG", code] = /(?:(EPSG|OGC|ESRI)\W+(?:[\d.]+\W+)?|#)(\w+)$/i.exec(name) ?? [];
  return resolveCrs(engine, code ? `${authority.toUpperCase()}:${code}` : name);
}
