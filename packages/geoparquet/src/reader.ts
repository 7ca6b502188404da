import { stat } from "node:fs/promises";
import { isPlainObject, PintailError, show, type Warning } from "@pintail/base";
import {
  type Crs,
  type SourceColumn,
  type SourceTable,
  statedWarnings,
  type ValueType,
  WGS84,
  withEdges,
  withEpoch,
} from "@pintail/core";
import {
  defaultGeometry,
  type Engine,
  type EngineColumn,
  leftSidesSql,
  resolveCrs,
  straightenedSql,
  typeName,
  valueTypeOf,
} from "@pintail/duckdb";
import { isRemote } from "@pintail/net";
import { type Bbox, CURVES, curveWarnings, type GeometryType, straighten } from "@pintail/geometry";
import type { CommonReadOptions, Reader } from "@pintail/io";
import { boundsTest, extentTest, withCoverings } from "./coverings.ts";
import { plainCopy } from "./curved.ts";
import { checkEncryptionKey, encryptionConfig, withPlainFooters } from "./encryption.ts";
import { type Footer, fileList, readFooters, unreadable } from "./footers.ts";
import { decodeSql, ordinatesOf } from "./geoarrow.ts";
import { badMetadata, type GeometryLayout, type Layout, layoutOf } from "./layout.ts";
import { WIDE_DECIMAL } from "./stored-types.ts";

/** Neighbouring files that are alike in columns and CRS, and so can share one scan. */
interface Run {
  readonly key: string;
  /** What the scan must be told, to decrypt them. */
  readonly settings: string;
  readonly footers: [Footer, ...Footer[]];
  readonly layouts: [Layout, ...Layout[]];
}

/** Leaves room for 8 million files, of a million million rows each. */
const ROWS_PER_FILE = 2 ** 40;

const hasCurves = ({ geometries }: Layout): boolean => geometries.some((one) => one.hasCurves);

function runsOf(footers: readonly Footer[], settingsOf: (index: number) => string): Run[] {
  const runs: Run[] = [];
  for (const [i, footer] of footers.entries()) {
    const [layout, settings] = [layoutOf(footer), settingsOf(i)];
    const key = JSON.stringify([footer.signature, layout.primary, layout.geometries, settings]);
    const last = runs.at(-1);
    if (last?.key === key && !hasCurves(layout)) {
      last.footers.push(footer);
      last.layouts.push(layout);
    } else runs.push({ key, settings, footers: [footer], layouts: [layout] });
  }
  return runs;
}

/** Columns go by number, so none can clash with another, or hide `file_row_number` or `file_index`. */
function scanOf(files: readonly string[], { footers, settings }: Run): string {
  const numbered = footers[0].columns.map((_, i) => `c${i}`).join(", ");
  return `read_parquet(${fileList(files)}, hive_partitioning = false${settings}) AS parquet(${numbered})`;
}

/** The file is listed once for each stretch. Every reader decodes all the rows, which is quick beside the work on them. */
async function divisibleScan(run: Run): Promise<SourceTable["divisible"]> {
  const [{ file, rows }, ...others] = run.footers;
  if (others.length > 0 || isRemote(file)) return undefined;
  const from = (stretches: number): string => {
    const isOwn = `file_row_number // ${Math.ceil(rows / stretches)} = file_index`;
    return `(SELECT *, file_row_number FROM ${scanOf(new Array(stretches).fill(file), run)} WHERE ${isOwn}) AS parquet`;
  };
  return { bytes: (await stat(file)).size, from };
}

/** Parquet allows two columns of one name; a table does not. */
function distinctNames({ columns }: Footer): string[] {
  const taken = new Set(columns.map(({ name }) => name));
  const seen = new Set<string>();
  return columns.map(({ name }) => {
    let choice = name;
    if (seen.has(name)) for (let n = 1; taken.has(choice); n++) choice = `${name}_${n}`;
    seen.add(name);
    taken.add(choice);
    return choice;
  });
}

/** An edited definition may still cite the code that it started from. */
const differsFromWgs84 = (projJson: string): boolean =>
  /"(conversion|prime_meridian)":|"unit":(?!"degree")|"semi_major_axis":(?!6378137\b)|"radius":/.test(
    projJson,
  );

