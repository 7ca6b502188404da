import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// Two folders up from here, and also from benchmarks/dist/, where this module is bundled.
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FOLDER = join(ROOT, ".cache", "data");

/**
 * The path of a file under .cache/, which `make` writes if it is not there. The name must say everything
 * that the contents depend on.
 * @param {string} name
 * @param {(path: string) => Promise<unknown>} make
 * @returns {Promise<string>}
 */
export async function cached(name, make) {
  const path = join(FOLDER, name);
  if (existsSync(path)) return path;
  await mkdir(FOLDER, { recursive: true });
  // An interrupted run must not leave half a file under the real name.
  const partial = join(FOLDER, `partial-${process.pid}-${name}`);
  try {
    await make(partial);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true, recursive: true });
  }
  return path;
}
