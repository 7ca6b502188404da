import { isPlainObject } from "../check.ts";
import type { Engine } from "../duckdb/engine.ts";
import { PintailError, show } from "../errors.ts";
import { type Crs, type CrsInfo, crsBehind, WGS84 } from "./crs.ts";
import { crsRecord, type ProjJson } from "./lookup.ts";

/** An EPSG number, `"AUTH:code"`, WKT, a PROJ string, PROJJSON, or the result of `crs()`. */
export type CrsDefinition = number | string | CrsInfo | { readonly type: string; readonly name?: string };

/** Codes that differ from an EPSG one only in axis order, which Pintail ignores. */
const ALIASES: Readonly<Record<string, string>> = {
  "OGC:CRS84": "EPSG:4326",
  "OGC:CRS83": "EPSG:4269",
  "OGC:CRS27": "EPSG:4267",
  CRS84: "EPSG:4326",
  WGS84: "EPSG:4326",
};

/** Checks the form of a CRS without the engine, and gives it as text. */
export function checkCrsDefinition(value: unknown, name = "crs"): string {
  if (Number.isInteger(value)) return `EPSG:${value}`;
  if (isPlainObject(value)) {
    if (typeof value.type === "string") return JSON.stringify(value);
    const known = crsBehind(value)?.definition ?? value.id ?? /^\+proj=.*/.exec(String(value.name))?.[0];
    if (typeof known === "string") return checkCrsDefinition(known, name);
  }
  if (typeof value !== "string" || value.trim() === "") {
    throw new PintailError("INVALID_CRS", `${name} cannot be ${show(value)}.`, {
      hint: 'Give an EPSG number such as 4326, "AUTH:code", WKT, PROJJSON or a PROJ string.',
      value,
    });
  }
  const text = value
    .trim()
    .replace(/^urn:(?:x-)?ogc:def:crs:(\w+):(?:[\d.]*:)?(\w+)$/i, "$1:$2")
    .replace(/^https?:\/\/www\.opengis\.net\/def\/crs\/(\w+)\/[\d.]+\/(\w+)$/i, "$1:$2")
    .replace(/^\+init=(\w+:\d+)$/i, "$1")
    .replace(/^\d+$/, "EPSG:$&");
  if (!/^\w+(:\w+)?$/.test(text)) return text;
  return ALIASES[text.toUpperCase()] ?? text.toUpperCase();
}

function horizontalPart(crs: ProjJson): ProjJson {
  const inner = crs.source_crs ?? crs.components?.[0];
  return inner ? horizontalPart(inner) : crs;
}

function datumOf(crs: ProjJson): string | null {
  const base = crs.base_crs ?? crs;
  const name = (base.datum ?? base.datum_ensemble)?.name.toLowerCase() ?? "unknown";
  return name.includes("unknown") ? null : name.replace(/^d_|ensemble|[^a-z0-9]/g, "");
}

async function describe(engine: Engine, definition: string): Promise<Crs> {
  const { projJson, projString } = await crsRecord(engine, definition);
  const id = projJson.id ? checkCrsDefinition(`${projJson.id.authority}:${projJson.id.code}`) : null;
  const horizontal = horizontalPart(projJson);
  const axisUnit = horizontal.coordinate_system?.axis[0]?.unit ?? "metre";
  const unit = typeof axisUnit === "string" ? axisUnit : axisUnit.name.replace(/^Degree$/, "degree");
  const unitSize =
    typeof axisUnit === "string" ? (unit === "degree" ? WGS84.unitSize : 1) : axisUnit.conversion_factor;
  const isPlainWgs84 = projString === WGS84.projString && unit === "degree";
  if (id === WGS84.id || (isPlainWgs84 && !id)) return WGS84;
  const name = projJson.name ?? horizontal.name ?? "unknown";
  return {
    id,
    name: name === "unknown" && projString ? projString : name,
    isLonLat: horizontal.coordinate_system?.subtype === "ellipsoidal",
    unit,
    unitSize,
    definition: id?.startsWith("EPSG:") ? id : definition,
    projString,
    datum: datumOf(horizontal),
  };
}

export async function resolveCrs(engine: Engine, input: unknown): Promise<Crs> {
  const definition = checkCrsDefinition(input);
  return definition === WGS84.definition ? WGS84 : describe(engine, definition);
}

/** The PROJJSON of a CRS, for files that store it. */
export async function projJsonOf(engine: Engine, crs: Crs): Promise<ProjJson> {
  return (await crsRecord(engine, crs.definition)).projJson;
}

export async function wktOf(engine: Engine, crs: Crs): Promise<string> {
  return (await crsRecord(engine, crs.definition)).wkt;
}
