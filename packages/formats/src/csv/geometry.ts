// Finds the columns that say where a row is, and makes geometry of them.

import { PintailError, show, showList, unknownColumn, type Warning } from "@pintail/base";
import {
  type Crs,
  Frame,
  isNumeric,
  materialise,
  PlanBinder,
  type SourceColumn,
  type SourceTable,
  WGS84,
} from "@pintail/core";
import { curvedTextSql, type Engine, resolveCrs, sessionOn } from "@pintail/duckdb";
import {
  badRowWarnings,
  type CommonReadOptions,
  type CoordinateColumns,
  isMissing,
  makePoints,
  orderNamedBy,
  trimmed,
} from "@pintail/io";
import { withGeometry } from "../names.ts";
import type { Reading } from "./infer.ts";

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
  if (usual >= 0 || typeof placeColumns(names, options) === "object") return usual;
  // A column with such a name and a broken value is better refused than left as text.
  const certain = names.findIndex(
    (name, i) =>
      /^(geometry|wkt)$/i.test(name) && !options.types?.has(name) && /text|empty/.test(readings[i] ?? ""),
  );
  return readings.includes("shape") ? readings.indexOf("shape") : certain;
}

/** SQL that parses a field, giving null where it cannot. `listener` hears of curves. */
export async function shapeSql(field: string, engine: Engine, listener: number): Promise<string> {
  const text = trimmed(field);
  const plain = `CASE WHEN starts_with(${text}, '0') THEN TRY(ST_GeomFromHEXWKB(${text}))
    ELSE TRY(ST_GeomFromText(regexp_replace(${text}, '(?i)^SRID=\\d+; *', ''))) END`;
  return `coalesce(${await curvedTextSql(engine, text, listener)}, ${plain})`;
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
  { hasCrs, badCoordinates }: CommonReadOptions,
): Promise<Crs | null> {
  const notes = await engine.rows(`
    SELECT note, min(rowid) AS row
    FROM ${table}
    WHERE ${badCoordinates === "null" ? "note NOT LIKE '!%'" : "note IS NOT NULL"}
    GROUP BY note
    ORDER BY note LIKE '!%' DESC, row
    LIMIT 100`);
  const [first] = notes as { note: string; row: number }[];
  if (first?.note.startsWith("!")) {
    const value = first.note.slice(1);
    throw new PintailError(
      "INVALID_GEOMETRY",
      `In ${show(file)}, row ${first.row} of column ${show(name)} holds ${show(value)}, which is neither WKT nor hex WKB.`,
      {
        hint: 'WKT looks like "POINT (1 2)". Mend the value, name other columns with the wkt or coords option, or give { badCoordinates: "null" }.',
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

export async function badShapeWarnings(
  table: string,
  file: string,
  name: string,
  engine: Engine,
): Promise<Warning[]> {
  const [{ count } = {}] = await engine.rows(`SELECT count(*) AS count FROM ${table} WHERE note LIKE '!%'`);
  return badRowWarnings(count as number, `${show(name)} of ${show(file)}`);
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

/** The columns that points are made from: those that the user names, or else those with the usual names. */
export function placeColumns(
  names: readonly string[],
  options: CommonReadOptions,
): CoordinateColumns | undefined {
  if (options.coords !== undefined) return options.coords || undefined;
  return coordinateNames(names, options) ?? names.find((name) => orderNamedBy(name));
}

/** Points from plain numbers that are all in range need no second working table. */
async function plainPoints(
  table: SourceTable,
  pair: readonly SourceColumn[],
  crs: Crs | null,
  engine: Engine,
): Promise<SourceColumn | undefined> {
  if (pair.length < 2 || !pair.every(({ type }) => isNumeric(type))) return undefined;
  const [x, y] = pair.map(({ sql }) => `${sql}::DOUBLE`);
  const isPresent = `isfinite(${x}) AND isfinite(${y})`;
  const outside = `SELECT 1 FROM ${table.from} WHERE ${isPresent} AND (abs(${x}) > 360 OR abs(${y}) > 90) LIMIT 1`;
  if (crs?.isLonLat && (await engine.rows(outside)).length > 0) return undefined;
  return {
    name: "geometry",
    sql: `CASE WHEN ${isPresent} THEN ST_Point(${x}, ${y}) END`,
    type: { kind: "geometry", crs, shapes: ["Point"] },
  };
}

/** A name such as `lat_lon_source` is no proof that the column holds places. */
async function holdsPairs(table: SourceTable, { sql }: SourceColumn, engine: Engine): Promise<boolean> {
  const pair = "\\d[^A-Za-z]*[NSEWnsew]?[ ,;/]+[NSEWnsew]?[-+− ]*\\d";
  const found = await engine.rows(
    `SELECT 1 FROM ${table.from} WHERE regexp_matches(${sql}::VARCHAR, '${pair}') LIMIT 1`,
  );
  return found.length > 0;
}

/** The table with points from columns that have the usual names, if there are any. */
export async function withGuessedPoints(
  table: SourceTable,
  file: string,
  engine: Engine,
  options: CommonReadOptions,
): Promise<SourceTable> {
  const names = table.columns.map(({ name }) => name);
  const columns = placeColumns(names, options);
  if (columns === undefined) return table;
  const used = [columns].flat().map((name) => table.columns[names.indexOf(name)] as SourceColumn);
  if (typeof columns === "string" && !(await holdsPairs(table, used[0] as SourceColumn, engine)))
    return table;
  const crs = options.hasCrs ? (options.crs ?? null) : WGS84;
  const points = await plainPoints(table, used, crs, engine);
  const placed = { ...table, columns: withGeometry(table.columns, points) };
  if (points) return { ...placed, geometry: "geometry" };
  const binder = new PlanBinder(sessionOn(engine), { signal: options.signal });
  binder.verb = "read";
  try {
    const frame = Frame.of(placed);
    const warnings = await makePoints(frame, binder, {
      columns,
      crs,
      badCoordinates: options.badCoordinates,
      file,
    });
    const stored = await materialise(frame, binder);
    return { ...stored, warnings: [...(table.warnings ?? []), ...warnings] };
  } finally {
    binder.finish();
  }
}
