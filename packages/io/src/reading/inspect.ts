// What a file holds, for a look before it is read.

import { basename, extname } from "node:path";
import { asAsyncVerb, invalidArgument, show } from "@pintail/base";
import { type ColumnInfo, type CrsInfo, resultOptions, results, type Session } from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import type { GeometryType } from "@pintail/geometry";
import { publicName } from "@pintail/net";
import type { FormatList } from "../formats/format-list.ts";
import { checkEncoding } from "../formats/text.ts";
import { checkPlace } from "../places.ts";
import { dataSetNames } from "./archives.ts";
import { locate, type Search } from "./locate.ts";
import { isArchive, isReadInPlace, localFile, obtain, underName, unpack } from "./obtain.ts";
import { readPlan } from "./read.ts";

export interface LayerInfo {
  /** The value of `read`'s `layer` option. A file without layers is listed as one, under its own name. */
  readonly name: string;
  readonly rows: number;
  readonly geometryTypes: readonly GeometryType[];
  readonly crs: CrsInfo | null;
  readonly columns: readonly ColumnInfo[];
}

function stemOf(path: string): string {
  const name = publicName(path).replace(/\.gz$/i, "");
  return basename(name, extname(name));
}

/** The path to read each layer from, and the layers' names, if it has any. */
async function namesIn(
  path: unknown,
  search: Search,
): Promise<[unknown, readonly string[] | undefined, object?]> {
  const [found, ...others] = await locate(checkPlace(path), search);
  const { engine, formats } = search;
  if (!found || others.length > 0 || isReadInPlace(found)) return [path, undefined];
  const job = { ...search, folder: engine.workFolder() };
  const copy = { file: await localFile(found, job), name: publicName(found.file) };
  const sets = await underName([copy], async () =>
    (await isArchive(copy.file, found.format)) ? dataSetNames(copy.file, formats) : [],
  );
  if (sets.length > 1) return [copy.file, sets, job];
  const inner = await unpack(copy.file, copy.name, found.format, job);
  const names = await underName([inner], async () => inner.format.reader.layers?.(inner.file, engine));
  return [path, names ?? (sets.length > 0 && !inner.format.reader.layers ? sets : undefined)];
}

export async function layerNames(path: unknown, search: Search): Promise<readonly string[] | undefined> {
  return (await namesIn(path, search))[1];
}

export function listLayers(
  session: Session,
  formats: FormatList,
  path: unknown,
  given: unknown,
): Promise<LayerInfo[]> {
  return asAsyncVerb("layers", async () => {
    const { signal, ...options } = resultOptions("layers", given, { encoding: checkEncoding });
    const found = await namesIn(path, { engine: engineOf(session), formats, signal });
    const layers: LayerInfo[] = [];
    for (const layer of found[1] ?? [undefined]) {
      const plan = readPlan(session, formats, found[0], {
        ...options,
        ...(layer !== undefined && { layer }),
      });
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

/** Has `look` open one file, which is fetched first if need be. Errors name the file as the user did. */
export async function withOneFile<T>(
  path: unknown,
  search: Search,
  look: (file: string) => Promise<T>,
): Promise<T> {
  const [found, ...others] = await locate(checkPlace(path), search);
  if (!found || others.length > 0)
    throw invalidArgument(`${show(path)} is ${others.length + 1} files.`, "Give one of them.", path);
  const folder = search.engine.workFolder();
  const copy = await obtain(found, { ...search, folder });
  return underName([copy], () => look(copy.file)).finally(() => folder.remove());
}
