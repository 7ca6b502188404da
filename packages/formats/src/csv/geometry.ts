// Finds the columns that say where a row is, and makes geometry of them.
import {
  type CommonReadOptions,
  type Crs,
  crsLabel,
  type Engine,
  PintailError,
  resolveCrs,
  type SourceColumn,
  show,
  showList,
  unknownColumn,
  WGS84,
} from "@pintail/core";
import type { Reading } from "./infer.ts";
import { isMissing, trimmed } from "./spellings.ts";

const SHAPE_NAME = /^(the_?geom|geom(etry)?|wk[tb]_?geom(etry)?|geom(etry)?_?wk[tb]|e?wk[tb]|shape)$/i;

/** The place of the column of WKT or hex WKB, or -1. */
export function shapeColumn(
  names: readonly string[],
  readings: readonly Reading[],
  options: CommonReadOptions,
): number {
  const named = options.wkt ?? options.geometry;
  if (named !== undefined && !names.includes(named)) throw unknownColumn(named, names);
  if (named !== undefined) return names.indexOf(named);
  if (options.coords) return -1;
  const usual = names.findIndex((name, i) => readings[i] === "shape" && SHAPE_NAME.test(name));
  if (usual >= 0 || coordinateNames(names, options)) return usual;
  // A column with such a name and a broken value is better refused than left as text.
  const certain = names.findIndex(
    (name, i) => /^(geometry|wkt)$/i.test(name) && /text|empty/.test(readings[i] ?? ""),
  );
  return readings.includes("shape") ? readings.indexOf("shape") : certain;
}

/** SQL that parses a field, giving null where it cannot. */
export function shapeSql(field: string): string {
  const text = trimmed(field);
  return `CASE WHEN starts_with(${text}, '0') THEN TRY(ST_GeomFromHEXWKB(${text}))
    ELSE TRY(ST_GeomFromText(regexp_replace(${text}, '(?i)^SRID=\\d+; *', ''))) END`;
}

/** SQL for what must be looked at after loading: text that did not parse, or the prefix that holds an SRID. */
export function shapeNoteSql(field: string, shape: string): string {
  const text = trimmed(field);
  return `CASE WHEN ${shape} IS NOT NULL THEN nullif(regexp_extract(upper(left(${text}, 18)), '^(SRID=\\d+|01.{6}[26AE]0.{8}|00[26AE]0.{14})'), '')
    WHEN NOT ${isMissing(text)} THEN '!' || left(${text}, 200) END`;
}

function sridIn(prefix: string): number {
  if (prefix.startsWith("SRID=")) return Number(prefix.slice(5));
  const bytes = Buffer.from(prefix, "hex");
  return bytes[0] === 1 ? bytes.readUInt32LE(5) : bytes.readUInt32BE(5);
}

/** Refuses text that was no geometry, and gives the CRS that the SRIDs name. */
export async function checkShapes(
  table: string,
  file: string,
  name: string,
  engine: Engine,
  hasCrs: boolean,
): Promise<Crs | null> {
  const notes = await engine.rows(`
    SELECT note, min(rowid) AS row FROM ${table} WHERE note IS NOT NULL GROUP BY note ORDER BY note LIKE '!%' DESC, row LIMIT 100`);
  const [first] = notes as { note: string; row: number }[];
  if (first?.note.startsWith("!")) {
    const value = first.note.slice(1);
    throw new PintailError(
      "INVALID_GEOMETRY",
      `In ${show(file)}, row ${first.row} of column ${show(name)} holds ${show(value)}, which is neither WKT nor hex WKB.`,
      {
        hint: 'WKT looks like "POINT (1 2)". Mend the value, or name other columns with the wkt or coords option.',
        value,
      },
    );
  }
  const srids = [...new Set(notes.map(({ note }) => sridIn(note as string)))].filter((srid) => srid > 0);
  if (hasCrs || srids.length === 0) return null;
  if (srids.length === 1) return resolveCrs(engine, srids[0]);
  throw new PintailError(
    "CRS_MISMATCH",
    `The geometries in ${show(file)} have different SRIDs: ${showList(srids)}.`,
    {
      hint: "Export them in one CRS.",
      value: srids,
    },
  );
}

