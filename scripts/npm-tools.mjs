import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./commands.mjs";

/**
 * Installs a package that is too large to be a dependency into .cache/, unless it is there already.
 * @param {string} pinned Such as `deno@2.9.6`.
 * @returns {string} The path of the command that has the package's name.
 */
export function npmTool(pinned) {
  const folder = join(ROOT, ".cache", pinned);
  const stamp = join(folder, "installed");
  const name = pinned.slice(0, pinned.lastIndexOf("@"));
  if (!existsSync(stamp)) {
    mkdirSync(folder, { recursive: true });
    // Each of the runtimes puts its program in place with an install script.
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ private: true, allowScripts: { [name]: true } }),
    );
    run("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund", "--loglevel=error", pinned]);
    writeFileSync(stamp, "");
  }
  return join(folder, "node_modules", ".bin", name);
}

export const DENO = "deno@2.9.6";
