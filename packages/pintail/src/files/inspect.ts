// What a file holds, for a look before it is read.

import { basename, extname } from "node:path";
import {
  asAsyncVerb,
  type ColumnInfo,
  type CrsInfo,
  checkEncoding,
  type Engine,
  type GeometryType,
  invalidArgument,
  publicName,
  type ResultOptions,
  resultOptions,
  results,
  show,
} from "@pintail/core";
import { checkEncryptionKey, describeParquet, type ParquetInfo } from "@pintail/geoparquet";
import { dataSetNames } from "./archives.ts";
import { formatNamed, type Readable } from "./formats.ts";
import { type Located, locate } from "./locate.ts";
import { isArchive, isReadInPlace, localFile, obtain, underName, unpack } from "./obtain.ts";
import { checkPlace } from "./places.ts";
import { readPlan } from "./read.ts";

export interface LayerInfo {
  /** The value of `read`'s `layer` option. A file without layers is listed as one, under its own name. */
  readonly name: string;
  readonly rows: number;
  readonly geometryTypes: readonly GeometryType[];
  readonly crs: CrsInfo | null;
  readonly columns: readonly ColumnInfo[];
}

const stemOf = (path: string): string => basename(publicName(path), extname(publicName(path)));

async function oneFile(
  engine: Engine,
  path: unknown,
  format: Readable | undefined,
  options: ResultOptions,
): Promise<Located> {
  const [first, ...others] = await locate(checkPlace(path), format, engine, options);
  if (first && others.length === 0) return first;
  throw invalidArgument(`${show(path)} is ${others.length + 1} files.`, "Give one of them.", path);
}

/** The path to read each layer from, and the layers' names, if it has any. */
async function namesIn(
  engine: Engine,
  path: unknown,
  { signal }: ResultOptions,
): Promise<[unknown, readonly string[] | undefined, object?]> {
  const [found, ...others] = await locate(checkPlace(path), undefined, engine, { signal });
  if (!found || others.length > 0 || isReadInPlace(found)) return [path, undefined];
  const job = { engine, folder: engine.workFolder(), signal };
  const copy = { file: await localFile(found, job), name: publicName(found.file) };
  const sets = await underName([copy], async () =>
    (await isArchive(copy.file, found.format)) ? dataSetNames(copy.file) : [],
  );
  if (sets.length > 1) return [copy.file, sets, job];
  const inner = await unpack(copy.file, copy.name, found.format, job);
  const names = await underName([inner], async () => inner.format.reader.layers?.(inner.file, engine));
  return [path, names ?? (sets.length > 0 && !inner.format.reader.layers ? sets : undefined)];
}

export async function layerNames(
  engine: Engine,
  path: unknown,
  options: ResultOptions,
): Promise<readonly string[] | undefined> {
  return (await namesIn(engine, path, options))[1];
}

export function listLayers(engine: Engine, path: unknown, given: unknown): Promise<LayerInfo[]> {
  return asAsyncVerb("layers", async () => {
    const { signal, ...options } = resultOptions("layers", given, { encoding: checkEncoding });
    const found = await namesIn(engine, path, { signal });
    const layers: LayerInfo[] = [];
    for (const layer of found[1] ?? [undefined]) {
      const plan = readPlan(engine, found[0], { ...options, ...(layer !== undefined && { layer }) });
      layers.push({
        name: layer ?? stemOf(checkPlace(path).path),
        rows: await results.count(plan, { signal }),
        geometryTypes: await results.listGeometryTypes(plan, { signal }),
        crs: await results.crs(plan, { signal }),
        columns: await results.schema(plan, { signal }),
      });
    }
    return layers;
  });
}

export function inspectParquet(engine: Engine, path: unknown, given: unknown): Promise<ParquetInfo> {
  return asAsyncVerb("parquetInfo", async () => {
    const options = resultOptions("parquetInfo", given, { encryptionKey: checkEncryptionKey });
    const found = await oneFile(engine, path, formatNamed("reader", "parquet"), options);
    const folder = engine.workFolder();
    const copy = await obtain(found, { engine, folder, signal: options.signal });
    return underName([copy], () => describeParquet(engine, copy.file, options)).finally(() =>
      folder.remove(),
    );
  });
}
