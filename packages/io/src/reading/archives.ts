// The data sets inside a zip file.
import { mkdir } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import type { WorkFolder } from "@pintail/duckdb";
import { unreadable } from "../formats/bytes.ts";
import { chooseLayer } from "../formats/format.ts";
import { type FormatList, isZip, type Readable } from "../formats/format-list.ts";
import { Zip } from "../formats/packing.ts";
import { isClutter } from "./locate.ts";

interface DataSet {
  /** Its path in the archive. */
  readonly path: string;
  readonly format: Readable;
  /** Its name as a layer: without folder or extension, unless another would have the same. */
  readonly layer: string;
}

function dataSetsIn(
  archive: string,
  names: readonly string[],
  formats: FormatList,
  told?: Readable,
): DataSet[] {
  const paths = new Set(
    names.filter((name) => !isClutter(name)).map((name) => name.replace(/(\.gdb)\/.*/is, "$1")),
  );
  const found = [...paths].flatMap((path) => {
    const format = formats.ofPath("reader", path);
    return format && format === (told ?? format) ? { path, format } : [];
  });
  if (found.length === 0 && told && paths.size === 1)
    found.push({ path: [...paths][0] as string, format: told });
  if (found.length === 0) {
    const reason = names.some(isZip)
      ? "it holds only other archives."
      : "it holds no file of a known format.";
    throw unreadable(archive, reason, "Unpack it, and give the path of the data.");
  }
  const stem = (path: string): string => basename(path, extname(path));
  const counts = new Map<string, number>();
  for (const { path } of found) counts.set(stem(path), (counts.get(stem(path)) ?? 0) + 1);
  return found.map((one) => ({
    ...one,
    layer: counts.get(stem(one.path)) === 1 ? stem(one.path) : one.path,
  }));
}

async function withZip<T>(file: string, work: (zip: Zip) => Promise<T> | T): Promise<T> {
  const zip = await Zip.open(file);
  try {
    return await work(zip);
  } finally {
    zip.close();
  }
}

export function dataSetNames(file: string, formats: FormatList): Promise<string[]> {
  return withZip(file, ({ names }) => dataSetsIn(file, names, formats).map(({ layer }) => layer));
}

export interface Unzipped {
  readonly file: string;
  readonly member: string;
  readonly format: Readable;
  /** The layer option chose the data set, and so is not for its reader. */
  readonly tookLayer: boolean;
}

/** Unpacks only the data set that is wanted. Files are placed by their last name, so none can land outside. */
export function unzipDataSet(
  archive: string,
  folder: WorkFolder,
  {
    formats,
    format,
    layer,
    signal,
  }: {
    formats: FormatList;
    format?: Readable | undefined;
    layer?: string | undefined;
    signal?: AbortSignal | undefined;
  },
): Promise<Unzipped> {
  return withZip(archive, async (zip) => {
    const all = dataSetsIn(archive, zip.names, formats, format);
    const spatial = all.filter((one) => !one.format.isTabular);
    const likely = spatial.length > 0 ? spatial : all;
    const layers = (sets: DataSet[]): string[] => sets.map((one) => one.layer);
    const isInner =
      likely.length === 1 &&
      likely[0]?.format.reader.layers &&
      (all.length === 1 || !layers(all).includes(layer ?? ""));
    const name = chooseLayer(archive, layers(all), isInner ? undefined : layer, layers(likely));
    const chosen = all.find((one) => one.layer === name) as DataSet;
    const { isFolder, sidecars = [] } = chosen.format;
    const ending = extname(chosen.path).toLowerCase();
    const file = folder.place(`data${ending.replace(/[^.\w]/g, "")}`);
    const targets = new Map<string, string>();
    if (isFolder) await mkdir(file);
    const stem = chosen.path.slice(0, chosen.path.length - ending.length).toLowerCase();
    for (const member of zip.names) {
      const sidecar = sidecars.find((one) => member.toLowerCase() === stem + one);
      if (isFolder && dirname(member) === chosen.path && /^\w[\w.]*$/.test(basename(member)))
        targets.set(member, join(file, basename(member)));
      else if (member === chosen.path) targets.set(member, file);
      // SQLite's logs hold part of a GeoPackage.
      else if (/^-(wal|journal)$/.test(member.slice(chosen.path.length)) && member.startsWith(chosen.path))
        targets.set(member, file + member.slice(chosen.path.length));
      else if (sidecar) targets.set(member, join(dirname(file), `data${sidecar}`));
    }
    await zip.extract(targets, signal);
    return { file, member: chosen.path, format: chosen.format, tookLayer: !isInner };
  });
}
