import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import {
  asVerb,
  check,
  invalidArgument,
  isPlainObject,
  PintailError,
  type ResultOptions,
  show,
  type Warning,
} from "@pintail/base";
import { isSpherical, type Plan, resultOptions, withTable } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { isInBucket, isRemote, publicName } from "@pintail/net";
import type { Written } from "../formats/format.ts";
import { type FormatList, isGzip, isZip, type Writable } from "../formats/format-list.ts";
import { gunzip, Zip, zipFiles } from "../formats/packing.ts";
import { checkPlace, type Place } from "../places.ts";
import { writeWhole } from "./staging.ts";
import { writeToBucket } from "./upload.ts";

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
function innerName(name: string, formats: FormatList): string {
  if (!isZip(name)) return name.replace(/\.gz$/i, "");
  const stem = name.slice(0, -".zip".length);
  if (/\.kmz$/i.test(name)) return `${stem}.kml`;
  return formats.ofPath("writer", stem) ? stem : `${stem}.shp`;
}

function formatFor(formats: FormatList, path: string, named: unknown, isFolder: boolean): Writable {
  if (named !== undefined) return formats.named("writer", named);
  const format =
    formats.ofPath("writer", innerName(basename(path), formats)) ??
    (isFolder && formats.named("writer", "parquet"));
  if (!format) throw formats.unknown("writer", path);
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
  formats: FormatList,
  { signal }: ResultOptions,
  make: (file: string) => Promise<Written>,
): Promise<Written> {
  if (!isZip(staged) && !isGzip(staged)) return make(staged);
  const folder = join(dirname(staged), "plain");
  await mkdir(folder);
  const file = join(folder, innerName(basename(staged), formats));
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

export async function writePlan(
  plan: Plan,
  formats: FormatList,
  given: unknown,
  options: unknown,
): Promise<WriteResult> {
  const { format: named, partitionBy } = isPlainObject(options) ? options : ({} as Record<string, unknown>);
  const isFolder = partitionBy !== undefined;
  const { path, typed } = asVerb("write", () => checkTarget(given, isFolder));
  const format = asVerb("write", () => formatFor(formats, path, named, isFolder));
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
      packed(staged, formats, own, (file) => format.writer.write(table, binder, file, forWriter));
    const { rows, warnings } = await (isInBucket(path)
      ? writeToBucket(engineOf(plan), path, how, make)
      : writeWhole(path, how, make));
    binder.warnings.add(...warnings);
    return { path: typed, rows, warnings: binder.warnings.all };
  });
}
