// A file is made in a private folder beside its target, and appears under its name only when it is whole.

import { createHash } from "node:crypto";
import { constants, existsSync, type Stats } from "node:fs";
import { chmod, copyFile, mkdir, mkdtemp, open, readdir, realpath, rename, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join, relative, sep } from "node:path";
import { messageOf, PintailError, show, throwIfAborted } from "@pintail/base";
import { settleSqliteLog } from "../formats/sqlite.ts";
import { codeOf, placeNew, swapFolder, swapSet } from "./swap.ts";

export interface Staging {
  readonly overwrite?: boolean | undefined;
  /** The staged file starts as a copy of the old one. */
  readonly append?: boolean | undefined;
  /** What is made is a folder of partitions. */
  readonly isFolder?: boolean | undefined;
  /** Throws unless a folder that holds these files may be replaced. By default it must hold only partitions. */
  requireOwn?(names: readonly string[]): void;
  /** The endings of the files that go with it, which are replaced too. */
  readonly sidecars?: readonly string[] | undefined;
  readonly signal?: AbortSignal | undefined;
}

export function alreadyExists(path: string): PintailError {
  return new PintailError("ALREADY_EXISTS", `${show(path)} already exists.`, {
    hint: "Give { overwrite: true } to replace it, or choose another name.",
    value: path,
  });
}

function writeFailed(path: string, reason: string, cause?: unknown): PintailError {
  return new PintailError("WRITE_FAILED", `${show(path)} could not be written: ${reason}`, {
    hint: "Check that the path names a file, in a folder that can be written to and has room.",
    value: path,
    cause,
  });
}

/** A process id means nothing to another machine that shares the folder, so the name holds both. */
function stagingPrefix(): string {
  return `.pintail-${createHash("sha256").update(hostname()).digest("hex").slice(0, 8)}-`;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

/** Tidying is a courtesy: a folder that will not go must not fail a write. */
function discard(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}

async function clearAbandoned(folder: string, prefix: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = name.startsWith(prefix) && /^(\d+)-\w{6}$/.exec(name.slice(prefix.length))?.[1];
    if (pid && !isRunning(Number(pid))) await discard(join(folder, name));
  }
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => !entry.isDirectory()).map((entry) => join(entry.parentPath, entry.name));
}

/** The files in a folder and its subfolders, as paths from it with `/` between. */
export async function namesUnder(folder: string): Promise<string[]> {
  return (await filesIn(folder)).map((file) => relative(folder, file).replaceAll(sep, "/"));
}

/** Without this, a power cut soon after the rename could leave an empty file in place of the old one. */
async function flush(file: string): Promise<void> {
  const handle = await open(file, "r+");
  await handle.sync().finally(() => handle.close());
}

/** A mistyped path must not cost a folder of other things. */
export function requireOnlyPartitions(path: string, names: readonly string[]): void {
  const isPart =
    /^(([^/=]+=[^/]*\/)+[^/]+\.parquet|data_0\.parquet|_SUCCESS|_(common_)?metadata|(.*\/)?\.[^/]*(crc|DS_Store))$/;
  const other = names.find((name) => !isPart.test(name));
  if (other !== undefined) throw writeFailed(path, `the folder holds ${show(other)}, which is no partition.`);
}

const hasLog = async (file: string, ending: string): Promise<boolean> =>
  Boolean((await stat(file + ending).catch(() => undefined))?.size);

/** A program that ended without closing a database leaves a log, which holds part of it. */
async function takeInOldLog(target: string, overwrite: boolean | undefined): Promise<void> {
  if (!(await hasLog(target, "-wal")) && !(await hasLog(target, "-journal"))) return;
  // If this fails the log stays, and the write is refused for it.
  if (existsSync(target)) await settleSqliteLog(target).catch(() => {});
  else if (overwrite)
    for (const ending of ["-wal", "-shm", "-journal"]) await rm(target + ending, { force: true });
}

