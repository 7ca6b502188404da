// Brings a file to where its reader can open it: downloaded, unzipped and decompressed.

import { basename, dirname, extname, join } from "node:path";
import { PintailError } from "@pintail/base";
import type { RemoteFile } from "@pintail/duckdb";
import { isInBucket, publicName } from "@pintail/net";
import { bytesAt, renamedIn, unreadable } from "../formats/bytes.ts";
import { type FormatList, isZip, type Readable } from "../formats/format-list.ts";
import { gunzip } from "../formats/packing.ts";
import type { Gathered, ServiceRequest } from "../formats/service.ts";
import { writeWhole } from "../writing/staging.ts";
import { unzipDataSet } from "./archives.ts";
import { type Located, statIfThere } from "./locate.ts";

export interface Obtained {
  /** A local path, or a URL for a reader that reads in place. */
  readonly file: string;
  /** What messages call it. */
  readonly name: string;
  readonly format: Readable;
  readonly tookLayer?: boolean;
  readonly amend?: Gathered["amend"] | undefined;
}

export interface Obtaining extends ServiceRequest {
  readonly formats: FormatList;
  readonly format?: Readable | undefined;
}

const safeEnding = (name: string): string =>
  extname(name)
    .toLowerCase()
    .replace(/[^.\w]/g, "");

async function downloadSidecar(
  url: string,
  ending: string,
  file: string,
  { engine, signal, headers }: Obtaining,
): Promise<void> {
  const end = isInBucket(url) ? url.length : url.search(/\?|$/);
  for (const spelt of [ending, ending.toUpperCase()]) {
    const address = url.slice(0, end).replace(/\.\w+$/, spelt) + url.slice(end);
    const found = await engine.remote
      .describeIfThere(address, { signal, headers })
      .catch((error: unknown) => {
        // A store that may not be listed refuses a missing object. That must not pass for missing attributes.
        if (ending === ".dbf" || (error as PintailError).code !== "ACCESS_DENIED") throw error;
      });
    if (found)
      return engine.remote.download(found, join(dirname(file), `data${ending}`), { signal, headers });
  }
}

async function download(remote: RemoteFile, format: Readable | undefined, job: Obtaining): Promise<string> {
  const file = job.folder.place(`data${safeEnding(publicName(remote.url))}`);
  await job.engine.remote.download(remote, file, job);
  // The rest are indexes, which are not needed.
  const sidecars = isZip(remote.url) ? [] : (format?.sidecars ?? []).slice(0, 4);
  await Promise.all(sidecars.map((ending) => downloadSidecar(remote.url, ending, file, job)));
  return file;
}

/** A signed URL would show in SQL and in the engine's errors, and the engine takes some characters for a glob. */
export function isReadInPlace({ file, format, remote }: Located): boolean {
  const isPlain = file === publicName(file) && !/[*?[]|\.(gz|zip)$/i.test(file);
  return Boolean(remote?.hasRanges && remote.size > 0 && format?.reader.readsInPlace && isPlain);
}

/** A copy on this machine, if the file is not there already. */
export async function localFile({ file, format, remote }: Located, job: Obtaining): Promise<string> {
  return remote ? download(remote, format, job) : file;
}

async function startOf(file: string): Promise<string> {
  const stats = await statIfThere(file);
  if (stats?.isDirectory()) return "";
  if (stats?.size === 0) throw unreadable(file, "it is empty.");
  return (await bytesAt(file, 0, 4)).toString("hex");
}

export async function isArchive(file: string, format: Readable | undefined): Promise<boolean> {
  // A workbook is a zip too.
  return (isZip(file) || format?.name !== "xlsx") && ((await startOf(file)) === "504b0304" || isZip(file));
}

/** Runs `work`, and has any error say `name` for the working copy `file`. */
export async function underName<T>(
  copies: readonly Pick<Obtained, "file" | "name">[],
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    const { path = copies[0]?.file ?? "", message } = thrown as NodeJS.ErrnoException;
    const error =
      thrown instanceof PintailError
        ? thrown
        : unreadable(path, `${message}.`, "Check that the file is whole, and that you may read it.", thrown);
    throw renamedIn(error, copies);
  }
}

export async function unpack(
  local: string,
  shown: string,
  given: Readable | undefined,
  job: Obtaining,
): Promise<Obtained> {
  let [file, name, format, tookLayer] = [local, shown, given, false];
  const step = <T>(work: () => Promise<T>): Promise<T> => underName([{ file, name }], work);
  if (await step(() => isArchive(file, format))) {
    const unzipped = await step(() => unzipDataSet(file, job.folder, job));
    ({ file, format, tookLayer } = unzipped);
    name += `/${unzipped.member}`;
  }
  if ((await step(() => startOf(file))).startsWith("1f8b")) {
    const plain = job.folder.place(`data${safeEnding(basename(name).replace(/\.gz$/i, ""))}`);
    await step(() => gunzip(file, plain, job.signal));
    file = plain;
    await step(() => startOf(file));
  }
  return { file, name, format: format ?? (await job.formats.ofContents(file, name)), tookLayer };
}

export async function obtain(found: Located, job: Obtaining): Promise<Obtained> {
  const name = publicName(found.file);
  if (found.gather) {
    const gathered = await found.gather(job);
    if (gathered)
      return { ...gathered, name, format: job.formats.named("reader", gathered.format), tookLayer: true };
    const remote = await job.engine.remote.describe(found.file, job);
    return obtain(
      { file: found.file, format: found.format ?? job.formats.ofPath("reader", found.file), remote },
      job,
    );
  }
  if (found.keptAt) {
    const { remote } = job.engine;
    if (!(await statIfThere(found.keptAt)))
      await writeWhole(found.keptAt, { overwrite: true, signal: job.signal }, async (staged) =>
        remote.download(await remote.describe(found.file, job), staged, job),
      );
    return { file: found.keptAt, name, format: found.format as Readable };
  }
  if (!isReadInPlace(found)) return unpack(await localFile(found, job), name, found.format, job);
  await job.engine.remote.share(found.file);
  return { file: found.file, name, format: found.format as Readable };
}
