import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import {
  asVerb,
  check,
  type Engine,
  invalidArgument,
  isInBucket,
  isPlainObject,
  isRemote,
  isSpherical,
  PintailError,
  type Plan,
  publicName,
  type ResultOptions,
  resultOptions,
  show,
  type Warning,
  type Written,
  withTable,
} from "@pintail/core";
import { gunzip, Zip, zipFiles } from "@pintail/formats";
import type { GeoJSONOptions } from "@pintail/geojson";
import type { ParquetOptions } from "@pintail/geoparquet";
import { formatNamed, formatOfPath, isGzip, isZip, unknownFormat, type Writable } from "./formats.ts";
import { checkPlace, type Place } from "./places.ts";
import type { WritableFormat } from "./read-options.ts";
import { writeWhole } from "./staging.ts";
import { writeToBucket } from "./upload.ts";

/** The options of `write`. GeoJSON also takes those of `toGeoJSON`; another format's options are refused. */
export interface WriteOptions extends ResultOptions, GeoJSONOptions, ParquetOptions {
  /** Replace the file if it exists, or only the `layer` of a GeoPackage. The old one stays whole until the new one is complete. */
  overwrite?: boolean;
  /** The format, when the extension does not name it. */
  format?: WritableFormat;
  /** GeoPackage, FlatGeobuf and KML: the layer's name. The file's by default. */
  layer?: string;
  /** GeoPackage: keeps the file, and adds the layer to it, or the rows to the layer if that is there. */
  append?: boolean;
  /** CSV: two columns to put points in. Without it, geometry is written as WKT. */
  coords?: readonly [x: string, y: string];
  /** CSV: the character between fields. A comma, or a tab for `.tsv`. */
  delimiter?: string;
  /** CSV: puts `'` before text that a spreadsheet would run as a formula. On by default. */
  escapeFormulas?: boolean;
}

export interface WriteResult {
  /** The path as it was given. */
  readonly path: string;
  readonly rows: number;
  /** What the format could not keep. */
  readonly warnings: readonly Warning[];
}

function checkTarget(given: unknown, isFolder: boolean): Place {
  const place = checkPlace(given);
  if (isRemote(place.path) && !isInBucket(place.path)) {
    throw new PintailError("UNSUPPORTED", `${show(publicName(place.path))} cannot be written to.`, {
      hint: "Write to a local path, or to s3:// or gs://.",
      value: publicName(place.path),
    });
  }
  if (!isFolder && place.typed.endsWith("/"))
    throw invalidArgument(`${show(given)} is a folder.`, "Give the path of a file.", given);
  return { ...place, path: place.path.replace(/(?<=.)\/+$/, "") };
}

/** The name of the file inside an archive, or the file's own. */
function innerName(name: string): string {
  if (!isZip(name)) return name.replace(/\.gz$/i, "");
  const stem = name.slice(0, -".zip".length);
  if (/\.kmz$/i.test(name)) return `${stem}.kml`;
  return formatOfPath("writer", stem) ? stem : `${stem}.shp`;
}

function formatFor(path: string, named: unknown, isFolder: boolean): Writable {
  if (named !== undefined) return formatNamed("writer", named);
  const format =
    formatOfPath("writer", innerName(basename(path))) ?? (isFolder && formatNamed("writer", "parquet"));
  if (!format) throw unknownFormat("writer", path);
  return format;
}

/** Takes the old file out of its archive, for a writer that keeps part of it. */
async function unpackOld(staged: string, file: string, signal: AbortSignal | undefined): Promise<void> {
  if (isGzip(staged)) return gunzip(staged, file, signal);
  const zip = await Zip.open(staged);
  try {
    const members = zip.names.filter((name) => extname(name).toLowerCase() === extname(file).toLowerCase());
    const [member] = members.length === 1 ? members : members.filter((name) => name === basename(file));
    if (member === undefined) return;
    const endings = ["", "-wal"].filter((ending) => zip.names.includes(member + ending));
    await zip.extract(new Map(endings.map((ending) => [member + ending, file + ending])), signal);
  } finally {
    zip.close();
  }
}

/** Has `make` write the file, and compresses it if its name says so. */
async function packed(
  staged: string,
  { signal }: ResultOptions,
  make: (file: string) => Promise<Written>,
): Promise<Written> {
  if (!isZip(staged) && !isGzip(staged)) return make(staged);
  const folder = join(dirname(staged), "plain");
  await mkdir(folder);
  const file = join(folder, innerName(basename(staged)));
  if (existsSync(staged)) await unpackOld(staged, file, signal).then(() => rm(staged));
  const written = await make(file);
  if (isGzip(staged))
    await pipeline(createReadStream(file), createGzip(), createWriteStream(staged), { signal });
  else
    await zipFiles(
      (await readdir(folder)).map((name) => join(folder, name)),
      staged,
      signal,
    );
  return written;
}

/** The writer of each database whose paths are not this machine's. */
export const ownWriters = new WeakMap<Engine, typeof write>();

export function write(plan: Plan, given: unknown, options: unknown): Promise<WriteResult> {
  return (ownWriters.get(plan.engine) ?? writeHere)(plan, given, options);
}

export async function writeHere(plan: Plan, given: unknown, options: unknown): Promise<WriteResult> {
  const { format: named, partitionBy } = isPlainObject(options) ? options : ({} as Record<string, unknown>);
  const isFolder = partitionBy !== undefined;
  const { path, typed } = asVerb("write", () => checkTarget(given, isFolder));
  const format = asVerb("write", () => formatFor(path, named, isFolder));
  const checks = { ...format.writer.options, overwrite: check.boolean, format: check.text };
  const { overwrite, format: _, ...own } = resultOptions("write", options, checks);
  const append = (own as { append?: boolean }).append === true;
  const isPacked = isZip(path) || isGzip(path);
  const sidecars = isPacked ? undefined : format.sidecars;
  asVerb("write", () => {
    if (overwrite && append)
      throw invalidArgument("overwrite and append are both set.", "Choose one of them.");
    if (isPacked && (append || isFolder || (format.sidecars && isGzip(path))))
      throw invalidArgument(
        `${show(typed)} cannot be compressed like this.`,
        "Leave out .gz or .zip.",
        typed,
      );
  });
  // A file that can be added to holds layers side by side, and replacing one of them must keep the rest.
  const replacesLayer =
    overwrite === true &&
    "append" in format.writer.options &&
    (own as { layer?: string }).layer !== undefined;
  const how = { overwrite, append: append || replacesLayer, isFolder, sidecars, signal: own.signal };
  const forWriter = replacesLayer ? { ...own, overwrite } : own;
  return withTable(plan, "write", own, async (table, binder) => {
    for (const { name, ref } of format.writer.keepsEdges ? [] : table.fields) {
      const message = `Column ${show(name)} has great circles for edges, which will be read back as straight lines. Call planar() first to keep its shapes.`;
      if (isSpherical(ref)) binder.warnings.add({ code: "EDGES_LOST", message });
    }
    const make = (staged: string): Promise<Written> =>
      packed(staged, own, (file) => format.writer.write(table, binder, file, forWriter));
    const { rows, warnings } = await (isInBucket(path)
      ? writeToBucket(plan.engine, path, how, make)
      : writeWhole(path, how, make));
    binder.warnings.add(...warnings);
    return { path: typed, rows, warnings: binder.warnings.all };
  });
}