async function crsOf(engine: Engine, { name, crs }: GeometryLayout, file: string): Promise<Crs | null> {
  if (crs === null) return null;
  const id = isPlainObject(crs) && isPlainObject(crs.id) ? `${crs.id.authority}:${crs.id.code}` : "";
  try {
    // Nearly all files are in WGS 84, which needs no look-up by its code.
    const isWgs84 = /^(EPSG:4326|OGC:CRS84)$/.test(id) && !differsFromWgs84(JSON.stringify(crs));
    return await resolveCrs(engine, isWgs84 ? id : crs);
  } catch (cause) {
    if (!(cause instanceof PintailError) || cause.code !== "INVALID_CRS") throw cause;
    throw new PintailError("INVALID_CRS", `In column ${show(name)} of ${show(file)}: ${cause.problem}`, {
      hint: "Say which CRS it is in with the crs option.",
      value: file,
      cause,
    });
  }
}

function shapesIn({ layouts, footers }: Run, name: string): GeometryType[] | undefined {
  const lists = layouts.filter((_, i) => footers[i]?.rows !== 0).map(({ shapes }) => shapes.get(name));
  return lists.length > 0 && lists.every((list) => list !== undefined)
    ? [...new Set(lists.flat())]
    : undefined;
}

/** The box round all the files, if each that has rows states its own. */
function boundsIn({ layouts, footers }: Run, name: string): Bbox | undefined {
  const boxes = layouts.filter((_, i) => footers[i]?.rows !== 0).map(({ bounds }) => bounds.get(name));
  if (boxes.length === 0 || !boxes.every((box) => box !== undefined)) return undefined;
  return boxes.reduce(
    (all, box) => all.map((edge, i) => Math[i < 2 ? "min" : "max"](edge, box[i] as number)) as Bbox,
  );
}

async function tableOf(
  engine: Engine,
  run: Run,
  described: readonly EngineColumn[],
  options: CommonReadOptions,
): Promise<SourceTable> {
  const [[first], [layout]] = [run.footers, run.layouts];
  const geometries = new Map(layout.geometries.map((geometry) => [geometry.name, geometry]));
  const primary = layout.primary ?? (geometries.has("geometry") ? "geometry" : layout.geometries[0]?.name);
  // A CRS that is about to be replaced is not looked up, so a file with a broken one can still be read.
  const replaced = options.hasCrs && !options.coords && !options.wkt ? (options.geometry ?? primary) : null;
  const warnings: Warning[] = [];
  const decoded = await Promise.all(
    distinctNames(first).map(async (name, i): Promise<SourceColumn> => {
      const { type } = described[i] as EngineColumn;
      const [sql, stored, geometry] = [`parquet.c${i}`, typeName(type), geometries.get(name)];
      if (stored === WIDE_DECIMAL) return { name, sql: `${sql}::HUGEINT`, type: { kind: "wideInteger" } };
      const own = geometry && stored === "GEOMETRY" ? undefined : await valueTypeOf(engine, type);
      if (!geometry || (own && !geometry.native && stored !== "BLOB"))
        return { name, sql, type: own as ValueType };
      const stated =
        name === replaced ? (geometry.isSpherical ? WGS84 : null) : await crsOf(engine, geometry, first.file);
      const crs = withEpoch(withEdges(stated, geometry.isSpherical), geometry.epoch);
      warnings.push(...statedWarnings(name, geometry, crs));
      const bounds = geometry.hasCurves ? undefined : boundsIn(run, name);
      const column = { name, bounds, type: { kind: "geometry", crs, shapes: shapesIn(run, name) } } as const;
      if (!own)
        return {
          ...column,
          sql: `${sql}::GEOMETRY`,
          mayMeet: geometry.hasStatistics ? extentTest(sql) : undefined,
        };
      if (geometry.hasCurves) {
        await engine.provide(straighten);
        warnings.push(...curveWarnings(CURVES));
        return { ...column, sql: straightenedSql(sql) };
      }
      if (!geometry.native) return { ...column, sql: `ST_GeomFromWKB(${sql})` };
      const ordinates = ordinatesOf(own, geometry.native);
      if (!ordinates)
        throw badMetadata(
          first.file,
          `calls column ${show(name)} a ${geometry.native}, but it holds ${stored}`,
        );
      const mayMeet = geometry.native === "Point" ? boundsTest(sql, ["x", "y", "x", "y"]) : undefined;
      return { ...column, sql: decodeSql(sql, geometry.native, ordinates), mayMeet };
    }),
  );
  const columns = await Promise.all(
    decoded.map(async (column) => {
      const { name, sql, type } = column;
      const hasSides =
        geometries.get(name)?.isOriented &&
        type.kind === "geometry" &&
        type.crs?.isSpherical &&
        (type.shapes?.some((shape) => /Polygon|Collection/.test(shape)) ?? true);
      return hasSides
        ? { ...column, sql: await leftSidesSql(engine, sql), mayMeet: undefined, bounds: undefined }
        : column;
    }),
  );
  const files = run.footers.map(({ file }) => file);
  const hasPrimary = columns.some(({ name, type }) => name === primary && type.kind === "geometry");
  const fileStart = files.length > 1 ? `parquet.file_index::BIGINT * ${ROWS_PER_FILE} + ` : "";
  return {
    from: scanOf(files, run),
    fileIndex: files.length > 1 ? "parquet.file_index::BIGINT" : undefined,
    columns: withCoverings(columns, run.layouts),
    warnings,
    geometry: hasPrimary ? (primary as string) : defaultGeometry(columns),
    position: `(${fileStart}parquet.file_row_number)`,
    isNumbered: files.length === 1,
    rows: run.footers.reduce((sum, { rows }) => sum + rows, 0),
    parts: run.footers.reduce((sum, { rowGroups }) => sum + rowGroups, 0),
    files,
  };
}