/** SQLite would replay the old file's log into the new one. */
async function requireIdle(
  path: string,
  target: string,
  old: Stats | undefined,
  append?: boolean,
): Promise<void> {
  if (await hasLog(target, "-wal"))
    throw writeFailed(path, old ? "another program has it open." : "an old -wal file has its name.");
  const now = append && old ? await stat(target) : old;
  if (now?.mtimeMs !== old?.mtimeMs || now?.ino !== old?.ino)
    throw writeFailed(path, "it changed while rows were being added.");
}

const appends = new Map<string, Promise<unknown>>();

/** Has `make` write a file or a folder, then moves it to the absolute `path` in one step. */
export function writeWhole<T>(path: string, how: Staging, make: (staged: string) => Promise<T>): Promise<T> {
  if (!how.append) return stageAndPlace(path, how, make);
  // Each append starts from the file as the last one left it.
  const turn = (appends.get(path) ?? Promise.resolve()).then(() => stageAndPlace(path, how, make));
  const done: Promise<unknown> = turn
    .catch(() => {})
    .then(() => appends.get(path) === done && appends.delete(path));
  appends.set(path, done);
  return turn;
}

async function stageAndPlace<T>(
  path: string,
  how: Staging,
  make: (staged: string) => Promise<T>,
): Promise<T> {
  const { append, isFolder = false, sidecars, signal } = how;
  // The file behind a symbolic link is replaced, not the link.
  const target = await realpath(path).catch(() => path);
  if (how.overwrite || append) await takeInOldLog(target, how.overwrite);
  const old = await stat(target).catch(() => undefined);
  if (old && !(isFolder ? old.isDirectory() : old.isFile()))
    throw writeFailed(path, `it is a ${old.isDirectory() ? "folder" : old.isFile() ? "file" : "device"}.`);
  const inside = old && isFolder ? await namesUnder(target) : undefined;
  const overwrite = Boolean(how.overwrite || (old && append) || inside?.length === 0);
  if (old && !overwrite) throw alreadyExists(path);
  if (inside?.length) (how.requireOwn ?? ((names) => requireOnlyPartitions(path, names)))(inside);
  let staging: string | undefined;
  try {
    const [folder, prefix] = [dirname(target), stagingPrefix()];
    await mkdir(folder, { recursive: true });
    await clearAbandoned(folder, prefix);
    staging = await mkdtemp(join(folder, `${prefix}${process.pid}-`));
    const staged = join(staging, basename(path));
    if (old && append) {
      await copyFile(target, staged, constants.COPYFILE_FICLONE);
      await chmod(staged, 0o600).catch(() => {});
    }
    const result = await make(staged);
    for (const file of isFolder || sidecars ? await filesIn(staging) : [staged]) await flush(file);
    // A private file stays private. Drives without permissions refuse this, and have none to keep.
    if (old) await chmod(staged, old.mode & 0o777).catch(() => {});
    await requireIdle(path, target, old, append);
    throwIfAborted(signal);
    try {
      if (isFolder) await swapFolder(staged, target, overwrite);
      else if (sidecars) await swapSet(staged, target, sidecars, overwrite);
      else await (overwrite ? rename(staged, target) : placeNew(staged, target));
    } catch (error) {
      throw /^(EEXIST|ENOTEMPTY)$/.test(codeOf(error) ?? "") ? alreadyExists(path) : error;
    }
    return result;
  } catch (error) {
    throwIfAborted(signal);
    if (!(error instanceof PintailError))
      throw codeOf(error) ? writeFailed(path, `${messageOf(error)}.`, error) : error;
    // The engine reports a full disk like any other I/O error, which would be blamed on the files being read.
    const message = messageOf(error.cause ?? "");
    const isOutput =
      staging !== undefined &&
      /^IO Error/.test(message) &&
      (message.includes(staging) || /no space|disk is full|too large|write/i.test(message));
    throw isOutput ? writeFailed(path, error.problem, error.cause) : error;
  } finally {
    if (staging) await discard(staging);
  }
}
