// What a stranger's query may do: compute, and read the sources that its manifest declares.
import { sep } from "node:path";
import { type ResultOptions, show } from "@pintail/base";
import { type Engine, FILE_READER, type Reads, readsOf, type TableCall } from "@pintail/duckdb";
import { isInBucket, isRemote, objectAddress } from "@pintail/net";
import type { Bundled } from "./manifest.ts";
import { notRun } from "./setup.ts";

/** Other table functions write logs, change lakes or run more SQL, all from within a SELECT. */
const HARMLESS_TABLE =
  /^(range|generate_series|unnest|repeat|repeat_row|json_each|json_tree|st_generatepoints|ducklake_table_changes)$/;
/** These bind more SQL, write, wait, or show settings, among which are keys. */
const HARMFUL_SCALAR = /^(json_serialize_plan|write_log|nextval|sleep_ms|pg_sleep|current_setting)$/;
const SYSTEM_VIEW = /^(pg_settings|duckdb_\w+)$/i;

/** GDAL's other drivers and options can open further files, run SQL, or write beside the file. */
const [DRIVER, OPEN_OPTION] = [/^(GPKG|ESRI Shapefile|OpenFileGDB|FlatGeobuf)$/, /^ENCODING=[\w-]*$/];

function isPlainGdalCall({ first, options }: TableCall): boolean {
  const drivers = options.get("allowed_drivers") ?? [];
  const settings = options.has("open_options") ? options.get("open_options") : [];
  return (
    drivers.length > 0 &&
    drivers.every((driver) => DRIVER.test(driver)) &&
    settings?.every((setting) => OPEN_OPTION.test(setting)) === true &&
    !first?.some((path) => /^[/\\]vsi/i.test(path))
  );
}

/** What the query reads, if it is one SELECT that changes nothing. `subject` is what messages call it. */
export async function vetted(
  sql: string,
  subject: string,
  engine: Engine,
  options: ResultOptions,
): Promise<Reads> {
  const reads = await readsOf(sql, engine, options);
  if (!reads) throw notRun(`${subject} is not one SELECT`);
  for (const call of reads.calls) {
    if (HARMLESS_TABLE.test(call.name)) continue;
    if (!FILE_READER.test(call.name)) throw notRun(`${subject} calls ${call.name}()`);
    if (!call.first) throw notRun(`${subject} does not spell out the path that ${call.name}() reads`);
    if (call.name === "st_read" && !isPlainGdalCall(call))
      throw notRun(`${subject} calls ST_Read() with drivers or options that could reach other files`);
  }
  const harmful = [...reads.functions].find((name) => HARMFUL_SCALAR.test(name));
  if (harmful) throw notRun(`${subject} calls ${harmful}()`);
  const view = [...reads.tables].find((name) => SYSTEM_VIEW.test(name));
  if (view) throw notRun(`${subject} reads ${view}`);
  return reads;
}

type Source = Bundled["sources"][number];

/** A path as it is, where DuckDB's readers would take it for a pattern. */
export const unescaped = (pattern: string): string => pattern.replace(/\[([*?[])\]/g, "$1");

/** The source's files and folders. A folder ends with a slash. */
function placesOf({ kind, files, board, name, base, version, table }: Source): string[] {
  if (kind === "pin") return [`${board}/${name}/${version}/`];
  const stem = `${base}/${version}/parquet/${table}`;
  if (kind === "release") return [`${stem}.parquet`, `${stem}/`];
  return Array.isArray(files) ? files.map(String) : [];
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

const comparable = (path: string): string =>
  isInBucket(path) ? path : isRemote(path) ? decoded(path) : path.replaceAll(sep, "/");

/** A script reads a public bucket by its web address, which has the bucket's name in its host or in its path. */
function spellingsOf(place: string, path: string): string[] {
  if (!isInBucket(place) || isInBucket(path) || !URL.canParse(path)) return [comparable(place)];
  const [{ bucket, key }, { origin, host, pathname }] = [objectAddress(place), new URL(path)];
  const before = decoded(pathname).split(`/${bucket}/${key}`)[0];
  return [
    `${origin}${before}/${bucket}/${key}`,
    ...(host.startsWith(`${bucket}.`) ? [`${origin}/${key}`] : []),
  ];
}

export function requireDeclared(paths: readonly string[], sources: readonly Source[]): void {
  const places = sources.flatMap(placesOf);
  const exact = new Set(places);
  for (const path of paths.filter((one) => !exact.has(one) && !exact.has(unescaped(one)))) {
    const wanted = comparable(unescaped(path));
    const covers = (place: string): boolean =>
      place.endsWith("/")
        ? wanted.startsWith(place) && !/(^|[/\\])\.\.([/\\]|$)/.test(wanted.slice(place.length))
        : wanted === place;
    if (!places.some((place) => spellingsOf(place, path).some(covers)))
      throw notRun(`it reads ${show(path)}, which is not among the sources that the bundle declares`);
  }
}
