// The `geo` entry of a geometry column, measured from the file that has just been written.
import {
  type Binder,
  type Crs,
  GEOMETRY_TYPES,
  projJsonOf,
  quoteName,
  quoteText,
  show,
  type Warning,
} from "@pintail/core";
import { fileList } from "./footers.ts";
import { BOUNDS } from "./layout.ts";

export interface WrittenGeometry {
  readonly name: string;
  readonly crs: Crs | null;
  /** The name of the column that holds each row's bounds. */
  readonly covering: string | undefined;
}

/** SQL for a struct of a geometry's bounds, null where the geometry is, as the specification asks. */
export function boundsSql(shape: string): string {
  const fields = BOUNDS.map((bound) => `${bound}: ST_${bound}(${shape})`);
  return `CASE WHEN ${shape} IS NOT NULL THEN { ${fields.join(", ")} } END`;
}

function scanOf(file: string): string {
  return `read_parquet(${fileList([file])}, hive_partitioning = false)`;
}

/** ISO WKB starts with its byte order and a code: the type, plus 1000 for Z, 2000 for M or 3000 for both. */
function typeCode(header: Uint8Array): number {
  return new DataView(header.buffer, header.byteOffset).getUint32(1, header[0] === 1);
}

/** The type codes in a column. A row group whose least and greatest values start alike need not be read. */
async function typeCodes({ engine, options }: Binder, file: string, name: string): Promise<number[]> {
  const ranges = await engine.rows(
    `SELECT DISTINCT
       TRY_CAST(stats_min_value AS BLOB)[1:5] AS header,
       header = TRY_CAST(stats_max_value AS BLOB)[1:5] AS "isUniform"
     FROM parquet_metadata(${fileList([file])})
     WHERE path_in_schema = ${quoteText(name)}`,
    options,
  );
  // The statistics spell a nested path with commas, so a name that has one could be another column's.
  const isSettled = !name.includes(",") && ranges.every(({ isUniform }) => isUniform);
  const column = quoteName(name);
  const headers = isSettled
    ? ranges
    : await engine.rows(
        `SELECT DISTINCT ${column}[1:5] AS header FROM ${scanOf(file)} WHERE ${column} IS NOT NULL`,
        options,
      );
  return [...new Set(headers.map(({ header }) => typeCode(header as Uint8Array)))].sort((a, b) => a - b);
}

export async function geoEntry(
  binder: Binder,
  file: string,
  { name, crs, covering }: WrittenGeometry,
): Promise<{ entry: object; warnings: Warning[] }> {
  const { engine, options } = binder;
  const box = covering === undefined ? boundsSql(`ST_GeomFromWKB(${quoteName(name)})`) : quoteName(covering);
  const extremes = BOUNDS.map((bound) => `${bound.slice(1)}(box.${bound}) AS ${bound}`);
  const [codes, [extent], projJson] = await Promise.all([
    typeCodes(binder, file, name),
    engine.rows(`SELECT ${extremes.join(", ")} FROM (SELECT ${box} AS box FROM ${scanOf(file)})`, options),
    crs && projJsonOf(engine, crs),
  ]);
  const hasM = codes.some((code) => code > 2000);
  const types = codes.map((code) => `${GEOMETRY_TYPES[(code % 1000) - 1]}${code > 1000 ? " Z" : ""}`);
  const bbox = BOUNDS.map((bound) => extent?.[bound]);
  const entry = {
    encoding: "WKB",
    // Version 1.1 has no names for types with M, and an empty list means "unknown".
    geometry_types: hasM ? [] : types,
    crs: projJson,
    ...(bbox.every(Number.isFinite) && { bbox }),
    ...(covering !== undefined && {
      covering: { bbox: Object.fromEntries(BOUNDS.map((bound) => [bound, [covering, bound]])) },
    }),
  };
  const message = `Column ${show(name)} has M values, which GeoParquet 1.1 does not define. They are stored, but other readers may drop or refuse them.`;
  return { entry, warnings: hasM ? [{ code: "NONSTANDARD_M", message }] : [] };
}
