import {
  addVerb,
  asVerb,
  type Check,
  type Checked,
  check,
  checkOptions,
  type Engine,
  isPlainObject,
  messageOf,
  PintailError,
  type Plan,
  resolveCrs,
  type SourceTable,
  show,
  sourcePlan,
  unknownColumn,
  unreadable,
} from "@pintail/core";
import { type PlacingOptions, placed, placingChecks } from "../placing.ts";
import { formatNamed, formatOfPath, formatsWith } from "./formats.ts";
import { checkPlaces, type Located, locate, type Readable, statIfThere } from "./locate.ts";

export interface ReadOptions extends PlacingOptions {
  /** The format, when the file's extension does not tell it. */
  format?: "geojson" | "parquet" | "geoparquet" | "shapefile" | "geopackage" | "flatgeobuf" | "csv";
  /** The layer to read, in a file that has several. */
  layer?: string;
  /** The geometry column to make active, in a file that has several. */
  geometry?: string;
  /** A column name for GDAL's row id, which is otherwise hidden, or for GeoJSON's feature ids. */
  id?: string;
  /** The encoding of a CSV, GeoJSON or shapefile, such as `"windows-1250"` or `"shift_jis"`. */
  encoding?: string;
  /** CSV: the character between fields. Detected by default. */
  delimiter?: string;
  /** CSV: the decimal mark. Detected by default. */
  decimal?: "." | ",";
  /** CSV: the number of lines above the header. Detected by default. */
  skip?: number;
}

const commonChecks = {
  ...placingChecks,
  format: (value: unknown): Readable => formatNamed("reader", value),
  geometry: check.columnName,
};

type Options = Partial<Checked<typeof commonChecks>>;

function checkFor(formats: readonly Readable[], given: unknown): Options {
  const own: Record<string, Check<unknown>> = Object.assign(
    {},
    ...formats.map(({ reader }) => reader.options),
  );
  return checkOptions(given, { ...own, ...commonChecks });
}

/** Neighbouring files of one format, which its reader can open together. */
function runsOf(found: readonly Located[]): { format: Readable; files: string[] }[] {
  const runs: { format: Readable; files: string[] }[] = [];
  for (const { file, format } of found) {
    if (runs.at(-1)?.format !== format) runs.push({ format, files: [] });
    runs.at(-1)?.files.push(file);
  }
  return runs;
}

async function versionOf({ file, format }: Located): Promise<unknown[]> {
  const files = [file, ...((await format.reader.companions?.(file)) ?? [])];
  const stats = await Promise.all(files.map(statIfThere));
  return [files, stats.map((one) => one && [one.size, one.mtimeMs, one.ino])];
}

async function openRun(
  format: Readable,
  files: readonly string[],
  engine: Engine,
  options: Options,
): Promise<SourceTable[]> {
  for (const file of files) {
    if ((await statIfThere(file))?.size === 0) throw unreadable(file, "it is empty.");
  }
  const crs = typeof options.crs === "string" ? await resolveCrs(engine, options.crs) : undefined;
  const readerOptions = { ...options, crs, hasCrs: options.crs !== undefined };
  const tables = await format.reader.open(files, engine, readerOptions).catch((error: unknown) => {
    if (error instanceof PintailError) throw error;
    const { path = files[0] as string } = error as NodeJS.ErrnoException;
    throw unreadable(
      path,
      `${messageOf(error)}.`,
      "Check that the file is whole, and that you may read it.",
      error,
    );
  });
  return [tables].flat();
}

/** `geometry` and `wkt` must name a column, unless the reader has made that column the geometry already. */
function requireNamedColumns({ columns }: SourceTable, { reader }: Readable, options: Options): void {
  const names = columns.map(({ name }) => name);
  for (const key of ["geometry", "wkt"] as const) {
    const name = options[key];
    if (name !== undefined && !(key in reader.options) && !names.includes(name))
      throw unknownColumn(name, names);
  }
}

export function readPlan(engine: Engine, paths: unknown, options: unknown): Plan {
  const given = isPlainObject(options) ? { ...options } : options;
  const places = asVerb("read", () => checkPlaces(paths));
  const checked = asVerb("read", () => {
    const { format } = checkFor(formatsWith("reader"), given);
    // What a folder holds is not known yet, so its options are checked again when it is opened.
    const likely = places.flatMap(
      ({ path }) => format ?? formatOfPath("reader", path) ?? formatsWith("reader"),
    );
    return checkFor([...new Set(likely)], given);
  });
  const find = async (): Promise<Located[]> =>
    (await Promise.all(places.map((place) => locate(place, checked.format)))).flat();
  const typed = places.map((place) => place.typed);
  const source = sourcePlan(engine, "read", () => ({
    label: `read(${show(Array.isArray(paths) ? typed : typed[0])})`,
    version: async () => JSON.stringify(await Promise.all((await find()).map(versionOf))),
    async open(on) {
      const runs = runsOf(await find());
      const all = { ...checkFor([...new Set(runs.map(({ format }) => format))], given), ...checked };
      const tables: SourceTable[] = [];
      for (const { format, files } of runs) {
        for (const table of await openRun(format, files, on, all)) {
          requireNamedColumns(table, format, all);
          tables.push(table);
        }
      }
      return tables;
    },
  }));
  const { geometry } = checked;
  if (geometry === undefined) return placed(source, "read", checked);
  const chosen = addVerb(source, "read", () => (table) => {
    if (table.has(geometry)) table.activate(geometry);
  });
  return placed(chosen, "read", checked);
}
