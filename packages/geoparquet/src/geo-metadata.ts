// The `geo` entry of a geometry column: its types and bounds, measured from the rows or from the written file.

import { quoteName } from "@pintail/base";
import { type Binder, type Crs, epochOf, type Job } from "@pintail/core";
import { engineOf, projJsonOf, quoteText } from "@pintail/duckdb";
import { GEOMETRY_TYPES, type GeoArrowType, type GeometryType } from "@pintail/geometry";
import { fileList } from "./footers.ts";
import { BOUNDS } from "./layout.ts";

export interface WrittenGeometry {
  readonly name: string;
  /** SQL for it, over the table's rows. */
  readonly sql: string;
  readonly crs: Crs | null;
  /** The name of the column that holds each row's bounds. */
  readonly covering: string | undefined;
  readonly native?: { readonly type: GeoArrowType; readonly hasZ: boolean } | undefined;
}

export interface Measured {
  /** ISO WKB's codes: the type, plus 1000 for Z, 2000 for M or 3000 for both. */
  readonly codes: readonly number[];
  readonly bbox: readonly unknown[];
}

export const typeOfCode = (code: number): GeometryType => GEOMETRY_TYPES[(code % 1000) - 1] as GeometryType;

/** SQL for a struct of a geometry's bounds, null where the geometry is, as the specification asks. */
export function boundsSql(shape: string): string {
  const fields = BOUNDS.map((bound) => `${bound}: ST_${bound}(${shape})`);
  return `CASE WHEN ${shape} IS NOT NULL THEN { ${fields.join(", ")} } END`;
}

function codesIn(headers: readonly Record<string, unknown>[]): number[] {
  const codes = headers.map(({ header }) => {
    const { buffer, byteOffset, 0: order } = header as Uint8Array;
    return new DataView(buffer, byteOffset).getUint32(1, order === 1);
  });
  return [...new Set(codes)].sort((a, b) => a - b);
}

async function distinctCodes({ session, options }: Job, from: string, wkb: string): Promise<number[]> {
  const engine = engineOf(session);
  return codesIn(
    await engine.rows(
      `SELECT DISTINCT (${wkb})[1:5] AS header FROM ${from} WHERE header IS NOT NULL`,
      options,
    ),
  );
}

async function extentOf({ session, options }: Job, from: string, box: string): Promise<unknown[]> {
  const engine = engineOf(session);
  const extremes = BOUNDS.map((bound) => `${bound.slice(1)}(box.${bound}) AS ${bound}`);
  const [extent] = await engine.rows(
    `SELECT ${extremes.join(", ")} FROM (SELECT ${box} AS box FROM ${from})`,
    options,
  );
  return BOUNDS.map((bound) => extent?.[bound]);
}

export async function measureRows(binder: Binder, rows: string, shape: string): Promise<Measured> {
  const from = `${rows} AS source`;
  const [codes, bbox] = await Promise.all([
    distinctCodes(binder, from, `ST_AsWKB(${shape})`),
    extentOf(binder, from, boundsSql(shape)),
  ]);
  return { codes, bbox };
}

/** A row group whose least and greatest values start alike has one type, and need not be read. */
export async function measureFile(
  binder: Binder,
  file: string,
  { name, covering }: WrittenGeometry,
): Promise<Measured> {
  const [from, column] = [`read_parquet(${fileList([file])}, hive_partitioning = false)`, quoteName(name)];
  const ranges = await engineOf(binder).rows(
    `SELECT DISTINCT
       TRY_CAST(stats_min_value AS BLOB)[1:5] AS header,
       header = TRY_CAST(stats_max_value AS BLOB)[1:5] AS "isUniform"
     FROM parquet_metadata(${fileList([file])})
     WHERE path_in_schema = ${quoteText(name)}`,
    binder.options,
  );
  // The statistics spell a nested path with commas, so a name that has one could be another column's.
  const isSettled = !name.includes(",") && ranges.every(({ isUniform }) => isUniform);
  const box = covering === undefined ? boundsSql(`ST_GeomFromWKB(${column})`) : quoteName(covering);
  return {
    codes: isSettled ? codesIn(ranges) : await distinctCodes(binder, `${from} AS source`, `source.${column}`),
    bbox: await extentOf(binder, from, box),
  };
}

function typeNames({ native }: WrittenGeometry, { codes }: Measured, version: string): string[] {
  if (native) return [`${native.type}${native.hasZ ? " Z" : ""}`];
  // Version 1.1 has no names for types with M, and an empty list means "unknown".
  if (version === "1.1" && codes.some((code) => code > 2000)) return [];
  return codes.map((code) => typeOfCode(code) + ["", " Z", " M", " ZM"][Math.floor(code / 1000)]);
}

export async function geoText(
  { session }: Job,
  version: string,
  primary: string,
  columns: readonly (readonly [WrittenGeometry, Measured])[],
): Promise<string> {
  const engine = engineOf(session);
  const entries = columns.map(async ([geometry, measured]) => {
    const { name, crs, covering, native } = geometry;
    const entry = {
      encoding: native?.type.toLowerCase() ?? "WKB",
      geometry_types: typeNames(geometry, measured, version),
      crs: crs && (await projJsonOf(engine, crs)),
      epoch: epochOf(crs),
      // Great circles reach beyond the bounds of their vertices.
      ...(crs?.isSpherical
        ? { edges: "spherical" }
        : measured.bbox.every(Number.isFinite) && { bbox: measured.bbox }),
      ...(covering !== undefined && {
        covering: { bbox: Object.fromEntries(BOUNDS.map((bound) => [bound, [covering, bound]])) },
      }),
    };
    return [name, entry] as const;
  });
  return JSON.stringify({
    version: `${version}.0`,
    primary_column: primary,
    columns: Object.fromEntries(await Promise.all(entries)),
  });
}
