import { PintailError, type ResultOptions, show } from "@pintail/base";
import { requireSameCrs, type SourceColumn, WGS84, withEdges } from "@pintail/core";
import { type Engine, resolveCrs } from "@pintail/duckdb";
import { type Bbox, type GeometryType, isGeometryType } from "@pintail/geometry";
import type { SedonaBackend } from "../backend.ts";
import { literal, quoteName, quoteText } from "../sql/text.ts";
import type { ClusterFile, Opened } from "./opened.ts";

export interface ReadJob extends ResultOptions {
  readonly backend: SedonaBackend;
  readonly engine: Engine;
  readonly path: string;
  readonly files: readonly ClusterFile[];
  readonly hasCrs: boolean;
}

interface Described {
  readonly primary: string;
  readonly name: string | null;
  readonly encoding: string;
  readonly types: string[] | null;
  readonly crs: string | null;
  readonly covering: string | null;
}

/** Sedona does not report `edges`, so it is looked for in a file's last bytes. Spark has to read all of them. */
const MOST_BYTES_FOR_EDGES = 2 ** 28;

async function hasGreatCircles({ backend, path, files, signal }: ReadJob): Promise<boolean> {
  const smallest = files.reduce((least, file) => (file.bytes < least.bytes ? file : least));
  if (smallest.bytes > MOST_BYTES_FOR_EDGES) return false;
  const [row] = await backend.rows(
    `SELECT contains(CAST(substring(content, greatest(1, CAST(length AS INT) - 1000000)) AS STRING), '"spherical"') AS found
     FROM binaryFile.${quoteName(path)} WHERE _metadata.file_path = ${quoteText(smallest.path)}`,
    { signal },
  );
  return row?.found === true;
}

function boundsTest(
  covering: string | null,
  columns: readonly SourceColumn[],
): { column: string; mayMeet: (box: Bbox) => string } | undefined {
  const { bbox } = JSON.parse(covering ?? "{}") as { bbox?: Record<string, string[]> };
  const paths = ["xmin", "ymin", "xmax", "ymax"].map((bound) => bbox?.[bound] ?? []);
  const column = columns.find(
    ({ name, type }) => type.kind === "struct" && paths.every(([first]) => first === name),
  );
  if (!column) return undefined;
  const [xmin, ymin, xmax, ymax] = paths.map((steps) => steps.map(quoteName).join("."));
  return {
    column: column.name,
    mayMeet(box) {
      const [west, south, east, north] = box.map((edge) => literal(edge, { kind: "float" }));
      return `(${xmax} >= ${west} AND ${ymax} >= ${south} AND ${xmin} <= ${east} AND ${ymin} <= ${north})`;
    },
  };
}

function unreadable(path: string, what: string): PintailError {
  return new PintailError("UNSUPPORTED", `${show(path)} has ${what}, which Spark cannot read.`, {
    hint: "Write it as GeoParquet 1.1 with WKB, which is write()'s default.",
    value: path,
  });
}

export async function openParquet(job: ReadJob): Promise<Opened> {
  const { backend, engine, path } = job;
  // Sedona's own reader has no row numbers, and looks CRSs up on the web.
  const from = `parquet.${quoteName(path)} WITH ('mergeSchema' = 'true')`;
  let columns = await backend.columnsOf(from, job).catch((error: unknown) => {
    throw /PARQUET_TYPE_ILLEGAL.*GEO/.test(String(error))
      ? unreadable(path, "Parquet's own geometry type")
      : error;
  });
  const owner = {};
  const footers = await backend.view(
    { read: { source: { format: "geoparquet.metadata", paths: [path] } } },
    owner,
    job,
  );
  const described = (await backend.rows(
    `SELECT DISTINCT primary_column AS primary, name, info.encoding, info.geometry_types AS types, info.crs, info.covering
     FROM ${footers} LATERAL VIEW explode(columns) AS name, info`,
    job,
  )) as unknown as Described[];
  const isSpherical = described.length > 0 && (await hasGreatCircles(job));
  for (const { name, sql } of columns.filter(({ name: own }) => described.some((one) => one.name === own))) {
    const all = described.filter((one) => one.name === name);
    if (all.some(({ encoding }) => encoding.toUpperCase() !== "WKB"))
      throw unreadable(path, "a GeoArrow encoding");
    const stated = job.hasCrs && name === all[0]?.primary ? [] : [...new Set(all.map(({ crs }) => crs))];
    const [crs = null, ...others] = await Promise.all(
      stated.map((text) => (text === "null" ? null : text ? resolveCrs(engine, text) : WGS84)),
    );
    for (const other of others) requireSameCrs(crs, other);
    const types = all
      .flatMap(({ types: own }) => (own?.length ? own : ["unknown"]))
      .map((type) => type.replace(/ (Z|M|ZM)$/, ""));
    const shapes = types.every(isGeometryType) ? ([...new Set(types)] as GeometryType[]) : undefined;
    const coverings = new Set(all.map(({ covering }) => covering));
    const bounds = coverings.size === 1 ? boundsTest(all[0]?.covering ?? null, columns) : undefined;
    const shape: SourceColumn = {
      name,
      sql: `ST_GeomFromWKB(${sql})`,
      type: {
        kind: "geometry",
        crs: withEdges(crs ?? (isSpherical && job.hasCrs ? WGS84 : null), isSpherical),
        shapes,
      },
      mayMeet: bounds?.mayMeet,
    };
    columns = columns.flatMap((column) =>
      column.name === name ? shape : column.name === bounds?.column ? [] : column,
    );
  }
  const geometry =
    columns.find(({ name, type }) => type.kind === "geometry" && name === described[0]?.primary)?.name ??
    null;
  return { from, columns, geometry, owner, row: "_metadata.row_index", isNumbered: true };
}