const DEGREES = [
  ["longitude", "latitude"],
  ["lon", "lat"],
  ["lng", "lat"],
  ["long", "lat"],
  ["longitude", "lat"],
  ["lon", "latitude"],
  ["decimallongitude", "decimallatitude"],
  ["stoplon", "stoplat"],
  ["longitud", "latitud"],
] as const;
const PLANE = [
  ["x", "y"],
  ["easting", "northing"],
  ["pointx", "pointy"],
  ["xcoord", "ycoord"],
] as const;

export function coordinateNames(
  names: readonly string[],
  { crs }: Pick<CommonReadOptions, "crs">,
): [string, string] | undefined {
  const keys = names.map((name) =>
    name
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "")
      .replace(/(deg|degrees|dd|wgs84)$/, ""),
  );
  for (const pair of crs && !crs.isLonLat ? [...PLANE, ...DEGREES] : [...DEGREES, ...PLANE]) {
    const [x, y] = pair.map((key) => names[keys.indexOf(key)]);
    if (x !== undefined && y !== undefined) return [x, y];
  }
  return undefined;
}

/** SQL for a coordinate. Its column may be text, as when the numbers are padded with zeros. */
function ordinateSql({ sql, type }: SourceColumn): string {
  if (type.kind === "integer" || type.kind === "float") return `${sql}::DOUBLE`;
  return `TRY_CAST(replace(${sql}::VARCHAR, ',', '.') AS DOUBLE)`;
}

/** Points from columns with the usual names, if there are any. */
export async function guessedPoints(
  table: string,
  columns: readonly SourceColumn[],
  file: string,
  engine: Engine,
  options: CommonReadOptions,
): Promise<SourceColumn | undefined> {
  const names = options.coords
    ? undefined
    : coordinateNames(
        columns.map(({ name }) => name),
        options,
      );
  if (!names) return undefined;
  const pair = names.map((name) => columns.find((column) => column.name === name) as SourceColumn);
  const [x, y] = pair.map(ordinateSql);
  const crs = options.hasCrs ? (options.crs ?? null) : WGS84;
  const unread = pair
    .filter(({ type }) => type.kind !== "integer" && type.kind !== "float")
    .map((one) => `(${ordinateSql(one)} IS NULL AND NOT ${isMissing(trimmed(`${one.sql}::VARCHAR`))})`);
  const isPresent = `isfinite(${x}) AND isfinite(${y})`;
  const [bad] = await engine.rows(`
    SELECT rowid AS row, ${pair[0]?.sql} AS x, ${pair[1]?.sql} AS y, ${[...unread, "FALSE"].join(" OR ")} AS "isText"
    FROM ${table}
    WHERE "isText" ${crs?.isLonLat ? `OR (${isPresent} AND (abs(${x}) > 360 OR abs(${y}) > 90))` : ""}
    LIMIT 1`);
  if (bad) {
    const expected = bad.isText ? "numbers" : `longitude and latitude in ${crsLabel(crs)}`;
    const problem = `In ${show(file)}, ${names.map(show).join(" and ")} are not ${expected}: row ${bad.row} has ${show(bad.x)} and ${show(bad.y)}.`;
    const hint = bad.isText
      ? "Write coordinates as decimal numbers or leave them blank, or name other columns with the coords option."
      : "If the columns are swapped, name them in the coords option, longitude first; if they are projected, give the crs option.";
    throw new PintailError("INVALID_DATA", problem, { hint, value: [bad.x, bad.y] });
  }
  return {
    name: "geometry",
    sql: `CASE WHEN ${isPresent} THEN ST_Point(${x}, ${y}) END`,
    type: { kind: "geometry", crs, shapes: ["Point"] },
  };
}
