// Puts a staged file, set of files or folder in place, so that a kill never leaves a mixture of old and new.
import { existsSync } from "node:fs";
import { link, mkdir, open, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** Unlike a rename, a link fails if another writer took the name meanwhile. */
export async function placeNew(staged: string, target: string): Promise<void> {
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

type Move = readonly [from: string, to: string];

/** Makes every move, or undoes those that it has made. */
async function moveAll(moves: readonly Move[]): Promise<void> {
  const made: Move[] = [];
  try {
    for (const move of moves) {
      await rename(...move);
      made.unshift(move);
    }
  } catch (error) {
    for (const [from, to] of made) await rename(to, from).catch(() => {});
    throw error;
  }
}

export async function swapFolder(staged: string, target: string, overwrite: boolean): Promise<void> {
  const aside: Move[] = overwrite && existsSync(target) ? [[target, `${staged}.old`]] : [];
  await moveAll([...aside, [staged, target]]);
}

/** While the sidecars are exchanged, an empty file stands in for the main one, and `read` refuses that. */
export async function swapSet(
  staged: string,
  target: string,
  sidecars: readonly string[],
  overwrite: boolean,
): Promise<void> {
  const [staging, folder] = [dirname(staged), dirname(target)];
  const stem = basename(target, extname(target));
  const isSidecar = (name: string): boolean =>
    name.startsWith(stem) && sidecars.includes(name.slice(stem.length).toLowerCase());
  const fresh = (await readdir(staging)).filter((name) => name !== basename(staged));
  const old = join(staging, "old");
  await mkdir(old);
  const standIn = join(old, "stand-in");
  await writeFile(standIn, "");
  const isReplacing = overwrite && existsSync(target);
  if (!isReplacing) await placeNew(standIn, target);
  const stale = (await readdir(folder)).filter(isSidecar);
  await moveAll([
    ...(isReplacing
      ? ([
          [target, join(old, "main")],
          [standIn, target],
        ] as const)
      : []),
    ...stale.map((name): Move => [join(folder, name), join(old, name)]),
    ...fresh.map((name): Move => [join(staging, name), join(folder, stem + extname(name))]),
    [staged, target],
  ]).catch(async (error: unknown) => {
    if (!isReplacing) await rm(target, { force: true });
    throw error;
  });
}
