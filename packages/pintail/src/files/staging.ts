// A file is made in a private folder beside its target, and appears under its name only when it is whole.
import { createHash } from "node:crypto";
import { chmod, link, mkdir, mkdtemp, open, readdir, realpath, rename, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { messageOf, PintailError, show, throwIfAborted } from "@pintail/core";

interface StagingOptions {
  readonly overwrite?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

function alreadyExists(path: string): PintailError {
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

/** Without this, a power cut soon after the rename could leave an empty file in place of the old one. */
async function flush(file: string): Promise<void> {
  const handle = await open(file, "r+");
  await handle.sync().finally(() => handle.close());
}

/** Unlike a rename, a link fails if another writer took the name meanwhile. */
async function placeNew(staged: string, target: string): Promise<void> {
  try {
    await link(staged, target);
  } catch (error) {
    if (codeOf(error) === "EEXIST") throw error;
    // FAT and some network drives have no links. Creating the file claims the name there.
    await (await open(target, "wx")).close();
    await rename(staged, target).catch(async (failure: unknown) => {
      await rm(target, { force: true });
      throw failure;
    });
  }
}

/** Has `make` write a file, then moves it to the absolute `path` in one step. */
export async function writeWhole<T>(
  path: string,
  { overwrite, signal }: StagingOptions,
  make: (staged: string) => Promise<T>,
): Promise<T> {
  // The file behind a symbolic link is replaced, not the link.
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old && !old.isFile()) throw writeFailed(path, `it is a ${old.isDirectory() ? "folder" : "device"}.`);
  if (old && !overwrite) throw alreadyExists(path);
  let staging: string | undefined;
  try {
    const [folder, prefix] = [dirname(target), stagingPrefix()];
    await mkdir(folder, { recursive: true });
    await clearAbandoned(folder, prefix);
    staging = await mkdtemp(join(folder, `${prefix}${process.pid}-`));
    const staged = join(staging, basename(path));
    const result = await make(staged);
    await flush(staged);
    // A private file stays private. Drives without permissions refuse this, and have none to keep.
    if (old) await chmod(staged, old.mode & 0o777).catch(() => {});
    throwIfAborted(signal);
    await (overwrite ? rename(staged, target) : placeNew(staged, target)).catch((error: unknown) => {
      throw codeOf(error) === "EEXIST" ? alreadyExists(path) : error;
    });
    return result;
  } catch (error) {
    if (!(error instanceof PintailError))
      throw codeOf(error) ? writeFailed(path, `${messageOf(error)}.`, error) : error;
    // The engine reports a full disk like any other I/O error, which would be blamed on the files being read.
    const message = messageOf(error.cause ?? "");
    const isOutput = staging !== undefined && message.startsWith("IO Error") && message.includes(staging);
    throw isOutput ? writeFailed(path, error.problem, error.cause) : error;
  } finally {
    if (staging) await discard(staging);
  }
}
