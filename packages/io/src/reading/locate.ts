// From what the user typed to the files that are meant.

import type { Stats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { invalidArgument, messageOf, PintailError, show, showList } from "@pintail/base";
import type { Engine, Fetching, RemoteFile } from "@pintail/duckdb";
import { isInBucket, isRemote } from "@pintail/net";
import { unreadable } from "../formats/bytes.ts";
import { type FormatList, isZip, type Readable } from "../formats/format-list.ts";
import type { Gatherer } from "../formats/service.ts";
import type { Place } from "../places.ts";

export interface Located {
  /** An absolute path, or a URL. */
  readonly file: string;
  /** Undefined until the contents have been looked at. */
  readonly format: Readable | undefined;
  readonly remote?: RemoteFile | undefined;
  /** Where a copy of a remote file that never changes is kept for good. */
  readonly keptAt?: string | undefined;
  /** It looks like a web service, whose pages this fetches. */
  readonly gather?: Gatherer | undefined;
  /** It was found in a folder or by a glob. */
  readonly isListed?: boolean;
}

/** What a search for files needs. */
export interface Search extends Fetching {
  readonly engine: Engine;
  readonly formats: FormatList;
  /** The format that the user named. */
  readonly told?: Readable | undefined;
}

const SIDECAR = /\.(dbf|shx|prj|cpg|qix|qpj|qmd|sbn|sbx|shp\.xml|csvt|crc|gfs|xsd|gpkg-(wal|shm))$/i;
/** Hidden files, and the names under which Spark and its kin keep markers and unfinished work. */
const CLUTTER = /(^|\/)(\.[^/]|_(SUCCESS|metadata|common_metadata)$|(_temporary|__MACOSX)\/)/;
const GLOB = /[*?[{]/;
const byName = new Intl.Collator("en", { numeric: true }).compare;

export const isClutter = (relative: string): boolean => SIDECAR.test(relative) || CLUTTER.test(relative);

/** Round brackets are common in file names, and would be taken for a group. */
const plainPattern = (pattern: string): string => pattern.replace(/[()]|^!/g, "\\$&");

export async function statIfThere(path: string): Promise<Stats | undefined> {
  try {
    return await stat(path);
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw unreadable(path, `${messageOf(error)}.`, "Check the path and its permissions.", error);
  }
}

async function matching(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const files = await glob(plainPattern(pattern.replaceAll(sep, "/")), { cwd, expandDirectories: false });
  return files.sort(byName);
}

function notFound(problem: string, path: string): PintailError {
  return new PintailError("FILE_NOT_FOUND", problem, {
    hint: isRemote(path)
      ? "Check the address."
      : "Check the path; a relative one starts from the working directory.",
    value: path,
  });
}

function located(file: string, { formats, told }: Search, more: Partial<Located> = {}): Located {
  return { file, format: told ?? formats.ofPath("reader", file), ...more };
}

/** The files of the one format that a folder holds. */
function dataIn(folder: string, all: readonly Located[], { formats, told }: Search): Located[] {
  const kindOf = ({ file }: Located): string | undefined =>
    isZip(file) ? "zip" : formats.ofPath("reader", file)?.name;
  const named = all.filter((one) => kindOf(one) && kindOf(one) === (told?.name ?? kindOf(one)));
  const found = told && named.length === 0 ? [...all] : named;
  if (found.length === 0)
    throw notFound(`The folder ${show(folder)} holds no file that can be read.`, folder);
  const kinds = told ? [told.name] : [...new Set(found.map(kindOf))];
  if (kinds.length === 1) return found;
  const problem = `The folder ${show(folder)} holds several formats: ${showList(kinds)}.`;
  throw invalidArgument(problem, "Choose one with the format option, or give a glob.", folder);
}

async function locateLocal({ path, typed, cwd }: Place, search: Search): Promise<Located[]> {
  const stats = await statIfThere(path);
  const listed = (root: string, names: string[]): Located[] =>
    names.map((name) => located(resolve(root, name), search, { isListed: true }));
  if (stats?.isFile() || (stats?.isDirectory() && located(path, search).format?.isFolder))
    return [located(path, search)];
  if (stats?.isDirectory()) {
    const names = (await matching("**/*", path)).filter((name) => !isClutter(name));
    return dataIn(path, listed(path, names), search);
  }
  if (stats) throw unreadable(path, "it is not a regular file.", "Save its contents to a file first.");
  if (!GLOB.test(typed)) throw notFound(`There is no file ${show(path)}.`, path);
  const names = (await matching(typed, cwd)).filter(
    (name) => !SIDECAR.test(name) && !/(^|\/)_SUCCESS$/.test(name),
  );
  if (names.length === 0) throw notFound(`No file matches ${show(path)}.`, path);
  return listed(cwd, names);
}

async function locateInBucket(url: string, search: Search): Promise<Located[]> {
  const { engine, signal } = search;
  const isFolder = url.endsWith("/") || url.split("/").length === 3;
  // A store may refuse to say whether an object exists, and yet list the folder of that name.
  let refusal: unknown;
  if (!isFolder) {
    try {
      return [located(url, search, { remote: await engine.remote.describe(url, { signal }) })];
    } catch (error) {
      if (!(error instanceof PintailError) || !/^(FILE_NOT_FOUND|ACCESS_DENIED)$/.test(error.code))
        throw error;
      refusal = error;
    }
  }
  const at = url.search(GLOB);
  const folder = at < 0 ? url.replace(/\/?$/, "/") : url.slice(0, url.lastIndexOf("/", at) + 1);
  const objects = await (await engine.remote.bucket(url))
    .list(at < 0 ? folder : url.slice(0, at), { signal })
    .catch((error: unknown) => {
      throw (at < 0 && refusal) || error;
    });
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(at < 0 ? "**" : plainPattern(url.slice(folder.length)));
  const found = objects
    .filter((one) => matches(one.url.slice(folder.length)) && !isClutter(one.url.slice(folder.length)))
    .sort((a, b) => byName(a.url, b.url))
    .map((one) => located(one.url, search, { remote: { ...one, hasRanges: true }, isListed: true }));
  if (found.length === 0) throw (at < 0 && refusal) || notFound(`No object matches ${show(url)}.`, url);
  return at < 0 ? dataIn(url, found, search) : found;
}

export async function locate(place: Place, search: Search): Promise<Located[]> {
  const { engine, signal, headers } = search;
  const { path } = place;
  if (isInBucket(path)) return locateInBucket(path, search);
  if (!isRemote(path)) return locateLocal(place, search);
  if (new URL(path).pathname.includes("*")) {
    throw new PintailError(
      "UNSUPPORTED",
      "A web server cannot list its files, so a glob cannot match them.",
      {
        hint: "Give an array of the URLs, or an s3:// address.",
      },
    );
  }
  return [located(path, search, { remote: await engine.remote.describe(path, { signal, headers }) })];
}

/** What changes when the file does. */
export async function versionOf({ file, format, remote, gather }: Located): Promise<unknown> {
  // A service is asked once for each table, since all of its pages would have to be fetched again.
  if (gather) return file;
  // Without a tag, there is no telling whether a server's file is the same.
  if (remote) return [file, remote.size, remote.tag || Math.random()];
  const inside = format?.isFolder ? await readdir(file).catch(() => []) : [];
  const files = [
    file,
    ...inside.map((name) => join(file, name)),
    ...((await format?.reader.companions?.(file)) ?? []),
  ];
  const stats = await Promise.all(files.map(statIfThere));
  return [files, stats.map((one) => one && [one.size, one.mtimeMs, one.ino])];
}