/** Stacking puts the active geometries under the first one's name, which would cover a column of that name. */
function withOnePrimary(tables: readonly SourceTable[]): SourceTable[] {
  const primary = tables.find(({ geometry }) => geometry !== null)?.geometry;
  return tables.map((table) => {
    const namesake = table.columns.find(({ name }) => name === primary);
    return namesake
      ? { ...table, geometry: namesake.type.kind === "geometry" ? namesake.name : null }
      : table;
  });
}

/** A stack takes the first table's CRS, which must not claim its epoch for rows that have another. */
function withOneEpoch(tables: readonly SourceTable[], runs: readonly Run[]): readonly SourceTable[] {
  const epochs = runs.map(({ layouts }) => layouts[0].geometries.map(({ epoch }) => epoch).join());
  if (new Set(epochs).size < 2) return tables;
  const undated = (column: SourceColumn): SourceColumn =>
    column.type.kind === "geometry"
      ? { ...column, type: { ...column.type, crs: withEpoch(column.type.crs, undefined) } }
      : column;
  return tables.map((table) => ({ ...table, columns: table.columns.map(undated) }));
}

const checks = { encryptionKey: checkEncryptionKey };

export const reader: Reader<typeof checks> = {
  options: checks,
  readsInPlace: true,
  // One scan would give every file the first one's columns. Unlike files are left for the plan to stack by name.
  async open(files, engine, options): Promise<SourceTable[]> {
    const described = new Map<string, EngineColumn[]>();
    const tables: SourceTable[] = [];
    const { encryptionKey: key } = options;
    const config = key === undefined ? "" : `, encryption_config = ${await encryptionConfig(engine, key)}`;
    const runs = await withPlainFooters(engine, files, key, async (plain) => {
      const footers = (await readFooters(engine, plain)).map((footer, i) => ({
        ...footer,
        file: files[i] as string,
      }));
      return runsOf(footers, (i) => (plain[i] === files[i] ? "" : config));
    });
    for (const run of runs) {
      const [first] = run.footers;
      const own = scanOf([first.file], run);
      const copy = hasCurves(run.layouts[0]) ? await plainCopy(engine, first.file, own, options) : undefined;
      const scan = copy ? scanOf([copy.file], { ...run, settings: "" }) : own;
      const columns =
        described.get(run.key) ??
        (await engine.describe(`FROM ${scan}`).catch((error: unknown) => {
          throw unreadable(first.file, error);
        }));
      described.set(run.key, columns);
      const table = await tableOf(engine, run, columns, options);
      tables.push(
        copy
          ? { ...table, from: scan, owner: copy.owner }
          : { ...table, divisible: await divisibleScan(run) },
      );
    }
    return withOnePrimary(withOneEpoch(tables, runs));
  },
};
