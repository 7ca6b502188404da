import {
  type CommonReadOptions,
  type Crs,
  defaultGeometry,
  type Engine,
  type EngineColumn,
  type GeometryType,
  isPlainObject,
  PintailError,
  quoteText,
  type Reader,
  resolveCrs,
  type SourceColumn,
  type SourceTable,
  show,
  typeName,
  valueTypeOf,
} from "@pintail/core";
import { type Footer, fileList, readFooters, unreadable } from "./footers.ts";
import { type GeometryLayout, type Layout, layoutOf } from "./layout.ts";
import { WIDE_DECIMAL } from "./stored-types.ts";

/** Neighbouring files that are alike in columns and CRS, and so can share one scan. */
interface Run {
  readonly key: string;
  readonly footers: [Footer, ...Footer[]];
  readonly layouts: [Layout, ...Layout[]];
}

/** Leaves room for 8 million files, of a million million rows each. */
const ROWS_PER_FILE = 2 ** 40;

function runsOf(footers: readonly Footer[]): Run[] {
  const runs: Run[] = [];
  for (const footer of footers) {
    const layout = layoutOf(footer);
    const key = JSON.stringify([footer.signature, layout.primary, layout.geometries]);
    const last = runs.at(-1);
    if (last?.key === key) {
      last.footers.push(footer);
      last.layouts.push(layout);
    } else runs.push({ key, footers: [footer], layouts: [layout] });
  }
  return runs;
}

/** Columns go by number, so none can clash with another, or hide `file_row_number` or `file_index`. */
function scanOf(files: readonly string[], { columns }: Footer): string {
  const numbered = columns.map((_, i) => `c${i}`).join(", ");
  return `read_parquet(${fileList(files)}, hive_partitioning = false) AS parquet(${numbered})`;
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

async function crsOf(engine: Engine, { name, crs }: GeometryLayout, file: string): Promise<Crs | null> {
  if (crs === null) return null;
  const id = isPlainObject(crs) && isPlainObject(crs.id) ? `${crs.id.authority}:${crs.id.code}` : "";
  try {
    // Nearly all files are in WGS 84, which needs no look-up by its code.
    return await resolveCrs(engine, id === "EPSG:4326" || id === "OGC:CRS84" ? id : crs);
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

/** Gives each geometry its covering, and hides the columns that hold nothing else. */
function withCoverings(columns: readonly SourceColumn[], { geometries }: Layout): SourceColumn[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const hidden = new Set<string>();
  for (const { name, covering } of geometries) {
    const [shape, box] = [byName.get(name), covering && byName.get(covering.column)];
    if (!covering || shape?.type.kind !== "geometry" || box?.type.kind !== "struct") continue;
    const { fields } = box.type;
    const isBound = (field: string): boolean =>
      fields.some((one) => one.name === field && one.type.kind === "float");
    if (!covering.fields.every(isBound)) continue;
    // The engine skips row groups for this spelling, but not for square brackets.
    const bounds = covering.fields.map((field) => `struct_extract(${box.sql}, ${quoteText(field)})`);
    byName.set(name, { ...shape, covering: bounds as [string, string, string, string] });
    if (fields.every((one) => covering.fields.includes(one.name) || /^[zm]m(in|ax)$/.test(one.name)))
      hidden.add(box.name);
  }
  return [...byName.values()].filter(({ name }) => !hidden.has(name));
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
  const columns = await Promise.all(
    distinctNames(first).map(async (name, i): Promise<SourceColumn> => {
      const { type } = described[i] as EngineColumn;
      const [sql, stored, geometry] = [`parquet.c${i}`, typeName(type), geometries.get(name)];
      if (stored === WIDE_DECIMAL) return { name, sql: `${sql}::HUGEINT`, type: { kind: "wideInteger" } };
      if (!geometry || (stored !== "GEOMETRY" && stored !== "BLOB"))
        return { name, sql, type: await valueTypeOf(engine, type) };
      const crs = name === replaced ? null : await crsOf(engine, geometry, first.file);
      return {
        name,
        sql: stored === "BLOB" ? `ST_GeomFromWKB(${sql})` : `${sql}::GEOMETRY`,
        type: { kind: "geometry", crs, shapes: shapesIn(run, name) },
      };
    }),
  );
  const files = run.footers.map(({ file }) => file);
  const hasPrimary = columns.some(({ name, type }) => name === primary && type.kind === "geometry");
  const fileStart = files.length > 1 ? `parquet.file_index::BIGINT * ${ROWS_PER_FILE} + ` : "";
  return {
    from: scanOf(files, first),
    columns: withCoverings(columns, layout),
    geometry: hasPrimary ? (primary as string) : defaultGeometry(columns),
    position: `(${fileStart}parquet.file_row_number)`,
    isNumbered: files.length === 1,
    rows: run.footers.reduce((sum, { rows }) => sum + rows, 0),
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

export const reader: Reader = {
  options: {},
  // One scan would give every file the first one's columns. Unlike files are left for the plan to stack by name.
  async open(files, engine, options): Promise<SourceTable[]> {
    const described = new Map<string, EngineColumn[]>();
    const tables: SourceTable[] = [];
    for (const run of runsOf(await readFooters(engine, files))) {
      const [first] = run.footers;
      const columns =
        described.get(run.key) ??
        (await engine.describe(`FROM ${scanOf([first.file], first)}`).catch((error: unknown) => {
          throw unreadable(first.file, error);
        }));
      described.set(run.key, columns);
      tables.push(await tableOf(engine, run, columns, options));
    }
    return withOnePrimary(tables);
  },
};
